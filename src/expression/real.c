/* One pass over an expression in real balls. */
#include "expression/tree.h"

enum { EXPONENT_BITS = 100 };

bool tree_integer_exponent(slong *power, const arb_t exponent)
{
    if (!arb_is_int(exponent) || arf_cmpabs_2exp_si(arb_midref(exponent), 30) > 0)
        return false;
    *power = arf_get_si(arb_midref(exponent), ARF_RND_NEAR);
    return true;
}

/* A huge midpoint proves nothing while cancellation has left the ball wide. */
static value_outcome too_large(const arb_t u)
{
    return arb_rel_accuracy_bits(u) > 2 ? VALUE_OVERFLOW : VALUE_UNRESOLVED;
}

static bool outside_domain(function_domain domain, const arb_t u)
{
    arb_t end;
    arb_init(end);
    bool outside = false;
    for (int side = 0; side < 2; side++) {
        arb_set_d(end, domain_end(domain, side));
        outside |= arb_is_finite(end) && (side ? arb_ge : arb_le)(u, end);
    }
    arb_clear(end);
    return outside;
}

static value_outcome call_value(arb_t result, const function *call, const arb_t u,
                                const arb_t other, slong bits)
{
    const int side = arb_is_positive(u) - arb_is_negative(u);
    if (call->argument_bits && arf_cmpabs_2exp_si(arb_midref(u), call->argument_bits) > 0 &&
        !(side && side == call->unlimited_sign))
        return too_large(u);
    function_value(result, call, u, other, bits);
    return !arb_is_finite(result) && outside_domain(call->domain, u) ? VALUE_UNDEFINED : VALUE_OK;
}

/* A base that cancellation has left around 0 still bounds its positive powers. */
static void power_near_zero(arb_t result, const arb_t base, const arb_t exponent, slong bits)
{
    arb_zero(result);
    if (arb_is_zero(base))
        return;
    arb_get_abs_ubound_arf(arb_midref(result), base, bits);
    arb_pow(result, result, exponent, bits);
    arb_get_mag(arb_radref(result), result);
    arf_zero(arb_midref(result));
}

static value_outcome power_value(arb_t result, const arb_t base, const arb_t exponent, slong bits)
{
    slong power;
    if (tree_integer_exponent(&power, exponent)) {
        arb_pow_ui(result, base, (ulong)FLINT_ABS(power), bits);
        if (power < 0)
            arb_inv(result, result, bits);
        return power < 0 && arb_is_zero(base) ? VALUE_UNDEFINED : VALUE_OK;
    }
    if (arb_is_negative(base) || (arb_is_zero(base) && arb_is_negative(exponent)))
        return VALUE_UNDEFINED;
    if (arf_cmpabs_2exp_si(arb_midref(exponent), EXPONENT_BITS) > 0) {
        arb_log(result, base, bits);
        arb_mul(result, result, exponent, bits);
        return call_value(result, function_find("exp").call, result, NULL, bits);
    }
    const bool near_zero = arb_contains_zero(base) && arb_is_positive(exponent);
    (near_zero ? power_near_zero : arb_pow)(result, base, exponent, bits);
    return VALUE_OK;
}

value_outcome tree_step_value(arb_t result, const tree_step *step, const arb_t left,
                              const arb_t right, const arb_t x, slong bits)
{
    value_outcome outcome = VALUE_OK;
    switch (step->kind) {
    case STEP_NUMBER:
        decimal_to_ball(result, &step->number, bits);
        break;
    case STEP_VARIABLE:
        arb_set(result, x);
        break;
    case STEP_PI:
        arb_const_pi(result, bits);
        break;
    case STEP_E:
        arb_const_e(result, bits);
        break;
    case STEP_NEGATE:
        arb_neg(result, left);
        break;
    case STEP_INVERT:
        arb_inv(result, left, bits);
        outcome = arb_is_zero(left) ? VALUE_UNDEFINED : VALUE_OK;
        break;
    case STEP_CALL:
    case STEP_CALL_PAIR:
        outcome = call_value(result, step->call, left, right, bits);
        break;
    case STEP_ADD:
        arb_add(result, left, right, bits);
        break;
    case STEP_SUBTRACT:
        arb_sub(result, left, right, bits);
        break;
    case STEP_MULTIPLY:
        arb_mul(result, left, right, bits);
        break;
    case STEP_DIVIDE:
        arb_div(result, left, right, bits);
        outcome = arb_is_zero(right) ? VALUE_UNDEFINED : VALUE_OK;
        break;
    case STEP_POWER:
        outcome = power_value(result, left, right, bits);
        break;
    }
    return outcome == VALUE_OK && !arb_is_finite(result) ? VALUE_UNRESOLVED : outcome;
}

/* A ball that is wide because of cancellation is no tie. */
static void take_tie(arb_t result, const arb_t u, slong bits)
{
    if (!arb_contains_int(u) || mag_cmp_2exp_si(arb_radref(u), -bits / 2) > 0)
        return;
    arb_set_d(result, 0.5);
    arb_add(result, result, u, bits);
    arb_floor(result, result, bits);
}

value_outcome tree_value(arb_t result, const expression *e, const arb_t x, slong bits,
                         bool takes_ties)
{
    arb_ptr values = _arb_vec_init(e->count);
    value_outcome outcome = VALUE_OK;
    for (long k = 0; k < e->count && outcome == VALUE_OK; k++) {
        const tree_step *step = &e->steps[k];
        outcome =
            tree_step_value(values + k, step, values + step->left, values + step->right, x, bits);
        if (takes_ties && step->call && step->call->jumps)
            take_tie(values + k, values + step->left, bits);
    }
    arb_swap(result, values + e->count - 1);
    _arb_vec_clear(values, e->count);
    return outcome;
}
