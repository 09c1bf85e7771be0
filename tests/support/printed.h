/* The formulas exactly as the paper prints them, with a transcendental call for every factor.
 * Far too slow to use, and too plain to be wrong: the oracle for the fast evaluators. */
#ifndef HARDY_PRINTED_H
#define HARDY_PRINTED_H

#include <mpfr.h>

/* Section 3.1, over w(x): sum_k g_k B_k(x)/B_k(a_k) sech^2(c(x - a_k)), where B_k lacks node k. */
void printed_formula(mpfr_ptr result, mpfr_srcptr c, const double *nodes, mpfr_srcptr ratios,
                     long count, double x);
/* sum_k f_k sinc((x - centre)/h - k) over k = -N, ..., N */
void printed_sinc(mpfr_ptr result, double centre, double h, mpfr_srcptr samples, long N, double x);
/* result = c (x - a) */
void scaled_difference(mpfr_ptr result, mpfr_srcptr c, double x, double a);

#endif
