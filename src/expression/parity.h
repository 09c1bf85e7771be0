/* Whether an expression is even by its form, so that one value serves for x and -x. */
#ifndef HARDY_EXPRESSION_PARITY_H
#define HARDY_EXPRESSION_PARITY_H

#include "expression/expression.h"

/* False where the form does not show it, as for exp(x) + exp(-x), or when memory is short. */
bool expression_is_even(const expression *e);

#endif
