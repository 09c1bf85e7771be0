/* Describes the ends and break points of a fit, and the places where it misses its tolerance. */
#include "fit/model_summary.h"

#include <float.h>

#include "base/numeral.h"
#include "base/scalar.h"
#include "fit/model_estimate.h"
#include "fit/model_scale.h"

/* A message has room for this many places of a kind. */
enum { MOST_NAMED = 4 };
/* A slope of log |f| in the depth below this may be that of a logarithm. */
static const double least_power = 0.05;

/* Of a piece that does not grow there. */
static void end_value(arb_t value, const piece *p, int side)
{
    interval_point(value, &p->terms->whole, p->map.over.index + side, p->terms->bits);
    if (piece_map_stretches(&p->map, side))
        arb_set(value, p->formula.ends + side);
    else
        piece_value(value, p, value);
}

static void add_end(hardy_finding *finding, const piece *p, int side)
{
    const numeral end = interval_end_name(span_end(p->map.over, side));
    const double power = p->trend[side].power, error = estimate_at(p, outward(side) * INFINITY);
    arb_t value;
    arb_init(value);
    end_value(value, p, side);
    const double digits = (ball_log(value) - error) / M_LN10;
    if (piece_grows(p, side) && p->map.is_fast && span_is_open(p->map.over, side))
        finding_add(finding, "grows exponentially toward %s", end.text);
    else if (piece_grows(p, side) && power > least_power)
        finding_add(finding, "grows with the power %s toward %s", numeral_of(power, 3).text,
                    end.text);
    else if (piece_grows(p, side) || (digits < 1 && error > p->terms->log_size + log(0.01)))
        finding_add(finding, "%s toward %s",
                    piece_grows(p, side) && power > 0 ? "grows slowly" : "shows no limit",
                    end.text);
    else if (digits > 0 && !isnormal(ball_to_double(value)))
        finding_add(finding, "tends to %s%s at %s", arf_sgn(arb_midref(value)) < 0 ? "-" : "",
                    numeral_power(ball_log(value) / M_LN10).text, end.text);
    else
        finding_add(
            finding, "tends to %s at %s",
            numeral_of(digits > 0 ? ball_to_double(value) : 0, (int)fmax(1, fmin(digits, 6))).text,
            end.text);
    arb_clear(value);
}

/* Of the break point above this piece. */
static const char *break_kind(const piece *p)
{
    if (piece_grows(p, 1) || piece_grows(p + 1, 0))
        return fmax(p->trend[1].power, p[1].trend[0].power) > least_power ? "a pole"
                                                                          : "a singularity";
    const double step = samples_log_difference(piece_outermost(p, 1), piece_outermost(p + 1, 0));
    const double unsettled = log_sum(p->trend[1].log_rest, p[1].trend[0].log_rest);
    return step > fmax(unsettled, p->terms->log_size + p->terms->log_tolerance) + log(10)
               ? "a jump"
               : "a kink";
}

void summary_add_findings(hardy_finding *finding, const hardy_fit *fit)
{
    const interval *whole = &fit->terms.whole;
    finding_add(finding, fit->terms.factor ? "f/factor " : "f ");
    add_end(finding, fit->pieces, 0);
    finding_add(finding, " and ");
    add_end(finding, &fit->pieces[whole->pieces - 1], 1);
    long breaks = 0, seams = 0;
    for (long k = 1; k < whole->pieces; k++) {
        seams += whole->ends[k].origin == END_SEAM;
        if (whole->ends[k].origin >= END_AT && breaks++ < MOST_NAMED)
            finding_add(finding, "%s %s at %s", breaks > 1 ? "," : ". It has",
                        break_kind(&fit->pieces[k - 1]), interval_end_name(&whole->ends[k]).text);
    }
    if (breaks > MOST_NAMED)
        finding_add(finding, ", and %ld more such points", breaks - MOST_NAMED);
    if (seams > 0)
        finding_add(finding, ". It is fitted in %ld pieces", whole->pieces);
}

typedef struct {
    place from;       /* the last place that meets the tolerance */
    double log_error; /* the largest beyond it, over the scale; -inf if there is no such place */
    const char *cause;
} shortfall;

static shortfall shortfall_of(const piece *p, int side, double log_tolerance)
{
    shortfall found = {.log_error = -INFINITY};
    for (long i = 0; i < p->sites.count; i++) {
        const site *s = &p->sites.at[side ? i : p->sites.count - 1 - i];
        const bool is_tail = s->gap == (side ? p->good.count : 0);
        if (!(is_tail || (s->can_be_asked && place_depth(&s->at, side) > 0)) ||
            !estimate_excuses(p, s) || s->log_error - s->log_scale <= log_tolerance)
            continue;
        if (found.log_error == -INFINITY) {
            const site *inner = s + (side ? -1 : 1);
            found.from =
                is_tail && i > 0 && inner->gap == s->gap
                    ? inner->at
                    : p->good.at[FLINT_MAX(0, FLINT_MIN(s->gap - side, p->good.count - 1))]->at;
            found.cause = s->can_be_asked        ? "f loses digits"
                          : piece_grows(p, side) ? "f keeps growing"
                                                 : "f was not sampled";
        }
        found.log_error = fmax(found.log_error, s->log_error - s->log_scale);
    }
    return found;
}

static void add_shortfall(hardy_finding *finding, const piece *p, int side, const shortfall *gap)
{
    const span over = p->map.over;
    const numeral end = interval_end_name(span_end(over, side));
    if (span_is_open(over, side))
        finding_add(finding, "beyond t = %s", numeral_of(place_double(over, &gap->from), 3).text);
    else if (gap->from.distance[side] < 1.5 * span_last_step(over, side))
        finding_add(finding, "at %s itself", end.text);
    else
        finding_add(finding, "within %s %s %s",
                    numeral_power(gap->from.log_distance[side] / M_LN10 + 0.02).text,
                    side ? "below" : "above", end.text);
    if (isfinite(gap->log_error))
        finding_add(finding, " (%s; error up to %s)", gap->cause,
                    numeral_power(gap->log_error / M_LN10 + 0.02).text);
    else
        finding_add(finding, " (%s)", gap->cause);
}

/* The outer ends come first, so that a long list cannot crowd them out. That a pole has no value
 * goes without saying. */
void summary_add_limits(hardy_finding *finding, const hardy_fit *fit, const char *before)
{
    const long pieces = fit->terms.whole.pieces;
    const double log_tolerance = fmax(fit->terms.log_tolerance, fit->log_estimate);
    long count = 0;
    for (long k = 0; k < 2 * pieces && !fit->terms.is_for_integral; k++) {
        const long half = k == 0 ? 0 : k == 1 ? 2 * pieces - 1 : k - 1;
        const piece *p = &fit->pieces[half / 2];
        const int side = (int)(half % 2);
        const shortfall gap = shortfall_of(p, side, log_tolerance);
        const bool is_pole = piece_grows(p, side) &&
                             gap.from.distance[side] < 1.5 * span_last_step(p->map.over, side);
        if (gap.log_error == -INFINITY || is_pole || count++ >= MOST_NAMED)
            continue;
        finding_add(finding, "%s%s", count > 1 ? ", nor " : before,
                    count > 1 ? "" : "The tolerance does not hold ");
        add_shortfall(finding, p, side, &gap);
    }
    if (count > MOST_NAMED)
        finding_add(finding, ", nor beside other break points");
}
