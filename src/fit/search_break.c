/* Closes in on a kink, a jump or a pole, and tries seams between distant features. */
#include "fit/search_break.h"

#include <float.h>
#include <stdlib.h>

#include "base/numeral.h"
#include "base/scalar.h"
#include "fit/model_scale.h"
#include "fit/model_sites.h"
#include "fit/search_differences.h"
#include "fit/search_space.h"
#include "fit/search_step.h"

/* A roughness that has not risen in PATIENCE halvings is that of a smooth f. */
enum { PATIENCE = 6, WINDOW = 6, FEWEST_BESIDE = 8 };

/* A plain number is taken for the place if it is the plainest in this many times the gap, and the
 * gap has shrunk by as much. */
static const double plain_odds = 1e3;
/* Relative: within this, the rounding of t ends the rise of any roughness. */
static const double few_doubles = 1e3 * DBL_EPSILON;
/* In the cost, for each sample: what a seam must gain. */
static const double seam_gain = 0.6;

/* Beside gaps that are this many times narrower, differences cannot tell what a gap holds. */
static const double even_grading = 4;
/* Within a bracket a difference counts with this power of the width, nearly as an error does. */
static const double width_power = 3.5;

static double log_width_between(const piece *p, long low, long high)
{
    arb_t width;
    arb_init(width);
    arb_sub(width, p->good.at[high]->t, p->good.at[low]->t, 64);
    const double result = ball_log(width);
    arb_clear(width);
    return result;
}

static double log_width_of(const piece *p, long gap)
{
    return log_width_between(p, gap - 1, gap);
}

/* On either side of a singularity the differences rise toward it. So it lies among the samples of
 * the largest, or in the next gap. */
typedef struct {
    double log_roughness;   /* that difference */
    long likeliest, widest; /* of those gaps; 0 if there is none */
    long low, high;         /* the samples around them */
} bracket;

/* Among the differences near the gap `last` that are not negligible; or if that is 0, among all
 * that miss their goal. */
static bracket roughest_bracket(const piece *p, long last)
{
    bracket found = {.log_roughness = -INFINITY};
    long first = -1;
    for (long k = FLINT_MAX(last - WINDOW, 0);
         k + ORDER_ACROSS < p->good.count && (last == 0 || k <= last + WINDOW); k++) {
        const sample *s = p->good.at[k + ORDER_ACROSS / 2];
        const difference own = difference_at(p, k, ORDER_ACROSS);
        const double growth = fmax(0, s->log_size - p->terms->log_size);
        if (own.noise > fmax(s->log_noise + log(3),
                             sample_log_goal(s, p) + (last ? log(negligible_share) : 0)) &&
            own.size - growth > found.log_roughness) {
            found.log_roughness = own.size - growth;
            first = k;
        }
    }
    if (first < 0)
        return (bracket){-INFINITY, last, 0, last - 1, last};
    found.low = FLINT_MAX(first - 1, 0);
    found.high = FLINT_MIN(first + ORDER_ACROSS + 1, p->good.count - 1);
    double most = -INFINITY;
    for (long gap = found.low + 1; gap <= found.high; gap++) {
        const double across = difference_across(p, gap).size + log_width_of(p, gap) * width_power;
        found.likeliest = across > most ? gap : found.likeliest;
        most = fmax(most, across);
        if (found.widest == 0 || log_width_of(p, gap) > log_width_of(p, found.widest))
            found.widest = gap;
    }
    return found;
}

static bool holds(const arb_t low, const arb_t high, const char *text)
{
    expression *e;
    if (expression_parse(&e, text, NULL, NULL) != HARDY_OK)
        return false;
    arb_t value;
    arb_init(value);
    const bool is_within =
        value_is_known(expression_value(value, e, NULL, (accuracy){.bits = 256})) &&
        arb_ge(value, low) && arb_le(value, high);
    arb_clear(value);
    expression_free(e);
    return is_within;
}

/* A jump belongs to the piece on its right, so the upper end of the gap is the break point; unless
 * f has failed within it, as at a pole. */
static break_outcome split_in_gap(search *run, piece_search *own, long gap, double log_width)
{
    const piece *p = own->p;
    const long failure = samples_below(&p->failed, p->good.at[gap - 1]->t);
    const bool has_failed = failure < samples_below(&p->failed, p->good.at[gap]->t);
    arb_srcptr t = has_failed ? p->failed.at[failure]->t : p->good.at[gap]->t;
    char *digits =
        arb_get_str(t, (slong)(fmax(0, ball_log(t) - log_width) / M_LN10) + 5, ARB_STR_NO_RADIUS);
    const bool is_split = search_split(
        run, own, p->terms->whole.in_doubles ? numeral_exact(ball_to_double(t)).text : digits,
        END_NEAR);
    flint_free(digits);
    return is_split ? BREAK_MADE : BREAK_NONE;
}

static bool want_middle(search *run, piece_search *own, long gap)
{
    const piece *p = own->p;
    const double log_width = log_width_of(p, gap);
    const sample *a = p->good.at[gap - 1], *b = p->good.at[gap];
    if (p->terms->whole.in_doubles || log_width > ball_log(a->t) + log(1e-9) ||
        b->at.v - a->at.v > 1e-6)
        return search_want(run, own, place_between(p->map.over, &a->at, &b->at, off_centre));
    arb_t t;
    arb_init(t);
    arb_add(t, a->t, b->t, ARF_PREC_EXACT);
    arb_mul_2exp_si(t, t, -1);
    round_to_decimal(t, log_width - log(30), p->terms->bits);
    /* Any nearer, and even a pole would not change the value at the next double. */
    const bool is_wanted =
        log_width > ball_log(t) + log(DBL_EPSILON * negligible_share) + p->terms->log_tolerance &&
        search_want_t(run, own, t);
    arb_clear(t);
    return is_wanted;
}

/* Returns whether to halve the widest gap rather than the likeliest. */
static bool note_progress(break_search *state, const bracket *around, double log_grading)
{
    const bool has_risen = around->log_roughness > state->log_best_roughness + log(1.5);
    state->log_best_roughness = has_risen ? around->log_roughness : state->log_best_roughness;
    state->idle_steps = has_risen ? 0 : state->idle_steps + (log_grading < log(even_grading));
    return !has_risen && log_grading > log(even_grading);
}

static break_outcome locate(search *run, piece_search *own)
{
    const piece *p = own->p;
    break_search *state = &own->locator;
    const bracket around =
        roughest_bracket(p, state->below ? samples_below(&p->good, state->below->t) + 1 : 0);
    const long gap = around.likeliest;
    if (gap == 0)
        return BREAK_NONE;
    const sample *a = p->good.at[gap - 1], *low = p->good.at[around.low],
                 *high = p->good.at[around.high];
    const double log_width = log_width_between(p, gap - 1, gap),
                 log_reach = log_width_between(p, around.low, around.high);
    if (!state->has_begun)
        *state = (break_search){a,
                                true,
                                state->below ? state->log_first_width : log_reach,
                                around.log_roughness,
                                -INFINITY,
                                0};
    state->below = a;
    const bool is_uneven =
        around.widest > 0 &&
        note_progress(state, &around, log_width_of(p, around.widest) - log_width);
    const double zoom = state->log_first_width - log_reach;
    const bool is_idle = state->idle_steps >= PATIENCE;
    if (is_idle && log_reach > ball_log(a->t) + log(few_doubles))
        return BREAK_NONE;
    const numeral plain =
        numeral_near(ball_to_double(a->t) + exp(log_width) / 2, plain_odds * exp(log_reach));
    const bool has_risen = state->log_best_roughness >= state->log_first_roughness + log(30);
    const bool is_plain = holds(low->t, high->t, plain.text);
    if (around.widest > 0 && !is_idle &&
        !(is_plain && state->idle_steps == 0 && zoom > log(plain_odds) && has_risen) &&
        ((is_uneven && want_middle(run, own, around.widest)) || want_middle(run, own, gap)))
        return BREAK_PENDING;
    if (!has_risen && high->at.v - low->at.v > 1e-7)
        return BREAK_NONE;
    if (is_plain)
        return search_split(run, own, plain.text, END_AT) ? BREAK_MADE : BREAK_NONE;
    return split_in_gap(run, own, gap, log_width);
}

/* The least cost of the samples on one side of a seam. */
static double cost_of_part(const piece *p, const interval *divided, long gap, int side)
{
    const long first = side ? gap : 0, count = side ? p->good.count - gap : gap;
    sample *copies = array_new(count, sizeof *copies), **list = array_new(count, sizeof(sample *));
    piece part = {
        .terms = p->terms, .good = {list, count, count}, .map = {.over = {divided, side}}};
    part.trend[side] = p->trend[side];
    for (long k = 0; k < count && copies && list; k++) {
        copies[k] = *p->good.at[first + k];
        copies[k].at = place_of(part.map.over, copies[k].t);
        list[k] = &copies[k];
    }
    evidence *e = copies && list ? evidence_new(&part) : NULL;
    candidate best = space_plain(&part);
    if (e)
        space_choose(&best, e, true, count >= 12 && !needs_long_numbers(p->terms));
    evidence_free(e);
    free(copies);
    free((void *)list);
    return best.cost;
}

static numeral seam_in(const piece *p, long gap)
{
    const place middle =
        place_between(p->map.over, &p->good.at[gap - 1]->at, &p->good.at[gap]->at, 0.5);
    const double t = place_double(p->map.over, &middle);
    return numeral_near(t, fmin(t - ball_to_double(p->good.at[gap - 1]->t),
                                ball_to_double(p->good.at[gap]->t) - t) /
                               2);
}

/* The costs of two pieces add. */
static double cost_with_seam(const piece *p, long gap)
{
    if (gap < FEWEST_BESIDE || p->good.count - gap < FEWEST_BESIDE)
        return INFINITY;
    interval_end ends[3] = {
        *span_end(p->map.over, 0), {.origin = END_SEAM}, *span_end(p->map.over, 1)};
    const numeral text = seam_in(p, gap);
    if (!holds(p->good.at[gap - 1]->t, p->good.at[gap]->t, text.text) ||
        expression_parse(&ends[1].value, text.text, NULL, NULL) != HARDY_OK)
        return INFINITY;
    ends[1].rounded = expression_double(ends[1].value, 0);
    const interval divided = {.pieces = 2, .ends = ends, .in_doubles = p->terms->whole.in_doubles};
    const double cost = cost_of_part(p, &divided, gap, 0) + cost_of_part(p, &divided, gap, 1);
    expression_free(ends[1].value);
    return cost;
}

/* The quietest gap among those that have a fair share of the change on each side. */
static long gap_between_features(const piece *p)
{
    double total = 0, passed = 0, least = INFINITY;
    long found = 0;
    for (int pass = 0; pass < 2; pass++)
        for (long gap = 1; gap < p->good.count; gap++) {
            const sample *a = p->good.at[gap - 1], *b = p->good.at[gap];
            const double change = exp(samples_log_difference(a, b) -
                                      fmax(p->terms->log_size, fmax(a->log_size, b->log_size)));
            *(pass ? &passed : &total) += change;
            const double roughness = pass && passed > total / 10 && passed - change < 0.9 * total
                                         ? difference_across(p, gap).size
                                         : INFINITY;
            if (roughness < least && gap >= FEWEST_BESIDE && p->good.count - gap >= FEWEST_BESIDE) {
                least = roughness;
                found = gap;
            }
        }
    return found;
}

static break_outcome try_seams(search *run, piece_search *own)
{
    const piece *p = own->p;
    const long n = p->good.count;
    const long gaps[] = {gap_between_features(p), roughest_bracket(p, 0).likeliest, n / 2};
    evidence *e = evidence_new(p);
    if (!e)
        return BREAK_NONE;
    space_choose(&own->space, e, false, false);
    evidence_free(e);
    double least = n < LARGE_PIECE || own->log_excess < -p->terms->log_tolerance / 3
                       ? own->space.cost - seam_gain * (double)n
                       : INFINITY;
    long best = 0;
    for (long k = 0; k < COUNT_OF(gaps); k++) {
        const double cost =
            k > 0 && labs(gaps[k] - gaps[0]) < 2 ? INFINITY : cost_with_seam(p, gaps[k]);
        best = cost < least ? gaps[k] : best;
        least = fmin(least, cost);
    }
    return best > 0 && search_split(run, own, seam_in(p, best).text, END_SEAM) ? BREAK_MADE
                                                                               : BREAK_NONE;
}

break_outcome break_step(search *run, piece_search *own)
{
    const break_outcome outcome = locate(run, own);
    return outcome == BREAK_NONE ? try_seams(run, own) : outcome;
}
