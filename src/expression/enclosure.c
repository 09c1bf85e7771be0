/* One pass over an expression in interval arithmetic. */
#include "expression/enclosure.h"

#include <stdlib.h>

#include "expression/tree.h"

/* Beyond 2^this, a bounded function is replaced by its limit. */
enum { SETTLED_BITS = 100 };

/* What is known of a function on the stretch at hand. */
typedef struct {
    function known;
    arb_t order;
} callee;

bool enclosure_init(enclosure *values, const expression *e)
{
    *values = (enclosure){e, 0, array_new(e->count, sizeof(range))};
    for (; values->steps && values->count < e->count; values->count++)
        range_init(&values->steps[values->count]);
    return values->steps != NULL;
}

void enclosure_clear(enclosure *values)
{
    for (long k = 0; k < values->count; k++)
        range_clear(&values->steps[k]);
    free(values->steps);
}

static void tighten_to_right_angle(arf_t bound, bool is_upper, slong bits)
{
    arb_t angle;
    arb_init(angle);
    arb_const_pi(angle, bits);
    arb_get_ubound_arf(bound, angle, bits);
    arf_mul_2exp_si(bound, bound, -1);
    if (!is_upper)
        arf_neg(bound, bound);
    arb_clear(angle);
}

/* Moves `bound` in to the value at one end of a monotone stretch, unless that is out of reach. An
 * argument too large to compute with is drawn in, where `may_draw_in` says that this is safe. */
static void tighten(arf_t bound, bool is_upper, const callee *f, const arf_t at, bool may_draw_in,
                    slong bits)
{
    const function *call = &f->known;
    const bool has_limit = isfinite(call->least) && isfinite(call->most);
    const slong reach = call->argument_bits ? call->argument_bits : has_limit ? SETTLED_BITS : 0;
    const bool is_beyond = !arf_is_finite(at) || (reach && arf_cmpabs_2exp_si(at, reach) > 0);
    if (is_beyond && !may_draw_in) {
        if (call->real == arb_atan) /* its limit is no double, and pi/2 - atan x must reach 0 */
            tighten_to_right_angle(bound, is_upper, bits);
        return;
    }
    arb_t value;
    range ends;
    arb_init(value);
    range_init(&ends);
    arb_set_arf(value, at);
    if (is_beyond)
        arf_set_si_2exp_si(arb_midref(value), arf_sgn(at), reach);
    function_value(value, call, value, f->order, bits);
    range_set_ball(&ends, value, bits);
    (is_upper ? arf_min : arf_max)(bound, bound, is_upper ? ends.high : ends.low);
    arb_clear(value);
    range_clear(&ends);
}

static void monotone(range *r, const callee *f, const range *u, bool rises, slong bits)
{
    tighten(rises ? r->low : r->high, !rises, f, u->low, arf_sgn(u->low) > 0, bits);
    tighten(rises ? r->high : r->low, rises, f, u->high, arf_sgn(u->high) < 0, bits);
}

static void by_ball(range *r, const callee *f, const range *u, slong bits)
{
    const function *call = &f->known;
    arb_t value;
    range wide;
    arb_init(value);
    range_init(&wide);
    range_get_ball(value, u, bits);
    if (arb_is_finite(value) &&
        !(call->argument_bits && ball_log_above(value) > (double)call->argument_bits * M_LN2))
        function_value(value, call, value, f->order, bits);
    else
        arb_indeterminate(value);
    range_set_ball(&wide, value, bits);
    arf_max(r->low, r->low, wide.low);
    arf_min(r->high, r->high, wide.high);
    arb_clear(value);
    range_clear(&wide);
}

/* Rounding can carry an operand just outside the domain, where the expression has no value anyway.
 * False if nothing is left. */
static bool clip(range *inside, const range *u, function_domain domain)
{
    range_set_doubles(inside, domain_end(domain, false), domain_end(domain, true));
    arf_max(inside->low, inside->low, u->low);
    arf_min(inside->high, inside->high, u->high);
    return arf_cmp(inside->low, inside->high) <= 0;
}

/* `order` is NULL for a function that has none. */
static void enclose_call(range *r, const function *called, const range *u, const range *order,
                         slong bits)
{
    callee f = {.known = *called};
    const function *call = &f.known;
    arb_init(f.order);
    if (called->pair.has_order)
        range_get_ball(f.order, order, bits);
    if (call->narrow)
        call->narrow(&f.known, f.order, arf_sgn(u->low) >= 0);
    range inside;
    range_init(&inside);
    range_set_doubles(r, call->least, call->most);
    if (!clip(&inside, u, call->domain)) {
        range_set_doubles(r, -INFINITY, INFINITY);
    } else if (call->monotonicity == INCREASING || call->monotonicity == DECREASING) {
        monotone(r, &f, &inside, call->monotonicity == INCREASING, bits);
    } else if (call->monotonicity == INCREASING_IN_SIZE ||
               call->monotonicity == DECREASING_IN_SIZE) {
        range_abs(&inside, u);
        monotone(r, &f, &inside, call->monotonicity == INCREASING_IN_SIZE, bits);
    } else if (call->monotonicity == INCREASING_PAST_TWO && arf_cmp_si(u->low, 2) >= 0) {
        monotone(r, &f, u, true, bits);
    } else {
        by_ball(r, &f, u, bits);
    }
    range_clear(&inside);
    arb_clear(f.order);
}

static void enclose_pair(range *r, const function *call, const range *u, const range *other,
                         slong bits)
{
    if (call->pair.has_order) {
        enclose_call(r, call, u, other, bits);
        return;
    }
    (call->pair.real == arb_min ? arf_min : arf_max)(r->low, u->low, other->low);
    (call->pair.real == arb_min ? arf_min : arf_max)(r->high, u->high, other->high);
}

static void enclose_power(range *r, const range *base, const range *exponent, bool is_constant,
                          slong bits)
{
    range first, second;
    arb_t value;
    range_init(&first);
    range_init(&second);
    arb_init(value);
    range_get_ball(value, exponent, bits);
    slong power;
    if (is_constant && tree_integer_exponent(&power, value)) {
        range_pow_ui(power < 0 ? &first : r, base, (ulong)FLINT_ABS(power), bits);
        if (power < 0)
            range_inv(r, &first, bits);
    } else if (arf_is_zero(base->low) && arf_is_zero(base->high) && arf_sgn(exponent->low) > 0) {
        range_set_doubles(r, 0, 0);
    } else if (arf_sgn(base->low) < 0 && arb_contains_int(value)) {
        /* A negative base has a value wherever the exponent is whole. */
        range_abs(&first, base);
        enclose_power(r, &first, exponent, false, bits);
        arf_neg(r->low, r->high);
    } else {
        enclose_call(&first, function_find("log").call, base, NULL, bits);
        range_mul(&second, &first, exponent, bits);
        enclose_call(r, function_find("exp").call, &second, NULL, bits);
    }
    range_clear(&first);
    range_clear(&second);
    arb_clear(value);
}

static void enclose_step(range *r, const enclosure *values, const tree_step *step, slong bits)
{
    const range *left = &values->steps[step->left], *right = &values->steps[step->right];
    range other;
    arb_t constant;
    range_init(&other);
    arb_init(constant);
    switch (step->kind) {
    case STEP_NEGATE:
        range_neg(r, left);
        break;
    case STEP_INVERT:
        range_inv(r, left, bits);
        break;
    case STEP_CALL:
        enclose_call(r, step->call, left, NULL, bits);
        break;
    case STEP_CALL_PAIR:
        enclose_pair(r, step->call, left, right, bits);
        break;
    case STEP_ADD:
        range_add(r, left, right, bits);
        break;
    case STEP_SUBTRACT:
        range_neg(&other, right);
        range_add(r, left, &other, bits);
        break;
    case STEP_MULTIPLY:
        range_mul(r, left, right, bits);
        break;
    case STEP_DIVIDE:
        range_inv(&other, right, bits);
        range_mul(r, left, &other, bits);
        break;
    case STEP_POWER:
        enclose_power(r, left, right, !values->e->steps[step->right].varies, bits);
        break;
    default:
        tree_step_value(constant, step, NULL, NULL, NULL, bits);
        range_set_ball(r, constant, bits);
    }
    range_clear(&other);
    arb_clear(constant);
}

static const range *enclose_steps(enclosure *values, const range *x, slong bits)
{
    for (long k = 0; k < values->count; k++)
        if (values->e->steps[k].kind == STEP_VARIABLE)
            range_set(&values->steps[k], x);
        else
            enclose_step(&values->steps[k], values, &values->e->steps[k], bits);
    return &values->steps[values->count - 1];
}

const range *enclosure_over(enclosure *values, double low, double high, slong bits)
{
    range x;
    range_init(&x);
    range_set_doubles(&x, low, high);
    const range *result = enclose_steps(values, &x, bits);
    range_clear(&x);
    return result;
}

static void enclose_once(range *result, const expression *e, const arb_t x, slong bits)
{
    enclosure values;
    range_set_ball(result, x, FLINT_MAX(bits, arb_bits(x)));
    if (enclosure_init(&values, e))
        range_set(result, enclose_steps(&values, result, bits));
    else
        range_set_doubles(result, -INFINITY, INFINITY);
    enclosure_clear(&values);
}

log_bounds enclosure_log_bounds(const expression *e, const arb_t x, slong bits)
{
    range value;
    range_init(&value);
    enclose_once(&value, e, x, bits);
    const log_bounds result = {range_log_below(&value), range_log_above(&value)};
    range_clear(&value);
    return result;
}

log_bounds enclosure_log_bounds_at(const expression *e, double x, slong bits)
{
    arb_t at;
    arb_init(at);
    arb_set_d(at, x);
    const log_bounds result = enclosure_log_bounds(e, at, bits);
    arb_clear(at);
    return result;
}

bool enclosure_ball(arb_t result, const expression *e, const arb_t x, slong bits)
{
    range value;
    range_init(&value);
    enclose_once(&value, e, x, bits);
    range_get_ball(result, &value, bits);
    range_clear(&value);
    return arb_is_finite(result);
}
