/* Lays out given and automatic grids, and keeps the errors along them. */
#include "measure/grid.h"

#include <stdlib.h>

enum { FEWEST_POINTS = 600, MANY_NODES = 400, CORE_POINTS = 97, WIDE_GAP_RATIO = 8 };

static const double core_depth = 12; /* in Q */

void curve_add(curve *line, double x, double value)
{
    line->points = extend(line->points, line->count, sizeof *line->points);
    line->points[line->count++] = (curve_point){x, value};
}

static int compare_points(const void *first, const void *second)
{
    const curve_point *a = first, *b = second;
    return (a->x > b->x) - (a->x < b->x);
}

void curve_sort(curve *line)
{
    if (line->count > 0)
        qsort(line->points, (size_t)line->count, sizeof *line->points, compare_points);
}

/* The index of the largest value, or of a NaN if there is one. */
static long curve_highest(const curve *line)
{
    long highest = 0;
    for (long k = 1; k < line->count && !isnan(line->points[highest].value); k++)
        if (!(line->points[k].value <= line->points[highest].value))
            highest = k;
    return highest;
}

void curve_thin(curve *line, long most)
{
    const long stride = (line->count + most - 1) / most, count = line->count;
    curve thin = {0};
    for (long first = 0; first < count; first += stride) {
        const curve stretch = {line->points + first, FLINT_MIN(stride, count - first)};
        const curve_point top = stretch.points[curve_highest(&stretch)];
        curve_add(&thin, top.x, top.value);
    }
    free(line->points);
    *line = thin;
}

/* An odd number, since the error peaks near the middle of a gap. */
long grid_points_per_gap(long nodes)
{
    return nodes > MANY_NODES ? 3 : FLINT_MAX(5, FEWEST_POINTS / (nodes + 6)) | 1;
}

double grid_core_end(const hardy_space *space, int side)
{
    const double crossing = field_crossing(space->field, side, core_depth);
    return isnan(crossing) ? space->shape.mode + (side ? 1 : -1) * space->shape.width[side]
                           : crossing;
}

static void add_uniform(curve *grid, const grid_request *request, const double ends[2], long count)
{
    for (long k = 0; k < count; k++) {
        const double x = grid_uniform_point(ends, count, k);
        if (grid_contains(request, x))
            curve_add(grid, x, 0);
    }
}

/* Ends that are not given lie three gaps beyond the nodes, or at the end of the weight's core. */
static void choose_ends(double ends[2], const config *c, const node_set *nodes)
{
    const double *x = nodes->x, *last = x + nodes->count - 1;
    ends[0] = fmin(x[0] - 3 * (x[1] - x[0]), grid_core_end(c->space, 0));
    ends[1] = fmax(last[0] + 3 * (last[0] - last[-1]), grid_core_end(c->space, 1));
    const double span = ends[1] - ends[0], *given = c->grid.ends;
    ends[0] = !isnan(given[0]) ? given[0] : given[1] <= ends[0] ? given[1] - span : ends[0];
    ends[1] = !isnan(given[1]) ? given[1] : given[0] >= ends[1] ? given[0] + span : ends[1];
}

/* In a wide gap between two groups of nodes the error peaks close to either, as it does in a tail.
 */
static void add_edges_of_wide_gaps(curve *grid, const grid_request *request, const node_set *nodes,
                                   double d)
{
    const double *x = nodes->x;
    for (long k = 0; k < nodes->count; k++) {
        const double gaps[2] = {k > 0 ? x[k] - x[k - 1] : INFINITY,
                                k + 1 < nodes->count ? x[k + 1] - x[k] : INFINITY};
        for (int side = 0; side < 2; side++) {
            const double scale = fmin(gaps[!side], d);
            for (double offset = scale / 4; isfinite(gaps[side]) &&
                                            gaps[side] > WIDE_GAP_RATIO * scale &&
                                            offset < gaps[side] / 2;) {
                if (grid_contains(request, x[k] + (side ? offset : -offset)))
                    curve_add(grid, x[k] + (side ? offset : -offset), 0);
                offset += fmax(scale, offset) / 4;
            }
        }
    }
}

curve grid_make(const config *c, const node_set *nodes)
{
    curve grid = {0};
    double ends[2];
    choose_ends(ends, c, nodes);
    if (c->grid.points > 0) {
        for (long k = 0; k < c->grid.points; k++)
            curve_add(&grid, grid_point(&c->grid, ends, k), 0);
        return grid;
    }
    const long halves = 2 * grid_points_per_gap(nodes->count);
    for (long k = 0; k + 1 < nodes->count; k++)
        for (long half = 1; half < halves; half += 2) {
            const double x = grid_uniform_point(nodes->x + k, halves + 1, half);
            if (grid_contains(&c->grid, x))
                curve_add(&grid, x, 0);
        }
    if (formula_of(nodes)->is_weighted)
        add_edges_of_wide_gaps(&grid, &c->grid, nodes, c->space->half_width);
    /* Nodes that do not suit the weight leave its core, or the given range, bare. */
    const double core[2] = {grid_core_end(c->space, 0), grid_core_end(c->space, 1)};
    add_uniform(&grid, &c->grid, core, CORE_POINTS);
    if (!isnan(c->grid.ends[0]) || !isnan(c->grid.ends[1]))
        add_uniform(&grid, &c->grid, ends, CORE_POINTS);
    curve_sort(&grid);
    return grid;
}
