/* Proves that an expression falls at least exponentially along a whole tail. */
#ifndef HARDY_EXPRESSION_DECAY_H
#define HARDY_EXPRESSION_DECAY_H

#include "expression/expression.h"

/* A rate b > 0 with |e(x)| <= |e(from)| exp(-b |x - from|) for all x beyond `from`, on the left
 * (side 0) or the right; or 0 if none is proved. */
double decay_rate_beyond(const expression *e, double from, int side);

#endif
