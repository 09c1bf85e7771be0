#include "expression/branches.h"

/* Enough for a phase in a double. */
enum { WATCHED_BITS = 56 };

static void log_nearest(acb_t result, branch *b, int slot, const acb_t u, slong bits)
{
    b->follows_any = true;
    b->accuracy = FLINT_MIN(b->accuracy, acb_rel_accuracy_bits(u));
    const bool across_cut = arb_is_negative(acb_realref(u));
    (across_cut ? acb_neg : acb_set)(result, u);
    acb_log(result, result, bits);
    const double offset = across_cut ? 1 : 0, phase = ball_to_double(acb_imagref(result));
    const double turns = round((cimag(b->expected[slot]) - phase - offset * M_PI) / (2 * M_PI));
    if (!acb_is_finite(result) || !(fabs(turns) < 1e15)) {
        acb_indeterminate(result);
        b->accuracy = 0;
        return;
    }
    const double half_turns = offset + 2 * turns;
    b->seen[slot] = ball_to_double(acb_realref(result)) + I * (phase + half_turns * M_PI);
    arb_t pi;
    arb_init(pi);
    arb_const_pi(pi, bits);
    arb_addmul_si(acb_imagref(result), pi, (slong)half_turns, bits);
    arb_clear(pi);
}

void branch_log(acb_t result, branch *b, int slot, const acb_t u)
{
    log_nearest(result, b, slot, u, b->bits);
}

void branch_watch(branch *b, const acb_t u)
{
    if (!b->watches_poles)
        return;
    acb_t unused;
    acb_init(unused);
    log_nearest(unused, b, 0, u, WATCHED_BITS);
    acb_clear(unused);
}

void continued_log(acb_t result, const acb_t u, branch *b)
{
    branch_log(result, b, 0, u);
}

void continued_sqrt(acb_t result, const acb_t u, branch *b)
{
    branch_log(result, b, 0, u);
    acb_mul_2exp_si(result, result, -1);
    acb_exp(result, result, b->bits);
}

void continued_abs(acb_t result, const acb_t u, branch *b)
{
    if (b->at_start)
        *b->is_negated = arb_is_negative(acb_realref(u));
    branch_watch(b, u);
    (*b->is_negated ? acb_neg : acb_set)(result, u);
}

/* A function whose poles are the zeros of `denominator`. */
static void meromorphic(acb_t result, const acb_t u, branch *b,
                        void (*value)(acb_t, const acb_t, slong),
                        void (*denominator)(acb_t, const acb_t, slong))
{
    if (b->watches_poles) {
        denominator(result, u, b->bits);
        branch_watch(b, result);
    }
    value(result, u, b->bits);
}

void continued_tan(acb_t result, const acb_t u, branch *b)
{
    meromorphic(result, u, b, acb_tan, acb_cos);
}

void continued_tanh(acb_t result, const acb_t u, branch *b)
{
    meromorphic(result, u, b, acb_tanh, acb_cosh);
}

void continued_sech(acb_t result, const acb_t u, branch *b)
{
    acb_sech(result, u, b->bits);
    branch_watch(b, result);
}

void continued_gamma(acb_t result, const acb_t u, branch *b)
{
    acb_gamma(result, u, b->bits);
    branch_watch(b, result);
}

/* log(u + r) with r = sqrt(u^2 + shift). Where that sum cancels it is shift/(r - u). */
static void log_of_root_sum(acb_t result, const acb_t u, slong shift, branch *b)
{
    acb_t root, other;
    acb_init(root);
    acb_init(other);
    acb_sqr(root, u, b->bits);
    acb_add_si(root, root, shift, b->bits);
    continued_sqrt(root, root, b);
    acb_sub(other, root, u, b->bits);
    acb_add(root, root, u, b->bits);
    if (acb_rel_accuracy_bits(other) > acb_rel_accuracy_bits(root)) {
        acb_inv(root, other, b->bits);
        acb_mul_si(root, root, shift, b->bits);
    }
    branch_log(result, b, 1, root);
    acb_clear(root);
    acb_clear(other);
}

void continued_asinh(acb_t result, const acb_t u, branch *b)
{
    log_of_root_sum(result, u, 1, b);
}

void continued_acosh(acb_t result, const acb_t u, branch *b)
{
    log_of_root_sum(result, u, -1, b);
}

void continued_atanh(acb_t result, const acb_t u, branch *b)
{
    acb_t below;
    acb_init(below);
    acb_sub_si(below, u, 1, b->bits);
    acb_neg(below, below);
    branch_log(below, b, 1, below);
    acb_add_si(result, u, 1, b->bits);
    branch_log(result, b, 0, result);
    acb_sub(result, result, below, b->bits);
    acb_mul_2exp_si(result, result, -1);
    acb_clear(below);
}

/* asin u = asinh(iu)/i, and atan u = atanh(iu)/i. */
static void rotated(acb_t result, const acb_t u, branch *b,
                    void (*hyperbolic)(acb_t, const acb_t, branch *))
{
    acb_t turned;
    acb_init(turned);
    acb_mul_onei(turned, u);
    hyperbolic(result, turned, b);
    acb_div_onei(result, result);
    acb_clear(turned);
}

void continued_asin(acb_t result, const acb_t u, branch *b)
{
    rotated(result, u, b, continued_asinh);
}

void continued_atan(acb_t result, const acb_t u, branch *b)
{
    rotated(result, u, b, continued_atanh);
}

void continued_acos(acb_t result, const acb_t u, branch *b)
{
    acb_t quarter_turn;
    acb_init(quarter_turn);
    acb_const_pi(quarter_turn, b->bits);
    acb_mul_2exp_si(quarter_turn, quarter_turn, -1);
    continued_asin(result, u, b);
    acb_sub(result, quarter_turn, result, b->bits);
    acb_clear(quarter_turn);
}
