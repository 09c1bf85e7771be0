/* Descends on ladders of the parameters, from the last space and from fresh starts. */
#include "fit/search_space.h"

#include <stdint.h>
#include <stdlib.h>

#include "base/aaa.h"
#include "base/scalar.h"
#include "fit/model_scale.h"

enum { MOST_ROUNDS = 12, JOINT_MOVES = 8, REFINING_STEPS = 5, MOST_SEEDS = 8, MOST_SUPPORT = 40 };

/* The rungs for alpha and beta. Those up to 0 are for growth, and for an end that is not stretched.
 */
static const double exponents[] = {-12,   -8,   -6,    -5,   -4,   -3,    -2.5, -2,   -1.5, -1,
                                   -0.75, -0.5, -0.33, -0.2, -0.1, -0.03, 0,    0.03, 0.06, 0.1,
                                   0.15,  0.25, 0.33,  0.5,  0.7,  1,     1.4,  2};
static const double least_decay = 0.03, least_at_smooth_end = -2;
/* The most that a gap may exceed the scale of a map that is centred in it. */
static const double sharpest_turn = 16;
/* d stays below pi/2, where the double exponential map is singular. */
static const double widest_strip = 1.5, narrowest_strip = 0.008, strip_step = 0.85;
/* A map whose domain is this many times the piece is nearly linear on it. */
static const double widest_margin = 10;
/* A gain in the cost below this is not worth another round. */
static const double least_gain = 0.05;

static double least_exponent(const candidate *c, const piece *p, int side)
{
    if (!piece_map_stretches(&c->map, side))
        return least_at_smooth_end;
    return p->trend[side].ratio >= drifting_ratio ? exponents[0] : least_decay;
}

/* A map that turns within a small part of one gap would claim to know what no sample has shown. */
static double least_scale(const piece *p, double centre)
{
    const place at = place_of_double(p->map.over, centre);
    const long gap = samples_below_v(&p->good, at.v);
    if (gap == 0 || gap == p->good.count)
        return 0;
    const double offset = at.offset, below = offset - p->good.at[gap - 1]->at.offset,
                 above = p->good.at[gap]->at.offset - offset;
    return fmin(below + above, 4 * fmin(below, above) + fabs(offset)) / sharpest_turn;
}

/* The length that the margin on this side is relative to. */
static double margin_unit(const piece_map *map, int side)
{
    return map->kind == MAP_BETWEEN
               ? span_length(map->over) * fmin(1, exp(-outward(side) * map->shift))
               : map->scale;
}

static void make_consistent(candidate *c, const piece *p)
{
    for (int side = 0; side < 2; side++) {
        c->map.reach[side] =
            piece_map_uses(&c->map, side) ? c->margin[side] * margin_unit(&c->map, side) : 0;
        c->shape.exponent[side] = fmax(c->shape.exponent[side], least_exponent(c, p, side));
    }
    if (c->map.kind == MAP_AROUND)
        c->map.scale = fmax(c->map.scale, least_scale(p, c->map.centre));
}

static double exponent_moved(double exponent, int steps)
{
    const long above = doubles_below(exponents, COUNT_OF(exponents), exponent);
    const long k =
        above + steps - (steps > 0 && above < COUNT_OF(exponents) && exponents[above] != exponent);
    return exponents[FLINT_MAX(0, FLINT_MIN(k, COUNT_OF(exponents) - 1))];
}

/* A margin far below the distance of the outermost sample acts as 0 does, and is taken as 0. */
static double margin_moved(const candidate *c, const piece *p, int side, int steps)
{
    const double least =
        fmax(1e-300, piece_outermost(p, side)->at.distance[side] / margin_unit(&c->map, side));
    const double margin = fmin(fmax(c->margin[side], least) * pow(10, steps / 2.0), widest_margin);
    return margin > least ? margin : 0;
}

bool space_move(candidate *c, const piece *p, coordinate which, int steps)
{
    const candidate before = *c;
    piece_map *map = &c->map;
    if (which == ALPHA || which == BETA)
        c->shape.exponent[which == BETA] = exponent_moved(c->shape.exponent[which == BETA], steps);
    else if (which == WIDTH)
        c->shape.d =
            fmax(narrowest_strip, fmin(c->shape.d * pow(strip_step, -steps), widest_strip));
    else if (which == BEND)
        c->shape.bend = fmax(1, fmin(ldexp(c->shape.bend, steps), 16));
    else if ((which == LEFT || which == RIGHT) && piece_map_uses(map, which == RIGHT))
        c->margin[which == RIGHT] = margin_moved(c, p, which == RIGHT, steps);
    else if (which == SCALE && map->kind == MAP_BETWEEN)
        map->shift = fmax(-700, fmin(map->shift + steps, 700));
    else if (which == SCALE)
        map->scale = fmax(1e-200, fmin(map->scale * exp2(steps / 2.0), 1e200));
    else if (which == CENTRE && map->kind == MAP_AROUND)
        map->centre += steps * map->scale / 4;
    else if (which == FAST && map->kind != MAP_BETWEEN && steps != 0)
        map->is_fast = steps > 0;
    make_consistent(c, p);
    return c->shape.exponent[0] != before.shape.exponent[0] ||
           c->shape.exponent[1] != before.shape.exponent[1] || c->shape.d != before.shape.d ||
           c->shape.bend != before.shape.bend || map->reach[0] != before.map.reach[0] ||
           map->reach[1] != before.map.reach[1] || map->shift != before.map.shift ||
           map->scale != before.map.scale || map->centre != before.map.centre ||
           map->is_fast != before.map.is_fast;
}

static bool try_candidate(candidate *best, evidence *e, candidate *trial)
{
    make_consistent(trial, e->p);
    evidence_score(e, trial);
    if (!(trial->cost < best->cost))
        return false;
    *best = *trial;
    return true;
}

static bool try_move(candidate *best, evidence *e, coordinate which, int steps)
{
    candidate trial = *best;
    return space_move(&trial, e->p, which, steps) && try_candidate(best, e, &trial);
}

/* Seeded by the count of samples, so that a run repeats. */
static int random_below(uint64_t *seed, int count)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (int)((*seed >> 33) % (uint64_t)count);
}

/* Takes the exponent from the outer samples. False if f does not grow there. */
static bool match_growth(candidate *c, const piece *p, int side)
{
    if (p->trend[side].ratio < drifting_ratio || !piece_map_stretches(&c->map, side))
        return false;
    const sample *outer = piece_outermost(p, side);
    const long halfway = samples_below_v(&p->good, outer->at.v / 2) - side;
    const sample *inner = p->good.at[FLINT_MAX(0, FLINT_MIN(halfway, p->good.count - 1))];
    const double slope =
        (inner->log_size - outer->log_size) /
        fabs(piece_map_u_at(&c->map, &outer->at) - piece_map_u_at(&c->map, &inner->at));
    if (slope < 0 && slope > -100)
        c->shape.exponent[side] = round(1e6 * slope) / 1e6;
    return slope < 0 && slope > -100;
}

/* Steps along one ladder cannot cross between a singular and a smooth end, nor find an odd power.
 */
static void try_leaps(candidate *best, evidence *e, int side, uint64_t *seed)
{
    const piece *p = e->p;
    const double margins[] = {0, 0.1, 3, pow(10, -random_below(seed, 14))};
    for (long k = 0; k < COUNT_OF(margins) && piece_map_uses(&best->map, side); k++) {
        candidate trial = *best;
        trial.margin[side] = margins[k];
        if (margins[k] != best->margin[side])
            try_candidate(best, e, &trial);
    }
    candidate trial = *best;
    if (match_growth(&trial, p, side))
        try_candidate(best, e, &trial);
}

static void descend(candidate *best, evidence *e)
{
    uint64_t seed = (uint64_t)e->count;
    make_consistent(best, e->p);
    evidence_score(e, best);
    for (int round = 0; round < MOST_ROUNDS; round++) {
        const double before = best->cost;
        for (coordinate which = ALPHA; which < COORDINATES; which++) {
            int steps = try_move(best, e, which, 1) ? 2 : try_move(best, e, which, -1) ? -2 : 0;
            while (steps != 0 && abs(steps) < 100 && try_move(best, e, which, steps))
                steps *= 2;
        }
        if (best->cost < before - least_gain)
            continue;
        for (int side = 0; side < 2; side++)
            try_leaps(best, e, side, &seed);
        for (int k = 0; k < JOINT_MOVES; k++) {
            candidate trial = *best;
            for (coordinate which = ALPHA; which < FAST; which++)
                space_move(&trial, e->p, which,
                           random_below(&seed, 2) * (random_below(&seed, 5) - 2));
            try_candidate(best, e, &trial);
        }
        if (!(best->cost < before - least_gain))
            break;
    }
    evidence_refine(e, best, REFINING_STEPS);
}

static candidate space_of_kind(const piece *p, map_kind kind, double scale)
{
    return (candidate){
        .map = {.over = p->map.over, .kind = kind, .scale = fmax(1e-200, fmin(scale, 1e200))},
        .shape = {.exponent = {0.5, 0.5}, .d = widest_strip * strip_step, .bend = 1},
        .cost = INFINITY};
}

candidate space_plain(const piece *p)
{
    const bool is_open[2] = {span_is_open(p->map.over, 0), span_is_open(p->map.over, 1)};
    return space_of_kind(p,
                         is_open[0]   ? is_open[1] ? MAP_AROUND : MAP_TO
                         : is_open[1] ? MAP_FROM
                                      : MAP_BETWEEN,
                         span_unit(p->map.over));
}

static double value_of(const evidence *e, long i)
{
    return e->y[i] * exp(fmin(e->log_noise[i], 600));
}

/* Where this share of the samples' total change has happened. */
static place place_of_change(const evidence *e, double share)
{
    double total = 0;
    for (long i = 1; i < e->count; i++)
        total += fabs(atan(value_of(e, i)) - atan(value_of(e, i - 1)));
    total *= share;
    for (long i = 1; i < e->count; i++) {
        const double change = fabs(atan(value_of(e, i)) - atan(value_of(e, i - 1)));
        if (change > total)
            return place_between(e->p->map.over, e->at[i - 1], e->at[i], total / change);
        total -= change;
    }
    return *e->at[(long)(share * (double)e->count)];
}

/* Every kind of map that the piece allows, placed where the samples change. */
static long list_seeds(candidate seeds[MOST_SEEDS], const evidence *e)
{
    const piece *p = e->p;
    const place middle = place_of_change(e, 0.5);
    const double width = (place_of_change(e, 0.85).offset - place_of_change(e, 0.15).offset) / 2;
    long count = 0;
    for (int is_fast = 0; is_fast < 2; is_fast++) {
        candidate *c = &seeds[count++];
        *c = space_of_kind(p, MAP_AROUND, width);
        c->map.centre = place_double(p->map.over, &middle);
        c->map.is_fast = is_fast;
        for (int side = 0; side < 2; side++)
            c->shape.exponent[side] = is_fast ? 1 : span_is_open(p->map.over, side) ? 0.5 : 0;
    }
    for (int k = 0; k < 4; k++) {
        const int side = k / 2;
        if (span_is_open(p->map.over, side))
            continue;
        candidate *c = &seeds[count++];
        *c = space_of_kind(p, side ? MAP_TO : MAP_FROM, middle.distance[side]);
        if ((c->map.is_fast = k % 2)) {
            c->margin[side] = c->shape.exponent[!side] = 1;
            c->shape.exponent[side] = 0;
            c->shape.d /= 1.6;
        }
    }
    for (int is_smooth = 0; is_smooth < 2 && isfinite(span_length(p->map.over)); is_smooth++) {
        candidate *c = &seeds[count++];
        *c = space_plain(p);
        c->margin[0] = c->margin[1] = is_smooth;
        c->shape.exponent[0] = c->shape.exponent[1] = is_smooth ? 0 : 0.5;
        c->shape.d /= 1 + is_smooth;
    }
    return count;
}

typedef struct {
    double complex at;
    double remoteness; /* its height, over the length on which a third of the samples lie */
} proposal;

static int compare_proposals(const void *first, const void *second)
{
    const proposal *a = first, *b = second;
    return (a->remoteness > b->remoteness) - (a->remoteness < b->remoteness);
}

/* AAA's poles above the axis, the most telling first. Samples that crowd at an end, lie far out or
 * have grown would only distract it. */
static long propose_poles(proposal found[MOST_SUPPORT], const evidence *e, double length)
{
    double *z = e->work, *f = z + e->count, *gaps = f + e->count;
    long kept = 0, count = 0;
    for (long i = 0; i < e->count; i++)
        if (fabs(e->at[i]->offset - e->at[e->count / 2]->offset) < 1e6 * length &&
            fabs(value_of(e, i)) < 1e3 &&
            (kept == 0 || e->at[i]->offset - z[kept - 1] > 1e-7 * length)) {
            z[kept] = e->at[i]->offset;
            f[kept++] = value_of(e, i);
        }
    barycentric r;
    double complex poles[MOST_SUPPORT];
    const double tolerance = fmax(1e-13, 10 * exp(e->log_noise[e->count / 2]));
    if (aaa_fit(&r, z, f, kept, MOST_SUPPORT, tolerance))
        barycentric_poles(poles, &r);
    for (long k = 0; k + 1 < r.count; k++) {
        for (long i = 0; i < e->count; i++)
            gaps[i] = cabs(poles[k] - e->at[i]->offset);
        if (!(cimag(poles[k]) > 1e-9 * length && cabs(poles[k]) < INFINITY))
            continue;
        doubles_sort(gaps, e->count);
        found[count++] = (proposal){poles[k], cimag(poles[k]) / gaps[e->count / 3]};
    }
    barycentric_clear(&r);
    qsort(found, (size_t)count, sizeof *found, compare_proposals);
    return FLINT_MIN(count, MOST_POLES);
}

/* The best of several counts of poles and widths of the strip, in the given spaces. */
static candidate start_with_poles(evidence *e, const candidate *spaces, long space_count,
                                  double length)
{
    proposal found[MOST_SUPPORT];
    const long proposed = propose_poles(found, e, length), had = spaces[space_count - 1].pole_count;
    candidate best = {.cost = INFINITY};
    for (long count = 1; count <= proposed; count++) {
        if (count > 2 && count != proposed && (count < had || count > had + 2))
            continue;
        for (long k = 0; k < 4 * space_count; k++) {
            candidate trial = spaces[k / 4];
            trial.shape.d = widest_strip * pow(strip_step, 3 * (double)(k % 4));
            for (trial.pole_count = 0; trial.pole_count < count; trial.pole_count++)
                trial.poles[trial.pole_count] = found[trial.pole_count].at;
            try_candidate(&best, e, &trial);
        }
    }
    if (best.cost < INFINITY)
        evidence_refine(e, &best, REFINING_STEPS);
    return best;
}

static void keep_better(candidate *best, candidate *trial, evidence *e)
{
    descend(trial, e);
    if (trial->cost < best->cost)
        *best = *trial;
}

void space_choose(candidate *best, evidence *e, bool afresh, bool with_poles)
{
    descend(best, e);
    if (afresh || isinf(best->cost)) {
        candidate seeds[MOST_SEEDS + 1];
        const long count = list_seeds(seeds, e);
        const double length = fmin(span_length(e->p->map.over), seeds->map.scale);
        for (long k = 0; k < count; k++) {
            candidate trial = seeds[k];
            make_consistent(&trial, e->p);
            for (int side = 0; side < 2; side++)
                match_growth(&trial, e->p, side);
            keep_better(best, &trial, e);
        }
        seeds[count] = *best;
        candidate trial = with_poles ? start_with_poles(e, seeds + count - 2, 3, length)
                                     : (candidate){.cost = INFINITY};
        if (trial.cost < INFINITY)
            keep_better(best, &trial, e);
    }
    evidence_refine(e, best, 0);
    /* Those outside the strip go. */
    for (best->pole_count = 0; best->pole_count < best->shape.pole_count; best->pole_count++)
        best->poles[best->pole_count] = best->poles[e->pole[best->pole_count]];
}
