/* The error is exactly w(x) B(x) D(x), where D is a divided difference of g at x and the nodes.
 * The sums D_k are the same with one node fewer, and stand in for it. */
#include "fit/model_estimate.h"

#include <stdlib.h>

#include "base/scalar.h"

/* The margins on D, set on random functions, and checked on others by tests/unit/fit_random.c. */
static const double safety = 10, unanchored = 4;
/* D_k can pass through 0 where D does not, so a gap takes the largest within this share of d. */
static const double window = 0.5;
/* A check shows the error at one point of a gap, which need not be its peak. */
static const double check_margin = 2;

/* The log of the 2-norm of kernel(2c(x - a_j))/level_j: what unit noise adds to a sum at x. */
static double log_noise_gain(const piece *p, double x, double log_level, double (*kernel)(double))
{
    double sum = 0;
    for (long j = 0; j < p->nodes.count; j++) {
        const double term = exp(fmin(log_level - p->formula.log_level[j], 300)) *
                            kernel(p->sites.rate * (x - p->sites.x[j]));
        sum += term * term;
    }
    return log(sum) / 2 - log_level;
}

static double kernel_of_sums(double y)
{
    return 2 / (1 + cosh(y));
}

static double kernel_of_formula(double y)
{
    return 2 / sinh(y);
}

/* Sets excess[k] to the log of the part of D_k that the noise does not explain. */
static void find_excess(double *excess, piece *p)
{
    const form *f = &p->formula;
    p->worst = 0;
    p->log_scatter = -INFINITY;
    for (long k = 0; k < f->count; k++) {
        const double gain = log_noise_gain(p, p->sites.x[k], f->log_level[k], kernel_of_sums);
        const double scatter = f->log_sum[k] - gain;
        excess[k] = scatter > p->log_noise ? f->log_sum[k] + log1p(-exp(p->log_noise - scatter))
                                           : -INFINITY;
        p->worst = scatter > p->log_scatter ? k : p->worst;
        p->log_scatter = fmax(p->log_scatter, scatter);
    }
}

static double largest_near(const double *excess, const piece *p, long gap_index)
{
    const double *x = p->sites.x, reach = window * p->shape.d;
    const long last = p->nodes.count - 1;
    const long low = FLINT_MAX(gap_index - 1, 0), high = FLINT_MIN(gap_index, last);
    double largest = -INFINITY;
    for (long k = doubles_below(x, last, x[low] - reach); k <= last && x[k] <= x[high] + reach; k++)
        largest = fmax(largest, excess[k]);
    return largest;
}

static double from_noise(const piece *p, const site *s)
{
    const double level = site_level(s, &p->shape);
    return p->log_noise +
           (s ? fmax(0, level + log_noise_gain(p, s->x, level, kernel_of_formula)) : 0);
}

/* Whether f cannot be asked much farther out than it has been. */
static bool is_walled(const piece *p, int side)
{
    const gap *outer = &p->sites.gaps[side ? p->nodes.count : 0];
    const double depth = outward(side) * piece_outermost(p, side)->u;
    bool has_room = !outer->is_cut;
    for (const site *s = outer->sites; s < outer->sites + outer->count; s++)
        has_room |= s->is_free && outward(side) * s->u > 1.3 * depth;
    return !has_room;
}

/* Without an anchor, the end value takes up the part of the D_k that lies at its end. */
static double log_margin(const piece *p, long index)
{
    const long last = p->nodes.count - 1;
    const double *x = p->sites.x, own = x[FLINT_MIN(index, last)];
    for (int side = 0; side < 2; side++)
        if (fabs(x[side ? last : 0] - own) < window * p->shape.d &&
            piece_outermost(p, side)->is_node)
            return log(safety * unanchored);
    return log(safety);
}

/* An error in an end value adds to the sums, so it cannot be much larger than they allow. */
static void estimate_end(piece *p, int side, double log_sum)
{
    const long outer = side ? p->nodes.count - 1 : 0, index = outer + side;
    const double per_sum = -p->formula.log_end_sum[side];
    const double noise =
        p->log_noise + per_sum +
        log_noise_gain(p, p->sites.x[outer], p->formula.log_level[outer], kernel_of_sums);
    const double end = fmax(log_sum + per_sum, noise);
    p->log_end[side] = p->log_error[index] = fmax(end, p->log_error[index]);
    /* Where the doubles end before w does, no sample can pin the end value down. */
    if (is_walled(p, side))
        return;
    p->log_estimate = fmax(p->log_estimate, end);
    p->log_from_noise = fmax(p->log_from_noise, noise);
}

static void estimate_gap(piece *p, long index, double log_sum)
{
    const gap *g = &p->sites.gaps[index];
    const site *any = gap_top(g, &p->shape, false), *free_site = gap_top(g, &p->shape, true);
    const double noise = from_noise(p, free_site);
    const double asked = fmax(log_sum + site_level(free_site, &p->shape), noise);
    p->log_error[index] =
        any == free_site ? asked : fmax(log_sum + site_level(any, &p->shape), from_noise(p, any));
    p->log_estimate = fmax(p->log_estimate, asked);
    p->log_from_noise = fmax(p->log_from_noise, noise);
    if (index == 0 || index == p->nodes.count)
        estimate_end(p, index > 0, log_sum);
}

bool estimate_from_nodes(piece *p)
{
    const long n = p->nodes.count;
    if (!piece_solve(p))
        return false;
    p->log_error = array_new(2 * n + 1, sizeof *p->log_error);
    if (!p->log_error)
        return false;
    double *excess = p->log_error + n + 1;
    find_excess(excess, p);
    p->log_estimate = p->log_from_noise = -INFINITY;
    for (long k = 0; k <= n; k++)
        estimate_gap(p, k, log_margin(p, k) + largest_near(excess, p, k));
    return true;
}

void estimate_from_checks(piece *p)
{
    for (long k = 0; k < p->known.count; k++) {
        const sample *s = p->known.at[k];
        if (s->is_node)
            continue;
        const long index = samples_below(&p->nodes, s->u);
        const double shown = piece_log_miss(p, s) + log(check_margin);
        p->log_error[index] = fmax(p->log_error[index], shown);
        p->log_estimate = fmax(p->log_estimate, shown);
    }
}

double estimate_at(const piece *p, double u)
{
    const long index = samples_below(&p->nodes, u);
    /* The gap beside the last doubles holds none, and its estimate is not theirs. */
    const bool is_node = index < p->nodes.count && p->nodes.at[index]->u == u;
    return is_node ? fmin(p->log_error[index], p->log_estimate) : p->log_error[index];
}
