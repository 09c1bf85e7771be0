/* The factor that a user has divided out of f. */
#ifndef HARDY_FIT_MODEL_FACTOR_H
#define HARDY_FIT_MODEL_FACTOR_H

#include "map/interval.h"

value_outcome factor_value(arb_t result, const interval *whole, const arb_t t, slong bits);

#endif
