/* Rounds a wanted point to one at which f can be asked. */
#include "fit/place.h"

#include "fit/model_factor.h"

#include <float.h>

/* A program's t*t must not overflow. */
static const double largest_double = 1e153;
/* No double lies farther out in u, unless the map is fast; and then w has long vanished. */
static const double last_double_u = 2200;
/* Where w = exp(-0.008 |u|) meets the tightest tolerance. Beside an end, t takes 1.5 |u| bits. */
static const double last_long_u = 3e5;
/* In the log: the factor, and so f, must be well within the range of doubles, or of MPFR's default.
 */
static const double double_range = 650, long_range = 1e8;

static double last_double(const piece_map *map, int side)
{
    const double end = map_end(map, side)->rounded, inward = -outward(side);
    if (map_is_open(map, side))
        return outward(side) * largest_double;
    /* Many programs refuse subnormal numbers. */
    return end == 0 ? inward * DBL_MIN : nextafter(end, inward * INFINITY);
}

/* To 17 digits of dt/du, which resolves u as a double does. */
static void round_to_decimal(arb_t t, const arb_t slope, slong bits)
{
    const slong places = DBL_DECIMAL_DIG - (slong)ceil(ball_log(slope) / M_LN10);
    bits += arb_bits(t);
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

place_outcome place_factor(arb_t factor, const interval *whole, const arb_t t, slong bits)
{
    const value_outcome outcome = factor_value(factor, whole, t, bits);
    if (outcome == VALUE_UNDEFINED)
        return PLACE_NO_FACTOR;
    const double range = whole->in_doubles ? double_range : long_range;
    return outcome == VALUE_OK && fabs(ball_log(factor)) < range ? PLACE_FOUND : PLACE_NONE;
}

place_outcome place_find(arb_t t, double *u, const piece_map *map, slong bits)
{
    const double last_u = map->whole->in_doubles ? last_double_u : last_long_u;
    bool is_last = fabs(*u) > last_u;
    arb_ptr wanted = _arb_vec_init(2), slope = wanted + 1;
    arb_set_d(wanted, is_last ? copysign(last_u, *u) : *u);
    map_t(t, slope, map, wanted, 80);
    if (map->whole->in_doubles) {
        const double near = ball_to_double(t);
        const double inside = fmax(last_double(map, 0), fmin(near, last_double(map, 1)));
        is_last |= inside != near;
        arb_set_d(t, inside);
    } else {
        round_to_decimal(t, slope, bits);
    }
    *u = map_u_double(map, t);
    const place_outcome outcome = place_factor(slope, map->whole, t, DBL_MANT_DIG);
    _arb_vec_clear(wanted, 2);
    return outcome == PLACE_FOUND && is_last ? PLACE_LAST : outcome;
}

place_outcome place_snap(double *u, const piece_map *map)
{
    if (!map->whole->in_doubles && !map->whole->factor && fabs(*u) <= last_long_u)
        return PLACE_FOUND;
    arb_t t;
    arb_init(t);
    const place_outcome outcome = place_find(t, u, map, DBL_MANT_DIG);
    arb_clear(t);
    return outcome;
}
