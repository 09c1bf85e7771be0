#include "space/shape.h"

#include <float.h>

#include "base/scalar.h"
#include "space/weight.h"

enum { SPARE_BITS = 2048, FARTHEST_OCTAVE = 80, OCTAVES_PAST_TAIL = 6 };

/* In Q: how far the survey follows the tails, and the least fall that counts as decay. */
static const double tail_depth = 1e4, least_decay = 20;

typedef struct {
    const expression *weight;
    weight_shape shape;
    landmarks marks;
    scalar_point tail_ends[2]; /* the last place seen on each side, and Q there */
} survey;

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

/* The best of 0, the powers of 2, and the numbers in the text, which betray a far shift. */
static scalar_point rough_mode(survey *s)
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
    for (long k = 0; k < s->marks.count; k++)
        consider(s, &best, s->marks.x[k]);
    return best;
}

static void find_mode(survey *s)
{
    scalar_point best = rough_mode(s);
    if (!isfinite(best.value))
        refute(&s->shape.positive, 0);
    if (fabs(best.x) >= ldexp(1, FARTHEST_OCTAVE))
        refute(&s->shape.decays, best.x);
    /* Each round measures Q from the best value so far, so that a large Q costs no digits. */
    double reach = fmax(fabs(best.x), 0x1p-8);
    const double lower = best.x - reach, upper = best.x + reach;
    for (int round = 0; round < 4 && s->shape.positive.holds; round++) {
        s->shape.floor -= best.value;
        best.value = log_weight(best.x, s);
        const double before = best.value;
        best = scalar_maximum(log_weight, s, lower, best, upper, best.x == 0 ? 40 : 80);
        if (best.value - before < 1e3)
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
        x = next;
        q = outer;
    }
    if (!(rise > 1e-3) || (q.value < least_decay && isfinite(rise)))
        refute(&s->shape.decays, x);
    s->tail_ends[side] = (scalar_point){x, q.value};
    const double halfway = look(s, (x + mode) / 2, 1).slope;
    return fabs(halfway - q.slope) < 1e-3 * fabs(q.slope) ? fabs(q.slope) : 0;
}

/* At a place that the walk stepped over, or did not reach. */
static void test_convex_at(survey *s, double x)
{
    const int side = x > s->shape.mode;
    const scalar_point end = s->tail_ends[side];
    if (side ? x > end.x : x < end.x) {
        if (look(s, x, 0).value < 0.99 * end.value)
            refute(&s->shape.log_concave, x);
        return;
    }
    const jet here = look(s, x, 2);
    for (int sign = -1; sign <= 1 && here.value < tail_depth; sign += 2) {
        const double next = x + sign * s->shape.width[side] / 16;
        const jet beside = look(s, next, 2);
        if (isfinite(beside.value) && !convex_between(beside, here, x - next))
            refute(&s->shape.log_concave, x);
    }
}

static void test_even(survey *s)
{
    const double scale = fmax(fabs(s->shape.mode), fmin(s->shape.width[0], s->shape.width[1]));
    for (int k = 0; k < 24 && s->shape.even.holds; k++) {
        const double x = k == 0 ? scale : scale * 0.1 * pow(1.3, k);
        const double right = look(s, x, 0).value, left = look(s, -x, 0).value;
        /* One tail can be out of reach before the other, as when 1 - t cancels and t does not. */
        if (fmin(left, right) > tail_depth || (k > 0 && isinf(left + right)))
            break;
        if (!(fabs(left - right) <= 4 * DBL_EPSILON * fmax(1, fmin(left, right))))
            refute(&s->shape.even, x);
    }
}

weight_shape shape_survey(const expression *weight)
{
    const property holds = {true, 0};
    survey s = {.weight = weight,
                .shape = {.positive = holds, .decays = holds, .even = holds, .log_concave = holds},
                .marks = expression_landmarks(weight)};
    weight_shape *shape = &s.shape;
    find_mode(&s);
    for (int side = 0; side < 2 && shape->positive.holds && shape->decays.holds; side++)
        find_width(&s, side);
    if (!shape->positive.holds || !shape->decays.holds)
        return *shape;
    const double left_rate = walk_tail(&s, 0), right_rate = walk_tail(&s, 1);
    if (fabs(left_rate - right_rate) < 1e-3 * right_rate)
        shape->decay_rate = right_rate;
    for (long k = 0; k < s.marks.count; k++)
        test_convex_at(&s, s.marks.x[k]);
    for (int k = 0; k < 2 * OCTAVES_PAST_TAIL; k++)
        test_convex_at(&s, shape->mode + ldexp(s.tail_ends[k % 2].x - shape->mode, 1 + k / 2));
    test_even(&s);
    if (shape->even.holds && shape->log_concave.holds)
        shape->mode = 0;
    return *shape;
}
