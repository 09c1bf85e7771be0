/* Places one method's nodes for one N, and measures their error, bound and shape. */
#include "measure/row.h"

#include <stdlib.h>

#include "bound/lebesgue.h"
#include "config/rivals.h"
#include "measure/integral.h"
#include "measure/rivals.h"
#include "nodes/judged.h"

enum {
    MOST_CURVE_POINTS = 4001,
    POTENTIAL_POINTS = 2400,
    OUTER_SHARE = 20,
    NEARBY_POINTS = 6,
    SCREENING_POINTS = 101
};

/* The weighted potential is drawn until it is this far, in the log, below an outer peak. */
static const double drawn_depth = 12;

static void trace_tail(curve *line, peaks *top, int side, long steps)
{
    const long count = top->nodes.count, j = side ? count : 0;
    const double node = top->nodes.node[side ? count - 1 : 0];
    double step = (top->x[j] - node) / (double)steps, x = node, value = INFINITY;
    for (long k = 1; k < 100 * steps && (k <= steps || value > top->height[j] - drawn_depth); k++) {
        x += step;
        if (x < top->space->shape.set[0] || x > top->space->shape.set[1])
            break;
        step *= k < steps ? 1 : 1.05;
        value = peaks_potential(top, x);
        curve_add(line, x, value);
        if (fabs(x - top->x[j]) >
            top->x[count] - top->x[0]) /* a heavy tail would dwarf the nodes */
            break;
    }
}

static void to_log10(curve *line, double offset)
{
    for (long k = 0; k < line->count; k++)
        line->points[k].value = (line->points[k].value - offset) / M_LN10;
}

static void trace_potential(row *r, peaks *top)
{
    const long count = r->nodes.count, steps = FLINT_MAX(2, POTENTIAL_POINTS / (2 * count));
    for (long j = 0; j <= count; j++)
        curve_add(&r->peaks, top->x[j], top->height[j]);
    for (long j = 1; j < count; j++)
        for (long k = 1 - steps; k < steps; k++) {
            const double share = fabs((double)k) / ((double)steps - 0.9);
            const double x = top->x[j] + share * (r->nodes.x[j - (k < 0)] - top->x[j]);
            curve_add(&r->potential, x, peaks_potential(top, x));
        }
    trace_tail(&r->potential, top, 0, steps);
    trace_tail(&r->potential, top, 1, steps);
    curve_sort(&r->potential);
    to_log10(&r->potential, top->space->shape.floor);
    to_log10(&r->peaks, top->space->shape.floor);
}

/* Leaves out a twentieth of the peaks at each end. */
static double inner_spread(const peaks *top)
{
    const long count = top->nodes.count, outer = count / OUTER_SHARE;
    double lowest = INFINITY, highest = -INFINITY;
    for (long j = outer; j <= count - outer; j++) {
        lowest = fmin(lowest, top->height[j]);
        highest = fmax(highest, top->height[j]);
    }
    return (highest - lowest) / M_LN10;
}

static void describe_peaks(row *r, judgement *verdict, double log_lebesgue)
{
    peaks *top = &verdict->top;
    r->lebesgue = log_lebesgue / M_LN10;
    if (r->nodes.basis) /* sup |wB| then belongs to another space */
        return;
    r->optimum = verdict->bounds;
    r->bound = isnan(r->optimum.hump_at) ? peaks_log10_bound(top) : r->optimum.log10_highest;
    r->spread = inner_spread(top);
    if (r->shows_potential)
        trace_potential(r, top);
}

static void describe_density(row *r)
{
    double highest = 0;
    for (long i = 0; i < r->nodes.density_count; i++)
        highest = fmax(highest, fabs(r->nodes.density[i]));
    r->highest_density = log10(highest / r->nodes.density[0]);
    if (!r->shows_details) {
        free(r->nodes.density);
        r->nodes.density = NULL;
    }
}

/* The grid learns of the humps that the proof has found. */
static measurement measure_informed(measure_request request, const refined_space *known)
{
    config informed = *request.c;
    informed.space = known->own_field ? (hardy_space *)&known->space : informed.space;
    request.c = &informed;
    return measure_error(&request);
}

void row_find_humps(refined_space *known, const config *c, const variant *v)
{
    const node_request request = {.space = c->space,
                                  .points = method_points(v->descriptor, c->N[c->N_count - 1]),
                                  .options = v->options};
    node_set nodes = {0};
    *known = (refined_space){.space = *c->space};
    const bool is_bounded =
        v->descriptor->formula == FORMULA_RATIONAL && !v->descriptor->needs_rate;
    if (!is_bounded && v->descriptor->place && !c->space->is_integrand &&
        method_place(&nodes, v->descriptor, &request, NULL) == HARDY_OK) {
        judgement verdict;
        judgement_make(&verdict, &(node_set){.count = nodes.count, .x = nodes.x}, &given_method,
                       &request, NULL);
        *known = verdict.known;
        verdict.known.own_field = NULL;
        judgement_clear(&verdict);
    }
    node_set_clear(&nodes);
}

static void measure_rational(row *r, measure_request request, const node_request *wanted)
{
    judgement verdict;
    r->status = judgement_make(&verdict, &r->nodes, r->method->descriptor, wanted, &r->error);
    if (r->status == HARDY_OK) {
        request.top = &verdict.top;
        request.log_lebesgue = lebesgue_log(&verdict.top, NULL);
        describe_peaks(r, &verdict, request.log_lebesgue);
        r->measured = measure_informed(request, r->nodes.basis ? r->known : &verdict.known);
    }
    judgement_clear(&verdict);
}

typedef struct {
    measure_request request;
    sample_fault fault;
    curve_point best; /* the worst point of the best trial */
} trials;

static curve_point error_on(trials *t, const config *c, const sample_store *store,
                            const node_set *nodes)
{
    const measurement m = measure_error(&(measure_request){
        c, store, nodes, NULL, formula_of(nodes)->log_lebesgue(nodes->count), false});
    free(m.search.errors.points);
    if (m.search.fault.outcome != VALUE_OK)
        t->fault = m.search.fault;
    return m.search.worst;
}

/* A few points around x, which are the given grid's own if there is one. */
static grid_request grid_around(const grid_request *whole, double x, double step)
{
    grid_request part = *whole;
    const double spacing = (whole->ends[1] - whole->ends[0]) / (double)(whole->points - 1);
    if (whole->points > 0)
        step = ceil(step / spacing) * spacing;
    const double before = fmin(NEARBY_POINTS, floor((x - whole->ends[0]) / step));
    const double after = fmin(NEARBY_POINTS, floor((whole->ends[1] - x) / step));
    part.ends[0] = x - before * step;
    part.ends[1] = x + after * step;
    part.points = (long)(before + after) + 1;
    return part;
}

/* Most trials lose to the best so far, and a few points are enough to show it: those where the best
 * is worst, or else a coarse grid. */
static double trial_error(const node_set *nodes, void *context)
{
    trials *t = context;
    const grid_request *whole = &t->request.c->grid;
    const bool is_costly =
        !whole->listed && (whole->points == 0 || whole->points > 4L * SCREENING_POINTS);
    for (int screen = 0; screen < 2 && is_costly && isfinite(t->best.value); screen++) {
        config coarse = *t->request.c;
        coarse.grid.points = SCREENING_POINTS;
        if (screen == 0 && (whole->points == 0 || grid_is_fixed(whole)))
            coarse.grid = grid_around(whole, t->best.x, nodes->step / 8);
        const double screened =
            coarse.grid.points < 2
                ? -INFINITY
                : error_on(t, &coarse, &(sample_store){.is_screen = true}, nodes).value;
        if (screened > t->best.value)
            return screened;
    }
    const curve_point worst = error_on(t, t->request.c, t->request.store, nodes);
    t->best = worst.value < t->best.value ? worst : t->best;
    return worst.value;
}

/* The digits resolve the largest error, but not always those far below it. */
static void hide_noise(curve *errors, double log_noise)
{
    for (long k = 0; k < errors->count; k++)
        if (errors->points[k].value < log_noise)
            errors->points[k].value = NAN;
}

static void finish_measurement(row *r, const config *c)
{
    error_search *found = &r->measured.search;
    for (int side = 0; side < 2; side++)
        r->is_worst_at_edge |= found->worst.x == c->grid.ends[side] &&
                               (side ? 1 : -1) * (c->space->shape.set[side] - found->worst.x) > 0;
    if (!r->shows_details)
        found->errors.count = 0;
    curve_thin(&found->errors, MOST_CURVE_POINTS);
    if (!r->measured.rounding_limited)
        hide_noise(&found->errors, fmin(r->measured.log_noise, found->worst.value - M_LN10));
    to_log10(&found->errors, c->log_norm);
    found->worst.value = (found->worst.value - c->log_norm) / M_LN10;
    found->unseen = (found->unseen - c->log_norm) / M_LN10;
    found->on_grid = (found->on_grid - c->log_norm) / M_LN10;
    const sample_fault *fault = &found->fault;
    if (fault->outcome != VALUE_OK)
        r->status = BAD_INPUT(&r->error, "%s %s at x = %.6g", fault->of_weight ? "the weight" : "f",
                              value_problem(fault->outcome), fault->x);
    else if (r->status == HARDY_OK && isnan(found->worst.value) && c->digits == 0)
        r->status = FAILED(&r->error, "the formula is NaN at x = %.6g", found->worst.x);
}

/* wB has norm 1 and vanishes at the nodes, so no formula on them errs by less than sup |wB|. */
static double floor_of(const node_set *nodes, const hardy_space *space)
{
    peaks top;
    const bool is_found = peaks_of(&top, space, nodes->x, nodes->count, NULL) == HARDY_OK;
    const double floor = is_found ? certificate_log10_floor(&top) : NAN;
    peaks_clear(&top);
    return floor;
}

static void family_measure(row *r, measure_request request)
{
    const method *m = r->method->descriptor;
    trials t = {.request = request, .best = {0, INFINITY}};
    const node_request wanted = {request.c->space, method_points(m, r->N), r->method->options,
                                 trial_error, &t};
    r->status = method_place(&r->nodes, m, &wanted, &r->error);
    r->measured.search.fault = t.fault;
    r->points = r->nodes.count;
    if (r->status != HARDY_OK)
        return;
    if (r->nodes.density)
        describe_density(r);
    const formula_type *type = formula_of(&r->nodes);
    if (type->is_weighted) {
        measure_rational(r, request, &wanted);
        return;
    }
    request.log_lebesgue = type->log_lebesgue(r->nodes.count);
    r->lebesgue = request.log_lebesgue / M_LN10;
    r->floor = floor_of(&r->nodes, &r->known->space);
    r->measured = measure_informed(request, r->known);
}

static void stored_measure(row *r, measure_request request)
{
    const option_value *file = &r->method->options[STORED_FILE];
    r->is_absent = true;
    for (const listed_node *line = file->listed; line < file->listed + file->listed_count; line++)
        if (line->N == r->N) {
            r->is_absent = false;
            r->points = line->points;
            r->measured.search.worst = (curve_point){NAN, line->x * M_LN10 + request.c->log_norm};
        }
}

void row_compute(row *r, const config *c, const sample_store *store)
{
    const method *m = r->method->descriptor;
    r->bound = r->floor = r->lebesgue = r->spread = r->highest_density = r->slack = NAN;
    r->optimum.stuck_at = r->optimum.proved_to = NAN;
    r->measured.search.on_grid = r->measured.search.unseen = NAN;
    (m == &stored_method      ? stored_measure
     : c->space->is_integrand ? integral_measure
     : m == &chebyshev_method ? chebyshev_measure
     : m == &aaa_method       ? aaa_measure
     : m == &fit_method
         ? fit_measure
         : family_measure)(r, (measure_request){c, store, &r->nodes, NULL, NAN, r->shows_details});
    finish_measurement(r, c);
}

void row_clear(row *r)
{
    node_set_clear(&r->nodes);
    free(r->measured.search.errors.points);
    free(r->potential.points);
    free(r->peaks.points);
}
