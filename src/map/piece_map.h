/* One piece of the interval as the whole line in u, and u = pi sinh x.
 *
 *   piece       t                           t, if f settles faster than any power
 *   a, b        a + (b - a)/(1 + e^-u)
 *   a, inf      a + scale e^(u/2)           a + scale log(1 + e^u)
 *   -inf, b     the mirror image            the mirror image
 *   -inf, inf   centre + scale sinh(u/2)    centre + scale u
 */
#ifndef HARDY_MAP_PIECE_MAP_H
#define HARDY_MAP_PIECE_MAP_H

#include "map/interval.h"

typedef struct {
    const interval *whole;
    long piece;
    bool is_fast;
    double centre, scale;
} piece_map;

static inline double x_of_u(double u)
{
    return asinh(u / M_PI);
}

static inline double u_of_x(double x)
{
    return M_PI * sinh(x);
}

/* Side 0 is the lower end, and 1 the upper. */
static inline double outward(int side)
{
    return side ? 1 : -1;
}

static inline const interval_end *map_end(const piece_map *map, int side)
{
    return &map->whole->ends[map->piece + side];
}

static inline bool map_is_open(const piece_map *map, int side)
{
    return !map_end(map, side)->value;
}

static inline int map_open_ends(const piece_map *map)
{
    return map_is_open(map, 0) + map_is_open(map, 1);
}

/* Toward an end, the distance to it (or 1/|t|) is exp(-pace |u|); but see is_fast. */
static inline double map_pace(const piece_map *map)
{
    return map_open_ends(map) > 0 && !map->is_fast ? 0.5 : 1;
}

/* Of an infinite piece: the finite end, or else the centre. */
static inline double map_origin(const piece_map *map)
{
    return map_open_ends(map) == 2 ? map->centre : map_end(map, map_is_open(map, 0))->rounded;
}

/* Whether the map of an infinite piece resolves into doubles, and stays within their range. */
static inline bool map_resolves(const piece_map *map)
{
    return map->scale > fmax(1e-100, 0x1p-30 * fabs(map_origin(map))) && map->scale < 1e100;
}

/* An exact t whose distance to the nearer end is good to `bits`, and dt/du. */
void map_t(arb_t t, arb_t slope, const piece_map *map, const arb_t u, slong bits);
double map_t_double(const piece_map *map, double u);
/* t is exact, and strictly inside. */
void map_u(arb_t u, const piece_map *map, const arb_t t, slong bits);
double map_u_double(const piece_map *map, const arb_t t);
double map_u_of_double(const piece_map *map, double t);

#endif
