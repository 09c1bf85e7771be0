/* Solves the Cauchy system of one Newton step. */
#include "nodes/levelling.h"

#include <stdlib.h>

#include "base/scalar.h"

/* In y = 2cx. Across a wider void, peaks and nodes act on each other by less than 1e-8, and the
 * Jacobian is singular to working precision; so the step is taken as if the void were this wide. */
static const double widest_void = 18;

typedef struct {
    long count;
    kernel nodes, at_peaks; /* with the voids narrowed */
    kernel_row *row;
    double *pull;  /* mu_j (m_j - mean) */
    double *signs; /* sum_j pull_j sign(x_j - a_k) */
} system_of_peaks;

static bool place_kernels(system_of_peaks *s, const peaks *top, double *x)
{
    double *a = x + s->count + 1, removed = 0, previous = top->x[0];
    for (long i = 0; i <= 2 * s->count; i++) {
        const double place = i % 2 ? top->nodes.node[i / 2] : top->x[i / 2];
        removed += fmax(0, place - previous - widest_void / top->space->rate);
        (i % 2 ? a : x)[i / 2] = place - removed;
        previous = place;
    }
    const bool has_peaks = kernel_init_doubles(&s->at_peaks, top->space, x, s->count + 1);
    return kernel_init_doubles(&s->nodes, top->space, a, s->count) && has_peaks;
}

static double log_damped_sinh_product(kernel_row *row)
{
    kernel_to_damped_sinh(row);
    return kernel_log_product(row->tanh, row->count);
}

/* sinh |y| = exp |y| (1 - exp(-2|y|))/2. The exponentials of mu and rho cancel but for
 * drift(x) = 2c (sum |x - a_k| - sum |x - x_j|), which falls from a peak to the next node and rises
 * from there to the next peak, at the rate 2c. Leaves log rho_k, less its node factor, in `step`;
 * returns the log of the scale of mu. */
static double weigh_peaks(system_of_peaks *s, double *step, const peaks *top)
{
    const double *x = s->at_peaks.node, *a = s->nodes.node, *m = top->height;
    double drift = 0;
    for (long j = 0; j <= s->count; j++) {
        kernel_fill(s->row, &s->nodes, x[j]);
        s->pull[j] = drift + log_damped_sinh_product(s->row);
        kernel_fill(s->row, &s->at_peaks, x[j]);
        kernel_omit(s->row, j);
        s->pull[j] -= log_damped_sinh_product(s->row);
        if (j < s->count) {
            drift -= s->nodes.rate * (a[j] - x[j]);
            step[j] = -drift - 2 * M_LN2;
            drift += s->nodes.rate * (x[j + 1] - a[j]);
        }
    }
    const long heaviest = doubles_largest(s->pull, s->count + 1);
    const double scale = s->pull[heaviest];
    double total = 0, mean = 0;
    for (long j = 0; j <= s->count; j++) {
        s->pull[j] = exp(s->pull[j] - scale);
        total += s->pull[j];
        mean += s->pull[j] * (m[j] - m[heaviest]);
    }
    for (long j = 0; j <= s->count; j++)
        s->pull[j] *= (m[j] - m[heaviest]) - mean / total;
    /* The pulls add up to 0, so either side gives the signed sum; the lighter one does not cancel.
     */
    for (long k = 0; k < heaviest; k++)
        s->signs[k] = (k > 0 ? s->signs[k - 1] : 0) - 2 * s->pull[k];
    for (long k = s->count - 1; k >= heaviest; k--)
        s->signs[k] = (k + 1 < s->count ? s->signs[k + 1] : 0) + 2 * s->pull[k + 1];
    return scale;
}

static void solve(system_of_peaks *s, double *step, const peaks *top)
{
    const double scale = weigh_peaks(s, step, top);
    for (long k = 0; k < s->count; k++) {
        kernel_fill(s->row, &s->at_peaks, s->nodes.node[k]);
        kernel_to_coth_excess(s->row);
        const double sum = s->signs[k] - kernel_dot(s->pull, s->row->csch, s->row->count);
        double log_rho = step[k] + log_damped_sinh_product(s->row);
        kernel_fill(s->row, &s->nodes, s->nodes.node[k]);
        kernel_omit(s->row, k);
        log_rho -= log_damped_sinh_product(s->row);
        step[k] = exp(log_rho + scale) * sum / s->nodes.rate;
    }
}

hardy_status levelling_step(double *step, peaks *top, hardy_error *error)
{
    const long count = top->nodes.count;
    system_of_peaks s = {.count = count, .row = &top->row};
    double *work = array_new(4 * count + 2, sizeof *work);
    const bool has_memory = work && place_kernels(&s, top, work);
    if (has_memory) {
        s.pull = work + 2 * count + 1;
        s.signs = s.pull + count + 1;
        solve(&s, step, top);
    }
    kernel_clear(&s.nodes);
    kernel_clear(&s.at_peaks);
    free(work);
    return has_memory ? HARDY_OK : NO_MEMORY(error);
}
