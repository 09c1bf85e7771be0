/* The derivative of an expression, as an expression. */
#ifndef HARDY_EXPRESSION_DERIVATIVE_H
#define HARDY_EXPRESSION_DERIVATIVE_H

#include "expression/expression.h"

/* Refuses a function that its table lacks. */
hardy_status expression_derivative(expression **result, const expression *e, hardy_error *error);

#endif
