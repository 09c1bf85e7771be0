/* Upper bounds on the integral of |e| over a tail. */
#ifndef HARDY_QUADRATURE_TAIL_H
#define HARDY_QUADRATURE_TAIL_H

#include "expression/expression.h"

typedef struct {
    double log_mass; /* infinite if nothing is proved */
    double reached;  /* the bound holds out to here; infinite for the whole tail */
} tail_bound;

/* Beyond `from`, on the left (side 0) or the right. A mass above exp(log_goal) is bounded within a
 * few percent. The bound stops short only where e has long been below that goal. */
tail_bound tail_mass(const expression *e, double from, int side, double log_goal);

#endif
