/* Sums the paper's formulas term by term. */
#include "support/printed.h"

void scaled_difference(mpfr_ptr result, mpfr_srcptr c, double x, double a)
{
    mpfr_set_d(result, x, MPFR_RNDN);
    mpfr_sub_d(result, result, a, MPFR_RNDN);
    mpfr_mul(result, result, c, MPFR_RNDN);
}

void printed_formula(mpfr_ptr result, mpfr_srcptr c, const double *nodes, mpfr_srcptr ratios,
                     long count, double x)
{
    mpfr_t term, factor;
    mpfr_inits2(mpfr_get_prec(result), term, factor, NULL);
    mpfr_set_zero(result, 1);
    for (long k = 0; k < count; k++) {
        scaled_difference(term, c, x, nodes[k]);
        mpfr_sech(term, term, MPFR_RNDN);
        mpfr_sqr(term, term, MPFR_RNDN);
        mpfr_mul(term, term, ratios + k, MPFR_RNDN);
        for (long j = 0; j < count; j++) {
            if (j == k)
                continue;
            scaled_difference(factor, c, x, nodes[j]);
            mpfr_tanh(factor, factor, MPFR_RNDN);
            mpfr_mul(term, term, factor, MPFR_RNDN);
            scaled_difference(factor, c, nodes[k], nodes[j]);
            mpfr_tanh(factor, factor, MPFR_RNDN);
            mpfr_div(term, term, factor, MPFR_RNDN);
        }
        mpfr_add(result, result, term, MPFR_RNDN);
    }
    mpfr_clears(term, factor, NULL);
}

void printed_sinc(mpfr_ptr result, double centre, double h, mpfr_srcptr samples, long N, double x)
{
    mpfr_t angle, term;
    mpfr_inits2(mpfr_get_prec(result), angle, term, NULL);
    mpfr_set_zero(result, 1);
    for (long k = -N; k <= N; k++) {
        mpfr_set_d(angle, x, MPFR_RNDN);
        mpfr_sub_d(angle, angle, centre, MPFR_RNDN);
        mpfr_div_d(angle, angle, h, MPFR_RNDN);
        mpfr_sub_si(angle, angle, k, MPFR_RNDN);
        mpfr_const_pi(term, MPFR_RNDN);
        mpfr_mul(angle, angle, term, MPFR_RNDN);
        mpfr_sin(term, angle, MPFR_RNDN);
        mpfr_div(term, term, angle, MPFR_RNDN);
        if (mpfr_zero_p(angle))
            mpfr_set_ui(term, 1, MPFR_RNDN);
        mpfr_fma(result, term, samples + N + k, result, MPFR_RNDN);
    }
    mpfr_clears(angle, term, NULL);
}
