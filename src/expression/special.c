/* Special functions over real balls and their series. Arb's formulas cancel, which swells the
 * radius of an argument many times over, so a monotone function is taken from the ball's ends.
 * Equation numbers are those of the NIST Digital Library of Mathematical Functions. */
#include "expression/special.h"

/* With Arb's arguments: the order, then u. */
typedef void ordered(arb_t result, const arb_t order, const arb_t u, slong bits);
typedef void pair_value(arb_t result, const arb_t u, const arb_t order, slong bits);

/* A convergent series gives way to an asymptotic one before it loses three times the precision. */
enum { MOST_DOUBLINGS = 3, GUARD_BITS = 16 };

static void at_point(arb_t result, ordered *f, const arb_t order, const arb_t u, slong bits)
{
    for (int doublings = 0; doublings <= MOST_DOUBLINGS; doublings++) {
        f(result, order, u, (bits + GUARD_BITS) << doublings);
        if (arb_rel_accuracy_bits(result) >= bits)
            return;
    }
}

static void end_of(arb_t end, const arb_t x, bool is_upper, slong bits)
{
    mag_zero(arb_radref(end));
    if (arb_is_exact(x))
        arb_set(end, x);
    else
        (is_upper ? arb_get_ubound_arf : arb_get_lbound_arf)(arb_midref(end), x, bits + GUARD_BITS);
}

/* For an f that is monotone in u and in the order: the same way in both if `is_alike`. */
static void from_corners(arb_t result, ordered *f, const arb_t order, const arb_t u, bool is_alike,
                         slong bits)
{
    arb_ptr values = _arb_vec_init(4), order_end = values + 2, u_end = values + 3;
    const int corners = arb_is_exact(order) && arb_is_exact(u) ? 1 : 2;
    for (int side = 0; side < corners; side++) {
        end_of(order_end, order, side == is_alike, bits);
        end_of(u_end, u, side, bits);
        at_point(values + side, f, order_end, u_end, bits);
    }
    if (arb_is_finite(values) && arb_is_finite(values + 1))
        arb_union(result, values, values + corners - 1, bits);
    else
        arb_indeterminate(result);
    _arb_vec_clear(values, 4);
}

/* The same for an f that falls to 0 as u goes from 0 to infinity. */
static void fading(arb_t result, ordered *f, const arb_t order, const arb_t u, bool is_alike,
                   slong bits)
{
    arb_t edge;
    arb_init(edge);
    arf_set_si_2exp_si(arb_midref(edge), 1, FADED_BITS);
    if (!arb_is_nonnegative(u) || !arb_is_finite(u) || !arb_is_finite(order)) {
        arb_indeterminate(result);
    } else if (arf_cmp(arb_midref(u), arb_midref(edge)) <= 0) {
        from_corners(result, f, order, u, is_alike, bits);
    } else {
        arb_get_lbound_arf(arb_midref(edge), u, bits);
        if (arf_cmp_2exp_si(arb_midref(edge), FADED_BITS) > 0)
            arf_set_si_2exp_si(arb_midref(edge), 1, FADED_BITS);
        from_corners(result, f, order, edge, is_alike, GUARD_BITS);
        arb_zero(edge);
        arb_union(result, result, edge, GUARD_BITS);
    }
    arb_clear(edge);
}

/* Arb's real Bessel functions turn to quadrature when they lose bits, which takes a hundred times
 * as long as more precision does. The complex ones do not. */
static void through_complex(arb_t result, void (*f)(acb_t, const acb_t, const acb_t, slong),
                            const arb_t order, const arb_t u, slong bits)
{
    acb_ptr z = _acb_vec_init(3);
    acb_set_arb(z + 1, order);
    acb_set_arb(z + 2, u);
    f(z, z + 1, z + 2, bits);
    if (acb_is_finite(z) && (arb_is_nonnegative(u) || arb_is_int(order)))
        arb_set(result, acb_realref(z));
    else
        arb_indeterminate(result);
    _acb_vec_clear(z, 3);
}

static void bessel_j(arb_t result, const arb_t order, const arb_t u, slong bits)
{
    through_complex(result, acb_hypgeom_bessel_j, order, u, bits);
}

static void bessel_i(arb_t result, const arb_t order, const arb_t u, slong bits)
{
    through_complex(result, acb_hypgeom_bessel_i, order, u, bits);
}

/* The asymptotic series reaches exp(-2u), about 2^(-3u), and the convergent one loses as much. */
static void complex_k(acb_t result, const acb_t order, const acb_t u, slong bits)
{
    const double reach = 3 * ball_to_double(acb_realref(u));
    if (reach > 1.25 * (double)bits)
        acb_hypgeom_bessel_k_asymp(result, order, u, 0, bits);
    else
        acb_hypgeom_bessel_k_0f1(result, order, u, 0, bits + (slong)reach);
}

static void bessel_k(arb_t result, const arb_t order, const arb_t u, slong bits)
{
    through_complex(result, complex_k, order, u, bits);
}

/* K is even in its order, and rises with the order's size (10.37). */
void real_besselk(arb_t result, const arb_t u, const arb_t order, slong bits)
{
    arb_t size;
    arb_init(size);
    arb_abs(size, order);
    if (arb_is_positive(u) && (arb_is_zero(size) || arb_is_positive(size)))
        fading(result, bessel_k, size, u, false, bits);
    else
        arb_indeterminate(result);
    arb_clear(size);
}

/* The integral of exp(-u s)/s^order over s > 1 falls with both. */
void real_expint(arb_t result, const arb_t u, const arb_t order, slong bits)
{
    fading(result, arb_hypgeom_expint, order, u, true, bits);
}

/* For positive arguments, I rises with u and falls with the order (10.37). For a whole order it is
 * odd or even in u, and even in the order. */
void real_besseli(arb_t result, const arb_t u, const arb_t order, slong bits)
{
    arb_ptr size = _arb_vec_init(2), at_zero = size + 1;
    arb_abs(size, order);
    const bool holds_zero = arb_contains_zero(u);
    if (arb_is_int(order) || (arb_is_positive(u) && arb_is_nonnegative(order)))
        from_corners(result, bessel_i, size, u, false, bits);
    else
        bessel_i(result, order, u, bits);
    arb_set_si(at_zero, arb_is_zero(order));
    if (holds_zero && arb_is_int(order))
        arb_union(result, result, at_zero, bits);
    _arb_vec_clear(size, 2);
}

/* For a whole order, |J'| <= 1 by 10.6.1 and 10.14.1. */
void real_besselj(arb_t result, const arb_t u, const arb_t order, slong bits)
{
    if (!arb_is_int(order)) {
        bessel_j(result, order, u, bits);
        return;
    }
    arb_ptr middle = _arb_vec_init(2), value = middle + 1;
    arb_get_mid_arb(middle, u);
    at_point(value, bessel_j, order, middle, bits);
    arb_add_error_mag(value, arb_radref(u));
    arb_set_round(result, value, bits);
    _arb_vec_clear(middle, 2);
}

void real_bessely(arb_t result, const arb_t u, const arb_t order, slong bits)
{
    if (arb_is_positive(u))
        through_complex(result, acb_hypgeom_bessel_y, order, u, bits);
    else
        arb_indeterminate(result);
}

static void airy_without_order(arb_t result, const arb_t order, const arb_t u, slong bits)
{
    (void)order;
    arb_hypgeom_airy(result, NULL, NULL, NULL, u, bits);
}

void real_airyai(arb_t result, const arb_t u, slong bits)
{
    arb_t none;
    arb_init(none);
    if (arb_is_positive(u))
        fading(result, airy_without_order, none, u, true, bits);
    else
        airy_without_order(result, none, u, bits);
    arb_clear(none);
}

void real_lambertw(arb_t result, const arb_t u, slong bits)
{
    arb_lambertw(result, u, 0, bits);
}

/* With s^2 = 1 - m and M(s) = agm(1, s): K = pi/(2M) by 19.8.5, and E = s K (s + m M'/M) by 19.4.1.
 */
void elliptic_integrals(acb_t first, acb_t second, const acb_t m, slong bits)
{
    acb_ptr mean = _acb_vec_init(4), slope = mean + 1, s = mean + 2, k = mean + 3;
    acb_sub_si(s, m, 1, bits);
    acb_neg(s, s);
    acb_sqrt(s, s, bits);
    acb_agm1_cpx(mean, s, second ? 2 : 1, bits);
    acb_const_pi(k, bits);
    acb_div(k, k, mean, bits);
    acb_mul_2exp_si(k, k, -1);
    if (second && acb_is_zero(s)) {
        acb_one(second);
    } else if (second) {
        acb_div(slope, slope, mean, bits);
        acb_mul(slope, slope, m, bits);
        acb_add(slope, slope, s, bits);
        acb_mul(slope, slope, s, bits);
        acb_mul(second, slope, k, bits);
    }
    if (first)
        acb_set(first, k);
    _acb_vec_clear(mean, 4);
}

/* K if `kind` is 0, and otherwise E. */
static void elliptic_at_point(arb_t result, const arb_t kind, const arb_t m, slong bits)
{
    acb_t value;
    acb_init(value);
    acb_set_arb(value, m);
    elliptic_integrals(arb_is_zero(kind) ? value : NULL, arb_is_zero(kind) ? NULL : value, value,
                       bits);
    if (acb_is_real(value))
        arb_set(result, acb_realref(value));
    else
        arb_indeterminate(result);
    acb_clear(value);
}

static void elliptic(arb_t result, const arb_t m, bool is_second, slong bits)
{
    arb_t kind;
    arb_init(kind);
    arb_one(kind);
    const bool is_real = arb_le(m, kind);
    arb_set_si(kind, is_second);
    if (is_real)
        from_corners(result, elliptic_at_point, kind, m, true, bits);
    else
        arb_indeterminate(result);
    arb_clear(kind);
}

void real_ellipk(arb_t result, const arb_t m, slong bits)
{
    elliptic(result, m, false, bits);
}

void real_ellipe(arb_t result, const arb_t m, slong bits)
{
    elliptic(result, m, true, bits);
}

/* The series of g(u), from the derivatives of g at the constant term of u. Frees them. */
static void compose(arb_poly_t result, arb_ptr derivatives, const arb_poly_t u, slong length,
                    slong bits)
{
    arb_poly_t outer, inner;
    arb_poly_init(outer);
    arb_poly_init(inner);
    for (slong k = 0; k < length; k++)
        arb_poly_set_coeff_arb(outer, k, derivatives + k);
    arb_poly_borel_transform(outer, outer, bits);
    arb_poly_set(inner, u);
    arb_poly_set_coeff_si(inner, 0, 0);
    arb_poly_compose_series(result, outer, inner, length, bits);
    arb_poly_clear(outer);
    arb_poly_clear(inner);
    _arb_vec_clear(derivatives, length);
}

/* f at `count` orders from order - below upward. Not finite unless f is analytic over the ball. */
static arb_ptr at_orders(pair_value *f, const arb_poly_t u, const arb_poly_t order, slong below,
                         slong count, slong bits)
{
    arb_ptr values = _arb_vec_init(count);
    arb_t shifted;
    arb_init(shifted);
    for (slong j = 0; j < count; j++) {
        arb_poly_get_coeff_arb(shifted, order, 0);
        arb_add_si(shifted, shifted, j - below, bits);
        if (arb_is_positive(u->coeffs) ||
            (arb_is_int(shifted) && (f == real_besselj || f == real_besseli)))
            f(values + j, u->coeffs, shifted, bits);
        else
            arb_indeterminate(values + j);
    }
    arb_clear(shifted);
    return values;
}

/* 2 C_v' = lower C_(v-1) + upper C_(v+1), by 10.6.1 and 10.29.1. */
static void series_bessel(arb_poly_t result, pair_value *f, int lower, int upper,
                          const arb_poly_t u, const arb_poly_t order, slong length, slong bits)
{
    const slong count = 2 * length - 1;
    arb_ptr row = at_orders(f, u, order, length - 1, count, bits);
    arb_ptr derivatives = _arb_vec_init(length);
    for (slong k = 0; k < length; k++) {
        arb_mul_2exp_si(derivatives + k, row + length - 1 - k, -k);
        for (slong j = 0; j + 2 < count - 2 * k; j++) {
            arb_mul_si(row + j, row + j, lower, bits);
            arb_addmul_si(row + j, row + j + 2, upper, bits);
        }
    }
    _arb_vec_clear(row, count);
    compose(result, derivatives, u, length, bits);
}

void series_besselj(arb_poly_t result, const arb_poly_t u, const arb_poly_t other, slong length,
                    slong bits)
{
    series_bessel(result, real_besselj, 1, -1, u, other, length, bits);
}

void series_bessely(arb_poly_t result, const arb_poly_t u, const arb_poly_t other, slong length,
                    slong bits)
{
    series_bessel(result, real_bessely, 1, -1, u, other, length, bits);
}

void series_besseli(arb_poly_t result, const arb_poly_t u, const arb_poly_t other, slong length,
                    slong bits)
{
    series_bessel(result, real_besseli, 1, 1, u, other, length, bits);
}

void series_besselk(arb_poly_t result, const arb_poly_t u, const arb_poly_t other, slong length,
                    slong bits)
{
    series_bessel(result, real_besselk, -1, -1, u, other, length, bits);
}

/* E_v' = -E_(v-1), by 8.19.13. */
void series_expint(arb_poly_t result, const arb_poly_t u, const arb_poly_t other, slong length,
                   slong bits)
{
    arb_ptr derivatives = at_orders(real_expint, u, other, length - 1, length, bits);
    _arb_poly_reverse(derivatives, derivatives, length, length);
    for (slong k = 1; k < length; k += 2)
        arb_neg(derivatives + k, derivatives + k);
    compose(result, derivatives, u, length, bits);
}

void series_airyai(arb_poly_t result, const arb_poly_t u, slong length, slong bits)
{
    arb_hypgeom_airy_series(result, NULL, NULL, NULL, u, length, bits);
}

void series_lambertw(arb_poly_t result, const arb_poly_t u, slong length, slong bits)
{
    arb_poly_lambertw_series(result, u, 0, length, bits);
}

/* K and E are pi/2 times 2F1(a, 1/2; 1; m), with a = 1/2 and -1/2 (19.5.1, 19.5.2). Each derivative
 * is another 2F1 (15.5.2), and monotone in m by Euler's integral. */
static void series_elliptic(arb_poly_t result, const arb_poly_t m, bool is_second, slong length,
                            slong bits)
{
    arb_ptr derivatives = _arb_vec_init(length), a = _arb_vec_init(6);
    arb_ptr b = a + 1, c = a + 2, factor = a + 3, ends = a + 4;
    arb_set_d(a, is_second ? -0.5 : 0.5);
    arb_set_d(b, 0.5);
    arb_one(c);
    const bool is_regular = arb_lt(m->coeffs, c);
    arb_const_pi(factor, bits);
    arb_mul_2exp_si(factor, factor, -1);
    elliptic(derivatives, m->coeffs, is_second, bits);
    for (slong k = 1; k < length && is_regular; k++) {
        arb_mul(factor, factor, a, bits);
        arb_mul(factor, factor, b, bits);
        arb_div(factor, factor, c, bits);
        for (int i = 0; i < 3; i++)
            arb_add_si(a + i, a + i, 1, bits);
        for (int side = 0; side < 2; side++) {
            end_of(derivatives + k, m->coeffs, side, bits);
            arb_hypgeom_2f1(ends + side, a, b, c, derivatives + k, 0, bits);
        }
        arb_union(derivatives + k, ends, ends + 1, bits);
        arb_mul(derivatives + k, derivatives + k, factor, bits);
    }
    if (!is_regular)
        _arb_vec_indeterminate(derivatives, length);
    _arb_vec_clear(a, 6);
    compose(result, derivatives, m, length, bits);
}

void series_ellipk(arb_poly_t result, const arb_poly_t m, slong length, slong bits)
{
    series_elliptic(result, m, false, length, bits);
}

void series_ellipe(arb_poly_t result, const arb_poly_t m, slong length, slong bits)
{
    series_elliptic(result, m, true, length, bits);
}
