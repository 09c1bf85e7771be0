/* What the samples reveal: each is predicted from all the others, in closed form. With g = f/w,
 *   miss_k = w(a_k) D_k / |lambda_k|,   D_k = |sum_j lambda_j g(a_j) sech^2(c(a_k - a_j))|,
 * and D_k is at most the norm of f. docs/methods.md has the proof. */
#ifndef HARDY_BOUND_MISSES_H
#define HARDY_BOUND_MISSES_H

#include "base/balls.h"

typedef struct {
    double log_norm; /* below D_k and |g(a_k)|, for any samples within their errors; may be -inf */
    double log_miss; /* of g, for the samples as they are */
} miss;

/* lambda_k = prod (s_k + s_j)/(s_k - s_j), with s = exp(2cx). */
void misses_lambdas(arb_ptr lambda, arb_srcptr s, long count, slong bits);
/* For each column of `count` terms lambda_j g(a_j), the signed sums D_k. */
void misses_sums(arb_ptr sums, arb_srcptr terms, long columns, arb_srcptr s, long count,
                 slong bits);
/* The radii of `ratios` are the samples' errors. `rate` is 2c, and `bits` must resolve those errors
 * beside the largest term. */
void misses_find(miss *result, arb_srcptr nodes, arb_srcptr ratios, long count, const arb_t rate,
                 slong bits);

#endif
