/* The nodes that minimise sup |wB|: those whose n + 1 peaks are equally high. */
#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "base/scalar.h"
#include "nodes/greedy.h"
#include "nodes/levelling.h"
#include "nodes/method.h"
#include "nodes/start.h"

enum {
    MOST_STEPS = 300,
    MOST_HALVINGS = 12,
    /* With several humps: */
    HALVINGS_BEFORE_A_RISE = 3, /* then a step is taken even if the spread rises */
    PATIENCE = 12,              /* steps that may pass without halving the spread */
    PLAIN_MOVES = 4,
    MOST_MOVES = 40,
    MOST_SEARCHES = 1500 /* for peaks, in all; hard weights that converge take a few hundred */
};

typedef struct {
    long count, searches;
    peaks top;
    double *step, *trial;
} newton;

static double spread(const newton *n)
{
    return n->top.highest - n->top.lowest;
}

/* The spread that rounding the nodes to doubles, and the heights, can leave. */
static double rounding_spread(const newton *n, const double *nodes)
{
    double coarsest = 0;
    for (long k = 0; k < n->count; k++) {
        const double nearest_peak = fmin(nodes[k] - n->top.x[k], n->top.x[k + 1] - nodes[k]);
        coarsest = fmax(coarsest, fabs(nodes[k]) / nearest_peak);
    }
    return 8 * DBL_EPSILON * (coarsest + fabs(n->top.lowest) + (double)n->count);
}

/* Shortens the step until the spread falls. Sets *moved to whether it did. */
static hardy_status descend(newton *n, double *nodes, bool *moved, hardy_error *error)
{
    const hardy_space *space = n->top.space;
    const double before = spread(n);
    double fraction = step_safe_fraction(nodes, n->step, n->count, space);
    const bool is_level = before < 100 * rounding_spread(n, nodes);
    /* Where the highest point of a gap jumps to another hump, the spread has a kink to get over. */
    const bool allows_rise = !is_level && !space->shape.one_hump.holds;
    const int halvings = is_level ? 1 : allows_rise ? HALVINGS_BEFORE_A_RISE : MOST_HALVINGS;
    *moved = false;
    for (int tries = 0; tries < halvings && !*moved; tries++, fraction /= 2) {
        step_take(n->trial, nodes, n->step, fraction, n->count, space);
        if (!isfinite(kernel_dot(n->trial, n->trial, n->count)))
            break;
        const hardy_status status = peaks_find(&n->top, n->trial, error);
        n->searches++;
        if (status == HARDY_NO_MEMORY)
            return status;
        *moved =
            status == HARDY_OK && (spread(n) < before || (allows_rise && tries + 1 == halvings));
    }
    if (!*moved)
        return peaks_find(&n->top, nodes, error);
    memcpy(nodes, n->trial, (size_t)n->count * sizeof *nodes);
    return HARDY_OK;
}

/* Newton's method, until the peaks are level or it gets no further. */
static hardy_status level(newton *n, double *nodes, int patience, hardy_error *error)
{
    hardy_status status = peaks_find(&n->top, nodes, error);
    double goal = spread(n) / 2;
    bool moved = true;
    for (int steps = 0, idle = 0; steps < MOST_STEPS && idle < patience && status == HARDY_OK &&
                                  moved && spread(n) > rounding_spread(n, nodes);
         steps++) {
        status = levelling_step(n->step, &n->top, error);
        if (status == HARDY_OK)
            status = descend(n, nodes, &moved, error);
        idle = spread(n) <= goal ? 0 : idle + 1;
        goal = idle ? goal : spread(n) / 2;
    }
    return status;
}

/* The height of a peak on a cusp is known only to the root of the rounding, which is 1e-8. */
static bool has_converged(const newton *n, const double *nodes)
{
    return spread(n) <= fmin(1e-4, 1e-8 + 10 * rounding_spread(n, nodes));
}

/* No small step carries a node from one hump to a far one. So the node that is missed least, where
 * |wB| would be lowest without it, goes to the highest peak. */
static void move_least_useful_node(newton *n, double *nodes, int passed_over)
{
    for (long k = 0; k < n->count; k++)
        n->step[k] = kernel_log_lambda(&n->top.row, &n->top.nodes, k) +
                     field_value(n->top.space->field, nodes[k]);
    for (; passed_over > 0; passed_over--)
        n->step[doubles_largest(n->step, n->count)] = -INFINITY;
    nodes[doubles_largest(n->step, n->count)] =
        n->top.x[doubles_largest(n->top.height, n->count + 1)];
    doubles_sort(nodes, n->count);
}

static hardy_status equioscillate(newton *n, double *nodes, hardy_error *error)
{
    hardy_status status =
        level(n, nodes, n->top.space->shape.one_hump.holds ? MOST_STEPS : PATIENCE, error);
    for (int moves = 0;
         moves < MOST_MOVES && n->searches < MOST_SEARCHES && !n->top.space->shape.one_hump.holds &&
         status == HARDY_OK && !has_converged(n, nodes);
         moves++) {
        /* Moves can go round in a circle, so later ones take another node, and wait longer. */
        move_least_useful_node(n, nodes, moves < PLAIN_MOVES ? 0 : moves % 3);
        status = level(n, nodes, PATIENCE + (moves < PLAIN_MOVES ? 0 : 4 * moves), error);
    }
    if (status != HARDY_OK || has_converged(n, nodes))
        return status;
    return FAILED(error,
                  "optimal did not converge with %ld points: its peaks differ by %.2g in log10%s",
                  n->count, spread(n) / M_LN10,
                  rounding_spread(n, nodes) > 1e-6
                      ? "; the weight is too far from 0 for its width, so shift x"
                      : "");
}

static hardy_status place(node_set *nodes, const node_request *request, hardy_error *error)
{
    const long count = nodes->count;
    double *work = array_new(2 * count, sizeof(double));
    if (!work)
        return NO_MEMORY(error);
    newton n = {.count = count, .step = work, .trial = work + count};
    hardy_status status = peaks_init(&n.top, request->space, count, error);
    if (status == HARDY_OK)
        status = (request->space->shape.one_hump.holds ? start_nodes : greedy_nodes)(
            nodes->x, count, request->space, error);
    if (status == HARDY_OK)
        status = equioscillate(&n, nodes->x, error);
    peaks_clear(&n.top);
    free(work);
    return status;
}

const method optimal_method = {.name = "optimal",
                               .is_certified = true,
                               .works_on_set = true,
                               .integrates = true,
                               .place = place};
