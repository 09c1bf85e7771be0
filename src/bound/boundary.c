/* Samples a line in the strip, and judges the trend of each tail. */
#include "bound/boundary.h"

enum {
    STRETCH_WORK = 15000, /* a fraction of a second, besides the work for each point */
    POINT_WORK = 400,
    VALUE_BITS = 30,
    REFINING_STEPS = 16,
    STAGE_POINTS = 23,
    MOST_STAGES = 48,
    FEWEST_STAGES = 6 /* three pairs, to compare two gains */
};

/* In Q. t^0.9999 log t still turns round before the last, and a logarithm's growth still shows. */
static const double first_depth = 1, last_depth = 0x1p17;
/* In the log: a gain that is no rounding, and a rise from which nothing comes back. */
static const double least_gain = 1e-3, soaring = 100;

bool boundary_init(boundary *line, const expression *e, const hardy_space *space, double y)
{
    *line = (boundary){.y = y, .best = {space->shape.mode, -INFINITY}};
    const double longest = (y > 0 ? y : fmin(space->shape.width[0], space->shape.width[1])) / 4;
    line->trail = path_new(
        e, (path_rules){.longest = longest, .centre = space->shape.mode, .work = &line->work});
    return line->trail != NULL;
}

void boundary_clear(boundary *line)
{
    path_free(line->trail);
}

static double log_size(double x, void *context)
{
    boundary *line = context;
    acb_ptr z = _acb_vec_init(2), value = z + 1;
    acb_set_d_d(z, x, line->y);
    /* The axis itself may pass through a removable singularity, so nothing is carried along it. */
    line->is_on_line =
        (line->is_on_line && line->y > 0 ? path_move : path_start)(line->trail, x + I * line->y) &&
        path_value(value, line->trail, z, VALUE_BITS);
    acb_abs(acb_realref(z), value, 64);
    const double size = line->is_on_line ? ball_log(acb_realref(z)) : NAN;
    _acb_vec_clear(z, 2);
    if (size > line->best.value)
        line->best = (scalar_point){x, size};
    return size;
}

double boundary_sample(boundary *line, double from, double to, long points)
{
    const double step = (to - from) / (double)points;
    scalar_point top = {from, -INFINITY};
    line->is_on_line = false;
    line->work = STRETCH_WORK + POINT_WORK * points;
    for (long k = 0; k < points; k++) {
        const double x = from + ((double)k + off_centre) * step, value = log_size(x, line);
        if (isnan(value))
            return NAN;
        if (value > top.value)
            top = (scalar_point){x, value};
    }
    if (isinf(top.value))
        return top.value;
    return fmax(top.value, scalar_maximum(log_size, line, top.x - fabs(step), top,
                                          top.x + fabs(step), REFINING_STEPS)
                               .value);
}

/* `sizes` are the highest values in stages, which are compared in pairs to see past a ripple. */
static tail_trend trend_of(const double *sizes, int count, bool is_complete)
{
    if (count < FEWEST_STAGES)
        return TAIL_UNDECIDED;
    const double *end = sizes + count;
    const double last = fmax(end[-1], end[-2]), middle = fmax(end[-3], end[-4]),
                 first = fmax(end[-5], end[-6]);
    const double earlier = sizes[doubles_largest(sizes, count - 2)];
    if (!(last > middle + least_gain) ||
        !(middle > first + least_gain || last > earlier + least_gain))
        return TAIL_SETTLES;
    /* Gains that fall by less than a fifth each time add up to no limit within reach. */
    const bool persists = -expm1(middle - last) >= 0.8 * (exp(middle - last) - exp(first - last));
    return is_complete && persists ? TAIL_GROWS : TAIL_UNDECIDED;
}

/* A stage doubles the depth of the weight or the distance, whichever comes first. */
tail_trend boundary_follow_tail(boundary *line, const hardy_space *space, int side, double *reached)
{
    const double mode = space->shape.mode, sign = side ? 1 : -1;
    double sizes[MOST_STAGES], depth = first_depth;
    *reached = field_crossing(space->field, side, depth);
    for (int count = 0; count < MOST_STAGES; count++) {
        if (depth >= last_depth)
            return trend_of(sizes, count, true);
        const double deeper = sign * (field_crossing(space->field, side, 2 * depth) - mode);
        const double next = mode + sign * fmin(deeper, 2 * fabs(*reached - mode));
        const double before = line->best.value;
        sizes[count] = boundary_sample(line, *reached, next, STAGE_POINTS);
        if (isnan(sizes[count])) {
            const double highest = fmax(count ? sizes[count - 1] : -INFINITY,
                                        line->best.value > before ? line->best.value : -INFINITY);
            const bool soared = count > 0 && highest > fmax(sizes[0], 0) + soaring;
            return soared ? TAIL_GROWS : trend_of(sizes, count, false);
        }
        *reached = next;
        depth = fmax(depth, field_value(space->field, next));
    }
    return trend_of(sizes, MOST_STAGES, true);
}
