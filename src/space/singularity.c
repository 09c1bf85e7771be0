#include "space/singularity.h"

#include <complex.h>

enum { TERMS = 66, SERIES_BITS = 384, SPARE_BITS = 2048, WIDE_POINTS = 80, CORE_POINTS = 24 };
enum { QUICK_LANDMARKS = 8 };

/* Of a step: to miss removable singularities, and ties between two true ones. */
static const double off_centre = 0.4785;

typedef struct {
    const expression *e;
    bool differentiated; /* the singularities of log w are simple poles of its derivative */
    arb_ptr terms;
    double scale; /* the smaller of d and the weight's width */
} scanner;

static bool expand(const scanner *s, arb_ptr terms, long length, double x)
{
    arb_t at;
    arb_init(at);
    arb_set_d(at, x);
    const accuracy goal = {.bits = SERIES_BITS, .spare_bits = SPARE_BITS, .rigorous = true};
    const value_outcome outcome = expression_series(terms, length, s->e, at, goal);
    arb_clear(at);
    return outcome == VALUE_OK;
}

/* 1/(z_0 - x) for the nearest singularity z_0, from c_(k+1) = p c_k - q c_(k-1) at k = n - 1 and
 * n (Prony's method for one conjugate pair). NaN if the terms are lost in rounding. */
static double complex reciprocal_distance(const scanner *s, long n)
{
    arb_ptr c = _arb_vec_init(7), determinant = c + 4, p = c + 5, q = c + 6;
    for (long k = 0; k < 4; k++)
        arb_mul_si(c + k, s->terms + n - 2 + k, s->differentiated ? n - 2 + k : 1, SERIES_BITS);
    arb_mul(determinant, c + 2, c, SERIES_BITS);
    arb_submul(determinant, c + 1, c + 1, SERIES_BITS);
    arb_mul(p, c + 3, c, SERIES_BITS);
    arb_submul(p, c + 2, c + 1, SERIES_BITS);
    arb_mul(q, c + 3, c + 1, SERIES_BITS);
    arb_submul(q, c + 2, c + 2, SERIES_BITS);
    double complex root = NAN;
    if (arb_rel_accuracy_bits(determinant) > 30 && !arb_is_zero(determinant)) {
        arb_div(p, p, determinant, 64);
        arb_div(q, q, determinant, 64);
        const double mean = ball_to_double(p) / 2, spread = mean * mean - ball_to_double(q);
        root = spread < 0 ? mean - I * sqrt(-spread) : mean + copysign(sqrt(spread), mean);
    } else if (!arb_is_zero(c + 2)) { /* one real pole leaves no second root to fit */
        arb_div(p, c + 3, c + 2, 64);
        root = arb_rel_accuracy_bits(p) > 30 ? ball_to_double(p) : NAN;
    }
    _arb_vec_clear(c, 7);
    return root;
}

/* The estimates approach their limit as 1 + (order - 1)/n; those of an entire function drift. */
static singularity from_series(const scanner *s, double x)
{
    const double complex low = reciprocal_distance(s, 32), middle = reciprocal_distance(s, 48),
                         high = reciprocal_distance(s, 64);
    double complex limit = high;
    double doubt = cabs(high / middle - 1), order = 1;
    if (!(doubt < 1e-5)) {
        limit = 4 * high - 3 * middle;
        doubt = cabs((3 * middle - 2 * low) / limit - 1);
        order = 1 + 64 * (cabs(high / limit) - 1);
    }
    const double complex place = x + 1 / limit;
    /* An extrapolation is trusted to remove most of the drift, not all. */
    const double slack = (2 * doubt + cabs(high / limit - 1) / 4 + 1e-9) / cabs(limit);
    const double y = fabs(cimag(place));
    return (singularity){doubt < 5e-3 && fabs(order) < 16 && isfinite(y), creal(place),
                         y > slack ? y : 0, y > slack ? slack / y : 0, order};
}

/* Whether the series at x converges at `target`, but to another value than e has there. */
static bool mispredicts(const scanner *s, double x, double target)
{
    double largest = -INFINITY, last = -INFINITY;
    for (long k = 0; k < TERMS; k++) {
        const double size = ball_log(s->terms + k) + (double)k * log(fabs(target - x));
        largest = fmax(largest, size);
        last = k >= TERMS - 8 ? fmax(last, size) : last;
    }
    arb_ptr work = _arb_vec_init(3);
    bool differs = last < largest - 45 && expand(s, work, 1, target);
    if (differs) {
        arb_set_d(work + 1, target);
        arb_set_d(work + 2, x);
        arb_sub(work + 1, work + 1, work + 2, SERIES_BITS);
        _arb_poly_evaluate(work + 2, s->terms, TERMS, work + 1, SERIES_BITS);
        arb_sub(work, work, work + 2, SERIES_BITS);
        differs = ball_log(work) > largest - 30;
    }
    _arb_vec_clear(work, 3);
    return differs;
}

/* A kink, as in |x|, leaves no trace in the series on either side of it. A term that starts out
 * too small to see also spoils a prediction, but not one from close by. */
static singularity kink_before(const scanner *s, double x, double next)
{
    if (!mispredicts(s, x, next))
        return (singularity){0};
    double smooth = x;
    for (int step = 0; step < 40; step++) {
        const double middle = (smooth + next) / 2;
        *(mispredicts(s, x, middle) ? &next : &smooth) = middle;
    }
    const double close = s->scale / 50;
    const bool is_sharp =
        expand(s, s->terms, TERMS, next - close) && mispredicts(s, next - close, next + close);
    return (singularity){.found = is_sharp, .x = next, .order = -1};
}

static bool is_nearer(singularity s, singularity best)
{
    return s.found && (!best.found || s.y * (1 + s.tolerance) < best.y * (1 + best.tolerance));
}

/* Seen at a low angle, a pair of branch points can look nearer to the axis than it is. So a
 * candidate counts only as it looks from almost straight below. */
static singularity approach(const scanner *s, singularity seen, double x)
{
    for (int step = 0; step < 3 && seen.found && fabs(x - seen.x) > seen.y / 4; step++) {
        x = seen.x + (x - seen.x) / 32;
        if (!expand(s, s->terms, TERMS, x))
            break;
        seen = from_series(s, x);
    }
    return seen;
}

/* Looks around from x, and for a kink up to x + step. */
static void look_from(const scanner *s, singularity *best, double x, double step)
{
    if (!expand(s, s->terms, TERMS, x))
        return;
    singularity seen = from_series(s, x);
    const singularity kink = step > 0 ? kink_before(s, x, x + step) : (singularity){0};
    if (kink.found)
        seen = kink;
    else if (is_nearer(seen, *best))
        seen = approach(s, seen, x);
    if (is_nearer(seen, *best))
        *best = seen;
}

static void scan(const scanner *s, singularity *best, const double range[2], long points)
{
    const double step = (range[1] - range[0]) / (double)points;
    for (long k = 0; k < points; k++)
        look_from(s, best, range[0] + ((double)k + off_centre) * step, step);
}

/* A scan in steps of the weight's width passes under singularities far nearer than that. */
static void scan_landmarks(const scanner *s, singularity *best, const hardy_space *space,
                           scan_effort effort)
{
    const landmarks marks = expression_landmarks(s->e);
    const double offset = off_centre * s->scale / 8;
    look_from(s, best, space->shape.mode + offset, 0);
    if (space->shape.mode != 0)
        look_from(s, best, offset, 0);
    for (long k = 0; k < marks.count; k++)
        if (effort == SCAN_THOROUGH ||
            (k < QUICK_LANDMARKS && fabs(marks.x[k]) > 4 * space->half_width))
            look_from(s, best, marks.x[k] + offset, 0);
}

void singularity_scan_range(const hardy_space *space, double range[2])
{
    for (int side = 0; side < 2; side++) {
        const double reach = fabs(field_crossing(space->field, side, 40) - space->shape.mode);
        range[side] =
            space->shape.mode + (side ? 1 : -1) * fmin(reach, 64 * space->shape.width[side]);
    }
}

static singularity nearest(scanner s, const hardy_space *space, scan_effort effort)
{
    const weight_shape *shape = &space->shape;
    s.terms = _arb_vec_init(TERMS);
    s.scale = fmin(space->half_width, fmin(shape->width[0], shape->width[1]));
    singularity best = {0};
    double range[2] = {shape->mode - shape->width[0], shape->mode + shape->width[1]};
    scan(&s, &best, range, effort == SCAN_QUICK ? 3 : CORE_POINTS);
    scan_landmarks(&s, &best, space, effort);
    if (effort == SCAN_THOROUGH) {
        singularity_scan_range(space, range);
        scan(&s, &best, range, WIDE_POINTS);
    }
    if (fabs(best.x) < fmax(best.y * best.tolerance, 1e-5 * fmin(shape->width[0], shape->width[1])))
        best.x = 0;
    _arb_vec_clear(s.terms, TERMS);
    return best;
}

singularity singularity_nearest(const expression *e, const hardy_space *space, scan_effort effort)
{
    return nearest((scanner){.e = e}, space, effort);
}

singularity singularity_of_weight(const hardy_space *space, scan_effort effort)
{
    expression *logarithm;
    if (space_parse_function(&logarithm, space, "log(w)", NULL) != HARDY_OK)
        return (singularity){0};
    const singularity found =
        nearest((scanner){.e = logarithm, .differentiated = true}, space, effort);
    expression_free(logarithm);
    return found;
}

bool singularity_is_inside(singularity s, const hardy_space *space)
{
    return s.found && s.y * (1 + s.tolerance) < space->half_width;
}

bool singularity_is_on_boundary(singularity s, const hardy_space *space)
{
    return s.found && fabs(s.y - space->half_width) <= s.y * s.tolerance;
}
