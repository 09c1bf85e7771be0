/* Expands log |e| step by step, passing the logarithm through products and powers. */
#include "expression/log_series.h"

#include <stdlib.h>

#include "expression/tree.h"

/* The orders of all the zeros that are divided out, together. */
enum { MOST_COMMON_ZEROS = 6 };

typedef struct {
    bool is_positive, is_zero; /* by its form, for every x */
    bool needs_value, needs_log;
    long common_zeros;
} step_plan;

typedef struct {
    const expression *e;
    step_plan *plan;
    arb_poly_struct *series, *logs;
    arb_ptr values;
    long length;
    slong bits;
} expansion;

static bool expansion_init(expansion *t, const expression *e, long length, slong bits)
{
    *t = (expansion){e,
                     array_new(e->count, sizeof *t->plan),
                     array_new(2 * e->count, sizeof *t->series),
                     NULL,
                     _arb_vec_init(e->count),
                     length,
                     bits};
    for (long k = 0; t->series && k < 2 * e->count; k++)
        arb_poly_init(t->series + k);
    t->logs = t->series ? t->series + e->count : NULL;
    return t->plan && t->series;
}

static void expansion_clear(expansion *t)
{
    for (long k = 0; t->series && k < 2 * t->e->count; k++)
        arb_poly_clear(t->series + k);
    free(t->series);
    free(t->plan);
    _arb_vec_clear(t->values, t->e->count);
}

static bool is_finite(const arb_poly_t series)
{
    return _arb_vec_is_finite(series->coeffs, series->length);
}

static bool expand_value(expansion *t, long k, const arb_t x)
{
    const tree_step *step = &t->e->steps[k];
    if (tree_step_value(t->values + k, step, t->values + step->left, t->values + step->right, x,
                        t->bits) != VALUE_OK)
        return false;
    arb_poly_set_arb(t->series + k, t->values + k);
    tree_step_series(t->series + k, step, t->series, t->values, t->length, t->bits);
    return is_finite(t->series + k);
}

static bool is_call(const tree_step *step, void (*real)(arb_t, const arb_t, slong))
{
    return step->kind == STEP_CALL && step->call->real == real;
}

static bool is_root(const tree_step *step)
{
    return step->kind == STEP_CALL && step->call == function_find("sqrt").call;
}

static bool is_exponential(const tree_step *step)
{
    return is_call(step, arb_exp) || is_call(step, arb_cosh) || is_call(step, arb_sech);
}

/* Evaluates the constants, and marks the steps that are positive by their form. */
static bool find_signs(expansion *t)
{
    for (long k = 0; k < t->e->count; k++) {
        const tree_step *step = &t->e->steps[k];
        const step_plan *left = &t->plan[step->left], *right = &t->plan[step->right];
        step_plan *own = &t->plan[k];
        if (!step->varies && !expand_value(t, k, NULL))
            return false;
        own->is_zero = !step->varies && arb_is_zero(t->values + k);
        if (!step->varies)
            own->is_positive = arb_is_positive(t->values + k);
        else if (step->kind == STEP_ADD)
            own->is_positive =
                (left->is_positive || left->is_zero) && (right->is_positive || right->is_zero);
        else if (step->kind == STEP_MULTIPLY || step->kind == STEP_DIVIDE)
            own->is_positive = left->is_positive && right->is_positive;
        else if (step->kind == STEP_INVERT || step->kind == STEP_POWER || is_root(step))
            own->is_positive = left->is_positive;
        else
            own->is_positive = is_exponential(step);
    }
    return true;
}

/* Whether the step's logarithm follows from that of its left operand, and of a right one that is no
 * exponent. */
static bool passes_log(const expansion *t, long k)
{
    const tree_step *step = &t->e->steps[k];
    return step->varies &&
           (step->kind == STEP_MULTIPLY || step->kind == STEP_DIVIDE || step->kind == STEP_POWER ||
            step->kind == STEP_INVERT || step->kind == STEP_NEGATE || is_root(step) ||
            (step->kind == STEP_ADD && t->plan[k].is_positive));
}

static void plan_needs(expansion *t)
{
    t->plan[t->e->count - 1].needs_log = true;
    for (long k = t->e->count - 1; k >= 0; k--) {
        const tree_step *step = &t->e->steps[k];
        step_plan *own = &t->plan[k], *left = &t->plan[step->left], *right = &t->plan[step->right];
        if (own->needs_log && passes_log(t, k)) {
            left->needs_log |= !left->is_zero || step->kind != STEP_ADD;
            right->needs_value |= step->kind == STEP_POWER;
            right->needs_log |= step->kind >= STEP_ADD && step->kind != STEP_POWER &&
                                (!right->is_zero || step->kind != STEP_ADD);
        } else if (own->needs_log) {
            (is_exponential(step) && step->varies ? left : own)->needs_value = true;
        }
        left->needs_value |= own->needs_value && step->kind >= STEP_NEGATE;
        right->needs_value |= own->needs_value && step->kind >= STEP_ADD;
    }
}

/* Sets tanh, sech^2 and log cosh of a ball from its ends, which stays sharp however wide it is. */
static void hyperbolic_values(arb_t tanh, arb_t square, arb_t log_cosh, const arb_t u, slong bits)
{
    arb_t end;
    arb_init(end);
    for (int side = 0; side < 2; side++) {
        mag_zero(arb_radref(end));
        (side ? arb_get_ubound_arf : arb_get_lbound_arf)(arb_midref(end), u, bits);
        arb_tanh(end, end, bits);
        arb_union(tanh, side ? tanh : end, end, bits);
        mag_zero(arb_radref(end));
        (side ? arb_get_abs_ubound_arf : arb_get_abs_lbound_arf)(arb_midref(end), u, bits);
        arb_sech(end, end, bits);
        arb_sqr(end, end, bits);
        arb_union(square, side ? square : end, end, bits);
    }
    /* log cosh u = |u| - log(1 + |tanh u|) */
    arb_abs(end, tanh);
    arb_log1p(end, end, bits);
    arb_abs(log_cosh, u);
    arb_sub(log_cosh, log_cosh, end, bits);
    arb_clear(end);
}

/* With T = tanh u and S = sech^2 u: (log cosh u)' = T u', T' = S u' and S' = -2 S (log cosh u)'. */
static void log_cosh_series(arb_poly_t result, const arb_poly_t u, long length, slong bits)
{
    arb_ptr slope = _arb_vec_init(5 * length), tanh = slope + length, square = tanh + length;
    arb_ptr rise = square + length, terms = rise + length;
    arb_poly_get_coeff_arb(rise, u, 0);
    hyperbolic_values(tanh, square, terms, rise, bits);
    for (long k = 0; k + 1 < length; k++) {
        arb_poly_get_coeff_arb(slope + k, u, k + 1);
        arb_mul_si(slope + k, slope + k, k + 1, bits);
        arb_dot(rise + k, NULL, 0, tanh, 1, slope + k, -1, k + 1, bits);
        arb_dot(tanh + k + 1, NULL, 0, square, 1, slope + k, -1, k + 1, bits);
        arb_dot(square + k + 1, NULL, 1, square, 1, rise + k, -1, k + 1, bits);
        arb_mul_2exp_si(square + k + 1, square + k + 1, 1);
        arb_div_si(terms + k + 1, rise + k, k + 1, bits);
        arb_div_si(tanh + k + 1, tanh + k + 1, k + 1, bits);
        arb_div_si(square + k + 1, square + k + 1, k + 1, bits);
    }
    arb_poly_zero(result);
    for (long k = 0; k < length; k++)
        arb_poly_set_coeff_arb(result, k, terms + k);
    _arb_vec_clear(slope, 5 * length);
}

/* Whether the first logarithm lies so far above the second that its term is all but the sum. */
static bool dwarfs(const arb_poly_t a, const arb_poly_t b, slong bits)
{
    arb_poly_t excess;
    arb_poly_init(excess);
    arb_poly_sub(excess, a, b, bits);
    const bool is_far_above = excess->length > 0 && ball_below(excess->coeffs) > (double)bits;
    arb_poly_clear(excess);
    return is_far_above;
}

/* log(a + b) = log a + log(1 + exp(log b - log a)), which does not cancel however small b is. */
static void log_of_unequal_sum(arb_poly_t result, const arb_poly_t a, const arb_poly_t b,
                               long length, slong bits)
{
    arb_poly_sub(result, b, a, bits);
    arb_poly_exp_series(result, result, length, bits);
    arb_poly_log1p_series(result, result, length, bits);
    arb_poly_add(result, result, a, bits);
}

/* log(a + b) = (log a + log b)/2 + log(2 cosh((log a - log b)/2)) */
static void log_of_sum(arb_poly_t result, const arb_poly_t a, const arb_poly_t b, long length,
                       slong bits)
{
    arb_poly_t half;
    arb_poly_init(half);
    arb_poly_sub(half, a, b, bits);
    arb_poly_scalar_mul_2exp_si(half, half, -1);
    log_cosh_series(result, half, length, bits);
    arb_poly_add(result, result, half, bits);
    arb_poly_add(result, result, b, bits);
    arb_poly_one(half);
    arb_const_log2(half->coeffs, bits);
    arb_poly_add(result, result, half, bits);
    arb_poly_clear(half);
}

static void log_of_size(arb_poly_t result, const arb_poly_t u, long length, slong bits)
{
    (u->length > 0 && arb_is_negative(u->coeffs) ? arb_poly_neg : arb_poly_set)(result, u);
    if (u->length == 0)
        arb_poly_set_coeff_si(result, 1, 1); /* so that log 0 is not finite */
    arb_poly_log_series(result, result, length, bits);
}

static void expand_log(expansion *t, long k)
{
    const tree_step *step = &t->e->steps[k];
    const arb_poly_struct *left = t->logs + step->left, *right = t->logs + step->right;
    arb_poly_struct *result = t->logs + k;
    if (step->varies && is_call(step, arb_exp)) {
        arb_poly_set(result, t->series + step->left);
    } else if (step->varies && is_exponential(step)) {
        log_cosh_series(result, t->series + step->left, t->length, t->bits);
        if (is_call(step, arb_sech))
            arb_poly_neg(result, result);
    } else if (!passes_log(t, k)) {
        log_of_size(result, t->series + k, t->length, t->bits);
    } else if (step->kind == STEP_MULTIPLY || step->kind == STEP_DIVIDE) {
        (step->kind == STEP_MULTIPLY ? arb_poly_add : arb_poly_sub)(result, left, right, t->bits);
    } else if (step->kind == STEP_POWER) {
        arb_poly_mullow(result, left, t->series + step->right, t->length, t->bits);
    } else if (step->kind != STEP_ADD) {
        arb_poly_scalar_mul_2exp_si(result, left, is_root(step) ? -1 : 0);
        if (step->kind == STEP_INVERT)
            arb_poly_neg(result, result);
    } else if (t->plan[step->left].is_zero || t->plan[step->right].is_zero) {
        arb_poly_set(result, t->plan[step->left].is_zero ? right : left);
    } else if (dwarfs(left, right, t->bits)) {
        log_of_unequal_sum(result, left, right, t->length, t->bits);
    } else if (dwarfs(right, left, t->bits)) {
        log_of_unequal_sum(result, right, left, t->length, t->bits);
    } else {
        log_of_sum(result, left, right, t->length, t->bits);
    }
}

static void take_terms(arb_ptr terms, long length, const arb_poly_t series)
{
    for (long i = 0; i < length; i++)
        arb_poly_get_coeff_arb(terms + i, series, i);
}

bool log_series_over(arb_ptr terms, long length, const expression *e, const arb_t x, slong bits)
{
    expansion t;
    bool known = expansion_init(&t, e, length, bits) && find_signs(&t);
    if (known)
        plan_needs(&t);
    for (long k = 0; k < e->count && known; k++) {
        known = !t.plan[k].needs_value || !e->steps[k].varies || expand_value(&t, k, x);
        if (known && t.plan[k].needs_log)
            expand_log(&t, k);
        known = known && is_finite(t.logs + k);
    }
    if (known)
        take_terms(terms, length, t.logs + e->count - 1);
    expansion_clear(&t);
    return known;
}

/* The numerator and denominator of a quotient, which x*csch(x) is too. False for any other step. */
static bool as_quotient(const expression *e, const tree_step *step, long *above, long *below)
{
    const bool is_inverse =
        step->kind == STEP_MULTIPLY && e->steps[step->right].kind == STEP_INVERT;
    *above = step->left;
    *below = is_inverse ? e->steps[step->right].left : step->right;
    return is_inverse || step->kind == STEP_DIVIDE;
}

static long leading_zeros(const arb_poly_t series, long length)
{
    long count = 0;
    while (count < length && (count >= series->length || arb_is_zero(series->coeffs + count)))
        count++;
    return count;
}

/* If u has a zero of order m in the ball, each Taylor coefficient of u/(x - point)^m there is a
 * mean of u's own, m places further on. So the same shift serves at the point and over the ball. */
static bool expand_quotient(expansion *t, long k, long above, long below)
{
    arb_poly_t divisor;
    arb_poly_init(divisor);
    arb_poly_shift_right(divisor, t->series + below, t->plan[k].common_zeros);
    arb_poly_shift_right(t->series + k, t->series + above, t->plan[k].common_zeros);
    const bool is_regular = divisor->length > 0 && !arb_contains_zero(divisor->coeffs);
    if (is_regular)
        arb_poly_div_series(t->series + k, t->series + k, divisor, t->length, t->bits);
    arb_poly_get_coeff_arb(t->values + k, t->series + k, 0);
    arb_poly_clear(divisor);
    return is_regular && is_finite(t->series + k);
}

/* Returns how many terms are lost to common zeros, which it finds if `is_point`; or -1. */
static long expand_dividing(expansion *t, const arb_t x, bool is_point)
{
    long lost = 0, above, below;
    for (long k = 0; k < t->e->count; k++) {
        if (!t->plan[k].needs_value)
            continue;
        if (!as_quotient(t->e, &t->e->steps[k], &above, &below)) {
            if (!expand_value(t, k, x))
                return -1;
            continue;
        }
        if (is_point)
            t->plan[k].common_zeros = FLINT_MIN(leading_zeros(t->series + above, t->length),
                                                leading_zeros(t->series + below, t->length));
        lost += t->plan[k].common_zeros;
        if (lost > MOST_COMMON_ZEROS || !expand_quotient(t, k, above, below))
            return -1;
    }
    return lost;
}

bool log_series_across(arb_ptr terms, long length, const expression *e, const arb_t x,
                       const arb_t point, slong bits)
{
    expansion t;
    bool known = expansion_init(&t, e, length + MOST_COMMON_ZEROS, bits);
    for (long k = e->count - 1; k >= 0 && known; k--) {
        const tree_step *step = &e->steps[k];
        long above, below;
        as_quotient(e, step, &above, &below);
        t.plan[k].needs_value |= k == e->count - 1;
        t.plan[above].needs_value |= t.plan[k].needs_value && step->kind >= STEP_NEGATE;
        t.plan[below].needs_value |= t.plan[k].needs_value && step->kind >= STEP_ADD;
    }
    known = known && expand_dividing(&t, point, true) > 0 && expand_dividing(&t, x, false) > 0;
    if (known) {
        log_of_size(t.logs, t.series + e->count - 1, length, bits);
        take_terms(terms, length, t.logs);
        known = is_finite(t.logs);
    }
    expansion_clear(&t);
    return known;
}
