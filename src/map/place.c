/* Between t, v and places. */
#include "map/place.h"

#include <float.h>

/* The ends differ as doubles, so their difference cancels fewer bits than this. */
enum { LENGTH_GUARD = 64 };
/* A program's t*t must not overflow. */
static const double largest_double = 1e153;

static int open_ends(span s)
{
    return span_is_open(s, 0) + span_is_open(s, 1);
}

static double rest_of(span s, int side)
{
    return s.whole->in_doubles ? 0 : span_end(s, side)->rest;
}

double span_origin(span s)
{
    return fmax(span_end(s, 0)->rounded, fmin(0, span_end(s, 1)->rounded));
}

double span_length(span s)
{
    return (span_end(s, 1)->rounded - span_end(s, 0)->rounded) + (rest_of(s, 1) - rest_of(s, 0));
}

/* Far from 0, a half line's first samples must still be different doubles. */
double span_unit(span s)
{
    return open_ends(s) == 1 ? fmax(1, 0x1p-20 * fabs(span_end(s, span_is_open(s, 0))->rounded))
                             : 1;
}

/* Many programs refuse subnormal numbers. */
double span_last_step(span s, int side)
{
    const double end = span_end(s, side)->rounded;
    return fmax(DBL_MIN, fabs(nextafter(end, -outward(side) * INFINITY) - end));
}

/* A t that is not the end differs from it within its own bits. */
void span_distance(arb_t distance, span s, int side, const arb_t t, slong bits)
{
    interval_point(distance, s.whole, s.index + side, bits + arb_bits(t) + LENGTH_GUARD);
    arb_sub(distance, distance, t, bits);
    if (side == 0)
        arb_neg(distance, distance);
}

void span_v(arb_t v, span s, const arb_t t, slong bits)
{
    arb_ptr distance = _arb_vec_init(2);
    for (int side = 0; side < 2; side++)
        if (span_is_open(s, side))
            arb_set_d(distance + side, span_unit(s));
        else
            span_distance(distance + side, s, side, t, bits);
    arb_div(distance, distance, distance + 1, bits);
    if (open_ends(s) == 2)
        arb_asinh(v, t, bits);
    else
        arb_log(v, distance, bits);
    mag_zero(arb_radref(v));
    _arb_vec_clear(distance, 2);
}

void span_step_inward(arb_t t, span s, int side, const arb_t distance, slong bits)
{
    const double lost = (log(fabs(span_end(s, side)->rounded)) - ball_log(distance)) / M_LN2;
    bits += lost > 0 ? (slong)lost : 0;
    interval_point(t, s.whole, s.index + side, bits);
    (side ? arb_sub : arb_add)(t, t, distance, bits);
    mag_zero(arb_radref(t));
}

void span_t(arb_t t, arb_t slope, span s, const arb_t v, slong bits)
{
    if (open_ends(s) == 2) {
        arb_sinh_cosh(t, slope, v, bits);
        mag_zero(arb_radref(t));
        return;
    }
    const int side = open_ends(s) ? span_is_open(s, 0) : arf_sgn(arb_midref(v)) > 0;
    arb_ptr distance = _arb_vec_init(3), small = distance + 1, sum = distance + 2;
    arb_set_d(distance, span_unit(s));
    arb_mul_si(small, v, side ? -1 : 1, bits + LENGTH_GUARD);
    arb_exp(small, small, bits);
    arb_one(sum);
    if (open_ends(s) == 0) {
        interval_point(distance, s.whole, s.index + 1, bits + LENGTH_GUARD);
        interval_point(slope, s.whole, s.index, bits + LENGTH_GUARD);
        arb_sub(distance, distance, slope, bits);
        arb_add(sum, sum, small, bits);
    }
    arb_mul(distance, distance, small, bits);
    arb_div(distance, distance, sum, bits);
    arb_div(slope, distance, sum, bits);
    span_step_inward(t, s, side, distance, bits);
    _arb_vec_clear(distance, 3);
}

static place with_v(span s, place at)
{
    const double *d = at.distance;
    if (open_ends(s) == 2)
        at.v = asinh(at.offset);
    else if (open_ends(s) == 1)
        at.v = outward(!span_is_open(s, 0)) *
               (at.log_distance[span_is_open(s, 0)] - log(span_unit(s)));
    else
        at.v = isnormal(d[0] / d[1]) ? log(d[0] / d[1]) : at.log_distance[0] - at.log_distance[1];
    return at;
}

place place_of(span s, const arb_t t)
{
    place at = {.distance = {INFINITY, INFINITY}, .log_distance = {INFINITY, INFINITY}};
    arb_t number;
    arb_init(number);
    for (int side = 0; side < 2; side++)
        if (!span_is_open(s, side)) {
            span_distance(number, s, side, t, 64);
            at.distance[side] = fabs(ball_to_double(number));
            at.log_distance[side] =
                isnormal(at.distance[side]) ? log(at.distance[side]) : ball_log(number);
        }
    arb_set_d(number, span_origin(s));
    arb_sub(number, t, number, 64);
    at.offset = ball_to_double(number);
    at = with_v(s, at);
    if (isinf(at.offset) && open_ends(s) == 2)
        at.v = copysign(ball_log(number) + M_LN2, at.offset);
    arb_clear(number);
    return at;
}

static place place_of_offset(span s, double origin, double offset)
{
    place at = {.offset = (origin - span_origin(s)) + offset};
    for (int side = 0; side < 2; side++) {
        at.distance[side] =
            fmax(0, outward(side) *
                        (((span_end(s, side)->rounded - origin) - offset) + rest_of(s, side)));
        at.log_distance[side] = log(at.distance[side]);
    }
    return with_v(s, at);
}

place place_of_double(span s, double t)
{
    return place_of_offset(s, t, 0);
}

/* The end from which a place is measured most finely; or -1 for the origin. */
static int nearest_end(const place *at)
{
    const int side = at->distance[1] < at->distance[0];
    return isfinite(at->distance[side]) && at->distance[side] <= fabs(at->offset) ? side : -1;
}

double place_double(span s, const place *at)
{
    const int side = nearest_end(at);
    return side < 0 ? span_origin(s) + at->offset
                    : span_end(s, side)->rounded +
                          (rest_of(s, side) - outward(side) * at->distance[side]);
}

static place snapped(span s, place at)
{
    if (!s.whole->in_doubles)
        return at;
    double last[2];
    for (int side = 0; side < 2; side++)
        last[side] = span_is_open(s, side)
                         ? outward(side) * largest_double
                         : span_end(s, side)->rounded - outward(side) * span_last_step(s, side);
    return place_of_double(s, fmax(last[0], fmin(place_double(s, &at), last[1])));
}

place place_at(span s, double v)
{
    place at = {v, sinh(v), {INFINITY, INFINITY}, {INFINITY, INFINITY}};
    if (open_ends(s) == 2)
        return snapped(s, at);
    const int side = open_ends(s) ? span_is_open(s, 0) : v > 0;
    const double small = exp(-outward(side) * v), length = span_length(s);
    if (open_ends(s) == 1) {
        at.distance[side] = span_unit(s) * small;
        at.log_distance[side] = log(span_unit(s)) - outward(side) * v;
    } else {
        at.distance[!side] = length / (1 + small);
        at.distance[side] = at.distance[!side] * small;
        at.log_distance[!side] = log(at.distance[!side]);
        at.log_distance[side] = at.log_distance[!side] - fabs(v);
    }
    at.offset = (span_end(s, side)->rounded - span_origin(s)) +
                (rest_of(s, side) - outward(side) * at.distance[side]);
    return snapped(s, at);
}

/* Close points are far from the ends as their v sees it, and their offsets tell them apart best. */
place place_between(span s, const place *from, const place *to, double share)
{
    const double step = to->offset - from->offset;
    if (fabs(to->v - from->v) < 1 && nearest_end(from) < 0 && isfinite(step))
        return snapped(s, place_of_offset(s, span_origin(s), from->offset + share * step));
    return place_at(s, from->v + share * (to->v - from->v));
}

double span_depth(span s, int side, double distance)
{
    if (span_is_open(s, side))
        return open_ends(s) == 2 ? asinh(distance) : log(distance / span_unit(s));
    return log(span_is_open(s, !side) ? span_unit(s) : span_length(s) - distance) - log(distance);
}

double span_last_depth(span s, int side)
{
    const bool is_exact = span_end(s, side)->origin != END_NEAR;
    if (!s.whole->in_doubles && is_exact)
        return INFINITY;
    /* Doubles place a singularity to within a few of their steps, and long numbers far better. */
    const double steps = is_exact ? 1 : s.whole->in_doubles ? 16 : 0.25;
    return span_depth(s, side,
                      span_is_open(s, side) ? largest_double : steps * span_last_step(s, side));
}

void round_to_decimal(arb_t t, double log_step, slong bits)
{
    const slong places = -(slong)floor(log_step / M_LN10);
    bits += FLINT_MAX(0, (slong)fmin(1e9, fmax(0, ball_log(t) - log_step) / M_LN2) - DBL_MANT_DIG);
    arb_t unit;
    arb_init(unit);
    arb_ui_pow_ui(unit, 10, (ulong)FLINT_ABS(places), bits);
    (places > 0 ? arb_mul : arb_div)(t, t, unit, bits);
    arf_floor(arb_midref(t), arb_midref(t));
    mag_zero(arb_radref(t));
    (places > 0 ? arb_div : arb_mul)(t, t, unit, bits);
    mag_zero(arb_radref(t));
    arb_clear(unit);
}

void place_t(arb_t t, span s, const place *at, slong bits)
{
    const int side = nearest_end(at);
    arb_set_d(t, place_double(s, at));
    if (s.whole->in_doubles)
        return;
    arb_ptr v = _arb_vec_init(2);
    double log_length = log(fabs(at->offset));
    if (side >= 0 || !isfinite(at->offset)) {
        arb_set_d(v, at->v);
        span_t(t, v + 1, s, v, bits);
        log_length = ball_log(v + 1);
    } else {
        arb_set_d(t, span_origin(s));
        arb_set_d(v, at->offset);
        arb_add(t, t, v, bits);
    }
    if (isfinite(log_length))
        round_to_decimal(t, log_length - (DBL_DECIMAL_DIG - 1) * M_LN10, bits);
    _arb_vec_clear(v, 2);
}

double place_log_slope(span s, const place *at)
{
    if (open_ends(s) == 2)
        return fabs(at->v) + log1p(exp(-2 * fabs(at->v))) - M_LN2;
    return open_ends(s) == 1 ? at->log_distance[span_is_open(s, 0)]
                             : at->log_distance[0] + at->log_distance[1] - log(span_length(s));
}
