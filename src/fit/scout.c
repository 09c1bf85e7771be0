/* Steps outward by ever more decades until f has settled, and then halves its largest change. */
#include "fit/scout.h"

/* In u: the rungs reach from 1e4 to 1e60 times the scale, and as far below it. */
static const double first_rung = 20, last_rung = 276, rung_growth = 1.5, last_share = 0.9;
/* In the log: f is level if it changes by less than a millionth of itself, and has settled once a
 * step is a hundredth of the largest. From 1e60, the next rung might overflow it. */
static const double log_level = -13.8, log_settled = -4.6, log_huge = 138;
/* In u: a change within a factor of four in t is placed well enough, and within a factor of 100 of
 * the scale the survey does better. */
static const double fine_gap = 2.8, near_scale = 9.2;
/* Twelve rungs, and some halvings on each flank of a hump. */
enum { MOST_STEPS = 32 };

/* The logs of the changes between neighbouring seen samples. */
typedef struct {
    double largest, between[2], outermost[2];
    const sample *outer[2];
    bool is_level;
} changes;

static changes changes_of(const sampler *from, const piece *p)
{
    changes found = {.largest = -INFINITY};
    for (long k = 0; k < p->known.count; k++) {
        const sample *s = p->known.at[k], *before = found.outer[1];
        if (!s->is_seen)
            continue;
        found.outer[1] = s;
        if (!before) {
            found.outer[0] = s;
            continue;
        }
        const double change = found.outermost[1] = samples_log_difference(s, before);
        found.outermost[0] = before == found.outer[0] ? change : found.outermost[0];
        if (change > found.largest) {
            found.largest = change;
            found.between[0] = before->u;
            found.between[1] = s->u;
        }
    }
    found.is_level = !(found.largest > from->fit->log_scale + log_level);
    return found;
}

bool scout_is_needed(const sampler *from, const piece *p, bool is_last_chance)
{
    const changes found = changes_of(from, p);
    for (int side = 0; side < 2 && !found.is_level; side++)
        if (found.largest == found.outermost[side])
            return is_last_chance || fabs(found.outer[side]->u) > first_rung;
    return found.is_level;
}

/* False if there is no rung beyond this sample. */
static bool step_out(sampler *from, piece *p, int side, const sample *outer)
{
    const double depth = outward(side) * outer->u;
    if (depth > last_rung - 1 || ball_log(outer->value) > log_huge)
        return false;
    const double wanted = fmin(fmax(rung_growth * depth, first_rung), last_rung);
    const sample *next = sampler_take(from, p, outward(side) * wanted);
    return next && outward(side) * next->u > depth;
}

/* At the last rung, or the last double, a sample just inside shows whether f has settled. False if
 * there is one already. */
static bool step_back(sampler *from, piece *p, int side, const sample *outer)
{
    const double wanted = last_share * outer->u;
    for (long k = 0; k < p->known.count; k++) {
        const sample *s = p->known.at[k];
        if (s != outer && s->is_seen && outward(side) * (s->u - wanted) > -fine_gap)
            return false;
    }
    return sampler_take(from, p, wanted) != NULL;
}

/* The u at which f changes most; NaN if it is level throughout, or never settles. */
static double steepest_place(sampler *from, piece *p)
{
    for (int steps = 0; steps < MOST_STEPS; steps++) {
        const changes found = changes_of(from, p);
        bool is_moving = false, has_stepped = false;
        for (int side = 0; side < 2 && found.outer[side]; side++) {
            if (!found.is_level && found.outermost[side] < found.largest + log_settled)
                continue;
            is_moving = true;
            has_stepped |= step_out(from, p, side, found.outer[side]) ||
                           (!found.is_level && step_back(from, p, side, found.outer[side]));
        }
        const double middle = (found.between[0] + found.between[1]) / 2;
        if (is_moving && !has_stepped)
            return NAN;
        if (!is_moving &&
            (found.between[1] - found.between[0] < fine_gap || !sampler_take(from, p, middle)))
            return middle;
    }
    return NAN;
}

bool scout_map(piece_map *better, sampler *from, piece *p)
{
    const double u = steepest_place(from, p);
    if (!(fabs(u) > near_scale) || from->state != SAMPLING)
        return false;
    *better = p->map;
    const double stretch = map_open_ends(&p->map) == 2 ? fabs(u) : map_is_open(&p->map, 1) ? u : -u;
    better->scale *= exp(stretch * map_pace(&p->map));
    return map_resolves(better);
}
