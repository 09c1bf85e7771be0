/* Proves that an expression is analytic on a box that stands on the real axis, and bounds it there.
 */
#ifndef HARDY_EXPRESSION_ANALYTIC_H
#define HARDY_EXPRESSION_ANALYTIC_H

#include "expression/expression.h"

/* At or above log |e| on the box, which must reach down to the axis. Infinite unless e continues
 * analytically from there to all of it, or if memory is short. */
double analytic_log_bound(const expression *e, const acb_t box, slong bits);

#endif
