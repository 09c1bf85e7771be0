/* Complex values. Principal branches jump inside the strip for weights as plain as
 * (1 + exp(pi sinh x))^(-1/2), so log, sqrt and powers follow their arguments up from the axis. */
#include <stdlib.h>

#include "expression/tree.h"

enum { FIRST_BITS = 96, MOST_BITS = 1536, MOST_WORK = 800, FEWEST_PASSES = 16 };

typedef struct {
    const expression *e;
    acb_ptr values;
    double *phase, *trial; /* of each branching step's argument: accepted, and in this pass */
    double turn;           /* the largest change of phase in this pass */
    bool on_axis, branches;
    slong bits;
} walk;

static void follow_log(acb_t result, walk *w, long k, const acb_t u)
{
    const bool across_cut = arb_is_negative(acb_realref(u));
    (across_cut ? acb_neg : acb_set)(result, u);
    acb_log(result, result, w->bits);
    const double offset = across_cut ? 1 : 0, seen = ball_to_double(acb_imagref(result));
    const double half_turns = offset + 2 * round((w->phase[k] - seen - offset * M_PI) / (2 * M_PI));
    w->branches = true;
    if (!acb_is_finite(result))
        return;
    w->trial[k] = seen + half_turns * M_PI;
    w->turn = fmax(w->turn, fabs(w->trial[k] - w->phase[k]));
    arb_t pi;
    arb_init(pi);
    arb_const_pi(pi, w->bits);
    arb_addmul_si(acb_imagref(result), pi, (slong)half_turns, w->bits);
    arb_clear(pi);
}

static bool is_beyond(const acb_t u, slong bits)
{
    return arf_cmpabs_2exp_si(arb_midref(acb_realref(u)), bits) > 0 ||
           arf_cmpabs_2exp_si(arb_midref(acb_imagref(u)), bits) > 0;
}

static void call_step(acb_t result, walk *w, long k, const function *call, const acb_t u)
{
    if (call->in_plane == acb_log || call->in_plane == acb_sqrt) {
        follow_log(result, w, k, u);
        if (call->in_plane == acb_sqrt) {
            acb_mul_2exp_si(result, result, -1);
            acb_exp(result, result, w->bits);
        }
    } else if (call->argument_bits && is_beyond(u, FLINT_MIN(call->argument_bits, 100))) {
        acb_indeterminate(result);
    } else {
        call->in_plane(result, u, w->bits);
    }
    if (call == function_find("abs").call) {
        w->trial[k] = w->on_axis ? arb_is_negative(acb_realref(u)) : w->phase[k];
        if (w->trial[k] != 0)
            acb_neg(result, result);
    }
}

static void plane_step(walk *w, long k, const acb_t z)
{
    const tree_step *step = &w->e->steps[k];
    acb_ptr result = w->values + k, left = w->values + step->left, right = w->values + step->right;
    slong power;
    switch (step->kind) {
    case STEP_VARIABLE:
        acb_set(result, z);
        break;
    case STEP_NEGATE:
        acb_neg(result, left);
        break;
    case STEP_INVERT:
        acb_inv(result, left, w->bits);
        break;
    case STEP_CALL:
        call_step(result, w, k, step->call, left);
        break;
    case STEP_ADD:
        acb_add(result, left, right, w->bits);
        break;
    case STEP_SUBTRACT:
        acb_sub(result, left, right, w->bits);
        break;
    case STEP_MULTIPLY:
        acb_mul(result, left, right, w->bits);
        break;
    case STEP_DIVIDE:
        acb_div(result, left, right, w->bits);
        break;
    case STEP_POWER:
        if (acb_is_real(right) && tree_integer_exponent(&power, acb_realref(right))) {
            acb_pow_si(result, left, power, w->bits);
        } else {
            follow_log(result, w, k, left);
            acb_mul(result, result, right, w->bits);
            call_step(result, w, k, function_find("exp").call, result);
        }
        break;
    default:
        tree_step_value(acb_realref(result), step, NULL, NULL, NULL, w->bits);
    }
}

static bool pass(walk *w, double x, double y)
{
    acb_t z;
    acb_init(z);
    acb_set_d_d(z, x, y);
    w->on_axis = y == 0;
    bool certain = false;
    while (!certain && w->bits <= MOST_BITS) {
        w->turn = 0;
        certain = true;
        for (long k = 0; k < w->e->count && certain; k++) {
            plane_step(w, k, z);
            certain = acb_is_finite(w->values + k);
        }
        certain = certain && acb_rel_accuracy_bits(w->values + w->e->count - 1) >= 30;
        if (!certain)
            w->bits *= 2;
    }
    acb_clear(z);
    return certain;
}

static void accept_pass(walk *w)
{
    for (long k = 0; k < w->e->count; k++)
        w->phase[k] = w->trial[k];
}

bool expression_continue(acb_t result, const expression *e, double x, double y)
{
    walk w = {.e = e, .phase = array_new(2 * e->count, sizeof(double)), .bits = FIRST_BITS};
    if (!w.phase)
        return false;
    w.trial = w.phase + e->count;
    w.values = _acb_vec_init(e->count);
    bool certain = pass(&w, x, 0);
    accept_pass(&w);
    /* Steps start short and at most double, so that a whole turn cannot slip between two. */
    double reached = 0, stride = w.branches ? 0x1p-12 : 1;
    for (long work = 0; certain && reached < 1; work += (1 + e->cost / 50) * w.bits / FIRST_BITS) {
        const double next = fmin(1, reached + stride);
        certain = work < MOST_WORK && pass(&w, x, next * y);
        if (w.turn > 1.5) {
            stride /= 2;
            continue;
        }
        accept_pass(&w);
        reached = next;
        if (w.turn < 0.5)
            stride = fmin(2 * stride, 1.0 / FEWEST_PASSES);
    }
    acb_set(result, w.values + e->count - 1);
    _acb_vec_clear(w.values, e->count);
    free(w.phase);
    return certain;
}
