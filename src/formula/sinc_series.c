/* With u = (x - centre)/h, and e_k and o_k the even and odd parts of the samples, the series is
 *   (sin(pi u)/pi) sum_{k >= 0} (-1)^k m_k (u e_k + k o_k)/(u^2 - k^2),   m_0 = 1, m_k = 2.
 * Writing u = j + r for the nearest node j keeps both the sine and u^2 - j^2 free of cancellation.
 */
#include <stdlib.h>

#include "bound/lebesgue.h"
#include "formula/formula.h"

typedef struct {
    long N;
    slong bits;
    double centre, step;
    bool has_odd_part;
    mpfr_ptr even, odd; /* (-1)^k m_k e_k and (-1)^k m_k k o_k */
} sinc_series;

enum { OFFSET, SINE, EXCESS, EVEN, ODD, TERM, FACTOR, REGISTERS };

/* node = centre + k step, exactly. */
static void sinc_series_node(arb_t node, double centre, double step, long k)
{
    arb_t h;
    arb_init(h);
    arb_set_d(h, step);
    arb_set_d(node, centre);
    arb_addmul_si(node, h, k, ARF_PREC_EXACT);
    arb_clear(h);
}

static void place_exactly(arb_ptr x, const hardy_space *space, const node_set *nodes, slong bits)
{
    (void)space;
    (void)bits;
    for (long k = 0; k < nodes->count; k++)
        sinc_series_node(x + k, nodes->centre, nodes->step, k - nodes->left);
}

/* A series with unequal sides is an even one whose missing terms are 0. */
static void *make(const hardy_space *space, const node_set *nodes, arb_srcptr x, arb_srcptr samples,
                  slong bits)
{
    (void)space;
    (void)x;
    const long left = nodes->left, right = nodes->count - 1 - left, N = FLINT_MAX(left, right);
    sinc_series *series = array_new(1, sizeof *series);
    mpfr_ptr even = floats_new(2 * (N + 1) + 1, bits);
    if (!series || !even) {
        free(series);
        free(even);
        return NULL;
    }
    mpfr_ptr odd = even + N + 1;
    *series = (sinc_series){N, bits, nodes->centre, nodes->step, false, even, odd};
    const exponent_range saved = exponent_range_widen();
    for (long k = 0; k <= N; k++) {
        const long factor = k == 0 ? 1 : k % 2 ? -2 : 2;
        if (k <= right)
            ball_to_mpfr(even + k, samples + left + k, MPFR_RNDN);
        if (k <= left)
            ball_to_mpfr(odd + k, samples + left - k, MPFR_RNDN);
        floats_fold(even + k, odd + k, odd + N + 1);
        mpfr_mul_si(even + k, even + k, factor, MPFR_RNDN);
        mpfr_mul_si(odd + k, odd + k, factor * k, MPFR_RNDN);
        series->has_odd_part |= !mpfr_zero_p(odd + k);
    }
    exponent_range_restore(saved);
    return series;
}

static void release(void *form)
{
    if (form)
        free(((sinc_series *)form)->even);
    free(form);
}

/* Sets OFFSET = r and SINE = (-1)^j sin(pi r)/pi, and returns j. */
static long locate(mpfr_ptr reg, const sinc_series *series, const arb_t x)
{
    const double u = (ball_to_double(x) - series->centre) / series->step, N = (double)series->N;
    const long j = (long)fmax(-N, fmin(round(u), N));
    const slong bits = series->bits + 16 + (slong)fmin(2000, log2(1 + fabs(u)));
    arb_t r, other;
    arb_init(r);
    arb_init(other);
    sinc_series_node(r, series->centre, series->step, j);
    arb_sub(r, x, r, bits);
    arb_set_d(other, series->step);
    arb_div(r, r, other, bits);
    ball_to_mpfr(reg + OFFSET, r, MPFR_RNDN);
    arb_sin_pi(r, r, bits);
    arb_const_pi(other, bits);
    arb_div(r, r, other, bits);
    ball_to_mpfr(reg + SINE, r, MPFR_RNDN);
    mpfr_mul_si(reg + SINE, reg + SINE, j % 2 ? -1 : 1, MPFR_RNDN);
    arb_clear(r);
    arb_clear(other);
    return j;
}

static void add_quotient(mpfr_ptr sum, mpfr_srcptr numerator, mpfr_ptr reg)
{
    mpfr_div(reg + TERM, numerator, reg + FACTOR, MPFR_RNDN);
    mpfr_add(sum, sum, reg + TERM, MPFR_RNDN);
}

/* EVEN and ODD, which start at 0, become the two parts of the series. */
static void sum_parts(mpfr_ptr reg, const sinc_series *series, long j)
{
    if (mpfr_zero_p(reg + OFFSET)) {
        const long factor = j == 0 ? 1 : j % 2 ? -2 : 2;
        mpfr_div_si(reg + EVEN, series->even + labs(j), factor, MPFR_RNDN);
        mpfr_div_si(reg + ODD, series->odd + labs(j), j == 0 ? 1 : factor * j, MPFR_RNDN);
        return;
    }
    mpfr_add_si(reg + EXCESS, reg + OFFSET, 2 * j, MPFR_RNDN);
    mpfr_mul(reg + EXCESS, reg + EXCESS, reg + OFFSET, MPFR_RNDN); /* u^2 - j^2 */
    /* Where a register holds the integer, MPFR's sum of equal precisions is twice as fast. */
    const bool is_exact = series->bits >= FLINT_BITS;
    for (long k = series->N; k >= 0; k--) {
        if (is_exact) {
            mpfr_set_si(reg + FACTOR, j * j - k * k, MPFR_RNDN);
            mpfr_add(reg + FACTOR, reg + FACTOR, reg + EXCESS, MPFR_RNDN);
        } else {
            mpfr_add_si(reg + FACTOR, reg + EXCESS, j * j - k * k, MPFR_RNDN);
        }
        add_quotient(reg + EVEN, series->even + k, reg);
        if (series->has_odd_part)
            add_quotient(reg + ODD, series->odd + k, reg);
    }
    mpfr_add_si(reg + FACTOR, reg + OFFSET, j, MPFR_RNDN);
    mpfr_mul(reg + EVEN, reg + EVEN, reg + FACTOR, MPFR_RNDN);
    mpfr_mul(reg + EVEN, reg + EVEN, reg + SINE, MPFR_RNDN);
    mpfr_mul(reg + ODD, reg + ODD, reg + SINE, MPFR_RNDN);
}

static void evaluate(arb_t at_x, arb_t at_minus_x, const void *form, const arb_t x)
{
    const sinc_series *series = form;
    if (at_minus_x && series->centre != 0) {
        arb_neg(at_minus_x, x);
        evaluate(at_minus_x, NULL, series, at_minus_x);
        at_minus_x = NULL;
    }
    mpfr_ptr reg = floats_new(REGISTERS, series->bits);
    if (!reg) {
        arb_indeterminate(at_x);
        return;
    }
    const exponent_range saved = exponent_range_widen();
    sum_parts(reg, series, locate(reg, series, x));
    mpfr_add(reg + TERM, reg + EVEN, reg + ODD, MPFR_RNDN);
    ball_from_mpfr(at_x, reg + TERM);
    mpfr_sub(reg + TERM, reg + EVEN, reg + ODD, MPFR_RNDN);
    if (at_minus_x)
        ball_from_mpfr(at_minus_x, reg + TERM);
    exponent_range_restore(saved);
    free(reg);
}

static double log_loss(const hardy_space *space, const node_set *nodes)
{
    (void)space;
    return log(4 * (double)nodes->count);
}

/* The error of discretisation, or that of truncation. */
static double likely_depth(const hardy_space *space, const node_set *nodes)
{
    return fmin(fmin(M_PI * space->half_width / nodes->step, 2 * (double)nodes->count),
                fmin(field_value(space->field, nodes->x[0]),
                     field_value(space->field, nodes->x[nodes->count - 1])));
}

const formula_type sinc_formula = {.widest_arch = INFINITY,
                                   .place_exactly = place_exactly,
                                   .make = make,
                                   .evaluate = evaluate,
                                   .free = release,
                                   .log_loss = log_loss,
                                   .log_lebesgue = lebesgue_log_of_sinc,
                                   .likely_depth = likely_depth};
