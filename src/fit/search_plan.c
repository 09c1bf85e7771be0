/* Takes each piece through its stages, the worst first, and judges the whole fit at the end. */
#include "fit/search_plan.h"

#include "fit/model_integral.h"
#include "fit/model_scale.h"
#include "fit/model_sites.h"
#include "fit/search_break.h"
#include "fit/search_explore.h"
#include "fit/search_measure.h"
#include "fit/search_noise.h"
#include "fit/search_step.h"
#include "fit/stop.h"

enum { CHECKS = 3, FIRST_REVIEW = 24, FIRST_REVIEW_OF_A_TABLE = 10 };

/* A piece has stalled unless 40% more samples gain this factor. At its first review it should have
 * gained a digit for each 12. */
static const double review_growth = 1.4, least_progress = 30, samples_per_digit = 12;

/* Of its goal: what a check may miss by. */
static const double check_share = 0.1;

static void resume_fitting(piece_search *own, bool afresh)
{
    own->stage = STAGE_FITTING;
    own->scored = own->solved = 0;
    own->next_fresh = afresh ? 0 : own->next_fresh;
}

/* The samples that count toward a review. */
static long effort(const piece_search *own)
{
    return own->p->good.count - FLINT_MAX(0, own->inherited - FIRST_REVIEW / 2);
}

static bool has_stalled(const search *run, const piece_search *own)
{
    const long n = effort(own);
    const bool is_table = run->fit->settings.is_table;
    if (own->is_long ||
        n < FLINT_MAX(own->next_review, is_table ? FIRST_REVIEW_OF_A_TABLE : FIRST_REVIEW))
        return false;
    const double goal = fmax(own->p->terms->log_tolerance, log(1e-13));
    const double expected = own->next_review > 0 ? own->log_reviewed - log(least_progress)
                                                 : -(double)n / samples_per_digit * M_LN10 - goal;
    return own->log_excess > expected || n >= LARGE_PIECE || (is_table && own->next_review == 0);
}

static bool mimics_break(break_search *start, const piece_search *own)
{
    const sample_list *good = &own->p->good;
    const piece_map *map = &own->space.map;
    const double spread =
        good->at[3 * good->count / 4]->at.offset - good->at[good->count / 4]->at.offset;
    if (map->kind != MAP_AROUND || !(map->scale < 1e-4 * spread))
        return false;
    const long gap = samples_below_v(good, place_of_double(map->over, map->centre).v);
    if (gap > 0 && gap < good->count)
        *start = (break_search){.below = good->at[gap - 1], .log_first_width = log(spread)};
    return gap > 0 && gap < good->count;
}

static void note_review(piece_search *own)
{
    own->next_review = (long)(review_growth * (double)effort(own));
    own->log_reviewed = own->log_excess;
}

/* Among the samples that are no nodes, over what a check may miss by. */
static double log_largest_miss(const piece *p)
{
    double largest = -INFINITY;
    for (long k = 0; k < p->good.count; k++) {
        const sample *s = p->good.at[k];
        if (!s->is_node)
            largest =
                fmax(largest, piece_log_miss(p, s) - fmax(sample_log_goal(s, p) + log(check_share),
                                                          s->log_noise + log(noise_margin / 2)));
    }
    return largest;
}

static bool fit_step(search *run, piece_search *own)
{
    const long n = own->p->good.count;
    if (!step_assess(run, own, false))
        return true;
    if (own->pending.count == 0 && noise_suspect(run, own))
        return true;
    if (!own->has_located && own->log_excess <= 0 && own->pending.count == 0 &&
        mimics_break(&own->locator, own)) {
        own->has_located = true;
        own->stage = STAGE_LOCATING;
        return true;
    }
    if (own->log_excess > 0 && has_stalled(run, own)) {
        if (own->pending.count > 0)
            return false;
        own->stalls++;
        own->stage = STAGE_PROBING;
        own->probe = (noise_probe){0};
        return true;
    }
    if (effort(own) >= FLINT_MAX(own->next_review, FIRST_REVIEW))
        note_review(own);
    if (step_propose(run, own) || own->pending.count > 0)
        return run->queue.count > 0;
    if (own->solved != n) /* the score wants points that cannot be asked */
        return step_assess(run, own, true), true;
    const long pieces = own->p->terms->whole.pieces,
               extra =
                   FLINT_MIN(run->checks_left, (run->fit->settings.checks + pieces - 1) / pieces);
    run->checks_left -= extra;
    own->stage = STAGE_CHECKING;
    own->log_known_miss = log_largest_miss(own->p) + 0.1;
    step_ask_checks(run, own, CHECKS + extra);
    return true;
}

/* The formula is frozen, so every sample since is a true prediction. */
static void check_step(piece_search *own)
{
    own->stage = STAGE_DONE;
    if (own->log_excess <= 0 && log_largest_miss(own->p) > fmax(0, own->log_known_miss))
        resume_fitting(own, true);
    else
        own->solved = own->p->good.count;
}

/* Runs that each start afresh from a table would hunt for ever for a break that is not there. So
 * about every other one passes its first hunt by, however many rows each adds. */
static bool skips_hunt(const search *run, const piece_search *own)
{
    return search_has_table_alone(run) && fmod((double)own->p->good.count * M_SQRT2, 1) < 0.6;
}

/* False if the piece must wait. */
static bool advance(search *run, piece_search *own)
{
    if (own->stage == STAGE_FITTING)
        return fit_step(run, own);
    if (own->pending.count > 0)
        return false;
    if (own->stage == STAGE_CHECKING) {
        check_step(own);
    } else if (own->stage == STAGE_PROBING) {
        const noise_outcome outcome = noise_step(run, own);
        own->stage = outcome == NOISE_NONE ? STAGE_LOCATING : STAGE_PROBING;
        own->locator = (break_search){0};
        if (outcome == NOISE_NONE && own->probe.is_on_suspicion)
            own->stage = STAGE_FITTING;
        if (outcome == NOISE_FOUND) {
            note_review(own);
            resume_fitting(own, true);
        }
    } else if (skips_hunt(run, own) || break_step(run, own) == BREAK_NONE) {
        note_review(own);
        resume_fitting(own, false);
    }
    return true;
}

/* A tail that holds too much of the error is sampled deeper, at the rate that its samples show. */
static bool deepen_tail(search *run, piece_search *own, int side, double log_allowed)
{
    const piece *p = own->p;
    const integrand_end end = integrand_end_of(p, side);
    if (end.converges && end.log_tail_error <= log_allowed)
        return false;
    const double depth = place_depth(&piece_outermost(p, side)->at, side);
    const double needed = end.converges && end.rate > 0
                              ? (end.log_tail_error - log_allowed + 2) / end.rate
                              : INFINITY;
    const double next = fmin(depth + fmax(1, fmin(needed, fmax(depth, 5))),
                             fmin(own->limit[side], p->failed.count ? p->deepest[side] : INFINITY));
    const bool is_hopeless = depth > 100 && depth + needed > own->limit[side];
    if (!is_hopeless && next > depth + 0.5 &&
        search_want(run, own, place_at(p->map.over, outward(side) * next)))
        return true;
    if (!end.converges || !isnan(end.rate))
        stop_at_tail(run, p, side, &end);
    return run->is_over;
}

/* Returns whether the integral needs more work. */
static bool judge_integral(search *run)
{
    hardy_fit *fit = run->fit;
    fit_terms *terms = &fit->terms;
    arb_t value;
    arb_init(value);
    integral_of_all(value, &fit->log_estimate, fit, NULL);
    const double allowed = run->log_asked_tolerance + fmax(terms->log_area, ball_log(value)) -
                           log(4 * (double)terms->whole.pieces);
    arb_clear(value);
    if (fit->log_estimate <= run->log_asked_tolerance)
        return false;
    bool is_busy = false;
    for (long k = 0; k < 2 * terms->whole.pieces; k++)
        is_busy |= deepen_tail(
            run, &run->pieces[k / 2], (int)(k % 2),
            isfinite(fit->log_estimate) ? allowed : run->log_asked_tolerance + terms->log_area);
    if (is_busy || terms->log_tolerance < run->log_asked_tolerance - log(1e3))
        return is_busy;
    terms->log_tolerance -= log(4);
    for (long k = 0; k < terms->whole.pieces; k++)
        resume_fitting(&run->pieces[k], false);
    return true;
}

/* Every piece is done, but each by the scale of its own time. */
static void judge(search *run)
{
    hardy_fit *fit = run->fit;
    if (fit_complete(fit, NULL) != HARDY_OK) {
        search_lacks_memory(run);
        return;
    }
    for (long k = 0; k < fit->terms.whole.pieces; k++) {
        piece_search *own = &run->pieces[k];
        if (own->log_excess <= 0 && step_falls_short(own) && step_propose(run, own))
            resume_fitting(own, false);
    }
    if (run->queue.count > 0 || (fit->terms.is_for_integral && judge_integral(run)))
        return;
    if (fit->log_estimate > run->log_asked_tolerance) {
        stop_short(run);
        return;
    }
    run->measured = 0;
    run->log_measured = -INFINITY;
    for (long k = 0; k < fit->terms.whole.pieces && fit->settings.f; k++)
        measure_piece(run, &run->pieces[k]);
    run->is_over |= run->queue.count == 0;
}

static piece_search *worst_piece(search *run, const bool *waits)
{
    piece_search *worst = NULL;
    for (long k = 0; k < run->fit->terms.whole.pieces; k++) {
        piece_search *own = &run->pieces[k];
        if (waits[k] || own->stage == STAGE_DONE)
            continue;
        if (!own->has_space || own->stage != STAGE_FITTING)
            return own;
        worst = !worst || own->log_excess > worst->log_excess ? own : worst;
    }
    return worst;
}

bool plan_next(search *run)
{
    hardy_fit *fit = run->fit;
    bool waits[MAX_PIECES] = {false}, is_done = true;
    scales_set(&fit->terms, fit->pieces, fit->terms.whole.pieces);
    for (long k = 0; k < fit->terms.whole.pieces; k++) {
        piece_search *own = &run->pieces[k];
        if (own->stage == STAGE_DONE && own->solved != own->p->good.count)
            resume_fitting(own, true);
        waits[k] = own->stage == STAGE_FITTING && explore(run, own);
        is_done &= own->stage == STAGE_DONE && own->pending.count == 0;
    }
    if (run->queue.count > 0 || run->is_over)
        return true;
    if (is_done) {
        judge(run);
        return true;
    }
    for (piece_search *own; (own = worst_piece(run, waits));) {
        if (advance(run, own))
            return true;
        waits[own - run->pieces] = true;
    }
    return false;
}
