/* Special functions of a complex argument: Arb's principal value, and what each turn round the
 * branch point adds. Equation numbers are those of the NIST Digital Library of Mathematical
 * Functions. */
#include "expression/sheets.h"

#include "expression/special.h"

typedef void ordered(acb_t result, const acb_t order, const acb_t u, slong bits);

/* Off the principal sheet K, E and W have a second branch point, at 0, which is not followed. They
 * are given up this far before it, on the side of the first. */
static const double second_point_margin = 0.125;

/* How often the path has taken u round 0, counted from the principal branch. If that is uncertain,
 * `result` becomes indeterminate and the answer is false. */
static bool count_turns(slong *turns, acb_t result, const acb_t u, branch *b)
{
    branch_log(result, b, 0, u);
    const bool is_on_cut = !arb_is_positive(acb_realref(u)) && arb_contains_zero(acb_imagref(u)) &&
                           !arb_is_zero(acb_imagref(u));
    if (is_on_cut || !acb_is_finite(result)) {
        acb_indeterminate(result);
        return false;
    }
    acb_arg(acb_realref(result), u, b->bits);
    *turns = lround((cimag(b->seen[0]) - ball_to_double(acb_realref(result))) / (2 * M_PI));
    return true;
}

/* result *= exp(i pi m order) */
static void rotate(acb_t result, slong m, const acb_t order, slong bits)
{
    acb_t phase;
    acb_init(phase);
    acb_mul_si(phase, order, m, bits);
    acb_exp_pi_i(phase, phase, bits);
    acb_mul(result, result, phase, bits);
    acb_clear(phase);
}

/* result *= i sin(m pi order)/sin(pi order), as a Chebyshev polynomial, for whole orders too. */
static void times_sine_ratio(acb_t result, slong m, const acb_t order, slong bits)
{
    arb_t ratio;
    arb_init(ratio);
    arb_cos_pi(ratio, acb_realref(order), bits);
    arb_chebyshev_u_ui(ratio, (ulong)FLINT_ABS(m) - 1, ratio, bits);
    acb_mul_arb(result, result, ratio, bits);
    (m > 0 ? acb_mul_onei : acb_div_onei)(result, result);
    arb_clear(ratio);
}

/* u^order times an entire function: 10.11.1 and 10.34.1. */
static void first_kind(acb_t result, ordered *f, const acb_t u, const acb_t order, branch *b)
{
    slong turns = 0;
    if (!acb_is_int(order) && !count_turns(&turns, result, u, b))
        return;
    f(result, order, u, b->bits);
    rotate(result, 2 * turns, order, b->bits);
}

/* 10.11.2 and 10.34.2 */
static void second_kind(acb_t result, bool is_modified, const acb_t u, const acb_t order, branch *b)
{
    slong turns;
    if (!count_turns(&turns, result, u, b))
        return;
    (is_modified ? acb_hypgeom_bessel_k : acb_hypgeom_bessel_y)(result, order, u, b->bits);
    if (turns == 0)
        return;
    acb_ptr gain = _acb_vec_init(2), factor = gain + 1;
    (is_modified ? acb_hypgeom_bessel_i : acb_hypgeom_bessel_j)(gain, order, u, b->bits);
    times_sine_ratio(gain, 2 * turns, order, b->bits);
    if (is_modified)
        acb_const_pi(factor, b->bits);
    else
        acb_cos_pi(factor, order, b->bits);
    acb_mul_si(factor, factor, is_modified ? -1 : 2, b->bits);
    rotate(result, -2 * turns, order, b->bits);
    acb_addmul(result, gain, factor, b->bits);
    _acb_vec_clear(gain, 2);
}

void continued_besselj(acb_t result, const acb_t u, const acb_t other, branch *b)
{
    first_kind(result, acb_hypgeom_bessel_j, u, other, b);
}

void continued_besseli(acb_t result, const acb_t u, const acb_t other, branch *b)
{
    first_kind(result, acb_hypgeom_bessel_i, u, other, b);
}

void continued_bessely(acb_t result, const acb_t u, const acb_t other, branch *b)
{
    second_kind(result, false, u, other, b);
}

void continued_besselk(acb_t result, const acb_t u, const acb_t other, branch *b)
{
    second_kind(result, true, u, other, b);
}

/* 8.19.18 */
void continued_expint(acb_t result, const acb_t u, const acb_t other, branch *b)
{
    slong turns;
    if (!count_turns(&turns, result, u, b))
        return;
    acb_hypgeom_expint(result, other, u, b->bits);
    if (turns == 0)
        return;
    acb_ptr gain = _acb_vec_init(2), factor = gain + 1;
    acb_sub_si(gain, other, 1, b->bits);
    acb_pow(gain, u, gain, b->bits);
    acb_rgamma(factor, other, b->bits);
    acb_mul(gain, gain, factor, b->bits);
    rotate(gain, turns, other, b->bits);
    times_sine_ratio(gain, turns, other, b->bits);
    acb_const_pi(factor, b->bits);
    acb_mul_2exp_si(factor, factor, 1);
    acb_addmul(result, gain, factor, b->bits);
    _acb_vec_clear(gain, 2);
}

/* By 19.12.1 and 19.12.2, the factor of -log(1 - m)/pi is K(1 - m) in K, and (K - E)(1 - m) in E.
 */
static void elliptic(acb_t result, const acb_t m, bool is_second, branch *b)
{
    acb_ptr rest = _acb_vec_init(3), first = rest + 1, second = rest + 2;
    acb_sub_si(rest, m, 1, b->bits);
    acb_neg(rest, rest);
    slong turns = 0;
    if (count_turns(&turns, result, rest, b))
        elliptic_integrals(is_second ? NULL : result, is_second ? result : NULL, m, b->bits);
    if (turns != 0 && ball_below(acb_realref(m)) < second_point_margin) {
        acb_indeterminate(result);
        b->is_lost = true;
    } else if (turns != 0) {
        elliptic_integrals(first, is_second ? second : NULL, rest, b->bits);
        acb_sub(first, first, second, b->bits);
        acb_mul_onei(first, first);
        acb_submul_si(result, first, 2 * turns, b->bits);
    }
    _acb_vec_clear(rest, 3);
}

void continued_ellipk(acb_t result, const acb_t m, branch *b)
{
    elliptic(result, m, false, b);
}

void continued_ellipe(acb_t result, const acb_t m, branch *b)
{
    elliptic(result, m, true, b);
}

/* W is a series in sqrt(1 + e u), whose other sign gives W_1 below the axis and W_-1 above it. */
void continued_lambertw(acb_t result, const acb_t u, branch *b)
{
    acb_t radicand;
    fmpz_t sheet;
    acb_init(radicand);
    fmpz_init(sheet);
    arb_const_e(acb_realref(radicand), b->bits);
    acb_mul(radicand, radicand, u, b->bits);
    acb_add_si(radicand, radicand, 1, b->bits);
    slong turns = 0;
    const bool is_counted = count_turns(&turns, result, radicand, b);
    if (turns % 2)
        fmpz_set_si(sheet, arb_is_negative(acb_imagref(u)) ? 1 : -1);
    b->is_lost = turns % 2 && ball_above(acb_realref(u)) > -second_point_margin;
    if (is_counted && !b->is_lost)
        acb_lambertw(result, u, sheet, 0, b->bits);
    else
        acb_indeterminate(result);
    acb_clear(radicand);
    fmpz_clear(sheet);
}

void entire_airyai(acb_t result, const acb_t u, slong bits)
{
    acb_hypgeom_airy(result, NULL, NULL, NULL, u, bits);
}
