/* Measures the error on a grid, along the tails and at humps, and refines its peaks. */
#include "measure/search.h"

#include <stdlib.h>
#include <string.h>

#include "base/scalar.h"
#include "measure/envelope.h"
#include "measure/threads.h"

enum { EVEN_GAPS = 3, MOST_TAIL_POINTS = 250, QUIET_POINTS = 4, SPOT_POINTS = 12 };
enum { REFINED_PEAKS = 8, REFINING_STEPS = 8 };

static const double tail_growth = 1.15;
/* In the log: how far below the worst error a tail is quiet, and the most that a peak is
 * expected to rise above its sample. */
static const double quiet_margin = 5, largest_rise = 0.15;
/* In the log: an error that moves this little from step to step has reached its end value. */
static const double settled_change = 1e-7;
/* In the log: a spot lies within a factor of 20 of the top of its hump. */
static const double spot_margin = 3;
/* A given grid stands while it shows half of the error between its points. */
static const double tolerated_loss = M_LN2;

typedef struct {
    const approximant *a;
    const grid_sample *stored; /* for the grid's points, or NULL */
    error_search found;
    point_error *at_grid;
    bool *needed, *done; /* for each point of the grid */
    bool symmetric;
    _Atomic long first_fault;
} searcher;

static void record(searcher *s, double x, point_error e)
{
    error_search *found = &s->found;
    if (!isnan(found->worst.value) && !(e.log_error <= found->worst.value))
        found->worst = (curve_point){x, e.log_error};
    if (found->fault.outcome == VALUE_OK)
        found->fault = e.fault;
    found->log_size = fmax(found->log_size, e.log_size);
}

static void measure_grid_point(long k, void *context)
{
    searcher *s = context;
    const long mirror = s->symmetric ? s->found.errors.count - 1 - k : k;
    if (k > s->first_fault || s->done[k] || !(s->needed[k] || s->needed[mirror]))
        return;
    s->done[k] = s->done[mirror] = true;
    const grid_sample *const known[2] = {s->stored ? s->stored + k : NULL,
                                         s->stored ? s->stored + mirror : NULL};
    point_error errors[2];
    approximant_errors(errors, mirror == k ? 1 : 2, s->a, s->found.errors.points[k].x,
                       s->stored ? known : NULL);
    s->at_grid[k] = errors[0];
    s->at_grid[mirror] = errors[mirror != k];
    if (errors[0].fault.outcome != VALUE_OK || errors[mirror != k].fault.outcome != VALUE_OK)
        s->first_fault = k;
}

static void measure_needed(searcher *s)
{
    const long count = s->found.errors.count;
    curve_point *points = s->found.errors.points;
    threads_for(s->symmetric ? (count + 1) / 2 : count, measure_grid_point, s);
    for (long k = 0; k < count; k++)
        if (s->done[k]) {
            points[k].value = s->at_grid[k].log_error;
            record(s, points[k].x, s->at_grid[k]);
        }
}

static void measure_grid(searcher *s, const search_request *request)
{
    const long count = s->found.errors.count;
    const curve_point *points = s->found.errors.points;
    s->symmetric = true;
    for (long k = 0; k < count; k++)
        s->symmetric &= points[k].x == -points[count - 1 - k].x;
    s->at_grid = allocate(count, sizeof *s->at_grid);
    s->needed = allocate(2 * count, sizeof *s->needed);
    s->done = s->needed + count;
    s->first_fault = count;
    const bool may_skip = !request->needs_curve && !s->a->c->grid.is_chosen;
    memset(s->needed, true, (size_t)count);
    if (may_skip)
        envelope_choose_probes(s->needed, &s->found.errors, request->nodes);
    measure_needed(s);
    if (may_skip && s->first_fault == count) {
        const spots *const features[] = {&request->store->of_f, &s->a->c->space->shape.features};
        envelope_choose_rest(s->needed, &s->found.errors, request->nodes, s->a->basis->rate,
                             features, s->found.worst.value);
        measure_needed(s);
    }
    free(s->at_grid);
    free(s->needed);
}

static point_error measure_one(searcher *s, double x)
{
    point_error e;
    approximant_errors(&e, 1, s->a, x, NULL);
    record(s, x, e);
    return e;
}

/* Steps outward, evenly at first, until f and the formula are too small to matter. */
static void walk_tail(searcher *s, const node_set *nodes, int side)
{
    const config *c = s->a->c;
    const long outer = side ? nodes->count - 1 : 0, per_gap = grid_points_per_gap(nodes->count);
    const double sign = side ? 1 : -1, core_end = grid_core_end(c->space, side);
    double step = fabs(nodes->x[outer] - nodes->x[side ? outer - 1 : 1]) / (double)per_gap;
    double x = nodes->x[outer] + sign * step / 2;
    double previous = NAN;
    int quiet = 0;
    for (long k = -EVEN_GAPS * per_gap; k < MOST_TAIL_POINTS; k++, x += sign * step) {
        if (quiet == QUIET_POINTS || isnan(s->found.worst.value) ||
            sign * (x - c->grid.ends[side]) > 0)
            return;
        /* Nodes huddled far inside the weight leave a long way to go. */
        step *= k < 0 ? 1 : step < c->space->shape.width[side] / 1e4 ? 2 : tail_growth;
        if (!grid_contains(&c->grid, x))
            continue;
        const point_error e = measure_one(s, x);
        curve_add(&s->found.errors, x, e.log_error);
        const double level = s->found.worst.value - quiet_margin;
        const bool is_small = s->a->type->has_end_values
                                  ? (e.log_size <= level && e.log_error <= level) ||
                                        !(fabs(e.log_error - previous) > settled_change)
                                  : e.log_size <= level;
        previous = e.log_error;
        quiet = k >= 0 && is_small && sign * (x - core_end) > 0 ? quiet + 1 : 0;
        if (k == MOST_TAIL_POINTS - 1 && !is_small)
            s->found.gave_up = true;
    }
}

/* A hump that lies between the points, or past a stretch where the tail was quiet. */
static void visit_spots(searcher *s, const spots *features, long first)
{
    const grid_request *request = &s->a->c->grid;
    for (const spot *at = features->at + first; at < features->at + features->count; at++) {
        if (isnan(s->found.worst.value) || !grid_contains(request, at->x) ||
            measure_one(s, at->x).log_error < s->found.worst.value - spot_margin)
            continue;
        for (int step = -SPOT_POINTS; step <= SPOT_POINTS; step++) {
            const double x = at->x + step * at->width / 4;
            if (grid_contains(request, x))
                curve_add(&s->found.errors, x, measure_one(s, x).log_error);
        }
    }
}

/* The top of the parabola through a local maximum and its neighbours; -inf elsewhere. */
static double expected_peak(const curve_point *p)
{
    if (!(p[0].value >= p[-1].value && p[0].value >= p[1].value))
        return -INFINITY;
    const double left = p[0].x - p[-1].x, right = p[1].x - p[0].x;
    const double up = (p[0].value - p[-1].value) / left, down = (p[1].value - p[0].value) / right;
    const double slope = (up * right + down * left) / (left + right);
    const double rise = slope * slope * (left + right) / (4 * (up - down));
    return p[0].value + fmin(rise, largest_rise);
}

static double error_at(double x, void *context)
{
    return measure_one(context, x).log_error;
}

static void refine_peaks(searcher *s)
{
    const curve *errors = &s->found.errors;
    double *expected = allocate(errors->count, sizeof *expected);
    for (long k = 0; k < errors->count; k++)
        expected[k] =
            k > 0 && k + 1 < errors->count ? expected_peak(errors->points + k) : -INFINITY;
    for (int round = 0; round < REFINED_PEAKS && !isnan(s->found.worst.value); round++) {
        const long k = doubles_largest(expected, errors->count);
        if (!(expected[k] > s->found.worst.value - largest_rise))
            break;
        const curve_point *p = errors->points + k;
        scalar_maximum(error_at, s, p[-1].x, (scalar_point){p->x, p->value}, p[1].x,
                       REFINING_STEPS);
        expected[k] = -INFINITY;
    }
    free(expected);
}

static double probe(const searcher *s, double x)
{
    point_error e;
    approximant_errors(&e, 1, s->a, x, NULL);
    return e.log_error;
}

/* The error peaks near the middle of a gap, or on a hump of f; so look where the grid does not. */
static double highest_unseen(const searcher *s, const node_set *nodes, const spots *of_f)
{
    const curve *grid = &s->found.errors;
    double highest = -INFINITY;
    for (long k = 0, i = 0; k + 1 < nodes->count; k++) {
        const double quarter = (nodes->x[k + 1] - nodes->x[k]) / 4, x = nodes->x[k] + 2 * quarter;
        while (i < grid->count && grid->points[i].x < x - quarter)
            i++;
        if (i == grid->count || x < grid->points[0].x || grid->points[i].x <= x + quarter)
            continue;
        highest = fmax(highest, probe(s, x));
    }
    for (const spot *at = of_f->at; at < of_f->at + of_f->count; at++)
        if (at->x > grid->points[0].x && at->x < grid->points[grid->count - 1].x)
            highest = fmax(highest, probe(s, at->x));
    return highest;
}

static searcher search_grid(const approximant *a, const search_request *request, curve grid,
                            const grid_sample *stored)
{
    searcher s = {.a = a,
                  .stored = stored,
                  .found = {grid, {0, -INFINITY}, -INFINITY, false, a->fault, NAN, NAN}};
    measure_grid(&s, request);
    return s;
}

static error_search search_automatically(const approximant *a, const search_request *request)
{
    const node_set *nodes = request->nodes;
    config automatic = *a->c;
    automatic.grid.points = 0;
    searcher s = search_grid(a, request, grid_make(&automatic, nodes), NULL);
    walk_tail(&s, nodes, 0);
    walk_tail(&s, nodes, 1);
    visit_spots(&s, &request->store->of_f, 0);
    visit_spots(&s, &a->c->space->shape.features, 1); /* the first is the mode */
    curve_sort(&s.found.errors);
    refine_peaks(&s);
    return s.found;
}

error_search search_errors(const approximant *a, const search_request *request)
{
    const node_set *nodes = request->nodes;
    const sample_store *store = request->store;
    if (a->fault.outcome != VALUE_OK)
        return (error_search){
            .worst = {a->fault.x, NAN}, .fault = a->fault, .on_grid = NAN, .unseen = NAN};
    if (a->c->grid.points == 0)
        return search_automatically(a, request);
    searcher s = search_grid(a, request, grid_make(a->c, nodes),
                             store->bits >= a->bits && !nodes->basis ? store->samples : NULL);
    const double on_grid = s.found.worst.value;
    const double unseen = store->is_screen ? NAN : highest_unseen(&s, nodes, &store->of_f);
    if (!(unseen > on_grid + tolerated_loss))
        return s.found;
    if (a->c->grid.is_chosen) {
        s.found.unseen = unseen;
        return s.found;
    }
    free(s.found.errors.points);
    error_search finer = search_automatically(a, request);
    finer.on_grid = on_grid;
    return finer;
}
