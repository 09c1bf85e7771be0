/* Points of one piece of an interval, as doubles that keep their distance from both ends. Their
 * coordinate v runs over the whole line:
 *
 *   a, b        v = log((t - a)/(b - t))
 *   a, inf      v = log((t - a)/unit), and its mirror image; the unit is 1 unless a is huge
 *   -inf, inf   v = asinh t
 *
 * The depth of a point toward the lower end is -v, and toward the upper end v. */
#ifndef HARDY_MAP_PLACE_H
#define HARDY_MAP_PLACE_H

#include "map/interval.h"

typedef struct {
    const interval *whole;
    long index;
} span;

typedef struct {
    double v;
    double offset; /* from span_origin */
    double distance[2], log_distance[2];
} place;

/* Side 0 is the lower end, and 1 the upper. */
static inline double outward(int side)
{
    return side ? 1 : -1;
}

static inline double place_depth(const place *at, int side)
{
    return outward(side) * at->v;
}

static inline const interval_end *span_end(span s, int side)
{
    return &s.whole->ends[s.index + side];
}

static inline bool span_is_open(span s, int side)
{
    return !span_end(s, side)->value;
}

/* The point of the piece that is nearest to 0. */
double span_origin(span s);
double span_length(span s);
double span_unit(span s);
/* The distance from a finite end to the next double inside. */
double span_last_step(span s, int side);
/* Good to `bits`, for an exact t. The distance is negative outside, and v needs a t inside. */
void span_distance(arb_t distance, span s, int side, const arb_t t, slong bits);
void span_v(arb_t v, span s, const arb_t t, slong bits);
/* t = end -+ distance, with the bits that keep all of the distance. */
void span_step_inward(arb_t t, span s, int side, const arb_t distance, slong bits);
/* An exact t whose distance to the nearer end is good to `bits`, and dt/dv. */
void span_t(arb_t t, arb_t slope, span s, const arb_t v, slong bits);

/* Where f takes doubles, each of these is the place of a double strictly inside. */
place place_of(span s, const arb_t t);
place place_of_double(span s, double t);
place place_at(span s, double v);
place place_between(span s, const place *from, const place *to, double share);

/* The depth toward this side of the point at this distance from its end; of an open end, at this
 * distance from the other end, or from 0. */
double span_depth(span s, int side, double distance);
/* That of the last point at which f can be asked: a double, or one that is as near as a double to a
 * singularity. Infinite for an f in long numbers at an exact end. */
double span_last_depth(span s, int side);
/* The t of a place: a double, or else a decimal of 17 digits in its distance from an end or 0. */
void place_t(arb_t t, span s, const place *at, slong bits);
double place_double(span s, const place *at);
/* Rounds t to a multiple of the largest power of ten below exp(log_step). */
void round_to_decimal(arb_t t, double log_step, slong bits);
/* log dt/dv */
double place_log_slope(span s, const place *at);

#endif
