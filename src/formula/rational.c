/* Both forms are g = (a E(T) + b O(T))/D, where E and O are Lagrange polynomials on nodes T_k and
 * D = prod (P + P_k)^2. With y = 2cx, S = sinh y and C = cosh y:
 *
 *                            T     P   a   b
 *   any nodes                s^2   s   s   0
 *   pairs +-a_k              S^2   C   C   S
 *   pairs and a node at 0    S^2   C   1   SC     E has the node T = 0 too, and D the factor C + 1
 *
 * The coefficients come from the rounded T_k and P_k, so that rounding these only moves the nodes.
 */
#include "formula/rational.h"

#include <stdlib.h>

#include "base/status.h"

/* Farther out, in y, products of s would leave even MPFR's widest range, and g is 0. */
static const double farthest_y = 1e14;

struct rational {
    long count; /* of the T_k, without a node at 0 */
    slong bits;
    bool folded, has_centre, has_odd_part;
    arb_t rate, origin;
    mpfr_ptr square, plus, sinh, even, odd, centre; /* T_k, P_k, S_k, and the coefficients */
};

enum { SQUARE, PLUS, SINH, EVEN, ODD, ZEROS, POLES, TERM, FACTOR, REGISTERS };

/* Sets T, P and S at x. False if x is too far out. */
static bool load_variables(mpfr_ptr reg, const rational *r, const arb_t x)
{
    const slong bits = r->bits + 16;
    arb_t y, sinh;
    arb_init(y);
    arb_init(sinh);
    arb_sub(y, x, r->origin, bits + 48);
    arb_mul(y, y, r->rate, bits + 48);
    const bool near = fabs(ball_to_double(y)) < farthest_y;
    if (near && r->folded)
        arb_sinh_cosh(sinh, y, y, bits);
    else if (near)
        arb_exp(y, y, bits);
    ball_to_mpfr(reg + PLUS, y, MPFR_RNDN);
    ball_to_mpfr(reg + SINH, sinh, MPFR_RNDN);
    mpfr_sqr(reg + SQUARE, reg + (r->folded ? SINH : PLUS), MPFR_RNDN);
    arb_clear(y);
    arb_clear(sinh);
    return near;
}

/* POLES = D */
static void multiply_poles(mpfr_ptr reg, const rational *r)
{
    mpfr_set_ui(reg + POLES, 1, MPFR_RNDN);
    for (long k = 0; k < r->count; k++) {
        mpfr_add(reg + FACTOR, reg + PLUS, r->plus + k, MPFR_RNDN);
        mpfr_mul(reg + POLES, reg + POLES, reg + FACTOR, MPFR_RNDN);
    }
    mpfr_sqr(reg + POLES, reg + POLES, MPFR_RNDN);
    if (r->has_centre) {
        mpfr_add_ui(reg + FACTOR, reg + PLUS, 1, MPFR_RNDN);
        mpfr_mul(reg + POLES, reg + POLES, reg + FACTOR, MPFR_RNDN);
    }
}

/* POLES = D / prod (T - T_j), over every j but `omitted`. */
static void node_scale(mpfr_ptr reg, const rational *r, long omitted)
{
    multiply_poles(reg, r);
    mpfr_set_ui(reg + ZEROS, 1, MPFR_RNDN);
    for (long j = 0; j < r->count; j++) {
        if (j == omitted)
            continue;
        mpfr_sub(reg + FACTOR, reg + SQUARE, r->square + j, MPFR_RNDN);
        mpfr_mul(reg + ZEROS, reg + ZEROS, reg + FACTOR, MPFR_RNDN);
    }
    mpfr_div(reg + POLES, reg + POLES, reg + ZEROS, MPFR_RNDN);
}

/* Turns the even and odd parts of g(a_k) into coefficients. */
static void scale_coefficients(rational *r, mpfr_ptr reg, long k)
{
    mpfr_set(reg + SQUARE, r->square + k, MPFR_RNDN);
    mpfr_set(reg + PLUS, r->plus + k, MPFR_RNDN);
    node_scale(reg, r, k);
    mpfr_mul(r->even + k, r->even + k, reg + POLES, MPFR_RNDN);
    mpfr_div(r->even + k, r->even + k, reg + (r->has_centre ? SQUARE : PLUS), MPFR_RNDN);
    if (!r->has_odd_part)
        return;
    mpfr_mul(r->odd + k, r->odd + k, reg + POLES, MPFR_RNDN);
    mpfr_div(r->odd + k, r->odd + k, r->sinh + k, MPFR_RNDN);
    if (r->has_centre)
        mpfr_div(r->odd + k, r->odd + k, reg + PLUS, MPFR_RNDN);
}

static void load_nodes(rational *r, mpfr_ptr reg, arb_srcptr nodes, arb_srcptr ratios, long count)
{
    for (long k = 0; k < r->count; k++) {
        const long node = count - r->count + k;
        if (!load_variables(reg, r, nodes + node))
            mpfr_set_nan(reg + PLUS);
        mpfr_set(r->square + k, reg + SQUARE, MPFR_RNDN);
        mpfr_set(r->plus + k, reg + PLUS, MPFR_RNDN);
        mpfr_set(r->sinh + k, reg + SINH, MPFR_RNDN);
        ball_to_mpfr(r->even + k, ratios + node, MPFR_RNDN);
        if (r->folded) {
            ball_to_mpfr(r->odd + k, ratios + count - 1 - node, MPFR_RNDN);
            floats_fold(r->even + k, r->odd + k, reg + TERM);
            r->has_odd_part |= !mpfr_zero_p(r->odd + k);
        }
    }
}

static bool are_in_pairs(arb_srcptr nodes, long count)
{
    for (long k = 0; 2 * k < count; k++) {
        const arf_struct *left = arb_midref(nodes + k), *right = arb_midref(nodes + count - 1 - k);
        if (arf_cmpabs(left, right) != 0 || arf_sgn(left) != -arf_sgn(right))
            return false;
    }
    return true;
}

static void fit(rational *r, mpfr_ptr reg, arb_srcptr nodes, arb_srcptr ratios, long count)
{
    const exponent_range saved = exponent_range_widen();
    load_nodes(r, reg, nodes, ratios, count);
    for (long k = 0; k < r->count; k++)
        scale_coefficients(r, reg, k);
    if (r->has_centre) {
        load_variables(reg, r, nodes + r->count);
        node_scale(reg, r, -1);
        ball_to_mpfr(r->centre, ratios + r->count, MPFR_RNDN);
        mpfr_mul(r->centre, r->centre, reg + POLES, MPFR_RNDN);
    }
    exponent_range_restore(saved);
}

rational *rational_new(const arb_t rate, bool weight_is_even, arb_srcptr nodes, arb_srcptr ratios,
                       long count, slong bits)
{
    /* Folding mixes g(a) with g(-a), which is safe only if the weight is as large at both. */
    const bool folded = weight_is_even && are_in_pairs(nodes, count);
    const long kept = folded ? count / 2 : count;
    rational *r = array_new(1, sizeof *r);
    mpfr_ptr floats = floats_new(5 * kept + 1 + REGISTERS, bits);
    if (!r || !floats) {
        free(r);
        free(floats);
        return NULL;
    }
    *r = (rational){.count = kept,
                    .bits = bits,
                    .folded = folded,
                    .has_centre = folded && count % 2,
                    .square = floats,
                    .plus = floats + kept,
                    .sinh = floats + 2 * kept,
                    .even = floats + 3 * kept,
                    .odd = floats + 4 * kept,
                    .centre = floats + 5 * kept};
    arb_init(r->rate);
    arb_init(r->origin);
    arb_set(r->rate, rate);
    if (!folded)
        arb_set(r->origin, nodes + count / 2);
    fit(r, r->centre + 1, nodes, ratios, count);
    return r;
}

void rational_free(rational *r)
{
    if (!r)
        return;
    arb_clear(r->rate);
    arb_clear(r->origin);
    free(r->square);
    free(r);
}

/* sum = sum FACTOR + coefficient ZEROS */
static void add_term(mpfr_ptr sum, mpfr_srcptr coefficient, mpfr_ptr reg)
{
    mpfr_mul(sum, sum, reg + FACTOR, MPFR_RNDN);
    mpfr_mul(reg + TERM, coefficient, reg + ZEROS, MPFR_RNDN);
    mpfr_add(sum, sum, reg + TERM, MPFR_RNDN);
}

/* EVEN = a E and ODD = b O. The sums start at 0. */
static void sum_numerators(mpfr_ptr reg, const rational *r)
{
    mpfr_set_ui(reg + ZEROS, 1, MPFR_RNDN);
    for (long k = 0; k < r->count; k++) {
        mpfr_sub(reg + FACTOR, reg + SQUARE, r->square + k, MPFR_RNDN);
        add_term(reg + EVEN, r->even + k, reg);
        if (r->has_odd_part)
            add_term(reg + ODD, r->odd + k, reg);
        mpfr_mul(reg + ZEROS, reg + ZEROS, reg + FACTOR, MPFR_RNDN);
    }
    mpfr_mul(reg + ODD, reg + ODD, reg + SINH, MPFR_RNDN);
    if (r->has_centre) {
        mpfr_set(reg + FACTOR, reg + SQUARE, MPFR_RNDN);
        add_term(reg + EVEN, r->centre, reg);
        mpfr_mul(reg + ODD, reg + ODD, reg + PLUS, MPFR_RNDN);
    } else {
        mpfr_mul(reg + EVEN, reg + EVEN, reg + PLUS, MPFR_RNDN);
    }
}

static void store_quotient(arb_t result, mpfr_ptr numerator, mpfr_srcptr denominator)
{
    if (!result)
        return;
    mpfr_div(numerator, numerator, denominator, MPFR_RNDN);
    ball_from_mpfr(result, numerator);
}

void rational_eval(arb_t at_x, arb_t at_minus_x, const rational *r, const arb_t x)
{
    if (at_minus_x && !r->folded) {
        arb_neg(at_minus_x, x);
        rational_eval(at_minus_x, NULL, r, at_minus_x);
        at_minus_x = NULL;
    }
    mpfr_ptr reg = floats_new(REGISTERS, r->bits);
    if (!reg) {
        arb_indeterminate(at_x);
        return;
    }
    const exponent_range saved = exponent_range_widen();
    if (load_variables(reg, r, x)) {
        sum_numerators(reg, r);
        multiply_poles(reg, r);
    } else {
        mpfr_set_ui(reg + POLES, 1, MPFR_RNDN);
    }
    mpfr_add(reg + TERM, reg + EVEN, reg + ODD, MPFR_RNDN);
    store_quotient(at_x, reg + TERM, reg + POLES);
    mpfr_sub(reg + TERM, reg + EVEN, reg + ODD, MPFR_RNDN);
    store_quotient(at_minus_x, reg + TERM, reg + POLES);
    exponent_range_restore(saved);
    free(reg);
}

static void half_quotient(arb_t result, mpfr_srcptr numerator, mpfr_srcptr denominator, slong bits)
{
    arb_t below;
    arb_init(below);
    ball_from_mpfr(result, numerator);
    ball_from_mpfr(below, denominator);
    arb_div(result, result, below, bits);
    arb_mul_2exp_si(result, result, -1);
    arb_clear(below);
}

/* With residues R at a_k and R' at -a_k, the coefficients are (R + R') C_k and (R - R') S_k. */
void rational_residues(arb_ptr residues, const rational *r)
{
    arb_t difference;
    arb_init(difference);
    const bool even_is_sum = r->has_centre || !r->folded;
    for (long k = 0; k < r->count; k++) {
        arb_ptr right = residues + k + (r->folded ? r->count + r->has_centre : 0);
        half_quotient(right, (even_is_sum ? r->even : r->odd) + k, r->plus + k, r->bits);
        if (!r->folded)
            continue;
        half_quotient(difference, (even_is_sum ? r->odd : r->even) + k, r->sinh + k, r->bits);
        arb_sub(residues + r->count - 1 - k, right, difference, r->bits);
        arb_add(right, right, difference, r->bits);
    }
    if (r->has_centre)
        ball_from_mpfr(residues + r->count, r->centre);
    arb_clear(difference);
}

double rational_log_loss(double rate, const double *nodes, long count)
{
    double closest = 1; /* in y; T - T_k cancels by this much */
    for (long k = 1; k < count; k++)
        closest = fmin(closest, rate * (nodes[k] - nodes[k - 1]));
    return log(4 * (double)count / closest);
}
