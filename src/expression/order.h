/* The order of a special function: a constant of moderate size. */
#ifndef HARDY_EXPRESSION_ORDER_H
#define HARDY_EXPRESSION_ORDER_H

#include "expression/tree.h"

/* Refuses a bad order, at `position`. One that is whole but for rounding, as 0.3 + 0.7 is, becomes
 * a new and exact step, since the formulas for other orders are singular there. */
hardy_status order_settle(long *step, expression *e, const char *name, long position,
                          hardy_error *error);

#endif
