/* The loop of a fit. docs/fit.md describes its steps. */
#include "fit/search.h"

#include <stdlib.h>

#include "base/limits.h"
#include "fit/anchor.h"
#include "fit/model_estimate.h"
#include "fit/model_text.h"
#include "fit/scout.h"
#include "fit/survey.h"
#include "fit/verdict.h"

/* Just inside pi/2, where the map itself is singular. */
static const double first_d = 1.4;
/* Below this d, exp(2cx) would leave the range of doubles. */
static const double least_d = 0.02;
/* Steps that cost about a tenth more samples each. */
static const double d_step = 0.9, exponent_step = 0.85;
/* |wB| over the goal. Above the first, the nodes are too few to vouch for what lies between them.
 * Below the second, an f that suited the space would have met the goal. */
static const double trusted_level = 100, wasted_level = 1e-3;
/* A known sample serves for a new one if its |wB| is at least this share of the largest. */
static const double good_enough = 0.25;
/* A fast map whose exponent falls to this has met a tail that is not exponential. */
static const double slowest_fast = 0.15;
/* Nodes that |wB| has spread evenly amplify noise by less than this. */
static const double even_gain = 30;
/* The fit has stalled if its estimate falls by less than this between two reviews. */
static const double stalled_fall = 4;

/* In nodes. Below FIRST_SPOT, an f that is merely unresolved is too common to look for a kink. */
enum { FIRST_SURVEY = 9, FIRST_TRUSTED = 16, FIRST_REVIEW = 24, FIRST_SPOT = 80 };
enum { MOST_MAPS = 4 };

typedef enum { GOING, MET, NOISY, EXHAUSTED, EXPLAINED } piece_state;

typedef struct {
    piece *p;
    piece_state state;
    long next_survey, next_review, next_estimate, next_spot; /* counts of nodes */
    int maps;
    bool may_be_fast, has_scouted;
    double log_reviewed; /* the relative estimate at the last review */
} course;

static void need(sampler *from, bool has_memory)
{
    from->state = has_memory ? from->state : OUT_OF_MEMORY;
}

static void start(sampler *from, course *c, piece_map map)
{
    piece *p = c->p;
    *c = (course){p,          GOING,       FIRST_SURVEY,   FIRST_REVIEW,   FIRST_TRUSTED,
                  FIRST_SPOT, c->maps + 1, c->may_be_fast, c->has_scouted, INFINITY};
    p->map = map;
    p->shape = (form_shape){{greatest_exponent, greatest_exponent}, first_d};
    for (long k = 0; k < p->known.count; k++)
        p->known.at[k]->is_node = false;
    need(from, piece_arrange(p));
}

/* The known sample at the site, or else the best in its gap if that is nearly as good. */
static sample *stand_in(const piece *p, const site *top)
{
    sample *best = NULL;
    const double least = site_level(top, &p->shape) + log(good_enough);
    double highest = least;
    long k = samples_below(&p->known, top->u);
    while (k > 0 && !p->known.at[k - 1]->is_node)
        k--;
    for (; k < p->known.count && !p->known.at[k]->is_node; k++) {
        sample *s = p->known.at[k];
        if (fabs(s->u - top->u) <= 0x1p-48 * fmax(1, fabs(top->u)))
            return s;
        const double level = sites_level_at(&p->sites, &p->shape, s->u);
        /* Seen samples come first, so that a resumed run chooses as the first one did. */
        if (level > least && (!best || s->is_seen > best->is_seen ||
                              (s->is_seen == best->is_seen && level > highest))) {
            best = s;
            highest = level;
        }
    }
    return best;
}

static bool add_node(sampler *from, course *c)
{
    piece *p = c->p;
    const site *top = sites_top(&p->sites, &p->shape);
    if (p->sites.lacks_factor || (!top && p->nodes.count == 0)) {
        sampler_refuse_factor(from, map_t_double(&p->map, p->sites.bad_u));
        return false;
    }
    sample *s = top ? stand_in(p, top) : NULL;
    if (top && !s && p->nodes.count < MAX_POINTS)
        s = sampler_take(from, p, top->u);
    if (!s || s->is_node) {
        c->state = from->state == SAMPLING ? EXHAUSTED : GOING;
        return false;
    }
    sampler_see(from, s);
    need(from, piece_add_node(p, s));
    /* A sample is good to its last place; long ones are asked for with bits to spare. */
    const double log_unit = from->in_doubles ? -52 * M_LN2 : from->log_tolerance - log(1e6);
    p->log_noise = fmax(p->log_noise, ball_log(s->ratio) + log_unit);
    return from->state == SAMPLING;
}

/* Lowers the exponents to what the nodes show. Raising one would strand the outer nodes. */
static void follow_tails(sampler *from, piece *p)
{
    for (int side = 0; side < 2; side++)
        p->shape.exponent[side] =
            fmin(p->shape.exponent[side],
                 tail_weight_exponent(p, side, from->fit->log_scale, sampler_log_floor(from, p)));
}

/* Once for each piece. True if the piece starts again, at another scale. */
static bool scout(sampler *from, course *c, bool is_last_chance)
{
    if (c->has_scouted || c->p->map.is_fast || map_open_ends(&c->p->map) == 0 ||
        !scout_is_needed(from, c->p, is_last_chance))
        return false;
    c->has_scouted = true;
    piece_map better;
    if (!scout_map(&better, from, c->p))
        return false;
    c->maps = 0; /* the survey has all its turns anew */
    start(from, c, better);
    return true;
}

/* True if the piece starts again, under another map. */
static bool change_map(sampler *from, course *c)
{
    piece *p = c->p;
    bool is_misjudged = false;
    for (int side = 0; side < 2; side++)
        is_misjudged |=
            p->map.is_fast && map_is_open(&p->map, side) && p->shape.exponent[side] < slowest_fast;
    const bool is_due = p->nodes.count >= c->next_survey && c->maps < MOST_MAPS;
    if (map_open_ends(&p->map) == 0 || !(is_due || is_misjudged))
        return false;
    c->may_be_fast &= !is_misjudged;
    c->next_survey = p->nodes.count * 3 / 2;
    piece_map better = p->map;
    if (!survey_map(&better, from, p, c->may_be_fast)) {
        if (!is_misjudged)
            return false;
        better = p->map;
        better.is_fast = false;
    }
    if (from->state == SAMPLING)
        start(from, c, better);
    return true;
}

static void look_at_tail(sampler *from, course *c, int side)
{
    piece *p = c->p;
    const tail found = tail_measure(p, side, sampler_log_floor(from, p));
    /* Small swings may be a turn of t^a log t, or noise, which the reviews will find. */
    const bool swings =
        found.kind == TAIL_IRREGULAR && found.log_step > from->fit->log_scale - log(30);
    if (!found.is_deep || (p->map.is_fast && map_is_open(&p->map, side)) ||
        !(found.kind == TAIL_GROWS || found.kind == TAIL_SLOW || swings))
        return;
    if (scout(from, c, true))
        return;
    need(from, estimate_from_nodes(p));
    const long inner = FLINT_MIN(samples_below(&p->nodes, found.inner->u), p->nodes.count - 1);
    if (from->state != SAMPLING || trouble_is_noise(from, p, inner, found.log_step))
        return;
    c->state = EXPLAINED;
    if (found.kind == TAIL_GROWS)
        verdict_growth(from);
    else
        verdict_unsettled(from->fit, p, side, &found);
}

/* Asks why, if the estimate has hardly fallen since the last review. */
static void review(sampler *from, course *c)
{
    piece *p = c->p;
    const double log_now = p->log_estimate - from->fit->log_scale;
    const bool is_stalled = log_now > c->log_reviewed - log(stalled_fall);
    c->log_reviewed = log_now;
    c->next_review = p->nodes.count * 4 / 3;
    if (!is_stalled)
        return;
    if (trouble_is_noise(from, p, p->worst, p->log_scatter)) {
        c->next_estimate = 0;
    } else if (p->nodes.count >= c->next_spot) {
        c->next_spot = 2 * p->nodes.count;
        const rough_spot spot =
            trouble_find_spot(from, p, trouble_roughest_node(p, from->fit->log_scale));
        if (spot.is_found) {
            c->state = EXPLAINED;
            verdict_spot(from->fit, p, &spot);
        }
    }
}

/* Where |wB| has no more to give: lowers the exponent of an end that holds the largest estimate, or
 * else d. */
static void widen_space(piece *p, double log_goal)
{
    for (int side = 0; side < 2 && p->log_error; side++) {
        const long index = side ? p->formula.count : 0;
        if (p->formula.count == p->nodes.count && p->log_error[index] == p->log_estimate &&
            p->worst == index - side && p->shape.exponent[side] * exponent_step > least_exponent) {
            p->shape.exponent[side] *= exponent_step;
            return;
        }
    }
    /* Each step raises |wB| by about the same factor, whatever the tolerance. */
    p->shape.d = fmax(least_d, p->shape.d * (1 - (1 - d_step) * fmin(1, 25 / fabs(log_goal))));
    sites_refresh(&p->sites, &p->shape);
}

/* True if that brings in samples from an earlier run. */
static bool see_all(sampler *from, const piece *p)
{
    bool is_news = false;
    for (long k = 0; k < p->known.count; k++) {
        is_news |= !p->known.at[k]->is_seen;
        sampler_see(from, p->known.at[k]);
    }
    return is_news;
}

static void judge(sampler *from, course *c, bool is_trusted)
{
    piece *p = c->p;
    need(from, estimate_from_nodes(p));
    if (from->state != SAMPLING)
        return;
    const double log_scale = from->fit->log_scale, wanted = from->log_tolerance + log_scale;
    /* Within a few times the noise's own effect, more samples gain nothing. */
    const double enough = fmax(wanted, p->log_from_noise + log(4));
    if (is_trusted && p->log_estimate <= enough && see_all(from, p))
        need(from, estimate_from_nodes(p));
    if (from->state != SAMPLING)
        return;
    if (is_trusted && p->log_estimate <= enough)
        estimate_from_checks(p);
    from->fit->log_estimate = p->log_estimate - log_scale;
    if (is_trusted && p->log_estimate <= enough) {
        /* It is worth going on while the noise would allow the tolerance, or while nodes that are
         * still uneven amplify it. */
        const bool is_hopeless = p->log_from_noise > wanted - log(2) &&
                                 p->log_from_noise < p->log_noise + log(even_gain);
        c->state = p->log_estimate <= wanted ? MET : is_hopeless ? NOISY : GOING;
        if (c->state != GOING)
            return;
    }
    /* An estimate costs n^2, so wait for a quarter of the nodes that seem to be lacking. */
    const double lacking = fmin(1, (p->log_estimate - enough) / (log_scale - enough));
    c->next_estimate = p->nodes.count + (long)(fmax(0, lacking) * (double)p->nodes.count / 4);
    if (p->nodes.count >= c->next_review)
        review(from, c);
}

static void advance(sampler *from, course *c)
{
    piece *p = c->p;
    if (!add_node(from, c) || p->nodes.count < FEWEST_NODES)
        return;
    follow_tails(from, p);
    if ((p->nodes.count >= FIRST_SURVEY && scout(from, c, false)) || change_map(from, c))
        return;
    for (int side = 0; side < 2 && c->state == GOING && p->nodes.count > 0; side++)
        look_at_tail(from, c, side);
    if (c->state != GOING || from->state != SAMPLING || p->nodes.count == 0)
        return;
    const double log_scale = from->fit->log_scale;
    const double goal =
        isfinite(log_scale) ? sampler_log_goal(from, p) - log_scale : from->log_tolerance;
    const double level = site_level(sites_top(&p->sites, &p->shape), &p->shape) - goal;
    const bool is_trusted = p->nodes.count >= FIRST_TRUSTED && level <= log(trusted_level);
    for (int side = 0; side < 2 && is_trusted; side++)
        anchor_drop(from, p, side, goal);
    if (is_trusted && scout(from, c, true))
        return;
    const bool is_wasted = level < log(wasted_level) && p->shape.d > least_d;
    if ((is_trusted && p->nodes.count >= c->next_estimate) || p->nodes.count >= c->next_review)
        judge(from, c, is_trusted);
    if (c->state == GOING && is_wasted)
        widen_space(p, goal);
}

/* The pieces take turns, so that all have a formula early. NULL when the run is over. */
static course *next_course(course *courses, long count)
{
    course *next = NULL;
    for (course *c = courses; c < courses + count; c++) {
        if (c->state == EXPLAINED)
            return NULL;
        if (c->state == GOING && (!next || c->p->nodes.count < next->p->nodes.count))
            next = c;
    }
    return next;
}

static hardy_status conclude(sampler *from, const course *courses, hardy_error *error)
{
    hardy_fit *fit = from->fit;
    bool has_nodes = true, is_explained = from->state == FUNCTION_FAILED, is_over = true;
    for (long k = 0; k < fit->whole.pieces; k++) {
        has_nodes &= fit->pieces[k].nodes.count >= FEWEST_NODES;
        is_explained |= courses[k].state == EXPLAINED;
        is_over &= courses[k].state == MET || courses[k].state == NOISY;
    }
    fit->log_estimate = INFINITY;
    if (from->state == BAD_FACTOR)
        return BAD_INPUT(error, "%s", fit->finding.message);
    if (from->state == OUT_OF_MEMORY ||
        (has_nodes && (fit_complete(fit, error) != HARDY_OK || !model_write(fit))))
        return NO_MEMORY(error);
    const piece *worst = has_nodes ? fit->pieces : NULL;
    for (long k = 1; worst && k < fit->whole.pieces; k++)
        worst = fit->pieces[k].log_estimate > worst->log_estimate ? &fit->pieces[k] : worst;
    if (is_over && fit->log_estimate <= from->log_tolerance) {
        verdict_met(from);
        return HARDY_OK;
    }
    if (is_over && worst)
        verdict_noise(fit, worst);
    else if (!is_explained)
        verdict_unfinished(from, worst);
    return FAILED(error, "%s", fit->finding.message);
}

hardy_status search_run(sampler *from, hardy_error *error)
{
    hardy_fit *fit = from->fit;
    /* The guard covers the noise of long samples, and the sums over the nodes. */
    const slong bits =
        FLINT_MAX(128, from->in_doubles ? 0 : 64 - (slong)(from->log_tolerance / M_LN2));
    hardy_status status = fit_prepare(fit, from->in_doubles != NULL, bits, error);
    if (status != HARDY_OK)
        return status;
    course *courses = array_new(fit->whole.pieces, sizeof *courses);
    if (!courses)
        return NO_MEMORY(error);
    for (long k = 0; k < fit->samples.count; k++)
        fit->samples.at[k]->is_node = false;
    for (long k = 0; k < fit->whole.pieces; k++) {
        courses[k] = (course){.p = &fit->pieces[k], .may_be_fast = true};
        start(from, &courses[k], fit->pieces[k].map);
    }
    for (course *c; from->state == SAMPLING && (c = next_course(courses, fit->whole.pieces));)
        advance(from, c);
    status = conclude(from, courses, error);
    free(courses);
    return status;
}
