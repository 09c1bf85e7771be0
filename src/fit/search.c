/* Hands out the points that the plan wants, and takes in their values. A run first retraces the one
 * that took the stored samples, so that it ends as that one would have. */
#include "fit/search.h"

#include <float.h>
#include <stdlib.h>

#include "base/numeral.h"
#include "fit/model_doubles.h"
#include "fit/model_scale.h"
#include "fit/model_summary.h"
#include "fit/model_text.h"
#include "fit/search_plan.h"
#include "fit/search_step.h"
#include "fit/stop.h"

/* Long numbers have the digits to place a pole well within the next double. */
enum { SPARE_DIGITS = 36, DOUBLE_BITS = 128 };
/* The last stored samples are held back to serve as checks. */
enum { HELD_BACK = 3, FAILURES_OF_A_BREAKDOWN = 16 };

void search_free(hardy_fit *fit)
{
    search *run = fit->search;
    if (!run)
        return;
    for (piece_search *own = run->pieces; own < run->pieces + MAX_PIECES; own++) {
        free((void *)own->pending.at);
        free(own->doubts.at);
    }
    samples_free(&run->queue);
    samples_free(&run->sent);
    free(run);
    fit->search = NULL;
}

static hardy_status check_within(const hardy_fit *fit, hardy_error *error)
{
    const interval *within = &fit->settings.within, *whole = &fit->terms.whole;
    if (!within->ends || (within->ends[0].rounded < whole->ends[1].rounded &&
                          within->ends[1].rounded > whole->ends[whole->pieces - 1].rounded))
        return HARDY_OK;
    return BAD_INPUT(error, "the range for the calls must reach into every piece of the interval");
}

hardy_status search_begin(hardy_fit *fit, bool in_doubles, double log_tolerance, size_t budget,
                          hardy_error *error)
{
    search_free(fit);
    const slong bits =
        in_doubles ? DOUBLE_BITS
                   : bits_for_digits((long)ceil(-log_tolerance / M_LN10 - 1e-9) + SPARE_DIGITS);
    hardy_status status = fit_reset(fit, in_doubles, bits, error);
    if (status == HARDY_OK)
        status = check_within(fit, error);
    if (status != HARDY_OK)
        return status;
    search *run = fit->search = array_new(1, sizeof *run);
    if (!run)
        return NO_MEMORY(error);
    fit->terms.log_tolerance = run->log_asked_tolerance = log_tolerance;
    fit->terms.is_for_integral = fit->settings.is_for_integral;
    fit->stop = (hardy_stop){.kind = HARDY_STOP_NONE, .t = NAN};
    run->fit = fit;
    run->budget = budget;
    run->absorbed = fit->samples.count;
    run->checks_left = fit->settings.checks;
    for (long k = 0; k < fit->terms.whole.pieces; k++)
        run->pieces[k].p = &fit->pieces[k];
    return HARDY_OK;
}

/* A decimal that has been through a file comes back with other last bits. */
static bool is_same_point(const search *run, const sample *wanted, const sample *given)
{
    const fit_terms *terms = &run->fit->terms;
    if (terms->whole.in_doubles)
        return arb_equal(wanted->t, given->t);
    arb_t gap;
    arb_init(gap);
    arb_sub(gap, wanted->t, given->t, 32);
    const double length =
        fmin(ball_log(wanted->t),
             fmin(wanted->at.log_distance[0], wanted->at.log_distance[1]) + DBL_MANT_DIG * M_LN2);
    const bool is_same = ball_log(gap) <= length - (double)(terms->bits - 24) * M_LN2;
    arb_clear(gap);
    return is_same;
}

static void drop_pending(search *run, sample_list *list, long index)
{
    sample *s = list->at[index];
    sample_list *pending = &run->pieces[fit_piece_of(run->fit, s->t)].pending;
    samples_remove(pending, samples_below(pending, s->t));
    samples_remove(list, index);
    sample_free(s);
}

static void reveal(search *run, sample *s)
{
    s->is_node = false;
    if (!fit_see(run->fit, s))
        search_lacks_memory(run);
}

/* An answer takes the very t that was wanted, so that the search does not want that again. */
static void answer(search *run, sample_list *list, long index, sample *s)
{
    arb_set(s->t, list->at[index]->t);
    s->is_probe = list->at[index]->is_probe;
    drop_pending(run, list, index);
    reveal(run, s);
}

static void absorb(search *run)
{
    const sample_list *all = &run->fit->samples;
    for (; run->absorbed < all->count; run->absorbed++) {
        sample *s = all->at[run->absorbed];
        for (long k = 0; k < run->sent.count && !s->is_seen; k++)
            if (is_same_point(run, run->sent.at[k], s))
                answer(run, &run->sent, k, s);
        run->failures = arb_is_finite(s->value) ? 0 : run->failures + 1;
    }
    if (run->failures >= FAILURES_OF_A_BREAKDOWN)
        stop_at_breakdown(run, run->failures);
}

static long first_unseen(search *run)
{
    while (run->stored < run->fit->samples.count && run->fit->samples.at[run->stored]->is_seen)
        run->stored++;
    return run->stored;
}

/* The run has left the track of the stored samples, so it takes them as they are, and plans anew.
 */
static void adopt(search *run, long held_back)
{
    const sample_list *all = &run->fit->samples;
    while (run->queue.count > 0)
        drop_pending(run, &run->queue, run->queue.count - 1);
    for (long k = first_unseen(run); k < all->count - held_back; k++)
        if (!all->at[k]->is_seen)
            reveal(run, all->at[k]);
    for (long k = 0; k < run->fit->terms.whole.pieces; k++) {
        piece_search *own = &run->pieces[k];
        own->stage = STAGE_FITTING;
        own->has_begun = false;
        own->scored = own->solved = own->next_fresh = 0;
    }
    run->has_adopted = true;
}

/* Whether the stored samples have served for the first of the queue. */
static bool serve_from_store(search *run)
{
    const sample_list *all = &run->fit->samples;
    const long first = first_unseen(run);
    for (long k = first; k < all->count; k++)
        if (!all->at[k]->is_seen && is_same_point(run, run->queue.at[0], all->at[k])) {
            answer(run, &run->queue, 0, all->at[k]);
            return true;
        }
    if (first < all->count && run->has_adopted &&
        run->pieces[fit_piece_of(run->fit, run->queue.at[0]->t)].stage == STAGE_CHECKING) {
        /* It stands in for a check: for the one at its own t, if there is one. */
        long check = run->queue.count - 1;
        while (check > 0 && !is_same_point(run, run->queue.at[check], all->at[first]))
            check--;
        drop_pending(run, &run->queue, check);
        reveal(run, all->at[first]);
    } else if (first < all->count) {
        adopt(run, run->has_adopted ? 0 : HELD_BACK);
    }
    return first < all->count;
}

static void show_progress(search *run)
{
    double excess = -INFINITY;
    for (long k = 0; k < run->fit->terms.whole.pieces; k++)
        excess = fmax(excess, run->pieces[k].has_space ? run->pieces[k].log_excess : INFINITY);
    const bool is_handing_over = needs_long_numbers(&run->fit->terms) && !run->pieces->is_long;
    run->fit->log_estimate = excess + (is_handing_over ? log(1e-13) : run->log_asked_tolerance);
}

hardy_step search_next(arb_t t, hardy_fit *fit)
{
    search *run = fit->search;
    absorb(run);
    for (;;) {
        if (run->is_over && run->status == HARDY_OK && first_unseen(run) < fit->samples.count) {
            run->is_over = false;
            adopt(run, 0);
        }
        const bool is_stuck = !run->is_over && run->queue.count == 0 && !plan_next(run);
        if (run->is_over)
            return HARDY_STEP_END;
        if (!is_stuck && (run->queue.count == 0 || serve_from_store(run)))
            continue;
        if (!is_stuck && run->calls < run->budget)
            break;
        if (run->sent.count > 0)
            return HARDY_STEP_WAIT;
        if (is_stuck)
            stop_by_caller(run, NAN);
        stop_at_budget(run);
    }
    if (!samples_insert(&run->sent, run->sent.count, run->queue.at[0]))
        return search_lacks_memory(run), HARDY_STEP_END;
    arb_set(t, run->queue.at[0]->t);
    samples_remove(&run->queue, 0);
    run->calls++;
    show_progress(run);
    return HARDY_STEP_CALL;
}

/* Of a run that has stopped, from all the samples that it has. */
static bool salvage(search *run)
{
    hardy_fit *fit = run->fit;
    for (long k = first_unseen(run); k < fit->samples.count; k++)
        if (!fit->samples.at[k]->is_seen)
            reveal(run, fit->samples.at[k]);
    scales_set(&fit->terms, fit->pieces, fit->terms.whole.pieces);
    for (piece_search *own = run->pieces; own < run->pieces + fit->terms.whole.pieces; own++) {
        const piece *p = own->p;
        const bool is_done = own->stage == STAGE_DONE && own->solved == p->good.count;
        if (p->good.count < FEWEST_NODES || !(is_done || step_assess(run, own, true)) ||
            p->nodes.count < FEWEST_NODES)
            return false;
    }
    return true;
}

static void describe_success(const search *run, const arb_t integral)
{
    hardy_fit *fit = run->fit;
    hardy_finding *finding = &fit->finding;
    *finding = (hardy_finding){HARDY_YES, NAN, 0, ""};
    if (fit_shows_nothing(fit)) {
        finding->verdict = HARDY_UNDECIDED;
        finding_add(finding,
                    "every sample is %s, so the fit may have missed f; if f is not constant, give "
                    "a break point where it differs",
                    isfinite(piece_outermost(fit->pieces, 0)->log_size) ? "the same" : "0");
        return;
    }
    if (fit->terms.is_for_integral) {
        const double digits = (ball_log(integral) - fit->log_estimate -
                               fmax(fit->terms.log_area, ball_log(integral))) /
                              M_LN10;
        char *text =
            arb_get_str(integral, (slong)fmax(1, fmin(ceil(digits), 100)), ARB_STR_NO_RADIUS);
        finding_add(finding, "the integral is %s; ", digits > 0 ? text : "0");
        flint_free(text);
    }
    if (fit->settings.f)
        finding_add(finding, "the error measured at %ld points is %s; ", run->measured,
                    fit->terms.is_for_integral ? "within that"
                                               : numeral_power(run->log_measured / M_LN10).text);
    summary_add_findings(finding, fit);
    summary_add_limits(finding, fit, ". ");
}

hardy_status search_finish(hardy_fit *fit, double t, hardy_error *error)
{
    search *run = fit->search;
    absorb(run);
    stop_by_caller(run, t);
    arb_t integral;
    arb_init(integral);
    fit->log_estimate = INFINITY;
    if ((run->status == HARDY_OK || (run->status == HARDY_FAILED && salvage(run))) &&
        (fit_make_usable(fit, integral, NULL) != HARDY_OK || !model_write(fit)))
        run->status = HARDY_NO_MEMORY;
    if (run->status == HARDY_OK)
        describe_success(run, integral);
    const hardy_status status = run->status;
    arb_clear(integral);
    search_free(fit);
    if (status == HARDY_NO_MEMORY)
        return NO_MEMORY(error);
    if (status != HARDY_OK)
        error_set(error, -1, "%s", fit->finding.message);
    return status;
}
