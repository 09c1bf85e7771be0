/* Inserts nodes one by one at the highest of many candidate points. */
#include "nodes/greedy.h"

#include <stdlib.h>
#include <string.h>

#include "base/scalar.h"

enum {
    POINTS_PER_SIDE = 60
}; /* on each side of a feature, from a quarter of its width to 1e10 widths */

static const double distance_ratio = 1.5;

/* Places in increasing order, with log |wB| at each. Both neighbours of a new node are refined. */
typedef struct {
    const hardy_space *space;
    double *x, *height;
    long count;
} candidates;

static double log_factor(const hardy_space *space, double x, double node)
{
    return log(fabs(tanh(space->rate / 2 * (x - node))));
}

static void insert_before(candidates *c, long place, const double *nodes, long count)
{
    const double x = (c->x[place - 1] + c->x[place]) / 2;
    double height = -field_value(c->space->field, x);
    for (long k = 0; k < count; k++)
        height += log_factor(c->space, x, nodes[k]);
    const size_t moved = (size_t)(c->count++ - place) * sizeof(double);
    memmove(c->x + place + 1, c->x + place, moved);
    memmove(c->height + place + 1, c->height + place, moved);
    c->x[place] = x;
    c->height[place] = height;
}

/* Chebyshev's, as the nodes crowd toward the ends. No candidate lies nearer to an end than they. */
static void add_set_points(candidates *c, long nodes)
{
    const double *set = c->space->shape.set, count = 2 * (double)nodes;
    const long before = c->count;
    for (long k = 0; k < 2 * nodes; k++)
        c->x[c->count++] =
            set[0] + (set[1] - set[0]) * pow(sin(M_PI / 2 * ((double)k + 0.5) / count), 2);
    for (long k = 0; k < before; k++)
        c->x[k] = fmax(c->x[before], fmin(c->x[k], c->x[c->count - 1]));
}

/* A node gains less than a factor of e^2 unless the humps are narrow, and Newton's method then
 * moves the outer ones. Deeper in a tail, a weight that cancels is slow to evaluate. */
static void add_geometric_points(candidates *c, long nodes)
{
    const double level = 30 + 2 * (double)nodes;
    const double from = field_crossing(c->space->field, 0, level);
    const double to = field_crossing(c->space->field, 1, level);
    const spots *features = &c->space->shape.features;
    for (const spot *s = features->at; s < features->at + features->count; s++) {
        c->x[c->count++] = s->x;
        for (int sign = -1; sign <= 1; sign += 2)
            for (int k = 0; k < POINTS_PER_SIDE; k++) {
                c->x[c->count] = s->x + sign * s->width / 4 * pow(distance_ratio, k);
                c->count += !(c->x[c->count] < from || c->x[c->count] > to);
            }
    }
    if (shape_has_set(&c->space->shape))
        add_set_points(c, nodes);
    doubles_sort(c->x, c->count);
    for (long i = 0; i < c->count; i++)
        c->height[i] = -field_value(c->space->field, c->x[i]);
}

hardy_status greedy_nodes(double *nodes, long count, const hardy_space *space, hardy_error *error)
{
    const long room = space->shape.features.count * (2 * POINTS_PER_SIDE + 1) + 4 * count;
    candidates c = {space, array_new(2 * room, sizeof(double)), NULL, 0};
    if (!c.x)
        return NO_MEMORY(error);
    c.height = c.x + room;
    add_geometric_points(&c, count);
    hardy_status status = HARDY_OK;
    for (long k = 0; k < count && status == HARDY_OK; k++) {
        const long best = doubles_largest(c.height, c.count);
        if (!isfinite(c.height[best]))
            status = FAILED(error, "the weight cannot be evaluated where the nodes belong");
        nodes[k] = c.x[best];
        for (long i = 0; i < c.count; i++)
            c.height[i] += log_factor(space, c.x[i], nodes[k]);
        if (best + 1 < c.count)
            insert_before(&c, best + 1, nodes, k + 1);
        if (best > 0)
            insert_before(&c, best, nodes, k + 1);
    }
    doubles_sort(nodes, count);
    free(c.x);
    return status;
}
