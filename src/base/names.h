/* Names in any letter case and any locale, and the nearest one to a misspelling. */
#ifndef HARDY_NAMES_H
#define HARDY_NAMES_H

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
/* The place of `name` in a list that ends with NULL, or -1. */
long name_index(const char *name, const char *const *list);

/* Start with {.typed = name}, offer every valid name, and read `nearest`. */
typedef struct {
    const char *typed, *nearest;
    int distance;
} suggestion;
void suggestion_offer(suggestion *best, const char *candidate);
const char *name_nearest(const char *name, const char *const *list);

#endif
