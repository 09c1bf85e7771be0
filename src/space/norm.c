#include "space/norm.h"

#include "base/scalar.h"

enum { BOUNDARY_POINTS = 400, DOUBLINGS = 8 };

typedef struct {
    const expression *ratio;
    double y;
    bool is_known_somewhere;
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

static void sample_line(line *along, scalar_point *best, double from, double to)
{
    const double step = (to - from) / BOUNDARY_POINTS;
    scalar_point top = {from, -INFINITY};
    for (long k = 0; k <= BOUNDARY_POINTS; k++) {
        const double x = from + (double)k * step, value = log_size(x, along);
        if (value > top.value)
            top = (scalar_point){x, value};
    }
    top = scalar_maximum(log_size, along, top.x - step, top, top.x + step, 30);
    if (top.value > best->value)
        *best = top;
}

/* Follows |f/w| outward from `edge`. It is unbounded if its gains per doubling do not die down. */
static bool grows(line *along, scalar_point *best, double mode, double edge)
{
    double sizes[3] = {NAN, NAN, NAN};
    for (int k = -1; k <= DOUBLINGS; k++) {
        const double x = mode + ldexp(edge - mode, k), size = log_size(x, along);
        if (isinf(size))
            break;
        sizes[0] = sizes[1];
        sizes[1] = sizes[2];
        sizes[2] = size;
        if (size > best->value)
            *best = (scalar_point){x, size};
    }
    const double gain = -expm1(sizes[1] - sizes[2]);
    const double gain_before = exp(sizes[1] - sizes[2]) - exp(sizes[0] - sizes[2]);
    return gain > 1e-3 && gain >= 0.9 * gain_before && sizes[1] > sizes[0];
}

/* Whether |f/w| is still rising steeply at x, just before it can no longer be evaluated. */
static bool outruns_evaluation(line *along, scalar_point best, double mode)
{
    const double distance = best.x - mode;
    return isinf(log_size(mode + 2 * distance, along)) &&
           isinf(log_size(mode + 4 * distance, along)) &&
           best.value > log_size(mode + distance / 2, along) + 100;
}

/* By the maximum principle the supremum lies on the boundary, unless f/w grows without bound. */
static norm_estimate along_boundary(const expression *ratio, const hardy_space *space)
{
    const weight_shape *shape = &space->shape;
    line boundary = {ratio, space->half_width * (1 - 1e-6), false}, axis = {ratio, 0, false};
    scalar_point best = {0, -INFINITY};
    double range[2];
    singularity_scan_range(space, range);
    sample_line(&boundary, &best, range[0], range[1]);
    sample_line(&boundary, &best, shape->mode - shape->width[0], shape->mode + shape->width[1]);
    for (int side = 0; side < 2; side++)
        for (int k = 0; k < 2; k++)
            if (grows(k ? &boundary : &axis, &best, shape->mode, range[side]))
                return (norm_estimate){NORM_GROWS, INFINITY, side ? 1 : -1, k * space->half_width};
    if (outruns_evaluation(&boundary, best, shape->mode))
        return (norm_estimate){NORM_GROWS, INFINITY, best.x - shape->mode, space->half_width};
    return (norm_estimate){boundary.is_known_somewhere ? NORM_FINITE : NORM_UNKNOWN,
                           best.value / M_LN10, best.x, space->half_width};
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
