/* Converts between balls, MPFR numbers and doubles. */
#include "base/balls.h"

#include <stdlib.h>

#include "base/status.h"

double ball_to_double(const arb_t x)
{
    return arf_get_d(arb_midref(x), ARF_RND_NEAR);
}

static double end_of(const arb_t x, bool is_upper)
{
    if (!arb_is_finite(x))
        return is_upper ? INFINITY : -INFINITY;
    arf_t end;
    arf_init(end);
    (is_upper ? arb_get_ubound_arf : arb_get_lbound_arf)(end, x, 64);
    const double result = arf_get_d(end, is_upper ? ARF_RND_CEIL : ARF_RND_FLOOR);
    arf_clear(end);
    return result;
}

double ball_below(const arb_t x)
{
    return end_of(x, false);
}

double ball_above(const arb_t x)
{
    return end_of(x, true);
}

double ball_log(const arb_t x)
{
    if (arf_is_special(arb_midref(x)))
        return log(fabs(ball_to_double(x)));
    if (fmpz_bits(ARF_EXPREF(arb_midref(x))) > 1000)
        return copysign(INFINITY, fmpz_sgn(ARF_EXPREF(arb_midref(x))));
    arf_t mantissa;
    fmpz_t exponent;
    arf_init(mantissa);
    fmpz_init(exponent);
    arf_frexp(mantissa, exponent, arb_midref(x));
    const double result =
        log(fabs(arf_get_d(mantissa, ARF_RND_NEAR))) + fmpz_get_d(exponent) * M_LN2;
    arf_clear(mantissa);
    fmpz_clear(exponent);
    return result;
}

static double log_of_end(const arb_t x, void (*get)(arf_t, const arb_t, slong))
{
    arb_t end;
    arb_init(end);
    get(arb_midref(end), x, 64);
    const double result = ball_log(end);
    arb_clear(end);
    return result;
}

double ball_log_below(const arb_t x)
{
    return arb_is_finite(x) ? log_of_end(x, arb_get_abs_lbound_arf) : -INFINITY;
}

double ball_log_above(const arb_t x)
{
    return arb_is_finite(x) ? log_of_end(x, arb_get_abs_ubound_arf) : INFINITY;
}

void mag_set_exp(mag_t result, double logarithm)
{
    const double power = fmax(-1e17, fmin(logarithm / M_LN2, 1e17)), whole = floor(power);
    mag_set_d(result, logarithm == -INFINITY ? 0 : exp2(power - whole) * (1 + 1e-6));
    mag_mul_2exp_si(result, result, (slong)whole);
}

void ball_to_mpfr(mpfr_ptr result, const arb_t x, mpfr_rnd_t rounding)
{
    const arf_struct *middle = arb_midref(x);
    if (!arf_is_special(middle) && fmpz_bits(ARF_EXPREF(middle)) > FLINT_BITS - 4) {
        const long beyond = fmpz_sgn(ARF_EXPREF(middle)) > 0 ? LONG_MAX - 64 : LONG_MIN + 64;
        mpfr_set_si_2exp(result, arf_sgn(middle), beyond, rounding);
        return;
    }
    const exponent_range saved = exponent_range_widen();
    const int direction = arf_get_mpfr(result, middle, rounding);
    exponent_range_restore(saved);
    mpfr_check_range(result, direction, rounding);
}

void ball_from_mpfr(arb_t result, mpfr_srcptr x)
{
    arf_set_mpfr(arb_midref(result), x);
    mag_zero(arb_radref(result));
}

arb_ptr balls_from_doubles(const double *x, long count)
{
    arb_ptr balls = _arb_vec_init(count);
    for (long k = 0; k < count; k++)
        arb_set_d(balls + k, x[k]);
    return balls;
}

slong bits_for_digits(long digits)
{
    return (slong)ceil((double)digits * (M_LN10 / M_LN2));
}

exponent_range exponent_range_widen(void)
{
    const exponent_range saved = {mpfr_get_emin(), mpfr_get_emax()};
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
    return saved;
}

void exponent_range_restore(exponent_range saved)
{
    mpfr_set_emin(saved.least);
    mpfr_set_emax(saved.greatest);
}

mpfr_ptr floats_new(long count, slong bits)
{
    const size_t limb_bytes = mpfr_custom_get_size(bits);
    mpfr_ptr floats = array_new(count, sizeof *floats + limb_bytes);
    if (!floats)
        return NULL;
    char *limbs = (char *)(floats + count);
    for (long k = 0; k < count; k++, limbs += limb_bytes)
        (mpfr_custom_init_set)(floats + k, MPFR_ZERO_KIND, 0, bits, limbs);
    return floats;
}

void floats_fold(mpfr_ptr right, mpfr_ptr left, mpfr_ptr scratch)
{
    mpfr_sub(scratch, right, left, MPFR_RNDN);
    mpfr_add(right, right, left, MPFR_RNDN);
    mpfr_div_2ui(right, right, 1, MPFR_RNDN);
    mpfr_div_2ui(left, scratch, 1, MPFR_RNDN);
}
