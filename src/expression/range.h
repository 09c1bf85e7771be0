/* Interval arithmetic with end points. Unlike a ball, such an interval can be a whole tail, and
 * keeps its sign however wide it is. Every result contains the value at each point of the operands
 * where that value is defined. */
#ifndef HARDY_EXPRESSION_RANGE_H
#define HARDY_EXPRESSION_RANGE_H

#include "base/balls.h"

typedef struct {
    arf_t low, high; /* either may be infinite */
} range;

void range_init(range *r);
void range_clear(range *r);
void range_set(range *r, const range *a);
void range_set_doubles(range *r, double low, double high);
/* The whole line if the ball is not finite. */
void range_set_ball(range *r, const arb_t x, slong bits);
void range_get_ball(arb_t x, const range *r, slong bits);

/* A result must not be one of the operands. */
void range_neg(range *r, const range *a);
void range_abs(range *r, const range *a);
void range_add(range *r, const range *a, const range *b, slong bits);
void range_mul(range *r, const range *a, const range *b, slong bits);
void range_inv(range *r, const range *a, slong bits);
void range_pow_ui(range *r, const range *a, ulong power, slong bits);

/* At or below, and at or above, log |x| all over the range. */
double range_log_below(const range *r);
double range_log_above(const range *r);
/* Whether its ends agree to this many bits. */
bool range_is_tight(const range *r, slong bits);

#endif
