/* Lays sites across the gaps by their x, and along the tails by their depth. */
#include "fit/model_sites.h"

#include <stdlib.h>

#include "base/scalar.h"
#include "fit/model_scale.h"

enum { GAP_SITES = 7, TAIL_SITES = 64, ROOT_STEPS = 100 };

/* Of a gap. None is a half, so that no sample falls on a round t or mirrors another. */
static const double shares[] = {0.07, 0.2785, 0.4785, 0.7215, 0.93};
/* The steps in depth along a tail. They reach 1e5, past any t that is asked for. */
static const double first_step = 0.01, step_growth = 1.27;

double site_log_goal(const site *s, const piece *p)
{
    return fmax(p->terms->log_tolerance + s->log_scale, log(noise_margin) + s->log_noise);
}

double sample_log_goal(const sample *s, const piece *p)
{
    return site_log_goal(&(site){.log_scale = s->log_scale, .log_noise = s->log_noise}, p);
}

static double x_at(const piece *p, const place *at)
{
    return shape_x(&p->shape, piece_map_finite_u(&p->map, at));
}

static site site_at(const piece *p, place at, long gap, bool can_be_asked)
{
    site s = {.at = at, .gap = gap, .can_be_asked = can_be_asked};
    s.u = piece_map_finite_u(&p->map, &at);
    s.x = shape_x(&p->shape, s.u);
    scales_at(&s.log_scale, &s.log_noise, p, at.v);
    return s;
}

/* Any place near this x will do. Steps of the secant and of bisection alternate. */
static place place_near(const piece *p, const place *a, const place *b, const double ends[2],
                        double x)
{
    double share[2] = {0, 1}, at_share[2] = {ends[0], ends[1]};
    const double close = 0.2 * fmin(fmin(x - ends[0], ends[1] - x), 1);
    place at = *a;
    for (int step = 0; step < ROOT_STEPS; step++) {
        const double part = step % 2 ? 0.5 : (x - at_share[0]) / (at_share[1] - at_share[0]);
        const double middle =
            share[0] + (part > 0 && part < 1 ? part : 0.5) * (share[1] - share[0]);
        at = place_between(p->map.over, a, b, middle);
        const double found = x_at(p, &at);
        if (!(fabs(found - x) > close))
            break;
        share[found > x] = middle;
        at_share[found > x] = found;
    }
    return at;
}

static bool is_before(const place *a, const place *b)
{
    return a->v < b->v || a->offset < b->offset;
}

/* In a gap that is wider than the strip, the bound peaks near its edges; and anywhere, it may peak
 * where w does, or at a pole. */
static void add_gap(site_list *sites, const piece *p, long gap)
{
    const place *a = &p->good.at[gap - 1]->at, *b = &p->good.at[gap]->at, *last = a;
    const double ends[2] = {x_at(p, a), x_at(p, b)}, width = ends[1] - ends[0];
    double x[GAP_SITES + MOST_POLES + 1];
    long count = 0;
    for (; count < COUNT_OF(shares); count++)
        x[count] = ends[0] + shares[count] * width;
    for (int side = 0; side < 2 && p->shape.d < width * shares[0] / 2; side++)
        x[count++] = ends[side] - outward(side) * p->shape.d;
    for (long k = -1; k < p->shape.pole_count; k++) {
        x[count] = k < 0 ? 0 : p->shape.poles[k].x;
        count += x[count] > ends[0] + shares[0] * width / 8 &&
                 x[count] <= ends[1] - shares[0] * width / 8;
    }
    doubles_sort(x, count);
    for (long k = 0; k < count; k++) {
        const place at = place_near(p, a, b, ends, x[k]);
        if (is_before(last, &at) && is_before(&at, b)) {
            sites->at[sites->count] = site_at(p, at, gap, true);
            last = &sites->at[sites->count++].at;
        }
    }
}

static void add_tail(site_list *sites, const piece *p, int side)
{
    interval unrounded = *p->map.over.whole;
    unrounded.in_doubles = false;
    const span beyond = {&unrounded, p->map.over.index};
    const double first = place_depth(&piece_outermost(p, side)->at, side), limit = p->deepest[side];
    site *start = sites->at + sites->count;
    double last = first, step = first_step;
    for (int k = 0; k < TAIL_SITES; k++, step *= step_growth) {
        const double depth =
            last < limit - first_step / 2 ? fmin(first + step, limit) : first + step;
        const place at = place_at(depth <= limit ? p->map.over : beyond, outward(side) * depth);
        if (place_depth(&at, side) > last)
            sites->at[sites->count++] = site_at(p, at, side ? p->good.count : 0, depth <= limit);
        last = fmax(depth == limit ? limit : last, place_depth(&at, side));
    }
    for (site *end = sites->at + sites->count - 1; side == 0 && start < end; start++, end--) {
        const site swapped = *start;
        *start = *end;
        *end = swapped;
    }
}

bool sites_make(site_list *sites, const piece *p)
{
    free(sites->at);
    *sites = (site_list){
        array_new(GAP_SITES * p->good.count + 2L * TAIL_SITES + MOST_POLES + 1, sizeof(site)), 0};
    if (!sites->at)
        return false;
    add_tail(sites, p, 0);
    for (long gap = 1; gap < p->good.count; gap++)
        add_gap(sites, p, gap);
    add_tail(sites, p, 1);
    return true;
}
