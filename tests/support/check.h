/* cmocka, and what all the unit tests share. */
#ifndef HARDY_CHECK_H
#define HARDY_CHECK_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "nodes/design.h"
#include "text/buffer.h"

#define TEST(name) static void name(__attribute__((unused)) void **state)

/* These fail on a NaN. `what` names the case in the message. */
#define assert_near(what, actual, expected, tolerance)                                             \
    check_between(what, actual, (expected) - (tolerance), (expected) + (tolerance), __FILE__,      \
                  __LINE__)
#define assert_between(what, actual, least, most)                                                  \
    check_between(what, actual, least, most, __FILE__, __LINE__)
#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)
void check_between(const char *what, double actual, double least, double most, const char *file,
                   int line);
void check_contains(const char *text, const char *part, const char *file, int line);

/* The group's teardown: frees Arb's caches, so that the leak checker sees only real leaks. */
int free_caches(void **state);

/* The names of an expression whose variable is x. */
extern const binding in_x[];

/* These fail the test unless they succeed. */
expression *parsed(const char *text);
hardy_space *space_of(const char *weight, const char *d);
hardy_space *space_on(const char *weight, const char *d, const char *ends, const char *map);
hardy_design *design_of(const hardy_space *space, const char *method_name, long points);

/* A seeded generator, the same everywhere: uniform on [least, most). */
double random_between(uint64_t *seed, double least, double most);
long random_below(uint64_t *seed, long count);

#endif
