/* The nodes that minimise sup |wB|: those whose n + 1 peaks are equally high.
 * The Jacobian of the peaks is a Cauchy matrix, so Newton's step has a closed form; see
 * docs/optimal.md. */
#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "base/scalar.h"
#include "bound/peaks.h"
#include "nodes/method.h"
#include "nodes/start.h"

enum { MOST_STEPS = 300, MOST_HALVINGS = 12 };

typedef struct {
    long count;
    peaks top;
    double *step, *trial, *pull; /* pull_j = mu_j (m_j - mean) */
} newton;

static double log_damped_sinh_product(kernel_row *row)
{
    kernel_to_damped_sinh(row);
    return kernel_log_product(row->tanh, row->count);
}

/* sinh |y| = exp |y| (1 - exp(-2|y|))/2. The exponentials of mu and rho cancel but for
 * drift(x) = 2c (sum |x - a_k| - sum |x - x_j|), which falls from a peak to the next node and rises
 * from there to the next peak, at the rate 2c. Leaves log rho_k, less its node factor, in `step`;
 * returns the log of the scale of mu. */
static double weigh_peaks(newton *n, const kernel *at_peaks)
{
    const double *x = n->top.x, *a = n->top.nodes.node, *m = n->top.height;
    kernel_row *row = &n->top.row;
    double drift = 0;
    for (long j = 0; j <= n->count; j++) {
        kernel_fill(row, &n->top.nodes, x[j]);
        n->pull[j] = drift + log_damped_sinh_product(row);
        kernel_fill(row, at_peaks, x[j]);
        kernel_omit(row, j);
        n->pull[j] -= log_damped_sinh_product(row);
        if (j < n->count) {
            drift -= at_peaks->rate * (a[j] - x[j]);
            n->step[j] = -drift - 2 * M_LN2;
            drift += at_peaks->rate * (x[j + 1] - a[j]);
        }
    }
    const double scale = n->pull[doubles_largest(n->pull, n->count + 1)];
    double total = 0, mean = 0;
    for (long j = 0; j <= n->count; j++) {
        n->pull[j] = exp(n->pull[j] - scale);
        total += n->pull[j];
        mean += n->pull[j] * (m[j] - n->top.highest);
    }
    for (long j = 0; j <= n->count; j++)
        n->pull[j] *= (m[j] - n->top.highest) - mean / total;
    return scale;
}

static hardy_status find_step(newton *n, hardy_error *error)
{
    kernel at_peaks;
    if (!kernel_init_doubles(&at_peaks, n->top.space, n->top.x, n->count + 1)) {
        kernel_clear(&at_peaks);
        return NO_MEMORY(error);
    }
    const double scale = weigh_peaks(n, &at_peaks);
    kernel_row *row = &n->top.row;
    for (long k = 0; k < n->count; k++) {
        const double node = n->top.nodes.node[k];
        kernel_fill(row, &at_peaks, node);
        kernel_to_coth(row);
        const double sum = -kernel_dot(n->pull, row->csch, row->count);
        double log_rho = n->step[k] + log_damped_sinh_product(row);
        kernel_fill(row, &n->top.nodes, node);
        kernel_omit(row, k);
        log_rho -= log_damped_sinh_product(row);
        n->step[k] = exp(log_rho + scale) * sum / at_peaks.rate;
    }
    kernel_clear(&at_peaks);
    return HARDY_OK;
}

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
    const int halvings = before < 100 * rounding_spread(n, nodes) ? 1 : MOST_HALVINGS;
    *moved = false;
    for (int tries = 0; tries < halvings && !*moved; tries++, fraction /= 2) {
        step_take(n->trial, nodes, n->step, fraction, n->count, space);
        if (!isfinite(kernel_dot(n->trial, n->trial, n->count)))
            break;
        const hardy_status status = peaks_find(&n->top, n->trial, error);
        if (status == HARDY_NO_MEMORY)
            return status;
        *moved = status == HARDY_OK && spread(n) < before;
    }
    if (!*moved)
        return peaks_find(&n->top, nodes, error);
    memcpy(nodes, n->trial, (size_t)n->count * sizeof *nodes);
    return HARDY_OK;
}

static hardy_status equioscillate(newton *n, double *nodes, hardy_error *error)
{
    hardy_status status = peaks_find(&n->top, nodes, error);
    bool moved = true;
    for (int steps = 0;
         steps < MOST_STEPS && status == HARDY_OK && moved && spread(n) > rounding_spread(n, nodes);
         steps++) {
        status = find_step(n, error);
        if (status == HARDY_OK)
            status = descend(n, nodes, &moved, error);
    }
    if (status != HARDY_OK || spread(n) <= fmin(1e-4, 1e-10 + 10 * rounding_spread(n, nodes)))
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
    double *work = array_new(3 * count + 1, sizeof(double));
    if (!work)
        return NO_MEMORY(error);
    newton n = {.count = count, .step = work, .trial = work + count, .pull = work + 2 * count};
    hardy_status status = peaks_init(&n.top, request->space, count, error);
    if (status == HARDY_OK)
        status = start_nodes(nodes->x, count, request->space, error);
    if (status == HARDY_OK)
        status = equioscillate(&n, nodes->x, error);
    peaks_clear(&n.top);
    free(work);
    return status;
}

const method optimal_method = {
    .name = "optimal", .needs_log_concave = true, .is_certified = true, .place = place};
