/* Words the cause of a stop, with its place and, where one is known to work, its remedy. */
#include "fit/stop.h"

#include "base/numeral.h"
#include "fit/model_estimate.h"
#include "fit/model_sites.h"

/* NULL if the run is over already. */
static hardy_finding *stop_with(search *run, hardy_stop_kind kind, double t)
{
    if (run->is_over)
        return NULL;
    run->is_over = true;
    run->status = HARDY_FAILED;
    run->fit->stop = (hardy_stop){.kind = kind, .t = t};
    run->fit->finding = (hardy_finding){HARDY_NO, t, 0, ""};
    return &run->fit->finding;
}

static void advise(search *run, hardy_remedy remedy, const char *argument)
{
    run->fit->stop.remedy = remedy;
    snprintf(run->fit->stop.argument, sizeof run->fit->stop.argument, "%s", argument);
}

/* With the digits that tell it from the nearer end. */
static numeral name_of(const piece *p, const place *at, int digits)
{
    const double t = place_double(p->map.over, at);
    return numeral_of(
        t,
        (int)fmin(17, digits + fmax(0, log10(fabs(t) / fmin(at->distance[0], at->distance[1])))));
}

void stop_at_budget(search *run)
{
    hardy_finding *finding = stop_with(run, HARDY_STOP_BUDGET, NAN);
    if (finding)
        finding_add(finding, "the budget of %zu call%s is spent; run it again to go on",
                    run->budget, run->budget == 1 ? "" : "s");
}

void stop_by_caller(search *run, double t)
{
    hardy_finding *finding = stop_with(run, HARDY_STOP_FUNCTION, t);
    if (finding && isnan(t))
        finding_add(finding, "the run was ended before it met its tolerance");
    else if (finding)
        finding_add(finding, "f failed at t = %s", numeral_exact(t).text);
}

/* The interval as it was given, with one outer end moved to t. */
static void advise_end(search *run, int side, const char *t)
{
    const interval *whole = &run->fit->terms.whole;
    hardy_finding text = {0};
    for (long k = 0; k <= whole->pieces; k++)
        if (whole->ends[k].origin == END_GIVEN)
            finding_add(&text, "%s%s", k ? "," : "",
                        k == (side ? whole->pieces : 0) ? t : whole->ends[k].text);
    advise(run, HARDY_REMEDY_INTERVAL, text.message);
}

void stop_at_failures(search *run, const piece *p, long first, long count)
{
    const span over = p->map.over;
    const sample *ends[2] = {count ? p->failed.at[first] : NULL,
                             count ? p->failed.at[first + count - 1] : NULL};
    hardy_finding *finding = stop_with(
        run, HARDY_STOP_FUNCTION, count ? ball_to_double(p->failed.at[first + count / 2]->t) : NAN);
    if (!finding)
        return;
    if (count == 0) {
        finding_add(finding, "f cannot be asked between %.60s and %.60s", span_end(over, 0)->text,
                    span_end(over, 1)->text);
        return;
    }
    finding_add(
        finding,
        "f failed, or was not a finite number, at all %ld points that were tried from t = %s to %s",
        count, name_of(p, &ends[0]->at, 4).text, name_of(p, &ends[1]->at, 4).text);
    const long gap = samples_below(&p->good, ends[0]->t);
    const int side = gap > 0;
    if (p->good.count == 0 || (side && gap < p->good.count) ||
        over.index + side != (side ? over.whole->pieces : 0))
        return;
    /* A little inside, so that rounding cannot take it back among the failures. */
    const place *outer = &piece_outermost(p, side)->at;
    const place safe = place_at(over, outer->v - outward(side) * 0.02);
    advise_end(run, side, name_of(p, &safe, 4).text);
}

void stop_at_breakdown(search *run, long count)
{
    const sample_list *all = &run->fit->samples;
    hardy_finding *finding =
        stop_with(run, HARDY_STOP_FUNCTION, ball_to_double(all->at[all->count - 1]->t));
    if (finding)
        finding_add(finding, "f failed, or was not a finite number, at each of the last %ld calls",
                    count);
}

void stop_at_oscillation(search *run, const piece *p, const sample *s)
{
    const int side = s->at.v > 0;
    const interval_end *end = span_end(p->map.over, side);
    hardy_finding *finding = stop_with(run, HARDY_STOP_END, end->rounded);
    if (finding)
        finding_add(
            finding,
            "f has an oscillating tail toward %.60s: near t = %s it swings by more than the "
            "tolerance, far faster than "
            "samples can follow",
            end->text, name_of(p, &s->at, 3).text);
}

void stop_at_tail(search *run, const piece *p, int side, const integrand_end *end)
{
    const interval_end *at = span_end(p->map.over, side);
    hardy_finding *finding = stop_with(run, HARDY_STOP_END, at->rounded);
    if (!finding)
        return;
    const double power = p->trend[side].power;
    /* An exact power has the same rate at every depth, which a logarithm beside it would spoil. */
    const bool is_slow_power = end->rate > 1e-9 && fabs(end->rate - fabs(fabs(power) - 1)) < 1e-9;
    if (!end->converges && !is_slow_power) {
        finding_add(
            finding,
            "the integral diverges at t = %.60s, or converges too slowly for samples to show",
            interval_end_name(at).text);
        return;
    }
    finding_add(finding,
                "the integral converges too slowly at t = %.60s for samples to reach the tolerance",
                interval_end_name(at).text);
    if (p->terms->factor || !is_slow_power)
        return;
    hardy_finding factor = {0};
    const interval_end *other = span_end(p->map.over, !side);
    if (at->value && at->rounded == 0)
        finding_add(&factor, "abs(t)^(%s)", numeral_near(-power, 1e-9).text);
    else if (at->value)
        finding_add(&factor, "abs(t-(%.60s))^(%s)", at->text, numeral_near(-power, 1e-9).text);
    else
        finding_add(&factor, "(1+(t-(%.60s))^2)^(%s/2)", other->value ? other->text : "0",
                    numeral_near(power, 1e-9).text);
    finding_add(finding, "; a factor can carry its power there");
    advise(run, HARDY_REMEDY_FACTOR, factor.message);
}

void stop_short(search *run)
{
    const hardy_fit *fit = run->fit;
    const piece *p = fit->pieces;
    for (const piece *other = p; other < fit->pieces + fit->terms.whole.pieces; other++)
        p = other->log_estimate > p->log_estimate ? other : p;
    const site *worst = NULL;
    for (const site *s = p->sites.at; s < p->sites.at + p->sites.count; s++)
        if (!estimate_excuses(p, s) &&
            (!worst || s->log_error - s->log_scale > worst->log_error - worst->log_scale))
            worst = s;
    const bool is_noise = worst && worst->log_error <= site_log_goal(worst, p);
    hardy_finding *finding = stop_with(run, is_noise ? HARDY_STOP_NOISE : HARDY_STOP_INSIDE,
                                       worst ? place_double(p->map.over, &worst->at) : NAN);
    if (!finding)
        return;
    const numeral reachable = numeral_of(pow(10, ceil(fit->log_estimate / M_LN10 + 0.3)), 1);
    if (is_noise)
        finding_add(finding, "the values of f have noise of about %s of its size",
                    numeral_power((worst->log_noise - worst->log_scale) / M_LN10).text);
    else
        finding_add(finding,
                    "f changes near t = %s faster than the points at which it can be asked resolve",
                    numeral_of(finding->x, 10).text);
    if (fit->log_estimate < log(0.04)) {
        finding_add(finding, "; %sask for a tolerance of %s",
                    is_noise ? "compute it to more digits, or " : "", reachable.text);
        advise(run, HARDY_REMEDY_TOLERANCE, reachable.text);
    }
}
