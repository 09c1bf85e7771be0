/* Scores a piece, picks its nodes, and proposes its next samples. */
#include "fit/search_step.h"

#include <stdlib.h>

#include "base/scalar.h"
#include "fit/model_estimate.h"
#include "fit/model_scale.h"
#include "fit/model_sites.h"
#include "fit/search_space.h"

/* Fresh starts come at every sample at first, then at every fourth, then as the count grows by an
 * eighth. A batch is a thirtieth of the samples, or in long numbers a quarter. */
enum {
    EARLY_SAMPLES = 14,
    FRESH_STRIDE = 4,
    FRESH_SHARE = 8,
    BATCH_SHARE = 30,
    LONG_BATCH_SHARE = 4
};
/* With fewer samples the estimate is too bold, so checks make up the count. */
enum { FEWEST_IN_ALL = 17 };
enum { SAMPLES_FOR_POLES = 12, NODE_TRIES = 3, LONG_CHOICES_UP_TO = 200 };

/* The error that is feared, in standard deviations. The space was chosen to suit these very
 * samples, so its own doubt is far too small. */
static const double doubt_margin = 200;
/* A sample is a node while the others leave it this share of its goal in doubt. Further nodes would
 * add little but a way for rounding to grow. */
static const double node_share = 1e-3;
/* In v: about one decade. */
static const double beyond_samples = 2.5;
/* What the doubles are asked for before long numbers take over. */
static const double handover = 1e-13;

static double log_goal(const piece_search *own, const site *s, bool is_doubt)
{
    const piece *p = own->p;
    if (!is_doubt)
        return site_log_goal(s, p);
    /* The score works in doubles, even where f does not. */
    double noise = s->log_noise;
    for (long k = FLINT_MAX(s->gap - 1, 0); k <= FLINT_MIN(s->gap, p->good.count - 1); k++)
        noise = fmax(noise, p->good.at[k]->log_grain - p->good.at[k]->log_scale + s->log_scale);
    const double goal =
        needs_long_numbers(p->terms) ? log(handover) : p->terms->log_tolerance - log(doubt_margin);
    return fmax(s->log_scale + goal, noise + log(2 * noise_margin));
}

static double log_excess(const piece_search *own, const site *s, bool is_doubt)
{
    if (estimate_excuses(own->p, s))
        return -INFINITY;
    return isnan(s->log_error) ? INFINITY : s->log_error - log_goal(own, s, is_doubt);
}

static double largest_excess(const piece_search *own, const site_list *sites)
{
    double largest = -INFINITY;
    for (long k = 0; k < sites->count; k++)
        largest = fmax(largest, log_excess(own, &sites->at[k], sites == &own->doubts));
    return largest;
}

bool step_falls_short(const piece_search *own)
{
    return largest_excess(own, &own->p->sites) > 0;
}

static bool choose_space(piece_search *own)
{
    piece *p = own->p;
    const long n = p->good.count;
    evidence *e = evidence_new(p);
    if (!e)
        return false;
    const bool afresh = n >= own->next_fresh;
    if (!own->has_space)
        own->space = space_plain(p);
    if (afresh)
        own->next_fresh = n + (n < EARLY_SAMPLES ? 1 : FLINT_MAX(FRESH_STRIDE, n / FRESH_SHARE));
    space_choose(&own->space, e, afresh, n >= SAMPLES_FOR_POLES && !needs_long_numbers(p->terms));
    own->has_space = true;
    own->scored = n;
    p->map = own->space.map;
    p->shape = own->space.shape;
    const bool has_sites = sites_make(&own->doubts, p);
    if (has_sites)
        evidence_doubts(e, &own->space, &own->doubts);
    evidence_free(e);
    return has_sites;
}

/* Greedily, by the largest |wB| over what is allowed there. Returns the count, or -1 when memory is
 * short. */
static long mark_nodes(piece *p, double log_norm, double log_share)
{
    const long n = p->good.count;
    double *x = array_new(2 * n, sizeof *x), *level = x + n;
    if (!x)
        return -1;
    for (long k = 0; k < n; k++) {
        sample *s = p->good.at[k];
        const double u = piece_map_u_at(&p->map, &s->at);
        x[k] = shape_x(&p->shape, u);
        level[k] = fabs(u) < farthest_u / 2
                       ? log_norm + shape_log_weight(&p->shape, u) -
                             log(shape_poles(&p->shape, x[k])) -
                             fmax(s->log_noise, log_share + p->terms->log_tolerance + s->log_scale)
                       : -INFINITY;
        s->is_node = false;
    }
    long count = 0;
    for (long k; count < MAX_POINTS &&
                 level[k = doubles_largest(level, n)] > (count < FEWEST_NODES ? -INFINITY : 0);
         count++) {
        p->good.at[k]->is_node = true;
        shape_add_node(level, &p->shape, x, n, k);
    }
    free(x);
    return count;
}

static double log_largest_sum(const piece *p)
{
    return p->formula.log_sum[doubles_largest(p->formula.log_sum, p->formula.count)];
}

/* The norm of the score may be too small for the formula, so more nodes are tried if it falls
 * short. */
static bool make_formula(piece_search *own, double log_norm, double log_shortfall)
{
    piece *p = own->p;
    double best = INFINITY, best_share = NAN, share = log(node_share) + log_shortfall;
    for (long tries = 0, before = 0; tries < NODE_TRIES && best > log_shortfall;
         tries++, share += log(node_share)) {
        const long count = mark_nodes(p, log_norm, share);
        if (count == before)
            break;
        if (count < 0 || !estimate_make(p))
            return false;
        own->log_excess = largest_excess(own, &p->sites);
        if (tries == 0 || own->log_excess < best) {
            best = own->log_excess;
            best_share = share;
        }
        before = count;
    }
    if (own->log_excess > best && (mark_nodes(p, log_norm, best_share) < 0 || !estimate_make(p)))
        return false;
    own->log_excess = best;
    own->solved = p->good.count;
    return true;
}

/* The likelihood of each node given all the others, which the formula has in long numbers. NaN when
 * memory is short. */
static double long_cost(piece *p, const candidate *c)
{
    p->map = c->map;
    p->shape = c->shape;
    for (int side = 0; side < 2; side++)
        if (piece_map_stretches(&p->map, side) && p->shape.exponent[side] > 0 &&
            (c->shape.end_value[side] != 0 || !p->terms->is_for_integral))
            p->shape.end_value[side] = NAN;
    for (long k = 0; k < p->good.count; k++)
        if (p->good.at[k]->is_node &&
            !(fabs(piece_map_u_at(&p->map, &p->good.at[k]->at)) < farthest_u / 2))
            return INFINITY;
    if (!piece_solve(p))
        return NAN;
    double squares = -INFINITY, levels = 0;
    for (long k = 0; k < p->formula.count; k++) {
        squares = log_sum(squares, 2 * p->formula.log_sum[k]);
        levels += p->formula.log_level[k];
    }
    return isfinite(levels) && !isnan(squares)
               ? (double)p->formula.count *
                         fmax(squares / 2, p->terms->log_size + p->terms->log_tolerance) +
                     levels
               : INFINITY;
}

/* A space that doubles have chosen can only turn out too bold, so every move here is to a safer
 * one. */
static bool choose_long_space(piece_search *own)
{
    static const coordinate moves[] = {WIDTH, ALPHA, BETA, BEND, LEFT, RIGHT};
    piece *p = own->p;
    candidate *best = &own->space, trial = space_plain(p);
    best->cost = long_cost(p, best);
    for (long k = 0; k < COUNT_OF(moves); k++)
        for (candidate moved = *best; space_move(&moved, p, moves[k], -1) &&
                                      (moved.cost = long_cost(p, &moved)) < best->cost;)
            *best = moved;
    /* A faint singularity at an end that had looked smooth. */
    const bool has_smooth_end =
        !piece_map_stretches(&best->map, 0) || !piece_map_stretches(&best->map, 1);
    if (has_smooth_end && (trial.cost = long_cost(p, &trial)) < best->cost)
        *best = trial;
    return !isnan(long_cost(p, best));
}

static bool assess_long(piece_search *own)
{
    piece *p = own->p;
    const long n = p->good.count;
    const double log_norm = own->is_long
                                ? fmax(log_largest_sum(p), own->log_chosen_norm)
                                : log(own->space.norm) + (double)own->space.shape.unit * M_LN2;
    const bool is_due = !own->is_long || (n >= own->next_fresh && n < LONG_CHOICES_UP_TO) ||
                        log_norm > own->log_chosen_norm + log(1e3);
    own->is_long = true;
    own->scored = n;
    if (is_due) {
        if (mark_nodes(p, log_norm, log(node_share)) < 0 || !choose_long_space(own))
            return false;
        own->log_chosen_norm = fmax(log_largest_sum(p), p->terms->log_size - 7);
        own->next_fresh = 2 * n;
    }
    return make_formula(own, fmax(log_norm, own->log_chosen_norm), 0);
}

bool step_assess(search *run, piece_search *own, bool needs_formula)
{
    piece *p = own->p;
    const long n = p->good.count;
    if (own->scored == n && (!needs_formula || own->solved == n))
        return true;
    if (!own->is_long) {
        if (own->scored != n && !choose_space(own))
            return search_lacks_memory(run);
        own->log_excess = largest_excess(own, &own->doubts);
        if (own->log_excess > 0 && !needs_formula)
            return true;
    }
    const double log_norm = log(own->space.norm) + (double)own->space.shape.unit * M_LN2;
    const bool is_long = own->is_long || (needs_long_numbers(p->terms) && own->log_excess <= 0);
    const double shortfall =
        fmin(fmax(own->log_excess, 0) +
                 (needs_long_numbers(p->terms) ? log(handover) - p->terms->log_tolerance : 0),
             -p->terms->log_tolerance);
    return (is_long ? assess_long(own) : make_formula(own, log_norm, shortfall)) ||
           search_lacks_memory(run);
}

/* An end value is in doubt all along a tail. The sample that settles it need lie no deeper than
 * where the rest of the error has gone. */
static long settle_end(const piece_search *own, const site_list *sites, long top)
{
    const site *s = sites->at;
    const long gap = s[top].gap, step = gap > 0 ? -1 : 1;
    if ((gap > 0 && gap < own->p->good.count) || s[top].log_error < s[top].log_gap_error + log(2))
        return top;
    long peak = top, k = top;
    for (; k >= 0 && k < sites->count && s[k].gap == gap; k += step)
        peak = s[k].log_gap_error > s[peak].log_gap_error ? k : peak;
    for (k = peak; k - step >= 0 && k - step < sites->count && s[k - step].can_be_asked; k -= step)
        if (s[k].log_gap_error <
            fmin(s[peak].log_gap_error - 4, log_goal(own, &s[k], sites == &own->doubts) +
                                                log(node_share) / 2 + fmax(0, own->log_excess) / 2))
            break;
    return k;
}

static void allow_for(double *excess, const site_list *sites, const piece *p, const place *taken)
{
    const double x = shape_x(&p->shape, piece_map_finite_u(&p->map, taken)),
                 rate = shape_rate(&p->shape) / 2;
    const long gap = samples_below_v(&p->good, taken->v);
    for (long k = 0; k < sites->count; k++) {
        const site *s = &sites->at[k];
        /* A sample in a tail also settles its end value. */
        if (s->gap == gap && (gap == 0 || gap == p->good.count))
            excess[k] += fmin(0, s->log_gap_error - s->log_error) * (excess[k] > -INFINITY);
        if (excess[k] > 0)
            excess[k] += log(tanh(rate * fabs(s->x - x)));
    }
}

/* A wrong exponent could send f to the last double at once, so a step at most triples the depth. */
static place within_reach(const piece *p, place at)
{
    const int side = at.v > 0;
    const double reach = 3 * fmax(place_depth(&piece_outermost(p, side)->at, side), bulk_depth);
    return place_depth(&at, side) > reach ? place_at(p->map.over, outward(side) * reach) : at;
}

bool step_propose(search *run, piece_search *own)
{
    const piece *p = own->p;
    const site_list *sites = own->solved == p->good.count ? &p->sites : &own->doubts;
    double *excess = array_new(sites->count, sizeof *excess);
    if (!excess)
        return search_lacks_memory(run);
    for (long k = 0; k < sites->count; k++)
        excess[k] = fmin(log_excess(own, &sites->at[k], sites == &own->doubts), 1e4);
    for (long k = 0; k < own->pending.count; k++)
        allow_for(excess, sites, p, &own->pending.at[k]->at);
    const long batch = own->is_long ? 1 + p->good.count / LONG_BATCH_SHARE
                                    : FLINT_MAX(1, p->good.count / BATCH_SHARE);
    long count = 0;
    for (long top; count < batch && !run->is_over &&
                   excess[top = doubles_largest(excess, sites->count)] > 0;) {
        const site *chosen = &sites->at[settle_end(own, sites, top)];
        if (search_want(run, own, within_reach(p, chosen->at))) {
            allow_for(excess, sites, p, &chosen->at);
            count++;
        }
        excess[top] = -INFINITY;
    }
    free(excess);
    return count > 0;
}

/* Two ways to weigh a gap: as the plain map does for a slowly falling weight, and as Chebyshev
 * points do. On an infinite piece the second is by v alone. */
static double log_blindness(const piece *p, const place *a, const place *b, bool is_even)
{
    const double nearer = a->v * b->v < 0 ? 0 : fmin(fabs(a->v), fabs(b->v));
    if (!is_even)
        return log(asinh(b->v / M_PI) - asinh(a->v / M_PI)) - nearer / 5;
    return isfinite(span_length(p->map.over)) ? log(atan(exp(b->v / 2)) - atan(exp(a->v / 2)))
                                              : log(atan(b->v / 4) - atan(a->v / 4));
}

/* A space that takes f to be smooth at an end leaves whole decades there unsampled. A faint power
 * would show most just beyond the last of the close samples. */
static void check_smooth_end(search *run, piece_search *own, int side)
{
    const sample_list *good = &own->p->good;
    for (long i = 0; i + 1 < good->count; i++) {
        sample *const *s = good->at + (side ? i : good->count - 1 - i);
        const double inner = place_depth(&s[0]->at, side),
                     outer = place_depth(&s[side ? 1 : -1]->at, side);
        if (inner <= 0 || outer - inner <= 2 * beyond_samples)
            continue;
        /* An earlier run may have made this very check, and it has passed. */
        const double step = i > 0 ? inner - place_depth(&s[side ? -1 : 1]->at, side) : 0;
        if (s[0]->is_node || fabs(step / beyond_samples - 1) > 0.1)
            search_want(run, own,
                        place_at(own->p->map.over, outward(side) * (inner + beyond_samples)));
        return;
    }
}

void step_ask_checks(search *run, piece_search *own, long count)
{
    const piece *p = own->p;
    for (int side = 0; side < 2; side++)
        if (!piece_map_stretches(&p->map, side) && span_end(p->map.over, side)->origin != END_SEAM)
            check_smooth_end(run, own, side);
    count = FLINT_MAX(count, FEWEST_IN_ALL - p->good.count - own->pending.count);
    for (long asked = 0; asked < count; asked++) {
        const place *last = &p->good.at[0]->at, *widest[2] = {last, last};
        double most = -INFINITY;
        for (long i = 1, j = 0; i < p->good.count;) {
            const bool is_pending =
                j < own->pending.count && own->pending.at[j]->at.v < p->good.at[i]->at.v;
            const place *next = is_pending ? &own->pending.at[j++]->at : &p->good.at[i++]->at;
            const double blindness = log_blindness(p, last, next, (p->good.count + asked) % 2);
            if (blindness > most) {
                most = blindness;
                widest[0] = last;
                widest[1] = next;
            }
            last = next;
        }
        search_want(run, own, place_between(p->map.over, widest[0], widest[1], off_centre));
    }
}
