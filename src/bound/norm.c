/* By the maximum principle the norm is the supremum on the boundary, once nothing is singular
 * inside and nothing grows there. The argument principle shows the first, and the self-check on the
 * real line, which follows no branch, checks both. */
#include "bound/norm.h"

#include "bound/boundary.h"
#include "bound/misses.h"
#include "expression/rewrite.h"

enum { CORE_POINTS = 400, SPOT_POINTS = 8, CHECK_POINTS = 200, MOST_TRIALS = 6 };

/* Shares of d: the sampled line lies this far inside the boundary, and a second one for comparison.
 */
static const double line_inset = 1e-6, deeper_inset = 1e-4;
/* In Q: the core that is sampled closely. */
static const double closely_sampled_depth = 20;
/* Samples this dense, in units of pi d, magnify a singularity halfway up the strip by e^20. */
static const double check_density = 40;

static norm_estimate verdict_at(norm_verdict verdict, double x, double y)
{
    return (norm_estimate){verdict, -INFINITY, x, y, NAN, {-INFINITY, INFINITY}};
}

/* The largest D_k of equally spaced samples of f/w, and its place. */
static scalar_point largest_sum(const expression *ratio, double d, double centre, double step)
{
    /* |lambda| is about exp(pi d/step), and less if the nodes span less than the strip's width. */
    const double lost = fmin(M_PI * d / step, CHECK_POINTS * (2 + log1p(d / step)));
    const slong bits = 96 + (slong)(lost / M_LN2);
    arb_ptr nodes = _arb_vec_init(2 * CHECK_POINTS + 1), values = nodes + CHECK_POINTS;
    arb_ptr rate = values + CHECK_POINTS;
    long count = 0;
    for (long k = -CHECK_POINTS / 2; k < CHECK_POINTS / 2; k++) {
        arb_set_d(nodes + count, centre + ((double)k + off_centre) * step);
        count += expression_value(values + count, ratio, nodes + count,
                                  (accuracy){.bits = bits, .spare_bits = 4096}) == VALUE_OK;
    }
    miss misses[CHECK_POINTS];
    arb_set_d(rate, M_PI / (2 * d));
    misses_find(misses, nodes, values, count, rate, bits);
    scalar_point worst = {centre, -INFINITY};
    for (long k = 0; k < count; k++)
        if (misses[k].log_norm > worst.value)
            worst = (scalar_point){ball_to_double(nodes + k), misses[k].log_norm};
    _arb_vec_clear(nodes, 2 * CHECK_POINTS + 1);
    return worst;
}

/* Once across the core, and once densely in its middle. */
static void check_on_axis(norm_estimate *result, const expression *ratio, const hardy_space *space,
                          double d, const double core[2])
{
    const double wide = (core[1] - core[0]) / CHECK_POINTS, dense = M_PI * d / check_density;
    for (int round = 0; round < (dense < wide ? 2 : 1); round++) {
        const scalar_point seen = round ? largest_sum(ratio, d, space->shape.mode, dense)
                                        : largest_sum(ratio, d, (core[0] + core[1]) / 2, wide);
        const double excess = seen.value / M_LN10 - result->log10_norm;
        /* A hundredfold is beyond what samples of the boundary miss; a twentieth is within it. */
        if (excess > 2 || (excess > log10(1.05) && result->verdict == NORM_FINITE)) {
            result->verdict = excess > 2 ? NORM_CONTRADICTED : NORM_UNKNOWN;
            result->x = seen.x;
            result->y = 0;
        }
        result->log10_norm = fmax(result->log10_norm, seen.value / M_LN10);
    }
}

/* What is known of f/w before a line is followed. */
typedef struct {
    const expression *ratio;
    const hardy_space *space;
    double core[2];
    spots humps;
    bool is_in_t;
} subject;

static void narrow_reach(norm_estimate *result, const double reach[2])
{
    result->reach[0] = fmax(result->reach[0], reach[0]);
    result->reach[1] = fmin(result->reach[1], reach[1]);
}

static norm_estimate along_line(boundary *line, const subject *f)
{
    norm_estimate result = verdict_at(NORM_FINITE, NAN, line->y);
    const weight_shape *shape = &f->space->shape;
    if (isnan(boundary_sample(line, f->core[0], f->core[1], CORE_POINTS)) ||
        isnan(boundary_sample(line, shape->mode - shape->width[0], shape->mode + shape->width[1],
                              CORE_POINTS / 4)))
        result = verdict_at(NORM_UNKNOWN, line->best.x, line->y);
    double reach[2];
    for (int side = 0; side < 2; side++) {
        const tail_trend trend =
            boundary_follow_tail(line, f->space, side, f->is_in_t, &reach[side]);
        if (trend == TREND_GROWS)
            return verdict_at(NORM_GROWS, reach[side], line->y);
        if (trend == TREND_UNDECIDED && result.verdict == NORM_FINITE)
            result = verdict_at(NORM_STILL_RISING, reach[side], line->y);
    }
    for (const spot *s = f->humps.at; s < f->humps.at + f->humps.count; s++)
        boundary_sample(line, s->x - s->width, s->x + s->width, SPOT_POINTS);
    narrow_reach(&result, reach);
    return result;
}

/* Whether the highest value falls off at once towards the inside, as it does beside a pole. */
static bool is_spike(const boundary *line, const expression *ratio, double d)
{
    acb_t value;
    acb_init(value);
    const bool known = expression_continue(value, ratio, line->best.x, d * (1 - deeper_inset));
    acb_abs(acb_realref(value), value, 64);
    const bool falls = !known || ball_log(acb_realref(value)) < line->best.value - 0.1;
    acb_clear(value);
    return falls;
}

/* `edge` is what the search found up to a little beyond the boundary. */
static norm_estimate along_boundary(const subject *f, double d, singularity edge)
{
    const expression *ratio = f->ratio;
    const hardy_space *space = f->space;
    boundary axis, line;
    norm_estimate result = verdict_at(NORM_UNKNOWN, space->shape.mode, d);
    const bool has_axis = boundary_init(&axis, ratio, space, 0);
    if (boundary_init(&line, ratio, space, d * (1 - line_inset)) && has_axis)
        result = along_line(&axis, f);
    if (result.verdict != NORM_GROWS && line.followed) {
        const norm_estimate outer = along_line(&line, f);
        result = outer.verdict == NORM_FINITE ? result : outer;
        narrow_reach(&result, outer.reach);
    }
    const bool is_near = edge.outcome == SEARCH_FOUND || edge.outcome == SEARCH_UNDECIDED;
    for (int zoom = 0; zoom < 3 && is_near && line.followed; zoom++)
        boundary_sample(&line, edge.x - d * pow(0.01, zoom), edge.x + d * pow(0.01, zoom),
                        SPOT_POINTS);
    const bool may_touch = edge.outcome == SEARCH_UNDECIDED || singularity_side(edge, d) == 0;
    if (may_touch && !(result.verdict == NORM_GROWS && result.y == 0) && is_spike(&line, ratio, d))
        result =
            verdict_at(NORM_SINGULAR_ON_BOUNDARY,
                       fabs(line.best.x - edge.x) < deeper_inset * d ? edge.x : line.best.x, d);
    result.log10_on_axis = axis.best.value / M_LN10;
    result.log10_norm = fmax(line.best.value, axis.best.value) / M_LN10;
    boundary_clear(&axis);
    boundary_clear(&line);
    return result;
}

static norm_estimate norm_of_subject(const subject *f, double d)
{
    const search_region regions[] = {{d * (1 - boundary_share), usual_depth, false, MUCH_FAR_WORK},
                                     {1.1 * d, usual_depth, true, LITTLE_FAR_WORK}};
    singularity found[COUNT_OF(regions)];
    for (long k = 0; k < COUNT_OF(regions); k++) {
        found[k] = singularity_nearest(f->ratio, f->space, regions[k]);
        if (singularity_side(found[k], d) < 0)
            return verdict_at(NORM_SINGULAR_INSIDE, found[k].x, found[k].y);
    }
    norm_estimate result = along_boundary(f, d, found[1]);
    narrow_reach(&result, found[0].reach);
    if (result.verdict == NORM_FINITE && found[0].outcome == SEARCH_UNDECIDED) {
        result.verdict = NORM_UNKNOWN;
        result.x = found[0].x;
        result.y = found[0].y;
    }
    if (result.verdict == NORM_FINITE || result.verdict >= NORM_STILL_RISING)
        check_on_axis(&result, f->ratio, f->space, d, f->core);
    return result;
}

norm_estimate norm_of(const expression *ratio, const hardy_space *space, double d)
{
    if (expression_is_constant(ratio)) {
        const double size = log10(fabs(expression_double(ratio, 0)));
        return (norm_estimate){NORM_FINITE, size, NAN, 0, size, {-INFINITY, INFINITY}};
    }
    expression *steady = map_steady(&space->range, ratio);
    const subject f = {.ratio = steady ? steady : ratio,
                       .space = space,
                       .core = {field_crossing(space->field, 0, closely_sampled_depth),
                                field_crossing(space->field, 1, closely_sampled_depth)},
                       .humps = spots_find(steady ? steady : ratio, usual_depth),
                       .is_in_t =
                           space->range.t && expression_is_function_of(ratio, space->range.t)};
    const norm_estimate result = norm_of_subject(&f, d);
    expression_free(steady);
    return result;
}

bool norm_is_moderate(const norm_estimate *norm)
{
    /* Three digits of a bound are as much as a smaller d usually costs. */
    return norm->verdict == NORM_FINITE && !(norm->log10_norm > norm->log10_on_axis + 3);
}

double norm_working_d(norm_estimate *there, const expression *ratio, const hardy_space *space,
                      double limit)
{
    for (int trial = 0; trial < MOST_TRIALS && limit > 0; trial++) {
        const double wanted = limit * (trial ? 0.6 : 0.8), unit = pow(10, floor(log10(wanted)) - 1);
        const double d = unit * floor(wanted / unit + 1e-9);
        *there = norm_of(ratio, space, d);
        if (norm_is_moderate(there))
            return d;
        const bool is_placed =
            there->verdict == NORM_SINGULAR_INSIDE || there->verdict == NORM_GROWS;
        limit = is_placed ? there->y : d;
    }
    return 0;
}
