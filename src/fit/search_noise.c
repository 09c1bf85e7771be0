/* Takes seven samples close together. Their differences fall with the order for a smooth f, and
 * level off at its noise (More and Wild, SIAM J. Sci. Comput. 33, 2011). */
#include "fit/search_noise.h"

#include <string.h>

#include "base/scalar.h"
#include "fit/model_scale.h"
#include "fit/model_sites.h"
#include "fit/search_differences.h"
#include "fit/search_space.h"
#include "fit/stop.h"

/* Of a gap, and uneven, so that rounded values cannot lie on a line. Whatever swings within such
 * steps would take a thousand times the samples. */
static const double steps[HIGHEST_ORDER + 1] = {0, 1e-3, 2.3e-3, 3.2e-3, 4.5e-3, 5.4e-3, 6.7e-3};
/* In the cost: what a guess at the noise must gain. */
static const double least_gain = 10;
/* Toward an end, f has settled if it changes by this share of its size in a unit of v; and leaps if
 * it then changes so many times more. */
static const double settled = 0.05, leap = 1e3;
/* A bulk that is rougher than this share of f is unresolved rather than noisy, at the first stalls.
 */
static const double rough_bulk = 1e-3;

static double cost_with_profile(search *run, piece_search *own)
{
    scales_set(&run->fit->terms, run->fit->pieces, run->fit->terms.whole.pieces);
    evidence *e = evidence_new(own->p);
    candidate best = own->space;
    if (e)
        space_choose(&best, e, true, best.pole_count > 0);
    evidence_free(e);
    return e ? best.cost : INFINITY;
}

/* Keeps the guess if it beats the cost so far, which is NaN until it is needed. */
static bool try_profile(search *run, piece_search *own, noise_profile guess, double *cost)
{
    const noise_profile before = own->p->noise;
    *cost = isnan(*cost) ? cost_with_profile(run, own) - least_gain : *cost;
    own->p->noise = guess;
    const double trial = cost_with_profile(run, own);
    const bool is_better = trial < *cost;
    *cost = fmin(*cost, trial);
    own->p->noise = is_better ? guess : before;
    scales_set(&run->fit->terms, run->fit->pieces, run->fit->terms.whole.pieces);
    return is_better;
}

/* Noise shows in most differences, and a kink, which it would explain as well, only in a few. */
static bool is_widespread(const piece *p, double log_level)
{
    long lead = 0;
    for (long k = 0; k + HIGHEST_ORDER < p->good.count; k++)
        lead += difference_at(p, k, HIGHEST_ORDER).noise > log_level - log(30) ? 1 : -1;
    return lead > 0;
}

/* In doubles, 1/cos(t) has its pole a rounding away from any end, and so may any singularity. */
static bool guess_noise(search *run, piece_search *own)
{
    const piece *p = own->p;
    double cost = NAN;
    bool is_found = false;
    for (int side = 0; side < 2 && p->terms->whole.in_doubles; side++) {
        const interval_end *end = span_end(p->map.over, side);
        noise_profile guess = p->noise;
        guess.is_blurred[side] = true;
        if (!p->noise.is_blurred[side] && isnormal(end->rounded) && end->origin != END_NEAR &&
            p->trend[side].ratio >= drifting_ratio)
            is_found |= try_profile(run, own, guess, &cost);
    }
    for (int digits = 12; digits > 0 && run->fit->settings.is_table; digits--) {
        noise_profile guess = p->noise;
        guess.count = 1;
        guess.log_level[0] = p->terms->log_size - digits * M_LN10;
        is_found |= is_widespread(p, guess.log_level[0]) && try_profile(run, own, guess, &cost);
    }
    return is_found;
}

static void aim_at(noise_probe *probe, const piece *p, long k)
{
    sample *const *s = p->good.at + k;
    const bool goes_up =
        k == 0 || (k + 1 < p->good.count && s[1]->at.v - s[0]->at.v > s[0]->at.v - s[-1]->at.v);
    probe->centre = s[0]->at;
    probe->toward = s[goes_up ? 1 : -1]->at;
    probe->is_aimed = true;
    probe->has_asked = false;
}

static long bulk_sample(const piece *p)
{
    return FLINT_MIN(samples_below_v(&p->good, -0.5), p->good.count - 1);
}

static bool is_turn(const piece *p, long k)
{
    sample *const *s = p->good.at + k;
    return arf_cmp(arb_midref(s[0]->ratio), arb_midref(s[-1]->ratio)) ==
               arf_cmp(arb_midref(s[0]->ratio), arb_midref(s[1]->ratio)) &&
           fmin(samples_log_difference(s[0], s[-1]), samples_log_difference(s[0], s[1])) >
               sample_log_goal(s[0], p);
}

/* An oscillation is fastest where it is about to sink below the goal, which may be between samples.
 */
static void aim_at_fading(noise_probe *probe, const piece *p, int side)
{
    const long last = side ? p->good.count - 1 : 0, inward = side ? -1 : 1;
    const sample *outer = p->good.at[last];
    long k = last + inward;
    while (k + inward != p->good.count - 1 - last &&
           samples_log_difference(p->good.at[k], outer) <
               sample_log_goal(p->good.at[k], p) + log(100))
        k += inward;
    aim_at(probe, p, k);
    const sample *s = p->good.at[k], *next = p->good.at[k - inward];
    const double height = samples_log_difference(s, outer),
                 low = next == outer ? outer->log_size : samples_log_difference(next, outer);
    const double share = (height - sample_log_goal(s, p) - log(100)) / (height - low);
    if (fabs(next->at.v - s->at.v) > 1 && share > 0) {
        probe->centre = place_between(p->map.over, &s->at, &next->at, fmin(share, 0.5));
        probe->toward = next->at;
    }
}

/* Toward an end a sound f is monotone, or nearly; so look where it turns. Leaves the probe unaimed
 * where it is not worth its calls. */
static void aim(const search *run, piece_search *own)
{
    const piece *p = own->p;
    long turns[2] = {0, 0};
    for (long k = 1; k + 1 < p->good.count; k++)
        turns[p->good.at[k]->at.v > 0] += fabs(p->good.at[k]->at.v) > bulk_depth && is_turn(p, k);
    const int side = turns[1] > turns[0];
    if (turns[side] > 2 && own->stalls % 2 == 0) {
        aim_at_fading(&own->probe, p, side);
        return;
    }
    for (long i = 1, passed = 0; i + 1 < p->good.count && turns[side] > 2 && !own->probe.is_aimed;
         i++)
        if (is_turn(p, side ? p->good.count - 1 - i : i) && ++passed > turns[side] / 2)
            aim_at(&own->probe, p, side ? p->good.count - 1 - i : i);
    if (own->probe.is_aimed || run->fit->settings.f)
        return;
    const long bulk = bulk_sample(p);
    if (own->stalls >= 2 && own->stalls % 3 != 1)
        aim_at(
            &own->probe, p,
            FLINT_MIN(samples_below_v(&p->good, piece_outermost(p, own->stalls % 3 == 2)->at.v / 2),
                      p->good.count - 1));
    else if (own->stalls > 1 ||
             difference_across(p, bulk).noise < p->good.at[bulk]->log_scale + log(rough_bulk))
        aim_at(&own->probe, p, bulk);
}

/* The sample at which f had changed least, before the leap; or -1. Any noise there is still small
 * enough to be measured, where further out f may be rounded to a constant. */
static long calm_before_leap(const piece *p, int side)
{
    long calmest = -1;
    double least = INFINITY;
    for (long i = 1; i < p->good.count; i++) {
        const long k = side ? i : p->good.count - 1 - i;
        const sample *s = p->good.at[k], *inner = p->good.at[side ? k - 1 : k + 1];
        if (place_depth(&s->at, side) < 2 * bulk_depth)
            continue;
        const double change = samples_log_difference(s, inner),
                     rate = change - log(fmin(fabs(s->at.v - inner->at.v), 1));
        if (change > fmax(least + log(leap), fmax(s->log_noise, inner->log_noise) + log(leap)) &&
            change > p->good.at[calmest]->log_size + p->terms->log_tolerance)
            return calmest;
        if (rate < fmin(least, p->terms->log_size + log(settled))) {
            calmest = k;
            least = rate;
        }
    }
    return -1;
}

bool noise_suspect(search *run, piece_search *own)
{
    const piece *p = own->p;
    if (!p->terms->whole.in_doubles || run->fit->settings.f || search_has_table_alone(run))
        return false;
    for (int side = 0; side < 2; side++) {
        const long calm = own->was_suspected[side] ? -1 : calm_before_leap(p, side);
        if (calm < 0)
            continue;
        const place *at = &p->good.at[calm]->at, *next = &p->good.at[calm + (side ? 1 : -1)]->at;
        if (fabs(next->v - at->v) > log(leap) &&
            search_want(run, own, place_at(p->map.over, at->v + outward(side) * log(leap) / 2)))
            return true;
        own->was_suspected[side] = true;
        own->stage = STAGE_PROBING;
        own->probe = (noise_probe){.is_on_suspicion = true};
        aim_at(&own->probe, p, calm);
        return true;
    }
    return false;
}

static place probe_place(const piece *p, const noise_probe *probe, int k)
{
    return place_between(p->map.over, &probe->centre, &probe->toward,
                         steps[k] * fmin(1, 1 / fabs(probe->toward.v - probe->centre.v)));
}

/* -inf if the samples are smooth, or too few of them have come. Sets one of them. */
static double measured_level(const sample **centre, const piece *p, const noise_probe *probe)
{
    const double ends[2] = {probe->centre.v, probe_place(p, probe, HIGHEST_ORDER).v},
                 slack = fabs(ends[1] - ends[0]) / 20;
    const long first = samples_below_v(&p->good, fmin(ends[0], ends[1]) - slack);
    *centre = p->good.at[FLINT_MIN(first, p->good.count - 1)];
    if (first + HIGHEST_ORDER >= samples_below_v(&p->good, fmax(ends[0], ends[1]) + slack))
        return -INFINITY;
    double largest[3] = {-INFINITY, -INFINITY, -INFINITY}; /* of the three highest orders */
    for (int lower = 0; lower < 3; lower++)
        for (long k = first; k <= first + lower; k++)
            largest[lower] = fmax(largest[lower], difference_at(p, k, HIGHEST_ORDER - lower).noise);
    /* The highest is one number, and may be small by chance. */
    const double below = fmax(largest[1], largest[2]);
    return largest[0] > below - log(10) || largest[1] > largest[2] - M_LN2 ? log(1.5) + below
                                                                           : -INFINITY;
}

static void add_level(noise_profile *noise, double v, double log_level)
{
    long k = doubles_below(noise->v, noise->count, v - 0.5);
    if (k < noise->count && (noise->v[k] < v + 0.5 || noise->count == MOST_NOISE_LEVELS)) {
        noise->log_level[k] = fmax(noise->log_level[k], log_level);
    } else if (noise->count < MOST_NOISE_LEVELS) {
        memmove(noise->v + k + 1, noise->v + k, (size_t)(noise->count - k) * sizeof(double));
        memmove(noise->log_level + k + 1, noise->log_level + k,
                (size_t)(noise->count++ - k) * sizeof(double));
        noise->v[k] = v;
        noise->log_level[k] = log_level;
    }
}

/* Lost digits are a small part of f where they begin, and repeat a value where they end. An
 * oscillation is all that is left of f. `s` is the first sample of a probe. */
static bool is_oscillation(const piece *p, const sample *s, double log_level)
{
    const long first = samples_below(&p->good, s->t);
    for (long k = first; k < first + HIGHEST_ORDER && k + 1 < p->good.count; k++)
        if (arf_equal(arb_midref(p->good.at[k]->value), arb_midref(p->good.at[k + 1]->value)))
            return false;
    return span_end(p->map.over, s->at.v > 0)->origin != END_SEAM &&
           log_level > sample_log_goal(s, p) &&
           log_level > log(0.03) + samples_log_difference(s, piece_outermost(p, s->at.v > 0));
}

static noise_outcome conclude(search *run, piece_search *own)
{
    piece *p = own->p;
    noise_probe *probe = &own->probe;
    const sample *centre;
    const double level = measured_level(&centre, p, probe);
    if (probe->first) {
        if (level < probe->log_first_level - log(100) &&
            is_oscillation(p, probe->first, probe->log_first_level))
            stop_at_oscillation(run, p, probe->first);
        add_level(&p->noise, centre->at.v, fmax(level, centre->log_noise));
        add_level(&p->noise, probe->first->at.v, probe->log_first_level);
        return NOISE_FOUND;
    }
    if (!(level > centre->log_noise + log(2)))
        return NOISE_NONE;
    if (run->fit->settings.f) {
        if (level > sample_log_goal(centre, p))
            stop_at_oscillation(run, p, centre);
        return NOISE_NONE;
    }
    if (fabs(centre->at.v) <= bulk_depth || p->noise.count > 0) {
        if (fabs(centre->at.v) > bulk_depth && level > centre->log_noise + log(100) &&
            is_oscillation(p, centre, level))
            stop_at_oscillation(run, p, centre);
        add_level(&p->noise, centre->at.v, level);
        return NOISE_FOUND;
    }
    probe->first = centre;
    probe->log_first_level = level;
    aim_at(probe, p, bulk_sample(p));
    return NOISE_PENDING;
}

noise_outcome noise_step(search *run, piece_search *own)
{
    const piece *p = own->p;
    noise_probe *probe = &own->probe;
    if (!probe->is_aimed && guess_noise(run, own))
        return NOISE_FOUND;
    if (!probe->is_aimed && !search_has_table_alone(run))
        aim(run, own);
    if (!probe->is_aimed)
        return NOISE_NONE;
    if (probe->has_asked)
        return conclude(run, own);
    const bool has_centre =
        probe->centre.v ==
        p->good.at[FLINT_MIN(samples_below_v(&p->good, probe->centre.v), p->good.count - 1)]->at.v;
    for (int k = has_centre; k <= HIGHEST_ORDER; k++)
        if (search_want(run, own, probe_place(p, probe, k)))
            run->queue.at[run->queue.count - 1]->is_probe = k > 0;
    probe->has_asked = true;
    return NOISE_PENDING;
}
