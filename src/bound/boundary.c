/* Samples a line in the strip, and judges the trend of each tail. */
#include "bound/boundary.h"

#include "expression/enclosure.h"
#include "space/singularity.h"

enum {
    STRETCH_WORK = 15000, /* a fraction of a second, besides the work for each point */
    POINT_WORK = 400,
    VALUE_BITS = 30,
    REFINING_STEPS = 16,
    STAGE_POINTS = 23,
    MOST_STAGES = 96,
    PROBE_BITS = 256,
    FEWEST_STAGES = 6 /* three pairs, to compare two gains */
};

/* In Q. t^0.9999 log t still turns round before the last, and a logarithm's growth still shows. */
static const double first_depth = 1, last_depth = 0x1p17;
/* A weight that cancels is slow to evaluate below this, so deeper stages are extrapolated. */
static const double measured_depth = 200;
/* In the log: a gain that is no rounding, and a rise from which nothing comes back. */
static const double least_gain = 1e-3, explosive_rise = 100;
/* In widths of the weight: x is far out here, and doubles still resolve the strip. */
static const double far_in_widths = 1e11;

bool boundary_init(boundary *line, const expression *e, const hardy_space *space, double y)
{
    *line = (boundary){.e = e, .y = y, .best = {space->shape.mode, -INFINITY}};
    const double longest = (y > 0 ? y : fmin(space->shape.width[0], space->shape.width[1])) / 4;
    line->followed = path_new(
        e, (path_rules){.longest = longest, .centre = space->shape.mode, .work = &line->work});
    return line->followed != NULL;
}

void boundary_clear(boundary *line)
{
    path_free(line->followed);
}

static double log_size(double x, void *context)
{
    boundary *line = context;
    acb_ptr z = _acb_vec_init(2), value = z + 1;
    acb_set_d_d(z, x, line->y);
    /* The axis itself may pass through a removable singularity, so nothing is carried along it. */
    line->is_on_line = (line->is_on_line && line->y > 0 ? path_move : path_start)(
                           line->followed, x + I * line->y) &&
                       path_value(value, line->followed, z, VALUE_BITS);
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

typedef struct {
    double sizes[MOST_STAGES]; /* the highest value in each stage */
    int count;
    double reached, sign, depth;
    double step, growth; /* the length of the last stage, and its ratio to the one before */
    bool is_complete;    /* it went as far as it meant to */
} tail;

static double highest_of(const double *sizes, int count)
{
    return sizes[doubles_largest(sizes, count)];
}

/* Whether an enclosure bounds e on the rest of the real axis. */
static bool is_bounded_beyond(const expression *e, const tail *t)
{
    enclosure values;
    const double end = t->sign * INFINITY;
    const bool is_bounded =
        enclosure_init(&values, e) &&
        range_log_above(enclosure_over(&values, fmin(t->reached, end), fmax(t->reached, end),
                                       PROBE_BITS)) < INFINITY;
    enclosure_clear(&values);
    return is_bounded;
}

/* Whether e exceeds all that was seen, at one of a few real points farther out. */
static bool rises_beyond(const boundary *line, const tail *t)
{
    for (double x = 2 + 2 * fabs(t->reached); isfinite(x); x *= x)
        if (enclosure_log_bounds_at(line->e, t->sign * x, PROBE_BITS).below >
            line->best.value + least_gain)
            return true;
    return false;
}

/* The stages are compared in pairs, to see past a ripple. */
static tail_trend trend_of(const boundary *line, const tail *t, bool is_in_t)
{
    if (t->count < FEWEST_STAGES)
        return TREND_UNDECIDED;
    const double *end = t->sizes + t->count;
    const double last = fmax(end[-1], end[-2]), middle = fmax(end[-3], end[-4]),
                 first = fmax(end[-5], end[-6]), earlier = highest_of(t->sizes, t->count - 2);
    const bool is_record = last > earlier + least_gain, is_bounded = is_bounded_beyond(line->e, t);
    if (last > middle + least_gain && (is_record || (middle > first + least_gain && !is_bounded))) {
        /* Gains that fall by less than a fifth each time add up to no limit within reach. A
         * logarithm gains a half over the later half of the stages, and log log x does not. */
        const bool persists =
            -expm1(middle - last) >= 0.8 * (exp(middle - last) - exp(first - last)) &&
            last > fmax(t->sizes[t->count / 2], t->sizes[t->count / 2 - 1]) + log(1.5);
        return t->is_complete && persists ? TREND_GROWS : TREND_UNDECIDED;
    }
    const bool is_far = t->is_complete || is_in_t || is_bounded || last < earlier - usual_depth;
    return is_far && !rises_beyond(line, t) ? TREND_SETTLES : TREND_UNDECIDED;
}

/* The distance from the mode at which the next stage ends. It doubles the distance or, at first,
 * the depth of the weight, whichever comes sooner. */
static double next_distance(tail *t, const hardy_space *space, int side)
{
    const double mode = space->shape.mode, distance = fabs(t->reached - mode);
    double step = distance;
    if (t->depth < measured_depth) {
        step = fmin(step, fabs(field_crossing(space->field, side, 2 * t->depth) - mode) - distance);
        t->depth = fmax(t->depth, field_value(space->field, t->reached + t->sign * step));
        t->growth = fmax(1, step / t->step);
    } else if (t->depth < last_depth) {
        step = fmin(step, t->growth * t->step);
        t->depth *= 2;
    }
    t->step = step;
    return distance + step;
}

tail_trend boundary_follow_tail(boundary *line, const hardy_space *space, int side, bool is_in_t,
                                double *reached)
{
    const double mode = space->shape.mode, far = far_in_widths * fmax(1, space->shape.width[side]);
    tail t = {.sign = side ? 1 : -1,
              .reached = field_crossing(space->field, side, first_depth),
              .depth = first_depth,
              .step = INFINITY};
    bool has_exploded = false;
    for (; t.count < MOST_STAGES && !t.is_complete; t.count++) {
        const double next = mode + t.sign * next_distance(&t, space, side);
        const double before = line->best.value;
        t.sizes[t.count] = boundary_sample(line, t.reached, next, STAGE_POINTS);
        if (isnan(t.sizes[t.count])) {
            const double highest = fmax(t.count ? t.sizes[t.count - 1] : -INFINITY,
                                        line->best.value > before ? line->best.value : -INFINITY);
            has_exploded = t.count > 0 && highest > fmax(t.sizes[0], 0) + explosive_rise;
            break;
        }
        t.reached = next;
        t.is_complete = fabs(next - mode) > far || (is_in_t && t.depth >= last_depth);
    }
    *reached = t.reached;
    return has_exploded ? TREND_GROWS : trend_of(line, &t, is_in_t);
}
