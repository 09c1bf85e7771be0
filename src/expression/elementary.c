/* Builds each missing value or series from those that Arb has. */
#include "expression/elementary.h"

void real_abs(arb_t result, const arb_t u, slong bits)
{
    arb_abs(result, u);
    arb_set_round(result, result, bits);
}

/* A ball that cancellation has left around 0 still bounds its root. */
void real_sqrt(arb_t result, const arb_t u, slong bits)
{
    (arb_contains_zero(u) ? arb_sqrtpos : arb_sqrt)(result, u, bits);
}

void series_abs(arb_poly_t result, const arb_poly_t u, slong length, slong bits)
{
    arb_poly_set_trunc_round(result, u, length, bits);
    if (arb_is_negative(u->coeffs))
        arb_poly_neg(result, result);
    else if (!arb_is_positive(u->coeffs))
        _arb_vec_indeterminate(result->coeffs, result->length);
}

void series_sech(arb_poly_t result, const arb_poly_t u, slong length, slong bits)
{
    arb_poly_cosh_series(result, u, length, bits);
    arb_poly_inv_series(result, result, length, bits);
}

/* Turns g'(u), held in `result`, into g(u) = g(u_0) + integral of g'(u) u'. */
static void integrate_chain(arb_poly_t result, void (*g)(arb_t, const arb_t, slong),
                            const arb_poly_t u, slong length, slong bits)
{
    arb_poly_t slope;
    arb_t constant;
    arb_poly_init(slope);
    arb_init(constant);
    arb_poly_derivative(slope, u, bits);
    arb_poly_mullow(result, result, slope, length - 1, bits);
    arb_poly_integral(result, result, bits);
    g(constant, u->coeffs, bits);
    arb_poly_set_coeff_arb(result, 0, constant);
    arb_poly_clear(slope);
    arb_clear(constant);
}

/* Through sech^2, since sinh/cosh loses the derivative at large arguments. */
void series_tanh(arb_poly_t result, const arb_poly_t u, slong length, slong bits)
{
    series_sech(result, u, length, bits);
    arb_poly_mullow(result, result, result, length, bits);
    integrate_chain(result, arb_tanh, u, length, bits);
}

static void square_plus(arb_poly_t result, const arb_poly_t u, slong shift, slong length,
                        slong bits)
{
    arb_poly_mullow(result, u, u, length, bits);
    arb_poly_add_si(result, result, shift, bits);
}

void series_asinh(arb_poly_t result, const arb_poly_t u, slong length, slong bits)
{
    square_plus(result, u, 1, length, bits);
    arb_poly_rsqrt_series(result, result, length, bits);
    integrate_chain(result, arb_asinh, u, length, bits);
}

void series_acosh(arb_poly_t result, const arb_poly_t u, slong length, slong bits)
{
    square_plus(result, u, -1, length, bits);
    arb_poly_rsqrt_series(result, result, length, bits);
    integrate_chain(result, arb_acosh, u, length, bits);
}

void series_atanh(arb_poly_t result, const arb_poly_t u, slong length, slong bits)
{
    square_plus(result, u, -1, length, bits);
    arb_poly_neg(result, result);
    arb_poly_inv_series(result, result, length, bits);
    integrate_chain(result, arb_atanh, u, length, bits);
}

void series_expm1(arb_poly_t result, const arb_poly_t u, slong length, slong bits)
{
    arb_poly_exp_series(result, u, length, bits);
    arb_expm1(result->coeffs, u->coeffs, bits);
}

void real_cbrt(arb_t result, const arb_t u, slong bits)
{
    const bool is_negative = arb_is_negative(u), is_around_zero = arb_contains_zero(u);
    arb_abs(result, u);
    if (is_around_zero) {
        arb_get_mag(arb_radref(result), result);
        mag_root(arb_radref(result), arb_radref(result), 3);
        arf_zero(arb_midref(result));
    } else {
        arb_root_ui(result, result, 3, bits);
    }
    if (is_negative)
        arb_neg(result, result);
}

/* cbrt u = u/|u|^(2/3) */
void series_cbrt(arb_poly_t result, const arb_poly_t u, slong length, slong bits)
{
    arb_t power;
    arb_init(power);
    arb_set_si(power, -2);
    arb_div_si(power, power, 3, bits);
    series_abs(result, u, length, bits);
    arb_poly_pow_arb_series(result, result, power, length, bits);
    arb_poly_mullow(result, result, u, length, bits);
    arb_clear(power);
}

static void series_singular(arb_poly_t result, slong length)
{
    arb_poly_set_coeff_si(result, length - 1, 1);
    _arb_vec_indeterminate(result->coeffs, result->length);
}

/* Of floor and ceil, whose value `result` holds already. */
void series_level(arb_poly_t result, const arb_poly_t u, slong length, slong bits)
{
    (void)bits;
    if (arb_contains_int(u->coeffs))
        series_singular(result, length);
}

static void series_choice(arb_poly_t result, const arb_poly_t u, const arb_poly_t other,
                          bool takes_larger, slong length, slong bits)
{
    arb_poly_sub(result, u, other, bits);
    if (result->length == 0 || arb_contains_zero(result->coeffs))
        series_singular(result, length);
    else
        arb_poly_set(result, arb_is_positive(result->coeffs) == takes_larger ? u : other);
}

void series_min(arb_poly_t result, const arb_poly_t u, const arb_poly_t other, slong length,
                slong bits)
{
    series_choice(result, u, other, false, length, bits);
}

void series_max(arb_poly_t result, const arb_poly_t u, const arb_poly_t other, slong length,
                slong bits)
{
    series_choice(result, u, other, true, length, bits);
}
