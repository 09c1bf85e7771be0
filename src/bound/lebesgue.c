#include "bound/lebesgue.h"

#include <stdlib.h>

#include "base/scalar.h"

enum { REFINED_GAPS = 4, REFINING_STEPS = 16 };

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

static double refine_gap(amplifier *a, long j, double at_peak)
{
    const long count = a->p->nodes.count;
    const double *nodes = a->p->nodes.node, x = a->p->x[j];
    const double lower = j > 0 ? nodes[j - 1] : x - 2 * (nodes[0] - x);
    const double upper = j < count ? nodes[j] : x + 2 * (x - nodes[count - 1]);
    const scalar_point start = {x, at_peak};
    return scalar_maximum(log_amplification, a, lower, start, upper, REFINING_STEPS).value;
}

double lebesgue_log(peaks *p, const double *log_sizes)
{
    const long count = p->nodes.count;
    double *factors = array_new(2 * count + 1, sizeof(double));
    if (!factors)
        return NAN;
    double *at_peaks = factors + count;
    double largest = log_sizes ? log_sizes[doubles_largest(log_sizes, count)] : 0; /* at a node */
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
    amplifier a = {p, factors};
    for (long j = 0; j <= count; j++)
        at_peaks[j] = log_amplification(p->x[j], &a);
    /* The maxima lie close to the peaks of wB, except in the two outer gaps. */
    for (int round = 0; round < REFINED_GAPS + 2; round++) {
        const long j = round < 2 ? round * count : doubles_largest(at_peaks, count + 1);
        const double refined = scale + refine_gap(&a, j, at_peaks[j]);
        largest = refined <= largest || isnan(largest) ? largest : refined;
        at_peaks[j] = -INFINITY;
    }
    free(factors);
    return largest;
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
