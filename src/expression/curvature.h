/* An upper bound on the second derivative of log |e| over an interval. */
#ifndef HARDY_EXPRESSION_CURVATURE_H
#define HARDY_EXPRESSION_CURVATURE_H

#include "expression/expression.h"

/* For low <= x <= high. It stops refining once the bound is at most `enough`. Infinite unless it
 * has shown that e is analytic and not 0 there. */
double curvature_above(const expression *e, double low, double high, double enough, slong bits);

#endif
