/* Elementary functions of a complex argument, each on the branch that a path has reached. */
#include "expression/branches.h"

#include <float.h>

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

static bool started_negative(const acb_t u, branch *b)
{
    if (b->at_start)
        *b->piece = arb_is_negative(acb_realref(u));
    return *b->piece != 0;
}

void continued_abs(acb_t result, const acb_t u, branch *b)
{
    branch_watch(b, u);
    (started_negative(u, b) ? acb_neg : acb_set)(result, u);
}

void continued_cbrt(acb_t result, const acb_t u, branch *b)
{
    const bool is_negated = started_negative(u, b);
    (is_negated ? acb_neg : acb_set)(result, u);
    branch_log(result, b, 0, result);
    acb_div_ui(result, result, 3, b->bits);
    acb_exp(result, result, b->bits);
    if (is_negated)
        acb_neg(result, result);
}

void continued_log1p(acb_t result, const acb_t u, branch *b)
{
    acb_add_si(result, u, 1, b->bits);
    branch_log(result, b, 0, result);
    /* Well inside the principal branch, where 1 + u may have lost all of u. */
    if (acb_is_finite(result) && fabs(cimag(b->seen[0])) < 1)
        acb_log1p(result, u, b->bits);
}

/* Keeps the level at which it started. The jumps are among the zeros of sin(pi u). */
static void level(acb_t result, const acb_t u, branch *b, void (*whole)(arb_t, const arb_t, slong))
{
    if (b->at_start) {
        whole(acb_realref(result), acb_realref(u), b->bits);
        const bool fits = arb_is_exact(acb_realref(result)) &&
                          arf_cmpabs_2exp_si(arb_midref(acb_realref(result)), DBL_MANT_DIG) < 0;
        *b->piece = fits ? ball_to_double(acb_realref(result)) : NAN;
    }
    if (b->watches_poles) {
        acb_sin_pi(result, u, b->bits);
        branch_watch(b, result);
    }
    acb_set_d(result, *b->piece);
}

void continued_floor(acb_t result, const acb_t u, branch *b)
{
    level(result, u, b, arb_floor);
}

void continued_ceil(acb_t result, const acb_t u, branch *b)
{
    level(result, u, b, arb_ceil);
}

static void choice(acb_t result, const acb_t u, const acb_t other, bool takes_larger, branch *b)
{
    acb_sub(result, u, other, b->bits);
    branch_watch(b, result);
    acb_set(result, started_negative(result, b) == takes_larger ? other : u);
}

void continued_min(acb_t result, const acb_t u, const acb_t other, branch *b)
{
    choice(result, u, other, false, b);
}

void continued_max(acb_t result, const acb_t u, const acb_t other, branch *b)
{
    choice(result, u, other, true, b);
}

void continued_lgamma(acb_t result, const acb_t u, branch *b)
{
    acb_gamma(result, u, b->bits);
    branch_log(result, b, 0, result);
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
    arb_add_si(acb_realref(root), acb_realref(root), shift, b->bits);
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
