/* The maps from t to u among which a fit chooses. The domain of each holds the piece (a, b), and
 * may reach past its finite ends by l and r:
 *
 *   kind      u                                        u, if it is fast
 *   between   log((t - a + l)/(b - t + r)) - shift
 *   from      2 log z, z = (t - a + l)/scale           log(e^z - 1)
 *   to        the mirror image, with b - t + r
 *   around    2 asinh z, z = (t - centre)/scale        z
 */
#ifndef HARDY_MAP_PIECE_MAP_H
#define HARDY_MAP_PIECE_MAP_H

#include <complex.h>

#include "map/place.h"

typedef enum { MAP_BETWEEN, MAP_FROM, MAP_TO, MAP_AROUND } map_kind;

typedef struct {
    span over;
    map_kind kind;
    bool is_fast;
    double centre, scale, shift, reach[2];
} piece_map;

/* Whether the map measures the distance from this end. */
static inline bool piece_map_uses(const piece_map *map, int side)
{
    return map->kind == MAP_BETWEEN || map->kind == (side ? MAP_TO : MAP_FROM);
}

/* Whether u is infinite at this end. If not, the map takes f to be smooth there. */
static inline bool piece_map_stretches(const piece_map *map, int side)
{
    return span_is_open(map->over, side) || (piece_map_uses(map, side) && map->reach[side] == 0);
}

/* t is exact, and may be an end unless the map stretches that. */
void piece_map_u(arb_t u, const piece_map *map, const arb_t t, slong bits);
/* The inverse. The distance of t from an end that the map stretches is good to `bits`. */
void piece_map_t(arb_t t, const piece_map *map, const arb_t u, slong bits);
double piece_map_u_at(const piece_map *map, const place *at);

static inline double piece_map_finite_u(const piece_map *map, const place *at)
{
    return fmax(-1e300, fmin(piece_map_u_at(map, at), 1e300));
}

/* Of a complex offset from span_origin. */
double complex piece_map_u_complex(const piece_map *map, double complex offset);

#endif
