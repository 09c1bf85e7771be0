/* Enclosures of an expression's values over an interval, which may be a whole tail. */
#ifndef HARDY_EXPRESSION_ENCLOSURE_H
#define HARDY_EXPRESSION_ENCLOSURE_H

#include "expression/expression.h"
#include "expression/range.h"

/* The range of each step; the last is that of the expression. */
typedef struct {
    const expression *e;
    long count;
    range *steps;
} enclosure;

/* False when memory is short; clear it in either case. */
bool enclosure_init(enclosure *values, const expression *e);
void enclosure_clear(enclosure *values);
/* Returns the range of the expression for low <= x <= high. */
const range *enclosure_over(enclosure *values, double low, double high, slong bits);

/* Bounds on log |e| at one point, which need no overflow to stop them. Infinite where nothing is
 * known, or memory is short. */
typedef struct {
    double below, above;
} log_bounds;
log_bounds enclosure_log_bounds(const expression *e, const arb_t x, slong bits);
log_bounds enclosure_log_bounds_at(const expression *e, double x, slong bits);
/* A ball that holds e(x), where a part of e is too large for a ball. False if none is finite. */
bool enclosure_ball(arb_t result, const expression *e, const arb_t x, slong bits);

#endif
