/* Fits, differentiates and sums Chebyshev series. */
#include "base/chebyshev.h"

void chebyshev_rule_init(chebyshev_rule *rule, int terms)
{
    rule->terms = terms;
    for (int k = 0; k < 4 * terms; k++)
        rule->cosines[k] = cosl(acosl(-1) * k / (2 * terms));
}

void chebyshev_fit(long double *series, const chebyshev_rule *rule, const long double *values)
{
    const int n = rule->terms;
    for (int k = 0; k < n; k++) {
        long double sum = 0;
        for (int j = 0, angle = k; j < n;
             j++, angle += 2 * k - (angle + 2 * k >= 4 * n ? 4 * n : 0))
            sum += values[j] * rule->cosines[angle];
        series[k] = sum * (k ? 2 : 1) / n;
    }
}

void chebyshev_differentiate(double *slope, const double *series, int terms)
{
    double above = 0, two_above = 0;
    for (int k = terms - 1; k > 0; k--) {
        slope[k - 1] = two_above + 2 * k * series[k];
        two_above = above;
        above = slope[k - 1];
    }
    slope[0] /= 2;
}

arb_ptr chebyshev_long_cosines(long terms, slong bits)
{
    arb_ptr cosines = _arb_vec_init(4 * terms);
    for (long k = 0; k < 4 * terms; k++) {
        arb_set_si(cosines + k, k);
        arb_div_si(cosines + k, cosines + k, 2 * terms, bits);
        arb_cos_pi(cosines + k, cosines + k, bits);
    }
    return cosines;
}

void chebyshev_long_fit(arb_ptr series, arb_srcptr cosines, arb_srcptr values, long terms,
                        slong bits)
{
    for (long k = 0; k < terms; k++) {
        arb_zero(series + k);
        for (long j = 0; j < terms; j++)
            arb_addmul(series + k, values + j, cosines + k * (2 * j + 1) % (4 * terms), bits);
        arb_div_si(series + k, series + k, terms, bits);
        arb_mul_2exp_si(series + k, series + k, k > 0);
    }
}

void chebyshev_long_value(arb_t value, arb_srcptr series, long terms, const arb_t y, slong bits)
{
    arb_ptr later = _arb_vec_init(2), twice = later + 1;
    arb_mul_2exp_si(twice, y, 1);
    arb_zero(value);
    for (long k = terms - 1; k >= 0; k--) {
        arb_sub(later, series + k, later, bits);
        arb_addmul(later, value, k ? twice : y, bits);
        mag_zero(arb_radref(later));
        arb_swap(later, value);
    }
    _arb_vec_clear(later, 2);
}
