/* Q = -log w straight from the weight's expression. Doubles hold Q where they cannot hold w. */
#ifndef HARDY_SPACE_WEIGHT_H
#define HARDY_SPACE_WEIGHT_H

#include "expression/expression.h"

/* Q, Q' and Q''/2, as far as `length` asks. VALUE_UNDEFINED also stands for w <= 0. */
value_outcome weight_log_series(arb_ptr terms, long length, const expression *weight, const arb_t x,
                                accuracy goal);

typedef struct {
    double value, slope, curvature;
} jet;

/* Q - floor and its derivatives up to `order`. The value is NaN where w is not positive, and
 * infinite where w is beyond reach. */
jet weight_jet(const expression *weight, const arb_t x, double floor, long order, slong spare_bits);
jet weight_jet_at(const expression *weight, double x, double floor, long order, slong spare_bits);

#endif
