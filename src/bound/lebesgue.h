/* How far a formula can amplify errors in its samples. Measured in doubles, not certified. */
#ifndef HARDY_BOUND_LEBESGUE_H
#define HARDY_BOUND_LEBESGUE_H

#include "bound/peaks.h"

/* log sup_x sum_k |l_k(x)| size_k for the cardinal functions l_k of the nodes in `p`.
 * `log_sizes` holds log size_k, or is NULL for the Lebesgue constant. NaN when memory is short. */
double lebesgue_log(peaks *p, const double *log_sizes);
/* Also sets the same, a little less exactly, for each of the n + 1 gaps. */
double lebesgue_log_by_gap(double *by_gap, peaks *p, const double *log_sizes);
/* The Lebesgue constant of a sinc series with `count` terms. */
double lebesgue_log_of_sinc(long count);

#endif
