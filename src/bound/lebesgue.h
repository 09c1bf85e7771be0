/* How far a formula can amplify errors in its samples. Measured in doubles, not certified. */
#ifndef HARDY_BOUND_LEBESGUE_H
#define HARDY_BOUND_LEBESGUE_H

#include "bound/peaks.h"

/* log sup_x sum_k |l_k(x)| size_k for the cardinal functions l_k of the nodes in `p`.
 * `log_sizes` holds log size_k, or is NULL for the Lebesgue constant. NaN when memory is short. */
double lebesgue_log(peaks *p, const double *log_sizes);
/* The Lebesgue constant of a sinc series with `count` terms. */
double lebesgue_log_of_sinc(long count);

#endif
