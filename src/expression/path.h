/* Analytic continuation along a path that starts on the real axis. Each step is as long as an
 * extrapolation of the followed logarithms allows, so that no whole turn slips between two. */
#ifndef HARDY_EXPRESSION_PATH_H
#define HARDY_EXPRESSION_PATH_H

#include <complex.h>

#include "expression/expression.h"

typedef struct path path;

typedef struct {
    bool watches_poles;     /* follow divisors too, for path_encircles */
    double longest, centre; /* a step is at most `longest`, or a small share of |x - centre| */
    long *work;             /* counts down by the cost of each step; the path fails below 0 */
} path_rules;

/* NULL when memory is short. */
path *path_new(const expression *e, path_rules rules);
void path_free(path *p);

/* These are false where the expression cannot be followed. */

/* Starts afresh at Re z, and goes straight to z. */
bool path_start(path *p, double complex z);
bool path_move(path *p, double complex z);
/* The value to `bits` at z, which must be the path's end but for rounding. */
bool path_value(acb_t result, path *p, const acb_t z, slong bits);
/* Goes from its end round the rectangle with that opposite corner. The expression is analytic
 * inside unless *winds: by the argument principle, no divisor or radicand has a zero there. */
bool path_encircles(bool *winds, path *p, double complex corner);

/* After a start: whether the expression has anything to follow. If poles are watched and it has
 * not, it is entire by its form. */
bool path_follows_any(const path *p);

/* The value at x + iy to about 30 bits, continued from x. False if it stays uncertain. */
bool expression_continue(acb_t result, const expression *e, double x, double y);

#endif
