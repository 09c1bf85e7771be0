/* sum f_k sinc((x - centre)/h - k) over k = -N, ..., N in MPFR, with one sine for each point. */
#ifndef HARDY_FORMULA_SINC_SERIES_H
#define HARDY_FORMULA_SINC_SERIES_H

#include "base/balls.h"

typedef struct sinc_series sinc_series;

/* node = centre + k step, exactly. */
void sinc_series_node(arb_t node, double centre, double step, long k);
/* From the 2N + 1 samples, left to right. NULL when memory is short. */
sinc_series *sinc_series_new(double centre, double step, arb_srcptr samples, long N, slong bits);
void sinc_series_free(sinc_series *series);
/* at_minus_x may be NULL. The results are NaN when memory is short. */
void sinc_series_eval(arb_t at_x, arb_t at_minus_x, const sinc_series *series, const arb_t x);

#endif
