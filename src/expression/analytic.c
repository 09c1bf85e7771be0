/* Encloses each step twice: by its value, and by the logarithm that is real on the axis. A ball
 * soon holds 0 where exp(pi sinh z) winds, but its logarithm stays exact. Every box holds real
 * points, so one that avoids 0 avoids the cut too, and principal branches are the right ones. */
#include "expression/analytic.h"

#include <stdlib.h>
#include <string.h>

#include "expression/plane.h"

typedef struct {
    acb_t value, log; /* of sign * value; the value may have overflowed */
    int sign;         /* on the axis; 0 if the logarithm is not known */
} part;

static void set_log(part *p, const acb_t logarithm, int sign)
{
    acb_set(p->log, logarithm);
    p->sign = acb_is_finite(logarithm) ? sign : 0;
}

/* The log of e^a + relative_sign e^b is the larger one's, plus that of 1 + their ratio. */
static void log_of_sum(part *sum, const acb_t a, int sign, const acb_t b, int b_sign, slong bits)
{
    if (arf_cmp(arb_midref(acb_realref(a)), arb_midref(acb_realref(b))) < 0) {
        log_of_sum(sum, b, b_sign, a, sign, bits);
        return;
    }
    acb_t ratio;
    acb_init(ratio);
    acb_sub(ratio, b, a, bits);
    acb_exp(ratio, ratio, bits);
    acb_mul_si(ratio, ratio, (slong)sign * b_sign, bits);
    acb_add_ui(sum->log, ratio, 1, bits);
    const bool avoids_zero = arb_is_positive(acb_realref(sum->log));
    acb_log1p(ratio, ratio, bits);
    acb_add(ratio, ratio, a, bits);
    set_log(sum, ratio, avoids_zero ? sign : 0);
    acb_clear(ratio);
}

static void add(part *p, const part *u, const part *v, int direction, slong bits)
{
    (direction > 0 ? acb_add : acb_sub)(p->value, u->value, v->value, bits);
    if (acb_is_zero(u->value) || acb_is_zero(v->value))
        set_log(p, u->sign ? u->log : v->log, u->sign + direction * v->sign);
    else if (u->sign && v->sign)
        log_of_sum(p, u->log, u->sign, v->log, direction * v->sign, bits);
}

static void raise_to(part *p, const part *u, const part *v, slong bits)
{
    slong power;
    const bool is_whole =
        acb_is_real(v->value) && tree_integer_exponent(&power, acb_realref(v->value));
    if (is_whole)
        acb_pow_si(p->value, u->value, power, bits);
    acb_mul(p->log, u->log, v->value, bits);
    set_log(p, p->log, u->sign > 0 ? 1 : !is_whole ? 0 : power % 2 ? u->sign : abs(u->sign));
}

static bool is_among(const function *call, const char *const *names)
{
    return name_index(call->name, names) >= 0;
}

/* Whether the function has no kink or end of its domain over the real part of its argument. */
static bool is_regular(const function *call, const part *u, const part *v, slong bits)
{
    function known = *call;
    if (call->narrow)
        call->narrow(&known, acb_realref(v->value), false);
    acb_t gap;
    acb_init(gap);
    acb_sub(gap, u->value, v->value, bits);
    const bool has_kink = call->pair.real && !call->pair.has_order && acb_contains_zero(gap);
    acb_clear(gap);
    return !has_kink && (known.domain == ON_ALL ||
                         (ball_below(acb_realref(u->value)) > domain_end(known.domain, false) &&
                          ball_above(acb_realref(u->value)) < domain_end(known.domain, true)) ||
                         (known.domain == ON_POSITIVE && arb_is_positive(acb_realref(u->value))));
}

static void call_directly(part *p, const function *call, const part *u, const part *v, slong bits)
{
    const double complex expected[LOGS_PER_STEP] = {0};
    double complex seen[LOGS_PER_STEP];
    branch principal = {expected, seen, &(double){0}, .at_start = true, .bits = bits};
    if (acb_is_finite(u->value) && is_regular(call, u, v, bits))
        plane_call(p->value, call, u->value, v->value, &principal);
}

/* Arb's series lose everything on a wide ball. For a whole order, |J'| <= exp |Im u|. */
static void bessel_by_slope(part *p, const part *u, const part *v, slong bits)
{
    acb_t middle;
    mag_t radius, slope;
    acb_init(middle);
    mag_init(radius);
    mag_init(slope);
    acb_get_mid(middle, u->value);
    acb_hypgeom_bessel_j(p->value, v->value, middle, 2 * bits);
    mag_hypot(radius, arb_radref(acb_realref(u->value)), arb_radref(acb_imagref(u->value)));
    arb_get_mag(slope, acb_imagref(u->value));
    mag_exp(slope, slope);
    mag_mul(radius, radius, slope);
    acb_add_error_mag(p->value, radius);
    acb_clear(middle);
    mag_clear(radius);
    mag_clear(slope);
}

/* For these, f(u)/u is within |u| of 1 while |u| is below a half. */
static const char *const tangent_to_u[] = {"sin",   "tan",   "sinh",  "tanh",  "asin", "atan",
                                           "asinh", "atanh", "expm1", "log1p", NULL};

static void follow_small_argument(part *p, const part *u, slong bits)
{
    acb_t factor;
    mag_t size;
    acb_init(factor);
    mag_init(size);
    acb_get_mag(size, u->value);
    if (mag_cmp_2exp_si(size, -2) < 0) {
        acb_add_error_mag(factor, size);
        acb_log1p(factor, factor, bits);
        acb_add(factor, factor, u->log, bits);
        set_log(p, factor, u->sign);
    }
    acb_clear(factor);
    mag_clear(size);
}

static void hyperbolic(part *p, const function *call, const part *u, slong bits)
{
    acb_t other;
    acb_init(other);
    acb_neg(other, u->value);
    log_of_sum(p, u->value, 1, other, (int)call->parity, bits);
    acb_zero(other);
    arb_const_log2(acb_realref(other), bits);
    acb_sub(p->log, p->log, other, bits);
    if (strcmp(call->name, "sech") == 0)
        acb_neg(p->log, p->log);
    acb_clear(other);
}

static void apply(part *p, const function *call, const part *u, const part *v, slong bits)
{
    const long root =
        1 + name_index(call->name, (const char *const[]){"abs", "sqrt", "cbrt", NULL});
    if (root > 0) {
        acb_div_si(p->log, u->log, root, bits);
        p->sign = root == 1 ? abs(u->sign) : root == 2 ? u->sign > 0 : u->sign;
    } else if (strcmp(call->name, "exp") == 0) {
        set_log(p, u->value, 1);
    } else if (strcmp(call->name, "log") == 0) {
        if (u->sign > 0)
            acb_set(p->value, u->log);
    } else if (strcmp(call->name, "besselj") == 0 && acb_is_int(v->value) &&
               acb_is_finite(u->value)) {
        bessel_by_slope(p, u, v, bits);
    } else {
        call_directly(p, call, u, v, bits);
        if (is_among(call, (const char *const[]){"sinh", "cosh", "sech", NULL}))
            hyperbolic(p, call, u, bits);
        if (!p->sign && u->sign && is_among(call, tangent_to_u))
            follow_small_argument(p, u, bits);
    }
}

static void take_step(part *p, const tree_step *step, const part *u, const part *v, slong bits)
{
    acb_indeterminate(p->value);
    if (step->kind == STEP_NEGATE) {
        acb_neg(p->value, u->value);
        set_log(p, u->log, -u->sign);
    } else if (step->kind == STEP_INVERT) {
        acb_inv(p->value, u->value, bits);
        acb_neg(p->log, u->log);
        p->sign = u->sign;
    } else if (step->kind == STEP_ADD || step->kind == STEP_SUBTRACT) {
        add(p, u, v, step->kind == STEP_ADD ? 1 : -1, bits);
    } else if (step->kind == STEP_MULTIPLY || step->kind == STEP_DIVIDE) {
        (step->kind == STEP_MULTIPLY ? acb_mul : acb_div)(p->value, u->value, v->value, bits);
        (step->kind == STEP_MULTIPLY ? acb_add : acb_sub)(p->log, u->log, v->log, bits);
        p->sign = u->sign * v->sign;
    } else if (step->kind == STEP_POWER) {
        raise_to(p, u, v, bits);
    } else {
        apply(p, step->call, u, v, bits);
    }
}

static bool is_tighter(const acb_t a, const acb_t b)
{
    return acb_is_finite(a) && (!acb_is_finite(b) || mag_cmp(arb_radref(acb_realref(a)),
                                                             arb_radref(acb_realref(b))) < 0);
}

/* Each enclosure improves the other. Returns whether there is either. */
static bool complete(part *p, slong bits)
{
    acb_t other;
    acb_init(other);
    if (p->sign) {
        acb_exp(other, p->log, bits);
        acb_mul_si(other, other, p->sign, bits);
        if (is_tighter(other, p->value))
            acb_swap(other, p->value);
    }
    const int sign =
        arb_is_positive(acb_realref(p->value)) - arb_is_negative(acb_realref(p->value));
    if (sign && acb_is_finite(p->value)) {
        acb_mul_si(other, p->value, sign, bits);
        acb_log(other, other, bits);
        if (!p->sign || is_tighter(other, p->log))
            set_log(p, other, sign);
    }
    acb_clear(other);
    return p->sign || acb_is_finite(p->value);
}

static double log_bound_of(const part *p, slong bits)
{
    arb_t size;
    arb_init(size);
    acb_get_abs_ubound_arf(arb_midref(size), p->value, bits);
    const bool is_zero = arb_is_zero(size);
    arb_log(size, size, bits);
    const double bound = is_zero ? -INFINITY : ball_above(size);
    arb_clear(size);
    return p->sign ? fmin(bound, ball_above(acb_realref(p->log))) : bound;
}

double analytic_log_bound(const expression *e, const acb_t box, slong bits)
{
    part *parts = array_new(e->count, sizeof *parts);
    long done = 0;
    bool is_known = parts != NULL;
    for (; done < e->count && is_known; done++) {
        const tree_step *step = &e->steps[done];
        part *p = &parts[done], *u = &parts[step->left], *v = &parts[step->right];
        acb_init(p->value);
        acb_init(p->log);
        if (step->kind == STEP_VARIABLE)
            acb_set(p->value, box);
        else if (step->varies)
            take_step(p, step, u, v, bits);
        else if (tree_step_value(acb_realref(p->value), step, acb_realref(u->value),
                                 acb_realref(v->value), NULL, bits) != VALUE_OK)
            acb_indeterminate(p->value);
        is_known = complete(p, bits);
    }
    const double bound = is_known ? log_bound_of(&parts[done - 1], bits) : INFINITY;
    while (done-- > 0) {
        acb_clear(parts[done].value);
        acb_clear(parts[done].log);
    }
    free(parts);
    return bound;
}
