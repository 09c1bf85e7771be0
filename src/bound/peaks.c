/* Climbs to the highest point of log |wB| in each gap. */
#include "bound/peaks.h"

#include <stdlib.h>

enum { GAP_SAMPLES = 6 };

/* In the log: how far w may rise above a sample nearby. The certificate catches a higher ripple. */
static const double ripple_margin = 3;

hardy_status peaks_init(peaks *p, const hardy_space *space, long count, hardy_error *error)
{
    *p = (peaks){.space = space, .nodes.count = count};
    p->x = array_new(2 * (count + 1), sizeof(double));
    if (!p->x || !kernel_row_init(&p->row, count + 1))
        return NO_MEMORY(error);
    p->height = p->x + count + 1;
    for (long j = 0; j <= count; j++)
        p->x[j] = NAN;
    return HARDY_OK;
}

void peaks_clear(peaks *p)
{
    kernel_clear(&p->nodes);
    kernel_row_clear(&p->row);
    free(p->x);
}

bool nodes_are_symmetric(const double *nodes, long count)
{
    for (long k = 0; 2 * k < count; k++)
        if (nodes[k] != -nodes[count - 1 - k])
            return false;
    return true;
}

double peaks_log10_bound(const peaks *p)
{
    return (p->highest - p->space->shape.floor) / M_LN10;
}

double peaks_potential(peaks *p, double x)
{
    kernel_fill(&p->row, &p->nodes, x);
    return kernel_log_product(p->row.tanh, p->row.count) - field_value(p->space->field, x);
}

static jet potential_slopes(peaks *p, double x)
{
    kernel_fill(&p->row, &p->nodes, x);
    const jet blaschke = kernel_log_slopes(&p->row, p->space->rate);
    const jet q = field_jet(p->space->field, x);
    return (jet){-q.value, blaschke.slope - q.slope, blaschke.curvature - q.curvature};
}

/* A tail may rise again, until w is well below what was seen, both at x and at each feature past
 * it.
 */
static bool tail_stays_low(const peaks *p, double x, double sign, double highest)
{
    const spots *features = &p->space->shape.features;
    for (const spot *s = features->at; s < features->at + features->count; s++)
        if (sign * (s->x - x) > -4 * s->width &&
            -field_value(p->space->field, s->x) > highest - ripple_margin)
            return false;
    return !(-field_value(p->space->field, x) > highest - ripple_margin);
}

/* A point beyond the outer peak on one side, or NaN. With a set it is the end of that, or a hair
 * past a node that lies on the end. */
static double beyond_peak(peaks *p, int side)
{
    const long count = p->nodes.count, outer = side ? count - 1 : 0;
    const double *nodes = p->nodes.node, *set = p->space->shape.set, sign = side ? 1 : -1;
    if (shape_has_set(&p->space->shape))
        return sign * (set[side] - nodes[outer]) > 0
                   ? set[side]
                   : nodes[outer] + sign * 0x1p-28 * (set[1] - set[0]);
    double reach = p->space->shape.width[side] / 4;
    if (count > 1)
        reach = fmin(reach, fabs(nodes[outer] - nodes[side ? count - 2 : 1]));
    double highest = -INFINITY;
    for (int doublings = 0; doublings < 400; doublings++, reach *= 2) {
        const double x = nodes[outer] + sign * reach;
        if (x == nodes[outer])
            continue;
        const jet here = potential_slopes(p, x);
        highest = fmax(highest, here.value + kernel_log_product(p->row.tanh, p->row.count));
        if (sign * here.slope < 0 &&
            (p->space->shape.log_concave.holds || tail_stays_low(p, x, sign, highest)))
            return x;
    }
    return NAN;
}

/* Newton's method on the slope, bisecting when a step leaves the bracket or fails to halve. */
static void climb(peaks *p, long j, double lower, double upper)
{
    const double left_end = lower, right_end = upper;
    double x = p->x[j] > lower && p->x[j] < upper ? p->x[j] : (lower + upper) / 2;
    double last_step = upper - lower, gain = 0;
    jet here = {0};
    for (int steps = 0; steps < 200; steps++) {
        here = potential_slopes(p, x);
        *(here.slope > 0 ? &lower : &upper) = x;
        double step = -here.slope / here.curvature;
        const double scale = fmin(fmin(x - left_end, right_end - x),
                                  fmin(1 / sqrt(-here.curvature), 1 / p->space->rate));
        if (here.slope == 0 || (here.curvature < 0 && fabs(step) < 1e-7 * scale)) {
            step = here.slope == 0 ? 0 : step;
            gain = here.slope * step / 2;
            x += step;
            break;
        }
        if (!(x + step > lower && x + step < upper && fabs(step) < last_step / 2))
            step = (lower + upper) / 2 - x;
        if (!(x + step > lower && x + step < upper))
            break;
        last_step = fabs(step);
        x += step;
    }
    p->x[j] = x;
    p->height[j] = here.value + kernel_log_product(p->row.tanh, p->row.count) + gain;
}

/* The next sample after x. Steps shorten towards the gap's ends, towards each feature, and in
 * ripples. */
static double next_sample(const peaks *p, double x, double lower, double upper, double highest)
{
    const double from_ends = fmax(fmin(x - lower, upper - x), 1 / p->space->rate);
    double stride = fmin((upper - lower) / GAP_SAMPLES, from_ends / 2);
    if (-field_value(p->space->field, x) > highest - ripple_margin)
        stride = fmin(stride, field_resolution(p->space->field, x) / 2);
    const spots *features = &p->space->shape.features;
    for (const spot *s = features->at; s < features->at + features->count; s++)
        stride = fmin(stride, fmax(s->width, fabs(x - s->x)) / 3);
    return fmax(x + stride, nextafter(x, INFINITY));
}

/* Climbs wherever the slope turns from up to down between two samples, and keeps the highest. */
static void climb_highest(peaks *p, long j, double lower, double upper)
{
    const double last_place = p->x[j];
    double best_place = NAN, best = NAN, rising_at = lower;
    for (double x = lower; x < upper;) {
        const double next = next_sample(p, x, lower, upper, fmax(best, -INFINITY));
        x = next + (next - x) / 8 < upper ? next : upper;
        if (x < upper && potential_slopes(p, x).slope > 0) {
            rising_at = x;
        } else if (!isnan(rising_at)) {
            p->x[j] = last_place;
            climb(p, j, rising_at, x);
            best_place = p->height[j] <= best ? best_place : p->x[j];
            best = fmax(best, p->height[j]);
            rising_at = NAN;
        }
    }
    p->x[j] = best_place;
    p->height[j] = best;
}

static void consider_end(peaks *p, long j, double end)
{
    const double height = peaks_potential(p, end);
    if (height >= p->height[j]) {
        p->x[j] = end;
        p->height[j] = height;
    }
}

hardy_status peaks_find(peaks *p, const double *nodes, hardy_error *error)
{
    const long count = p->nodes.count;
    kernel_clear(&p->nodes);
    if (!kernel_init_doubles(&p->nodes, p->space, nodes, count))
        return NO_MEMORY(error);
    const bool symmetric = p->space->shape.even.holds && nodes_are_symmetric(nodes, count);
    p->lowest = INFINITY;
    p->highest = -INFINITY;
    for (long j = count; j >= 0; j--) {
        if (symmetric && 2 * j < count) {
            p->x[j] = -p->x[count - j];
            p->height[j] = p->height[count - j];
            continue;
        }
        const double lower = j > 0 ? nodes[j - 1] : beyond_peak(p, 0);
        const double upper = j < count ? nodes[j] : beyond_peak(p, 1);
        p->height[j] = NAN;
        if (lower < upper)
            (p->space->shape.log_concave.holds ? climb : climb_highest)(p, j, lower, upper);
        if (shape_has_set(&p->space->shape) && (j == 0 || j == count))
            consider_end(p, j, j ? upper : lower);
        if (isnan(p->height[j]) || p->height[j] == INFINITY)
            return FAILED(error, "the weight cannot be evaluated near the node x = %.6g",
                          nodes[j < count ? j : j - 1]);
        p->lowest = fmin(p->lowest, p->height[j]);
        p->highest = fmax(p->highest, p->height[j]);
    }
    return HARDY_OK;
}

hardy_status peaks_of(peaks *p, const hardy_space *space, const double *nodes, long count,
                      hardy_error *error)
{
    const hardy_status status = peaks_init(p, space, count, error);
    return status == HARDY_OK ? peaks_find(p, nodes, error) : status;
}
