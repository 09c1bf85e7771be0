/* The integral over x of a function in the space, as a ball. */
#ifndef HARDY_QUADRATURE_INTEGRAL_H
#define HARDY_QUADRATURE_INTEGRAL_H

#include "space/space.h"

/* To about `bits`, relative to exp(log_size). It fails unless the ball is finite. Where no rate of
 * decay can be proved, the ball leaves out what lies beyond the range of the arithmetic. */
hardy_status integral_of(arb_t result, const expression *f, const hardy_space *space,
                         double log_size, slong bits, hardy_error *error);

#endif
