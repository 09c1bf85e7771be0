/* Finds a weight's mode and widths, and samples each assumption. */
#include "space/shape.h"

#include <float.h>

#include "base/scalar.h"
#include "expression/enclosure.h"
#include "space/weight.h"

enum { SPARE_BITS = 2048, FARTHEST_OCTAVE = 80, MOST_ROUNDS = 12, FEATURE_POINTS = 12 };
enum { SET_POINTS = 200 };

/* In Q: how far the survey follows the tails, and the least fall that counts as decay. */
static const double tail_depth = 1e4, least_decay = 20;

typedef struct {
    const expression *weight;
    weight_shape shape;
    spots marks;
    scalar_point tail_ends[2]; /* the last place seen on each side, and Q there */
} survey;

/* Q is measured to far better than this. */
static const double rounding_rise = 1e-9;

static void refute(property *claim, double x)
{
    if (claim->holds)
        *claim = (property){false, x};
}

static jet look(survey *s, double x, long order)
{
    jet q = weight_jet_at(s->weight, x, s->shape.floor, order, SPARE_BITS);
    if (order > 0 && !isfinite(q.value)) /* a kink has a value but no series */
        q = (jet){weight_jet_at(s->weight, x, s->shape.floor, 0, SPARE_BITS).value, NAN, NAN};
    if (isnan(q.value))
        refute(&s->shape.positive, x);
    return q;
}

static double log_weight(double x, void *context)
{
    return -look(context, x, 0).value;
}

static double consider(survey *s, scalar_point *best, double x)
{
    const double value = log_weight(x, s);
    if (value > best->value)
        *best = (scalar_point){x, value};
    return value;
}

/* The best of 0, the powers of 2, and the humps of the expression's parts. */
static scalar_point rough_mode(survey *s, double *reach)
{
    scalar_point best = {0, -INFINITY};
    consider(s, &best, 0);
    for (int sign = -1; sign <= 1; sign += 2) {
        for (int octave = -8; octave <= FARTHEST_OCTAVE && s->shape.positive.holds; octave++) {
            const double x = ldexp(sign, octave);
            if (consider(s, &best, x) < best.value - tail_depth && sign * (x - best.x) > 0)
                break;
        }
    }
    *reach = fmax(fabs(best.x), 0x1p-8);
    for (const spot *mark = s->marks.at; mark < s->marks.at + s->marks.count; mark++) {
        const double before = best.value;
        if (consider(s, &best, mark->x) > before)
            *reach = 4 * mark->width;
    }
    return best;
}

static void find_mode(survey *s)
{
    double reach;
    scalar_point best = rough_mode(s, &reach);
    if (!isfinite(best.value))
        refute(&s->shape.positive, 0);
    if (fabs(best.x) >= ldexp(1, FARTHEST_OCTAVE))
        refute(&s->shape.decays, best.x);
    /* Each round measures Q from the best value so far, so that a large Q costs no digits. */
    for (int round = 0; round < MOST_ROUNDS && s->shape.positive.holds; round++) {
        const double lower = best.x - reach, upper = best.x + reach;
        s->shape.floor -= best.value;
        best.value = log_weight(best.x, s);
        const double before = best.value;
        best = scalar_maximum(log_weight, s, lower, best, upper, best.x == 0 ? 40 : 80);
        if (fmin(best.x - lower, upper - best.x) < reach / 100)
            reach *= 8; /* the top lies beyond */
        else if (best.value - before < 1e3)
            break;
    }
    s->shape.mode = best.x;
    s->shape.floor -= best.value;
}

static void find_width(survey *s, int side)
{
    const double mode = s->shape.mode, sign = side ? 1 : -1;
    double width = 1;
    while (width < ldexp(1, FARTHEST_OCTAVE) && look(s, mode + sign * width, 0).value < 1)
        width *= 2;
    if (width >= ldexp(1, FARTHEST_OCTAVE))
        refute(&s->shape.decays, mode + sign * width);
    while (width > 1e-100 && look(s, mode + sign * width / 2, 0).value >= 1)
        width /= 2;
    s->shape.width[side] = width;
}

/* Convexity between two points: the slope rises, and the chord lies between the two slopes. */
static bool convex_between(jet inner, jet outer, double step)
{
    const double rise = outer.value - inner.value;
    const double slack = 1e-11 * (fabs(inner.value) + fabs(outer.value) + 1e-6);
    return !(outer.curvature < 0 || rise < inner.slope * step - slack ||
             rise > outer.slope * step + slack);
}

/* For a tail that ripples, or falls too slowly for the walk: its supremum must halve between two
 * starts that are hundreds of octaves apart. */
static bool tail_falls(const survey *s, double sign)
{
    enclosure values;
    double sizes[2] = {0, 0};
    const bool has_memory = enclosure_init(&values, s->weight);
    for (int k = 0; k < 2 && has_memory; k++) {
        const double from = sign * (k ? 0x1p1000 : 0x1p100), to = sign * INFINITY;
        sizes[k] = range_log_above(enclosure_over(&values, fmin(from, to), fmax(from, to), 128));
    }
    enclosure_clear(&values);
    return isfinite(sizes[0]) && sizes[1] < sizes[0] - M_LN2;
}

/* Walks from the mode into one tail, and returns the limit of |Q'| there, or 0. */
static double walk_tail(survey *s, int side)
{
    const double mode = s->shape.mode, sign = side ? 1 : -1, width = s->shape.width[side];
    double x = mode, distance = 0, rise = 0;
    jet q = look(s, mode, 2);
    while (q.value < tail_depth && distance < ldexp(width, FARTHEST_OCTAVE)) {
        distance += fmax(width, distance) / (distance < 64 * width ? 24 : 4);
        const double next = mode + sign * distance;
        const jet outer = look(s, next, 2);
        if (!isfinite(outer.value)) {
            rise = q.value > 0.5 && !isnan(outer.value) ? INFINITY : rise;
            break;
        }
        if (!convex_between(q, outer, next - x))
            refute(&s->shape.log_concave, next);
        rise = outer.value - q.value;
        if (rise < -rounding_rise)
            refute(&s->shape.one_hump, next);
        x = next;
        q = outer;
    }
    if ((!(rise > 1e-3) || (q.value < least_decay && isfinite(rise))) && !tail_falls(s, sign))
        refute(&s->shape.decays, x);
    s->tail_ends[side] = (scalar_point){x, q.value};
    s->shape.surveyed[side] = x;
    const double halfway = look(s, (x + mode) / 2, 1).slope;
    return fabs(halfway - q.slope) < 1e-3 * fabs(q.slope) ? fabs(q.slope) : 0;
}

/* Across a feature that the walk stepped over, or did not reach. */
static void test_feature(survey *s, spot mark)
{
    const int side = mark.x > s->shape.mode;
    const scalar_point end = s->tail_ends[side];
    if (side ? mark.x > end.x : mark.x < end.x) {
        /* Where w cannot be computed, an enclosure may still show that it is high. */
        const double at_most =
            -enclosure_log_bounds_at(s->weight, mark.x, SPARE_BITS).below - s->shape.floor;
        if (fmin(look(s, mark.x, 0).value, at_most) < 0.99 * end.value) {
            refute(&s->shape.log_concave, mark.x);
            refute(&s->shape.one_hump, mark.x);
        }
        return;
    }
    double x = mark.x - FEATURE_POINTS * mark.width / 4;
    jet q = look(s, x, 2);
    for (int k = 0; k < 2 * FEATURE_POINTS && q.value < tail_depth; k++) {
        const double next = x + mark.width / 4;
        const jet beside = look(s, next, 2);
        if (isfinite(beside.value) && !convex_between(q, beside, next - x))
            refute(&s->shape.log_concave, next);
        if (x >= s->shape.mode ? beside.value < q.value - rounding_rise
                               : next <= s->shape.mode && beside.value > q.value + rounding_rise)
            refute(&s->shape.one_hump, next);
        x = next;
        q = beside;
    }
}

static void test_even(survey *s)
{
    const double scale = fmax(fabs(s->shape.mode), fmin(s->shape.width[0], s->shape.width[1]));
    for (long k = -s->marks.count; k < 24 && s->shape.even.holds; k++) {
        const double x = k < 0    ? s->marks.at[-1 - k].x
                         : k == 0 ? scale
                                  : scale * 0.1 * pow(1.3, (double)k);
        const double right = look(s, x, 0).value, left = look(s, -x, 0).value;
        /* One tail can be out of reach before the other, as when 1 - t cancels and t does not. */
        const bool is_out_of_reach =
            fmin(left, right) > tail_depth || (k > 0 && isinf(left + right));
        if (is_out_of_reach && k >= 0)
            break;
        if (!is_out_of_reach &&
            !(fabs(left - right) <= 4 * DBL_EPSILON * fmax(1, fmin(left, right))))
            refute(&s->shape.even, x);
    }
}

weight_shape shape_survey(const expression *weight)
{
    const property holds = {true, 0};
    survey s = {.weight = weight,
                .shape = {.positive = holds,
                          .decays = holds,
                          .even = holds,
                          .log_concave = holds,
                          .one_hump = holds,
                          .set = {-INFINITY, INFINITY}},
                .marks = spots_find(weight, survey_depth)};
    weight_shape *shape = &s.shape;
    if (!isnan(s.marks.pole))
        refute(&shape->positive, s.marks.pole);
    find_mode(&s);
    for (int side = 0; side < 2 && shape->positive.holds && shape->decays.holds; side++)
        find_width(&s, side);
    if (!shape->positive.holds || !shape->decays.holds)
        return *shape;
    const double left_rate = walk_tail(&s, 0), right_rate = walk_tail(&s, 1);
    if (fabs(left_rate - right_rate) < 1e-3 * right_rate)
        shape->decay_rate = right_rate;
    for (long k = 0; k < s.marks.count; k++)
        test_feature(&s, s.marks.at[k]);
    test_even(&s);
    if (shape->even.holds && shape->one_hump.holds)
        shape->mode = 0;
    if (!shape->one_hump.holds)
        refute(&shape->log_concave, shape->one_hump.fails_at);
    spots *features = &shape->features;
    features->at[features->count++] = (spot){shape->mode, fmin(shape->width[0], shape->width[1])};
    for (long k = 0; k < s.marks.count && k + 1 < MOST_SPOTS && !shape->log_concave.holds; k++)
        features->at[features->count++] = s.marks.at[k];
    return *shape;
}

static double within_set(const weight_shape *shape, double x)
{
    return fmax(shape->set[0], fmin(x, shape->set[1]));
}

weight_shape shape_survey_set(const expression *weight, double low, double high)
{
    const property holds = {true, 0};
    survey s = {
        .weight = weight,
        .shape = {.positive = holds, .decays = holds, .surveyed = {low, high}, .set = {low, high}},
        .marks = spots_find(weight, INFINITY)};
    weight_shape *shape = &s.shape;
    if (s.marks.pole >= low && s.marks.pole <= high)
        refute(&shape->positive, s.marks.pole);
    scalar_point best = {low, -INFINITY};
    consider(&s, &best, (low + high) / 2);
    for (int k = 0; k <= SET_POINTS; k++)
        consider(&s, &best, within_set(shape, low + (high - low) * k / SET_POINTS));
    spots *features = &shape->features;
    features->count = 1;
    for (const spot *mark = s.marks.at; mark < s.marks.at + s.marks.count; mark++)
        if (mark->x > low && mark->x < high && features->count < MOST_SPOTS) {
            consider(&s, &best, mark->x);
            features->at[features->count++] = *mark;
        }
    if (!isfinite(best.value))
        refute(&shape->positive, best.x);
    shape->mode = best.x;
    shape->floor = -best.value;
    for (int side = 0; side < 2 && shape->positive.holds; side++) {
        double *width = &shape->width[side];
        *width = ldexp(1, ilogb(high - low));
        while (*width > 1e-100 &&
               look(&s, within_set(shape, best.x + (side ? *width : -*width) / 2), 0).value >= 1)
            *width /= 2;
    }
    features->at[0] = (spot){best.x, fmin(shape->width[0], shape->width[1])};
    return *shape;
}

/* The distance over which Q'' changes by half, or a small one at a kink. */
static double width_at(const expression *weight, double x, double most)
{
    const double bend = weight_jet_at(weight, x, 0, 2, SPARE_BITS).curvature;
    double width = fmax(0x1p-40 * most, 64 * DBL_EPSILON * fabs(x));
    for (int sign = 1; width < most; sign = -sign) {
        if (!(fabs(weight_jet_at(weight, x + sign * width, 0, 2, SPARE_BITS).curvature - bend) <=
              fabs(bend) / 2))
            break;
        width *= M_SQRT2;
    }
    return width;
}

bool shape_add_hump(weight_shape *shape, const expression *weight, double x)
{
    spots *features = &shape->features;
    if (features->count == MOST_SPOTS)
        return false;
    const double most = fabs(x - shape->mode) + features->at[0].width;
    features->at[features->count++] = (spot){x, width_at(weight, x, most)};
    refute(&shape->even, x);
    refute(&shape->log_concave, x);
    refute(&shape->one_hump, x);
    return true;
}
