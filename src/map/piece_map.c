/* The maps between t and u, in long numbers. */
#include "map/piece_map.h"

/* The ends differ as doubles, so their difference cancels fewer bits than this. */
enum { LENGTH_GUARD = 64 };

/* t = end -+ distance, with the bits that keep all of the distance. */
static void step_inward(arb_t t, const piece_map *map, int side, const arb_t distance, slong bits)
{
    const double lost = (log(fabs(map_end(map, side)->rounded)) - ball_log(distance)) / M_LN2;
    bits += lost > 0 ? (slong)lost : 0;
    interval_point(t, map->whole, map->piece + side, bits);
    (side ? arb_sub : arb_add)(t, t, distance, bits);
}

/* A t that is not the end differs from it within its own bits. */
static void distance_to_end(arb_t distance, const piece_map *map, int side, const arb_t t,
                            slong bits)
{
    interval_point(distance, map->whole, map->piece + side, bits + arb_bits(t) + LENGTH_GUARD);
    arb_sub(distance, distance, t, bits);
    arb_abs(distance, distance);
}

static void finite_t(arb_t t, arb_t slope, const piece_map *map, const arb_t u, slong bits)
{
    arb_ptr length = _arb_vec_init(3), small = length + 1, sum = length + 2;
    interval_point(length, map->whole, map->piece + 1, bits + LENGTH_GUARD);
    interval_point(sum, map->whole, map->piece, bits + LENGTH_GUARD);
    arb_sub(length, length, sum, bits);
    arb_abs(small, u);
    arb_neg(small, small);
    arb_exp(small, small, bits);
    arb_add_ui(sum, small, 1, bits);
    arb_mul(length, length, small, bits);
    arb_div(length, length, sum, bits);
    arb_div(slope, length, sum, bits);
    step_inward(t, map, arf_sgn(arb_midref(u)) > 0, length, bits);
    _arb_vec_clear(length, 3);
}

static void half_line_t(arb_t t, arb_t slope, const piece_map *map, const arb_t u, slong bits)
{
    const int side = map_is_open(map, 0);
    arb_ptr distance = _arb_vec_init(2), scale = distance + 1;
    arb_mul_si(distance, u, side ? -1 : 1, bits + 64);
    arb_mul_2exp_si(distance, distance, map->is_fast ? 0 : -1);
    arb_exp(distance, distance, bits);
    if (map->is_fast) {
        arb_add_ui(slope, distance, 1, bits);
        arb_div(slope, distance, slope, bits);
        arb_log1p(distance, distance, bits);
    } else {
        arb_mul_2exp_si(slope, distance, -1);
    }
    arb_set_d(scale, map->scale);
    arb_mul(distance, distance, scale, bits);
    arb_mul(slope, slope, scale, bits);
    step_inward(t, map, side, distance, bits);
    _arb_vec_clear(distance, 2);
}

static void whole_line_t(arb_t t, arb_t slope, const piece_map *map, const arb_t u, slong bits)
{
    arb_t number;
    arb_init(number);
    arb_set(t, u);
    arb_one(slope);
    if (!map->is_fast) {
        arb_mul_2exp_si(number, u, -1);
        arb_sinh_cosh(t, slope, number, bits);
        arb_mul_2exp_si(slope, slope, -1);
    }
    arb_set_d(number, map->scale);
    arb_mul(t, t, number, bits);
    arb_mul(slope, slope, number, bits);
    arb_set_d(number, map->centre);
    arb_add(t, t, number, bits + LENGTH_GUARD);
    arb_clear(number);
}

void map_t(arb_t t, arb_t slope, const piece_map *map, const arb_t u, slong bits)
{
    const int open = map_open_ends(map);
    (open == 0 ? finite_t : open == 1 ? half_line_t : whole_line_t)(t, slope, map, u, bits);
    mag_zero(arb_radref(t));
}

double map_t_double(const piece_map *map, double u)
{
    arb_ptr t = _arb_vec_init(3);
    arb_set_d(t + 2, u);
    map_t(t, t + 1, map, t + 2, 64);
    const double result = ball_to_double(t);
    _arb_vec_clear(t, 3);
    return result;
}

/* u from the distance to the finite end, over the scale. */
static void half_line_u(arb_t u, const arb_t distance, bool is_fast, slong bits)
{
    if (!is_fast) {
        arb_log(u, distance, bits);
        arb_mul_2exp_si(u, u, 1);
        return;
    }
    arb_neg(u, distance); /* log(e^r - 1) = r + log(1 - e^-r) */
    arb_expm1(u, u, bits);
    arb_neg(u, u);
    arb_log(u, u, bits);
    arb_add(u, u, distance, bits);
}

void map_u(arb_t u, const piece_map *map, const arb_t t, slong bits)
{
    arb_ptr distance = _arb_vec_init(2), scale = distance + 1;
    arb_set_d(scale, map->scale);
    if (map_open_ends(map) == 0) {
        distance_to_end(distance, map, 0, t, bits);
        distance_to_end(scale, map, 1, t, bits);
        arb_div(u, distance, scale, bits);
        arb_log(u, u, bits);
    } else if (map_open_ends(map) == 1) {
        distance_to_end(distance, map, map_is_open(map, 0), t, bits);
        arb_div(distance, distance, scale, bits);
        half_line_u(u, distance, map->is_fast, bits);
        if (map_is_open(map, 0))
            arb_neg(u, u);
    } else {
        arb_set_d(distance, map->centre);
        arb_sub(distance, t, distance, bits);
        arb_div(u, distance, scale, bits);
        if (!map->is_fast) {
            arb_asinh(u, u, bits);
            arb_mul_2exp_si(u, u, 1);
        }
    }
    mag_zero(arb_radref(u));
    _arb_vec_clear(distance, 2);
}

double map_u_double(const piece_map *map, const arb_t t)
{
    arb_t u;
    arb_init(u);
    map_u(u, map, t, 128);
    const double result = ball_to_double(u);
    arb_clear(u);
    return result;
}

double map_u_of_double(const piece_map *map, double t)
{
    const interval_end *a = map_end(map, 0), *b = map_end(map, 1);
    const bool is_exact = !map->whole->in_doubles;
    const double above = (t - a->rounded) - (is_exact ? a->rest : 0);
    const double below = (b->rounded - t) + (is_exact ? b->rest : 0);
    if (isfinite(above) && isfinite(below)) {
        const double ratio = above / below;
        return isnormal(ratio) ? log(ratio) : log(above) - log(below);
    }
    if (isinf(above) && isinf(below)) {
        const double r = (t - map->centre) / map->scale;
        return map->is_fast ? r : 2 * asinh(r);
    }
    const double r = fmin(above, below) / map->scale;
    const double u =
        map->is_fast ? r + log(-expm1(-r)) : 2 * (log(fmin(above, below)) - log(map->scale));
    return isfinite(above) ? u : -u;
}
