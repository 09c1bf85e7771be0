#include "space/norm.h"

#include "base/scalar.h"
#include "expression/path.h"

/* A point that cannot be evaluated is the slowest kind, so some after it are skipped. */
enum { BOUNDARY_POINTS = 400, SKIPPED_POINTS = 7, DOUBLINGS = 8, DOUBLING_POINTS = 47 };

typedef struct {
    const expression *ratio;
    double y;
    bool is_known_somewhere;
    scalar_point best;
} line;

/* log |f/w| on the line, or -inf where it cannot be told. */
static double log_size(double x, void *context)
{
    line *along = context;
    acb_t value;
    arb_t size;
    acb_init(value);
    arb_init(size);
    const bool known = expression_continue(value, along->ratio, x, along->y);
    acb_abs(size, value, 64);
    along->is_known_somewhere |= known;
    const double result = known ? ball_log(size) : -INFINITY;
    acb_clear(value);
    arb_clear(size);
    return result;
}

/* Returns the highest value between the two points, and keeps the highest of all in along->best. */
static double sample_line(line *along, double from, double to, long points)
{
    const double step = (to - from) / (double)points;
    scalar_point top = {from, -INFINITY};
    for (long k = 0; k <= points; k++) {
        const double x = from + (double)k * step, value = log_size(x, along);
        if (value > top.value)
            top = (scalar_point){x, value};
        k += isinf(value) ? SKIPPED_POINTS : 0;
    }
    if (!isinf(top.value))
        top = scalar_maximum(log_size, along, top.x - fabs(step), top, top.x + fabs(step), 24);
    if (top.value > along->best.value)
        along->best = top;
    return top.value;
}

/* Follows the highest |f/w| in each doubling of the distance, outward past `edge`. It is unbounded
 * if its last gains do not die down, or if it soars until it can no longer be evaluated. */
static bool grows(line *along, double mode, double edge)
{
    double sizes[DOUBLINGS + 3];
    int count = 0;
    for (; count < COUNT_OF(sizes); count++) {
        const double distance = ldexp(edge - mode, count - 3);
        sizes[count] = sample_line(along, mode + distance, mode + 2 * distance, DOUBLING_POINTS);
        if (isinf(sizes[count]))
            break;
    }
    const double *last = sizes + count - 1;
    if (count > 1 && count < COUNT_OF(sizes) && last[0] > last[-1] + 100)
        return true;
    for (int k = 0; k > -3; k--)
        if (count < 4 || !(last[k] > last[k - 1] + 0.02))
            return false;
    return -expm1(last[-1] - last[0]) >= 0.8 * (exp(last[-1] - last[0]) - exp(last[-2] - last[0]));
}

/* By the maximum principle the supremum lies on the boundary, unless f/w grows without bound. */
static norm_estimate along_boundary(const expression *ratio, const hardy_space *space)
{
    const weight_shape *shape = &space->shape;
    const double d = space->half_width;
    line lines[] = {{ratio, 0, false, {0, -INFINITY}},
                    {ratio, d * (1 - 1e-6), false, {0, -INFINITY}}};
    line *boundary = &lines[1];
    double range[2];
    singularity_scan_range(space, range);
    for (int k = 0; k < 4; k++)
        if (grows(&lines[k / 2], shape->mode, range[k % 2]))
            return (norm_estimate){NORM_GROWS, INFINITY, k % 2 ? 1 : -1, k < 2 ? 0 : d};
    sample_line(boundary, range[0], range[1], BOUNDARY_POINTS);
    sample_line(boundary, shape->mode - shape->width[0], shape->mode + shape->width[1],
                BOUNDARY_POINTS);
    const landmarks marks = expression_landmarks(ratio);
    for (long k = 0; k <= marks.count; k++) {
        const double x = k < marks.count ? marks.x[k] : 0;
        sample_line(boundary, x - d, x + d, 8);
    }
    return (norm_estimate){boundary->is_known_somewhere ? NORM_FINITE : NORM_UNKNOWN,
                           boundary->best.value / M_LN10, boundary->best.x, d};
}

hardy_status norm_of(norm_estimate *result, const hardy_space *space, const expression *f,
                     hardy_error *error)
{
    const binding names[] = {{"f", f}, {"w", space->weight}, {NULL, NULL}};
    expression *ratio;
    const hardy_status status = expression_parse(&ratio, "f/w", names, error);
    if (status != HARDY_OK)
        return status;
    const singularity s = singularity_nearest(ratio, space, SCAN_THOROUGH);
    if (singularity_is_inside(s, space))
        *result = (norm_estimate){NORM_SINGULAR_INSIDE, INFINITY, s.x, s.y};
    else if (singularity_is_on_boundary(s, space) && s.order > -0.1)
        *result = (norm_estimate){NORM_SINGULAR_ON_BOUNDARY, INFINITY, s.x, s.y};
    else
        *result = along_boundary(ratio, space);
    expression_free(ratio);
    return HARDY_OK;
}
