/* Searches the gaps for the largest sum of the cardinal functions' sizes. */
#include "bound/lebesgue.h"

#include <stdlib.h>

#include "base/scalar.h"

enum { REFINED_GAPS = 4, REFINING_STEPS = 16 };

/* A gap this many times wider than a neighbour, or than 1/(2c), is searched from both its nodes, at
 * distances that grow by the same factor. */
static const double unevenness = 1.5;

typedef struct {
    peaks *p;
    const double *factors; /* 2 |lambda_k| size_k / w(a_k), over the largest of them */
} amplifier;

static double log_amplification(double x, void *context)
{
    const amplifier *a = context;
    const double potential = peaks_potential(a->p, x);
    if (potential == -INFINITY)
        return potential;
    return potential + log(kernel_absolute_dot(a->factors, a->p->row.csch, a->p->row.count));
}

/* The highest point found in a gap, and the places on either side of it. */
typedef struct {
    double lower, upper;
    scalar_point top;
} summit;

/* Close nodes amplify most a little way off, where |wB| is still far below its peak. */
static void search_from_node(amplifier *a, summit *best, double node, double first, double reach)
{
    for (double offset = first; fabs(offset) < fabs(reach);) {
        const double value = log_amplification(node + offset, a);
        const double nearer = node + offset / unevenness, farther = node + offset * unevenness;
        if (value > best->top.value)
            *best = (summit){fmin(nearer, farther), fmax(nearer, farther), {node + offset, value}};
        offset *= unevenness;
    }
}

static summit search_gap(amplifier *a, long j)
{
    const long count = a->p->nodes.count;
    const double *nodes = a->p->nodes.node, x = a->p->x[j];
    const double *set = a->p->space->shape.set;
    const double ends[2] = {j > 0 ? nodes[j - 1] : fmax(x - 2 * (nodes[0] - x), fmin(x, set[0])),
                            j < count ? nodes[j]
                                      : fmin(x + 2 * (x - nodes[count - 1]), fmax(x, set[1]))};
    summit best = {ends[0], ends[1], {x, log_amplification(x, a)}};
    for (int side = j == 0; side < 1 + (j < count); side++) {
        const long beyond = side ? j + 1 : j - 2;
        const double neighbour =
            beyond >= 0 && beyond < count ? fabs(nodes[beyond] - ends[side]) : INFINITY;
        const double scale = fmin(neighbour, 1 / a->p->space->rate), width = ends[1] - ends[0];
        if (width > unevenness * scale)
            search_from_node(a, &best, ends[side], (side ? -scale : scale) / 2, width / unevenness);
    }
    return best;
}

/* The highest gaps, and the outer two, whose maxima lie farthest from where they were sampled. */
static double highest_amplification(amplifier *a, double *by_gap)
{
    const long count = a->p->nodes.count;
    summit *summits = array_new(count + 1, sizeof *summits);
    if (!summits)
        return NAN;
    for (long j = 0; j <= count; j++) {
        summits[j] = search_gap(a, j);
        if (by_gap)
            by_gap[j] = summits[j].top.value;
    }
    double largest = -INFINITY;
    for (int round = 0; round < REFINED_GAPS + 2 && !isnan(largest); round++) {
        summit *s = &summits[round == 1 ? count : 0];
        for (long j = 0; j <= count && round >= 2 && !isnan(s->top.value); j++)
            s = summits[j].top.value <= s->top.value ? s : &summits[j];
        if (s->top.value == -INFINITY)
            continue;
        const double refined =
            scalar_maximum(log_amplification, a, s->lower, s->top, s->upper, REFINING_STEPS).value;
        largest = refined <= largest ? largest : refined;
        s->top.value = -INFINITY;
    }
    free(summits);
    return largest;
}

double lebesgue_log_by_gap(double *by_gap, peaks *p, const double *log_sizes)
{
    const long count = p->nodes.count;
    double *factors = array_new(count, sizeof(double));
    if (!factors)
        return NAN;
    const double largest =
        log_sizes ? log_sizes[doubles_largest(log_sizes, count)] : 0; /* at a node */
    for (long k = 0; k < count; k++) {
        factors[k] = M_LN2 + kernel_log_lambda(&p->row, &p->nodes, k) +
                     field_value(p->space->field, p->nodes.node[k]) +
                     (log_sizes ? log_sizes[k] : 0);
    }
    const double scale = factors[doubles_largest(factors, count)];
    if (!isfinite(scale)) {
        free(factors);
        return scale;
    }
    for (long k = 0; k < count; k++)
        factors[k] = exp(factors[k] - scale);
    const double between = scale + highest_amplification(&(amplifier){p, factors}, by_gap);
    for (long j = 0; j <= count && by_gap; j++)
        by_gap[j] += scale;
    free(factors);
    return between <= largest ? largest : between;
}

double lebesgue_log(peaks *p, const double *log_sizes)
{
    return lebesgue_log_by_gap(NULL, p, log_sizes);
}

static double sinc_amplification(double offset, void *context)
{
    const long count = *(const long *)context, middle = (count - 1) / 2;
    double sum = 0;
    for (long k = 0; k < count; k++)
        sum += 1 / fabs(offset + (double)(middle - k));
    return sin(M_PI * offset) / M_PI * sum;
}

double lebesgue_log_of_sinc(long count)
{
    const scalar_point middle = {0.5, sinc_amplification(0.5, &count)};
    return log(scalar_maximum(sinc_amplification, &count, 0, middle, 1, REFINING_STEPS).value);
}
