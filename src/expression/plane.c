/* One pass over an expression in complex balls, following its branches. */
#include "expression/plane.h"

#include <stdlib.h>

/* Arguments beyond 2^this turn too fast for any path to follow. */
enum { LARGEST_ARGUMENT_BITS = 100 };

/* By its form alone, wherever the earlier steps are regular. */
static bool is_zero_free(const tree_step *step, const bool *earlier)
{
    if (!step->varies)
        return true;
    switch (step->kind) {
    case STEP_CALL:
        return step->call->never_vanishes;
    case STEP_INVERT:
        return true;
    case STEP_NEGATE:
    case STEP_DIVIDE:
    case STEP_POWER:
        return earlier[step->left];
    case STEP_MULTIPLY:
        return earlier[step->left] && earlier[step->right];
    default:
        return false;
    }
}

bool plane_init(plane *p, const expression *e, bool watches_poles)
{
    const long logs = LOGS_PER_STEP * e->count;
    *p = (plane){.e = e,
                 .values = _acb_vec_init(e->count),
                 .expected = array_new(2 * logs, sizeof(double complex)),
                 .pieces = array_new(e->count, sizeof(double)),
                 .is_zero_free = array_new(e->count, sizeof(bool)),
                 .watches_poles = watches_poles};
    if (!p->expected || !p->pieces || !p->is_zero_free)
        return false;
    p->seen = p->expected + logs;
    for (long k = 0; k < e->count; k++)
        p->is_zero_free[k] = is_zero_free(&e->steps[k], p->is_zero_free);
    return true;
}

void plane_clear(plane *p)
{
    _acb_vec_clear(p->values, p->e->count);
    free(p->expected);
    free(p->pieces);
    free(p->is_zero_free);
}

static bool is_beyond(const acb_t u, slong bits)
{
    return arf_cmpabs_2exp_si(arb_midref(acb_realref(u)), bits) > 0 ||
           arf_cmpabs_2exp_si(arb_midref(acb_imagref(u)), bits) > 0;
}

void plane_call(acb_t result, const function *call, const acb_t u, const acb_t other, branch *b)
{
    if (call->argument_bits && is_beyond(u, FLINT_MIN(call->argument_bits, LARGEST_ARGUMENT_BITS)))
        acb_indeterminate(result);
    else if (call->pair.continued)
        call->pair.continued(result, u, other, b);
    else if (call->continued)
        call->continued(result, u, b);
    else
        call->entire(result, u, b->bits);
}

static void watch_divisor(const plane *p, long divisor, branch *b)
{
    if (!p->is_zero_free[divisor])
        branch_watch(b, p->values + divisor);
}

static void power_step(acb_t result, const plane *p, const tree_step *step, branch *b)
{
    acb_srcptr base = p->values + step->left, exponent = p->values + step->right;
    slong power;
    if (!p->e->steps[step->right].varies && tree_integer_exponent(&power, acb_realref(exponent))) {
        acb_pow_si(result, base, power, b->bits);
        if (power < 0)
            watch_divisor(p, step->left, b);
        return;
    }
    if (p->e->steps[step->left].varies)
        branch_log(result, b, 0, base);
    else
        acb_log(result, base, b->bits);
    acb_mul(result, result, exponent, b->bits);
    plane_call(result, function_find("exp").call, result, NULL, b);
}

static void varying_step(acb_t result, const plane *p, const tree_step *step, const acb_t z,
                         branch *b)
{
    acb_srcptr left = p->values + step->left, right = p->values + step->right;
    switch (step->kind) {
    case STEP_NEGATE:
        acb_neg(result, left);
        break;
    case STEP_INVERT:
        acb_inv(result, left, b->bits);
        watch_divisor(p, step->left, b);
        break;
    case STEP_CALL:
    case STEP_CALL_PAIR:
        plane_call(result, step->call, left, right, b);
        break;
    case STEP_ADD:
        acb_add(result, left, right, b->bits);
        break;
    case STEP_SUBTRACT:
        acb_sub(result, left, right, b->bits);
        break;
    case STEP_MULTIPLY:
        acb_mul(result, left, right, b->bits);
        break;
    case STEP_DIVIDE:
        acb_div(result, left, right, b->bits);
        watch_divisor(p, step->right, b);
        break;
    case STEP_POWER:
        power_step(result, p, step, b);
        break;
    default:
        acb_set(result, z);
    }
}

slong plane_pass(plane *p, const acb_t z, slong bits)
{
    branch b = {
        .at_start = p->at_start, .watches_poles = p->watches_poles, .bits = bits, .accuracy = bits};
    for (long k = 0; k < p->e->count; k++) {
        const tree_step *step = &p->e->steps[k];
        b.expected = p->expected + LOGS_PER_STEP * k;
        b.seen = p->seen + LOGS_PER_STEP * k;
        b.piece = p->pieces + k;
        if (step->varies)
            varying_step(p->values + k, p, step, z, &b);
        else if (tree_step_value(acb_realref(p->values + k), step,
                                 acb_realref(p->values + step->left),
                                 acb_realref(p->values + step->right), NULL, bits) != VALUE_OK)
            return 0;
        if (!acb_is_finite(p->values + k))
            return b.is_lost ? -1 : 0;
    }
    p->follows_any = b.follows_any;
    return b.accuracy;
}
