/* Names in any letter case and any locale, and the nearest one to a misspelling. */
#ifndef HARDY_BASE_NAMES_H
#define HARDY_BASE_NAMES_H

#include <stdbool.h>

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

bool name_equals(const char *a, const char *b);
/* As strcmp, but runs of digits compare as numbers: "Figure 9" comes before "Figure 10". */
int name_order(const char *a, const char *b);
/* The place of `name` in a list that ends with NULL, or -1. */
long name_index(const char *name, const char *const *list);

enum { HINT_SIZE = 384 }; /* leaves room for the cause in a hardy_error */

/* Start with {.typed = name}, offer every valid name, and print the hint. */
typedef struct {
    const char *typed, *nearest;
    int distance;
    char hint[HINT_SIZE];
} suggestion;
void suggestion_offer(suggestion *best, const char *candidate);
/* Of a list that ends with NULL. */
void suggestion_offer_all(suggestion *best, const char *const *list);
/* Whether `nearest` is likely to be what was meant. */
bool suggestion_is_close(const suggestion *best);
/* "did you mean 'a'?" if a name is close, or else "choose from a, b, c". Ends the offers. */
const char *suggestion_hint(suggestion *best);

#endif
