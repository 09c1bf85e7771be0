/* The points at which a fit, or its derivative, takes a given value. */
#ifndef HARDY_FIT_MODEL_SOLVE_H
#define HARDY_FIT_MODEL_SOLVE_H

#include "fit/model.h"

/* Sets the t of each root, in increasing order, as a sample of `roots`; the caller frees those. For
 * the order 1 they are the extrema, and `value` is not used. False when memory is short. */
bool fit_solve(sample_list *roots, hardy_finding *finding, const hardy_fit *fit, int order,
               const arb_t value);

#endif
