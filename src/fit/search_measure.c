/* Looks for places where the formula misses the expression. */
#include "fit/search_measure.h"

#include <stdlib.h>

#include "base/scalar.h"
#include "expression/rewrite.h"
#include "expression/sample.h"
#include "expression/spots.h"
#include "fit/model_estimate.h"
#include "fit/model_scale.h"
#include "fit/model_sites.h"
#include "map/map.h"

enum { GRID_POINTS = 500, MOST_MISSES = 8, SPOT_POINTS = 3 };

typedef struct {
    search *run;
    piece_search *own;
    place misses[MOST_MISSES];
    double excess[MOST_MISSES]; /* over what is allowed; 0 where the slot is free */
} measurement;

/* Each slot has its own share of the gaps, so that one hump does not take them all. A point at
 * which the expression has no value counts as a miss, and becomes a failed sample. */
static double compare_at(measurement *m, place at)
{
    const piece *p = m->own->p;
    for (int side = 0; side < 2; side++)
        if (!(place_depth(&at, side) <= (p->terms->is_for_integral
                                             ? place_depth(&piece_outermost(p, side)->at, side)
                                             : p->deepest[side])))
            return -INFINITY;
    arb_ptr t = _arb_vec_init(3), truth = t + 1, value = t + 2;
    place_t(t, p->map.over, &at, p->terms->bits);
    site s = {.at = at};
    scales_at(&s.log_scale, &s.log_noise, p, at.v);
    const long gap = samples_below(&p->good, t), slot = gap * MOST_MISSES / (p->good.count + 1);
    double miss = gap > 0 && gap < p->good.count ? INFINITY : -INFINITY;
    double allowed = p->terms->log_tolerance;
    if (value_is_known(expression_sample(truth, m->run->fit->settings.f, t, p->terms->bits)) &&
        factor_is_usable(value, p->terms, t)) {
        arb_div(truth, truth, value, p->terms->bits);
        piece_value(value, p, t);
        arb_sub(value, value, truth, p->terms->bits);
        const double size = fmax(p->terms->log_size, fmin(ball_log(truth), s.log_scale));
        const double unit = p->terms->is_for_integral ? s.log_scale : size;
        miss = arb_is_finite(value) ? ball_log(value) - unit : INFINITY;
        /* The estimate must hold too, where it matters. */
        allowed = fmin(allowed, fmax(estimate_at(p, at.v) - unit, allowed + log(negligible_share)));
        m->run->log_measured = fmax(m->run->log_measured, miss);
    }
    m->run->measured++;
    if (miss - allowed > m->excess[slot]) {
        m->excess[slot] = miss - allowed;
        m->misses[slot] = at;
    }
    _arb_vec_clear(t, 3);
    return miss - p->terms->log_tolerance;
}

/* The humps are found in v, as the map se of the piece has it. */
static spots spots_of(const piece *p, const expression *f)
{
    interval_map plain = {.whole = {.pieces = 1, .ends = p->terms->whole.ends + p->map.over.index}};
    expression *composed = map_choose(&plain, "se", NULL, NULL, NULL) == HARDY_OK
                               ? expression_substituted(f, NULL, NULL, plain.t)
                               : NULL;
    expression *steady = composed ? map_steady(&plain, composed) : NULL;
    const spots found =
        steady ? spots_find(steady, -2 * p->terms->log_tolerance + 700) : (spots){.pole = NAN};
    expression_free(composed);
    expression_free(steady);
    plain.whole = (interval){0};
    map_clear(&plain);
    return found;
}

/* A hump that is missed gets samples on its flanks too, which show its width. */
static void visit_spots(measurement *m)
{
    const piece *p = m->own->p;
    const span over = p->map.over;
    const spots found = spots_of(p, m->run->fit->settings.f);
    const double shift = outward(span_is_open(over, 0)) * log(span_unit(over));
    for (const spot *s = found.at; s < found.at + found.count; s++) {
        bool is_missed = false;
        for (int k = -SPOT_POINTS; k <= SPOT_POINTS; k++)
            is_missed |= compare_at(m, place_at(over, s->x + shift + k * s->width * off_centre)) >
                         -p->terms->log_tolerance / 2;
        for (int k = -1; k <= 1 && is_missed; k++)
            search_want(m->run, m->own, place_at(over, s->x + shift + (k + 0.1) * s->width));
    }
    if (isfinite(found.pole))
        compare_at(m, place_at(over, found.pole + shift + 1e-9));
}

void measure_piece(search *run, piece_search *own)
{
    const piece *p = own->p;
    const span over = p->map.over;
    measurement m = {.run = run, .own = own};
    visit_spots(&m);
    const long stride = p->sites.count > 4L * GRID_POINTS ? 7 : 1,
               count = GRID_POINTS / (own->is_long ? 4 : 1);
    for (long k = 0; k < p->sites.count; k += stride)
        compare_at(&m, p->sites.at[k].at);
    const double low = asinh(piece_outermost(p, 0)->at.v),
                 high = asinh(piece_outermost(p, 1)->at.v);
    for (long k = 0; k < count; k++) {
        const double share = ((double)k + off_centre) / (double)count;
        compare_at(&m, place_at(over, sinh(low + share * (high - low))));
        compare_at(&m, place_at(over, log(share / (1 - share))));
    }
    for (int slot = 0; slot < MOST_MISSES; slot++)
        if (m.excess[slot] > 0)
            search_want(run, own, m.misses[slot]);
}
