/* Tanaka and Sugihara (arXiv:1801.04363): the nodes that minimise the convex energy
 *   E/2 = -sum_{i<j} log |tanh(c(a_i - a_j))| + (n - 1)/n sum_i Q(a_i).
 * Damped Newton steps, solved by conjugate gradients so that the Hessian is never stored. */
#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "bound/kernel.h"
#include "nodes/method.h"
#include "nodes/start.h"
#include "nodes/transform.h"

enum { MOST_STEPS = 300, MOST_HALVINGS = 30, VECTORS = 8 };

typedef struct {
    const hardy_space *space;
    long count;
    kernel nodes;
    kernel_row row;
    double energy;
    double *gradient, *diagonal, *step, *trial, *residual, *direction, *image, *scaled;
    fftw_plan sines; /* of `scaled` */
} descent;

static bool evaluate(descent *d, const double *nodes)
{
    kernel_clear(&d->nodes);
    if (!kernel_init_doubles(&d->nodes, d->space, nodes, d->count))
        return false;
    const double share = (double)(d->count - 1) / (double)d->count;
    d->energy = 0;
    for (long i = 0; i < d->count; i++) {
        kernel_fill(&d->row, &d->nodes, nodes[i]);
        kernel_omit(&d->row, i);
        const jet pairs = kernel_log_slopes(&d->row, d->space->rate);
        const jet q = field_jet(d->space->field, nodes[i]);
        d->energy += share * q.value - kernel_log_product(d->row.tanh, d->count) / 2;
        d->gradient[i] = share * q.slope - pairs.slope;
        /* The factor keeps the Hessian definite where Q is linear at every node. */
        d->diagonal[i] = share * fmax(q.curvature, 0) - pairs.curvature * (1 + 1e-10);
    }
    if (d->space->shape.even.holds && d->count % 2) /* the middle node stays, even on a kink */
        d->gradient[d->count / 2] = 0;
    return true;
}

static void apply_hessian(descent *d)
{
    for (long i = 0; i < d->count; i++) {
        kernel_fill(&d->row, &d->nodes, d->nodes.node[i]);
        kernel_omit(&d->row, i);
        for (long j = 0; j < d->count; j++)
            d->row.csch[j] *= d->row.tanh[j] + d->row.csch[j];
        d->image[i] =
            d->diagonal[i] * d->direction[i] -
            d->space->rate * d->space->rate * kernel_dot(d->row.csch, d->direction, d->count);
    }
}

/* With its diagonal scaled to 1, the Hessian is close to that of equally spaced nodes, which a sine
 * transform makes diagonal. At the frequency theta per node it is about |theta|, and flattens to
 * theta^2 on scales beyond d. */
static double precondition(descent *d)
{
    const long count = d->count;
    const double *nodes = d->nodes.node, lowest = M_PI / (double)(count + 1);
    const double knee = (nodes[count - 1] - nodes[0]) / (double)count / d->space->half_width;
    for (long i = 0; i < count; i++)
        d->scaled[i] = d->residual[i] / sqrt(d->diagonal[i]);
    fftw_execute(d->sines);
    for (long i = 0; i < count; i++) {
        const double theta = lowest * (double)(i + 1);
        d->scaled[i] /= (1 - theta / (2 * M_PI)) * theta * theta / (theta + knee) + lowest;
    }
    fftw_execute(d->sines);
    for (long i = 0; i < count; i++)
        d->scaled[i] /= sqrt(d->diagonal[i]);
    return kernel_dot(d->scaled, d->residual, count);
}

static void solve_for_step(descent *d)
{
    const long count = d->count;
    for (long i = 0; i < count; i++) {
        d->residual[i] = -d->gradient[i];
        d->step[i] = d->direction[i] = 0;
    }
    const double initial = precondition(d);
    double norm = initial, previous = INFINITY;
    for (long round = 0; round < 2 * count && norm > 1e-8 * initial; round++) {
        for (long i = 0; i < count; i++)
            d->direction[i] = d->scaled[i] + norm / previous * d->direction[i];
        apply_hessian(d);
        const double length = norm / kernel_dot(d->direction, d->image, count);
        for (long i = 0; i < count; i++) {
            d->step[i] += length * d->direction[i];
            d->residual[i] -= length * d->image[i];
        }
        previous = norm;
        norm = precondition(d);
    }
}

/* The step is small against the gaps or the spacing of doubles, or it gains too little to see. */
static bool has_settled(const descent *d, const double *nodes)
{
    if (fabs(kernel_dot(d->gradient, d->step, d->count)) < DBL_EPSILON * (1 + fabs(d->energy)))
        return true;
    for (long k = 0; k < d->count; k++) {
        const double gap = k > 0 ? nodes[k] - nodes[k - 1] : nodes[1] - nodes[0];
        if (!(fabs(d->step[k]) <= 1e-8 * gap + 4 * DBL_EPSILON * fabs(nodes[k])))
            return false;
    }
    return true;
}

static hardy_status minimise(descent *d, double *nodes, hardy_error *error)
{
    if (!evaluate(d, nodes))
        return NO_MEMORY(error);
    bool moved = true;
    for (int steps = 0; steps < MOST_STEPS && moved; steps++) {
        solve_for_step(d);
        if (has_settled(d, nodes)) {
            step_take(nodes, nodes, d->step, step_safe_fraction(nodes, d->step, d->count, d->space),
                      d->count, d->space);
            return HARDY_OK;
        }
        const double allowed = d->energy + 1e-13 * (d->energy + (double)d->count);
        double fraction = step_safe_fraction(nodes, d->step, d->count, d->space);
        moved = false;
        for (int tries = 0; tries < MOST_HALVINGS && !moved; tries++, fraction /= 2) {
            step_take(d->trial, nodes, d->step, fraction, d->count, d->space);
            if (!isfinite(kernel_dot(d->trial, d->trial, d->count)))
                break;
            if (!evaluate(d, d->trial))
                return NO_MEMORY(error);
            moved = d->energy <= allowed;
        }
        memcpy(nodes, d->trial, (size_t)d->count * sizeof *nodes);
    }
    return FAILED(error, "energy did not converge with %ld points", d->count);
}

static hardy_status place(node_set *nodes, const node_request *request, hardy_error *error)
{
    const long count = nodes->count;
    if (count == 1) { /* the energy is then constant, and its limit picks the mode */
        nodes->x[0] = request->space->shape.mode;
        return HARDY_OK;
    }
    descent d = {.space = request->space, .count = count};
    double *work = array_new(VECTORS * count, sizeof(double));
    hardy_status status = kernel_row_init(&d.row, count) && work ? HARDY_OK : NO_MEMORY(error);
    if (status == HARDY_OK) {
        double **vectors[VECTORS] = {&d.gradient, &d.diagonal,  &d.step,  &d.trial,
                                     &d.residual, &d.direction, &d.image, &d.scaled};
        for (long k = 0; k < VECTORS; k++)
            *vectors[k] = work + k * count;
        d.sines = transform_plan(d.scaled, count, FFTW_RODFT00);
        if (!d.sines)
            status = FAILED(error, "FFTW could not plan a transform of %ld points", count);
    }
    if (status == HARDY_OK)
        status = start_nodes(nodes->x, count, d.space, error);
    if (status == HARDY_OK)
        status = minimise(&d, nodes->x, error);
    transform_free(d.sines);
    kernel_clear(&d.nodes);
    kernel_row_clear(&d.row);
    free(work);
    return status;
}

const method energy_method = {.name = "energy", .needs_log_concave = true, .place = place};
