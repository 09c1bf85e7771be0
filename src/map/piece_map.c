/* The maps from t to u: in long numbers, in doubles, and in the complex plane. */
#include "map/piece_map.h"

static void reach_of(arb_t length, const piece_map *map, int side, const arb_t t, slong bits)
{
    arb_t reach;
    arb_init(reach);
    arb_set_d(reach, map->reach[side]);
    span_distance(length, map->over, side, t, bits);
    arb_add(length, length, reach, bits);
    arb_clear(reach);
}

static void half_line_u(arb_t u, const arb_t z, bool is_fast, slong bits)
{
    if (!is_fast) {
        arb_log(u, z, bits);
        arb_mul_2exp_si(u, u, 1);
        return;
    }
    arb_neg(u, z); /* log(e^z - 1) = z + log(1 - e^-z) */
    arb_expm1(u, u, bits);
    arb_neg(u, u);
    arb_log(u, u, bits);
    arb_add(u, u, z, bits);
}

void piece_map_u(arb_t u, const piece_map *map, const arb_t t, slong bits)
{
    arb_ptr z = _arb_vec_init(2), number = z + 1;
    if (map->kind == MAP_AROUND) {
        arb_set_d(z, map->centre);
        arb_sub(z, t, z, bits);
    } else {
        reach_of(z, map, map->kind == MAP_TO, t, bits);
    }
    if (map->kind == MAP_BETWEEN)
        reach_of(number, map, 1, t, bits);
    else
        arb_set_d(number, map->scale);
    arb_div(z, z, number, bits);
    if (map->kind == MAP_BETWEEN) {
        arb_log(u, z, bits);
        arb_set_d(number, map->shift);
        arb_sub(u, u, number, bits);
    } else if (map->kind != MAP_AROUND) {
        half_line_u(u, z, map->is_fast, bits);
        if (map->kind == MAP_TO)
            arb_neg(u, u);
    } else if (map->is_fast) {
        arb_set(u, z);
    } else {
        arb_asinh(u, z, bits);
        arb_mul_2exp_si(u, u, 1);
    }
    mag_zero(arb_radref(u));
    _arb_vec_clear(z, 2);
}

void piece_map_t(arb_t t, const piece_map *map, const arb_t u, slong bits)
{
    arb_ptr z = _arb_vec_init(3), number = z + 1, length = z + 2;
    const int side =
        map->kind == MAP_BETWEEN ? ball_to_double(u) + map->shift > 0 : map->kind == MAP_TO;
    arb_set_d(length, map->scale);
    arb_set_d(number, map->kind == MAP_BETWEEN ? map->shift : 0);
    arb_add(z, u, number, bits);
    arb_mul_si(z, z, side ? -1 : 1, bits);
    arb_mul_2exp_si(z, z, map->kind == MAP_BETWEEN || map->is_fast ? 0 : -1);
    if (map->kind != MAP_AROUND)
        arb_exp(z, z, bits);
    if (map->kind == MAP_BETWEEN) {
        interval_point(t, map->over.whole, map->over.index, 2 * bits);
        reach_of(length, map, 1, t, bits);
        arb_set_d(number, map->reach[0]);
        arb_add(length, length, number, bits);
        arb_add_ui(number, z, 1, bits);
        arb_div(z, z, number, bits);
    } else if (map->is_fast == (map->kind != MAP_AROUND)) {
        (map->is_fast ? arb_log1p : arb_sinh)(z, z, bits);
    }
    arb_mul(z, z, length, bits);
    arb_set_d(number, map->kind == MAP_AROUND ? map->centre : -map->reach[side]);
    arb_add(t, z, number, bits);
    arb_set(z, t);
    if (map->kind != MAP_AROUND)
        span_step_inward(t, map->over, side, z, bits);
    mag_zero(arb_radref(t));
    _arb_vec_clear(z, 3);
}

/* The log of (distance + reach)/below, also where that is no double. */
static double log_share(const piece_map *map, const place *at, int side, double below,
                        double log_below)
{
    const double length = at->distance[side] + map->reach[side];
    if (isnormal(length) && isnormal(below) && isnormal(length / below))
        return log(length / below);
    return (isnormal(length) ? log(length) : at->log_distance[side]) -
           (isnormal(below) ? log(below) : log_below);
}

double piece_map_u_at(const piece_map *map, const place *at)
{
    if (map->kind == MAP_BETWEEN)
        return log_share(map, at, 0, at->distance[1] + map->reach[1], at->log_distance[1]) -
               map->shift;
    if (map->kind == MAP_AROUND) {
        const double z = (at->offset - (map->centre - span_origin(map->over))) / map->scale;
        return map->is_fast  ? z
               : isfinite(z) ? 2 * asinh(z)
                             : 2 * copysign(fabs(at->v) - log(map->scale), z);
    }
    const int side = map->kind == MAP_TO;
    const double z = (at->distance[side] + map->reach[side]) / map->scale;
    return -outward(side) *
           (map->is_fast && z > 1e-100
                ? z + log(-expm1(-z))
                : (map->is_fast ? 1 : 2) * log_share(map, at, side, map->scale, 0));
}

double complex piece_map_u_complex(const piece_map *map, double complex offset)
{
    const double origin = span_origin(map->over);
    if (map->kind == MAP_AROUND) {
        const double complex z = (offset - (map->centre - origin)) / map->scale;
        return map->is_fast ? z : 2 * casinh(z);
    }
    double complex length[2];
    for (int side = 0; side < 2; side++)
        length[side] = outward(side) * ((span_end(map->over, side)->rounded - origin) - offset) +
                       map->reach[side];
    if (map->kind == MAP_BETWEEN)
        return clog(length[0] / length[1]) - map->shift;
    const double complex z = length[map->kind == MAP_TO] / map->scale;
    /* 1 - e^-z = 2 e^(-z/2) sinh(z/2), which does not cancel near 0. */
    const double complex rest = cabs(z) < 1 ? 2 * cexp(-z / 2) * csinh(z / 2) : 1 - cexp(-z);
    return -outward(map->kind == MAP_TO) * (map->is_fast ? z + clog(rest) : 2 * clog(z));
}
