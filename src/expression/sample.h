/* An expression as the function of a fit. */
#ifndef HARDY_EXPRESSION_SAMPLE_H
#define HARDY_EXPRESSION_SAMPLE_H

#include "expression/expression.h"

/* An exact number: NaN where f has no value, and 0 far below any double. */
value_outcome expression_sample(arb_t value, const expression *f, const arb_t t, slong bits);

#endif
