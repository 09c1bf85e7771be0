/* Maps x in (-inf, inf) to t in an interval (a, b), and back. */
#ifndef HARDY_MAP_MAP_H
#define HARDY_MAP_MAP_H

#include "map/interval.h"

typedef struct {
    interval whole;
    expression *t;            /* in x */
    expression *distances[2]; /* t - a and b - t in x, NULL where infinite */
    expression *x;            /* in t; for a user's own map, the level at which to find x */
    expression *level;        /* in x; NULL unless the map is the user's own: see own_map.h */
    bool is_de;
} interval_map;

/* `map` is se, de, or t as an expression in x. It and the ends may use d and the definitions. On
 * failure *culprit is `ends` or `map`. */
hardy_status map_init(interval_map *range, const char *ends, const char *map, const expression *d,
                      const definition *defined, const char **culprit, hardy_error *error);
/* The second half of that, once range->whole is read. */
hardy_status map_choose(interval_map *range, const char *map, const expression *d,
                        const definition *defined, hardy_error *error);
/* dt/dx. It refuses a map of the user's own that calls a special function. */
hardy_status map_slope(expression **result, const interval_map *range, hardy_error *error);
enum { MAP_TEXT_SIZE = 48 };
/* t in a, b and x, for the se or de map of this interval. */
void map_spell(char text[MAP_TEXT_SIZE], const interval_map *range, bool is_de);
void map_clear(interval_map *range);
/* A copy of e in which t - a and b - t do not cancel near the ends; NULL when memory is short. It
 * serves the numerical searches, which would otherwise need thousands of bits in the tails. */
expression *map_steady(const interval_map *range, const expression *e);
/* e at the argument. With `may_be_zero`, a result that Arb cannot tell from 0 is 0, as t is in the
 * middle of (-pi, pi). */
hardy_status map_evaluate(mpfr_ptr result, const expression *e, mpfr_srcptr argument,
                          bool may_be_zero, hardy_error *error);
/* `quantity` is range->t or one of range->distances. */
hardy_status map_value(mpfr_ptr result, const expression *quantity, mpfr_srcptr x,
                       hardy_error *error);
/* A t that equals an end, as far as its precision tells, gives an infinite x. */
hardy_status map_x_of_t(mpfr_ptr x, const interval_map *range, mpfr_srcptr t, hardy_error *error);
/* Initialises t to that of x, so long that its distance to the nearer end has `bits` bits too. */
void map_init_t(mpfr_ptr t, const interval_map *range, const arb_t x, slong bits);

/* Between two maps of one interval, or two copies of the plain line: whether they are the same; the
 * x in `to` of the same t, which is infinite too near an end; and the same function of t. */
bool map_equals(const interval_map *to, const interval_map *from);
double map_carry_point(const interval_map *to, const interval_map *from, double x);
hardy_status map_carry(expression **result, const interval_map *to, const interval_map *from,
                       const expression *e, hardy_error *error);
/* Whether the t of x is an end, or beyond one, once it is rounded to a double. */
bool map_rounds_to_end(const interval_map *range, double x);

#endif
