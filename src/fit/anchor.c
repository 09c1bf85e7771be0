/* Chooses how far beyond the nodes the two samples at an end lie. */
#include "fit/anchor.h"

/* Over the |u| at which w meets the goal. Much deeper, and programs begin to underflow. Where t is
 * linear in u, a faint power of t needs a decade to show. */
static const double anchor_depth = 2.1, linear_anchor_depth = 10;

/* Takes a sample between this |u| and twice that, or as far out as f can be asked. */
static void sample_beyond(sampler *from, piece *p, int side, double needed)
{
    double nearer = 0;
    for (long k = 0; k < p->known.count; k++) {
        const double depth = p->known.at[k]->is_seen ? outward(side) * p->known.at[k]->u : 0;
        if (depth >= needed && depth <= 2 * needed)
            return;
        nearer = depth < needed ? fmax(nearer, depth) : nearer;
    }
    /* A little farther, so that a slightly lower exponent needs no new one. */
    double wanted = 1.15 * needed;
    while (wanted > nearer && from->state == SAMPLING &&
           !sampler_take(from, p, outward(side) * wanted))
        wanted *= 0.9;
}

/* The |u| at which the map reaches the finest length in the interval as given, or toward infinity
 * the coarsest. A user who names such a length says that f may change on it. */
static double depth_of_named_length(const piece_map *map, int side)
{
    const interval *whole = map->whole;
    const bool is_open = map_is_open(map, side);
    const double end = map_end(map, side)->rounded;
    const double own =
        map_open_ends(map) > 0 ? map->scale : map_end(map, 1)->rounded - map_end(map, 0)->rounded;
    double farthest = 0;
    for (long k = -1; k <= whole->pieces; k++) {
        const double other = k < 0 ? 0 : whole->ends[k].rounded;
        const double length = fabs(is_open ? other : other - end);
        if (isnormal(length))
            farthest = fmax(farthest, is_open ? log(length / own) : log(own / length));
    }
    return farthest / map_pace(map);
}

/* The first sample lies where w says that f has reached its end value. A faint, slow term would
 * pass for part of that value; the second, which is the anchor, shows it. */
void anchor_drop(sampler *from, piece *p, int side, double log_goal)
{
    const double settled = -log_goal / p->shape.exponent[side];
    sample_beyond(from, p, side, settled);
    const bool is_linear = p->map.is_fast && map_is_open(&p->map, side);
    sample_beyond(
        from, p, side,
        is_linear ? linear_anchor_depth * settled
                  : fmax(anchor_depth * settled, depth_of_named_length(&p->map, side) + settled));
}
