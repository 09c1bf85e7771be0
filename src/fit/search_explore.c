/* Takes the first samples, retreats from failures, follows a drift, and looks into wide gaps. */
#include "fit/search_explore.h"

#include <float.h>

#include "base/scalar.h"
#include "fit/model_scale.h"
#include "fit/model_sites.h"
#include "fit/stop.h"

enum { FEWEST_SAMPLES = 7, FAILURES_OF_A_WALL = 3, FAILURES_OF_A_STRETCH = 8, SOME_SAMPLES = 12 };

/* Depths: 1e-60, to which growth is followed; and that of the least double, which grows in step
 * with tolerances beyond 1e-16. */
static const double growth_depth = 138, least_double_depth = 745;
/* A wall of failures that lies deeper is of the fit's own making: 1e-3 from an end, or past 20. */
static const double wall_depth[2] = {6.9, 3};
/* In v: a gap wider than this could hold all of f. */
static const double wide_gap = 5;
/* In the log: a rise that neighbouring samples of a resolved f never show. */
static const double hidden_rise = 10;

static bool is_usable_at(const piece *p, double v)
{
    const place at = place_at(p->map.over, v);
    arb_ptr t = _arb_vec_init(2);
    place_t(t, p->map.over, &at, p->terms->bits);
    const bool is_usable = factor_is_usable(t + 1, p->terms, t);
    const bool is_undefined = !is_usable && factor_value(t + 1, p->terms, t) == VALUE_UNDEFINED;
    _arb_vec_clear(t, 2);
    return is_usable ||
           is_undefined; /* that one is the user's fault, and is reported when it is met */
}

/* The depth to which the factor stays within the range of the arithmetic. */
static double depth_of_factor(const piece *p, int side, double most)
{
    double inner = is_usable_at(p, 0) ? 0 : -most, outer = most;
    if (is_usable_at(p, outward(side) * most) || !is_usable_at(p, outward(side) * inner))
        return most;
    while (outer - inner > 1e-4)
        *(is_usable_at(p, outward(side) * (inner + outer) / 2) ? &inner : &outer) =
            (inner + outer) / 2;
    return inner;
}

static double depth_of_within(const piece *p, const interval *within, int side)
{
    const double t = within->ends ? within->ends[side].rounded : outward(side) * INFINITY;
    if (outward(side) * (t - span_end(p->map.over, side)->rounded) >= 0 || isinf(t))
        return INFINITY;
    const place at = place_of_double(p->map.over, t);
    return place_depth(&at, side) - 1e-9 * (1 + fabs(at.v)); /* so that no rounding passes it */
}

static void set_limits(const search *run, piece_search *own)
{
    const piece *p = own->p;
    for (int side = 0; side < 2; side++) {
        double depth = least_double_depth * fmax(1, p->terms->log_tolerance / log(DBL_EPSILON));
        depth = fmin(depth, span_last_depth(p->map.over, side));
        depth = fmin(depth, depth_of_within(p, &run->fit->settings.within, side));
        own->limit[side] = p->terms->factor ? depth_of_factor(p, side, depth) : depth;
    }
}

/* A tolerance away from the end, on the finest length that the interval names, or the coarsest.
 * Whoever names a length says that f may change on it. */
static double first_depth(const piece *p, int side)
{
    const span over = p->map.over;
    const bool is_open = span_is_open(over, side);
    const double end = span_end(over, side)->rounded,
                 share = exp(fmax(log(1e-13), fmin(p->terms->log_tolerance, log(1e-4))));
    if (span_end(over, side)->origin == END_SEAM)
        return wall_depth[0];
    double length = 1;
    for (long k = -1; k <= over.whole->pieces; k++) {
        const double other = k < 0 ? 0 : over.whole->ends[k].rounded,
                     named = fabs(is_open ? other : other - end);
        if (isnormal(named))
            length = is_open ? fmax(length, named) : fmin(length, named);
    }
    return span_depth(over, side, is_open ? length / share : length * share);
}

static void want_unless_near(search *run, piece_search *own, double v)
{
    const sample_list *good = &own->p->good;
    const double radius = 0.3 + fabs(v) / 10;
    const long k = samples_below_v(good, v - radius);
    const bool is_passed = fabs(v) > wall_depth[0] && good->count > 0 &&
                           place_depth(&piece_outermost(own->p, v > 0)->at, v > 0) > fabs(v);
    if (!is_passed && (k == good->count || good->at[k]->at.v > v + radius))
        search_want(run, own, place_at(own->p->map.over, v));
}

/* In a long interval, people's functions live near 0 and 1. No point is round, since singularities
 * favour those. */
static void begin(search *run, piece_search *own)
{
    static const double of_finite[] = {-0.12, -2, 1.9, -6.9, 6.9},
                        of_half[] = {0.12, -2.2, 1.4, 3.05, -6.8};
    static const double usual[] = {0.11, 1.13, 4.1, -1.21, -5.3, 0.0011, 21};
    const span over = own->p->map.over;
    const double a = span_end(over, 0)->rounded, b = span_end(over, 1)->rounded;
    const bool is_new = own->p->good.count < SOME_SAMPLES, is_half = isfinite(a) != isfinite(b);
    set_limits(run, own);
    for (long k = 0; k < COUNT_OF(of_finite) && (isfinite(a) || isfinite(b)); k++)
        want_unless_near(run, own, is_half ? outward(isfinite(a)) * of_half[k] : of_finite[k]);
    for (long k = 0; k < COUNT_OF(usual) - (a == 0 || b == 0 ? 0 : 2) && b - a > 100 && is_new;
         k++) {
        const double t = b == 0 ? -usual[k] : usual[k];
        if (t > a && t < b && !(is_half && (a == 0 || b == 0)))
            search_want(run, own, place_of_double(over, t));
    }
    for (int side = 0; side < 2; side++)
        want_unless_near(run, own,
                         outward(side) * fmin(first_depth(own->p, side), own->limit[side]));
    own->has_begun = true;
}

static long failures_in(const piece *p, long gap, long *first)
{
    *first = gap > 0 ? samples_below(&p->failed, p->good.at[gap - 1]->t) : 0;
    return (gap < p->good.count ? samples_below(&p->failed, p->good.at[gap]->t) : p->failed.count) -
           *first;
}

static bool want_at_depth(search *run, piece_search *own, int side, double depth)
{
    const double v = outward(side) * depth;
    return search_awaits(own, samples_below_v(&own->p->good, v)) ||
           search_want(run, own, place_at(own->p->map.over, v));
}

/* A few failures beyond the last sample may be chance, so f is asked again beside them. More make a
 * wall, and the fit then goes halfway to it at most. */
static bool retreat(search *run, piece_search *own, int side)
{
    piece *p = own->p;
    long first;
    const long count = failures_in(p, side ? p->good.count : 0, &first);
    if (count == 0)
        return false;
    const double good = place_depth(&piece_outermost(p, side)->at, side);
    const double bad = place_depth(&p->failed.at[side ? first : count - 1]->at, side);
    const bool is_shallow = bad < wall_depth[span_is_open(p->map.over, side)];
    const bool is_found = bad - good < (is_shallow ? 0.02 : fmax(0.3, good / 20));
    if (count < FAILURES_OF_A_WALL && !is_found)
        return want_at_depth(run, own, side, bad);
    if (count >= FAILURES_OF_A_WALL || !is_shallow)
        p->deepest[side] = fmin(p->deepest[side], is_found ? good : (good + bad) / 2);
    if (!is_found && (is_shallow || good < bad / 2) &&
        want_at_depth(run, own, side, (good + bad) / 2))
        return true;
    if (is_shallow && count >= FAILURES_OF_A_WALL)
        stop_at_failures(run, p, first, count);
    return run->is_over;
}

/* While f shows no sign of settling, the depth doubles; but first the drift is confirmed nearby. */
static bool follow_drift(search *run, piece_search *own, int side, bool is_level)
{
    piece *p = own->p;
    const double depth = place_depth(&piece_outermost(p, side)->at, side);
    const double limit =
        fmin(p->deepest[side], fmax(fmax(growth_depth, 2 * first_depth(p, side)), depth));
    if (!is_level && p->trend[side].ratio < drifting_ratio)
        return false;
    if (!own->has_space || piece_grows(p, side))
        p->deepest[side] = limit;
    const double next = place_depth(&p->good.at[side ? p->good.count - 2 : 1]->at, side);
    if (!is_level && next < depth / 2 && depth > wide_gap &&
        want_at_depth(run, own, side, 0.7 * depth))
        return true;
    return depth < limit - 1 && span_end(p->map.over, side)->origin != END_SEAM &&
           want_at_depth(run, own, side, fmin(fmax(2 * depth, wide_gap), limit));
}

static bool want_in_gap(search *run, piece_search *own, long gap)
{
    sample *const *s = own->p->good.at;
    return search_awaits(own, gap) ||
           search_want(run, own,
                       place_between(own->p->map.over, &s[gap - 1]->at, &s[gap]->at, off_centre));
}

static double log_range(const piece *p)
{
    double range = -INFINITY;
    for (long k = 0; k < p->good.count; k++)
        if (p->good.at[k]->log_size <= p->terms->log_size)
            range =
                fmax(range, samples_log_difference(p->good.at[k], p->good.at[p->good.count / 2]));
    return range;
}

/* A wide gap across which f does half of its changing is halved. */
static bool find_change(search *run, piece_search *own)
{
    const piece *p = own->p;
    double range = NAN;
    bool is_busy = false;
    for (long gap = 1; gap < p->good.count; gap++) {
        const sample *a = p->good.at[gap - 1], *b = p->good.at[gap];
        if (b->at.v - a->at.v < wide_gap || fmax(a->log_size, b->log_size) > p->terms->log_size)
            continue;
        range = isnan(range) ? log_range(p) : range;
        if (samples_log_difference(a, b) >
            fmax(range - log(2), fmax(a->log_noise, b->log_noise) + log(100)))
            is_busy |= want_in_gap(run, own, gap);
    }
    return is_busy;
}

/* Samples far below the tolerance still speak: where log |f| has a peak among them, the slope on
 * one side says how high f may rise on the other. An underflow counts as just below the doubles. */
static bool find_hidden_peak(search *run, piece_search *own)
{
    const piece *p = own->p;
    bool is_busy = false;
    for (long k = 1; k + 1 < p->good.count; k++) {
        sample *const *s = p->good.at + k;
        double fall[2], width[2];
        for (int side = 0; side < 2; side++) {
            const sample *other = s[side ? 1 : -1];
            fall[side] = fmin(s[0]->log_size - other->log_size,
                              isfinite(other->log_size)
                                  ? INFINITY
                                  : fmax(s[0]->log_size + least_double_depth, 2 * hidden_rise));
            width[side] = fabs(other->at.offset - s[0]->at.offset);
        }
        if (!(fmin(fall[0], fall[1]) > 0 && fmax(fall[0], fall[1]) > 2 * hidden_rise) ||
            (own->has_space && s[0]->log_size > p->terms->log_size - hidden_rise / 2))
            continue;
        const double rise[2] = {fall[1] * width[0] / width[1], fall[0] * width[1] / width[0]};
        const int side = rise[1] > rise[0];
        if (rise[side] > fmax(hidden_rise, sample_log_goal(s[0], p) - s[0]->log_size))
            is_busy |= want_in_gap(run, own, k + side);
    }
    return is_busy;
}

static bool fill_widest_gap(search *run, piece_search *own)
{
    const sample_list *good = &own->p->good;
    long widest = 1;
    for (long gap = 2; gap < good->count; gap++)
        if (asinh(good->at[gap]->at.v) - asinh(good->at[gap - 1]->at.v) >
            asinh(good->at[widest]->at.v) - asinh(good->at[widest - 1]->at.v))
            widest = gap;
    return want_in_gap(run, own, widest);
}

static bool is_level(const hardy_fit *fit)
{
    const double unresolved =
        fit->terms.log_size +
        fmax(fit->terms.log_tolerance + log(negligible_share), log(64 * DBL_EPSILON));
    for (const piece *p = fit->pieces; p < fit->pieces + fit->terms.whole.pieces; p++)
        for (long k = 0; k < p->good.count && fit->pieces->good.count > 0; k++)
            if (samples_log_difference(p->good.at[k], fit->pieces->good.at[0]) > unresolved)
                return false;
    return true;
}

bool explore(search *run, piece_search *own)
{
    piece *p = own->p;
    if (!own->has_begun)
        begin(run, own);
    if (own->pending.count > 0 && !own->has_space)
        return true;
    if (p->good.count == 0) {
        stop_at_failures(run, p, 0, p->failed.count);
        return true;
    }
    for (long gap = 1, first; gap < p->good.count && p->failed.count > 0; gap++)
        if (failures_in(p, gap, &first) >= FAILURES_OF_A_STRETCH)
            stop_at_failures(run, p, first, failures_in(p, gap, &first));
    bool is_busy = run->is_over;
    const bool level = is_level(run->fit);
    for (int side = 0; side < 2; side++) {
        p->deepest[side] = own->limit[side];
        is_busy |=
            retreat(run, own, side) || (p->good.count > 1 && follow_drift(run, own, side, level));
    }
    if (p->good.count < 2)
        return true;
    is_busy |= find_change(run, own);
    is_busy |= find_hidden_peak(run, own);
    return is_busy || (p->good.count < FEWEST_SAMPLES && fill_widest_gap(run, own));
}
