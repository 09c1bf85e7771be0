/* The Taylor coefficients of log |e|, enclosed over a ball. */
#ifndef HARDY_EXPRESSION_LOG_SERIES_H
#define HARDY_EXPRESSION_LOG_SERIES_H

#include "expression/expression.h"

/* Takes the logarithm through products, powers and exponentials, so that the ball may be wide where
 * e varies by many orders of magnitude. False unless every coefficient is finite. */
bool log_series_over(arb_ptr terms, long length, const expression *e, const arb_t x, slong bits);
/* The same where e is 0/0 at `point`, an exact number in the ball. False if it is not. */
bool log_series_across(arb_ptr terms, long length, const expression *e, const arb_t x,
                       const arb_t point, slong bits);

#endif
