/* The points at which f can be asked: doubles, or short decimals for an f in long numbers. */
#ifndef HARDY_FIT_PLACE_H
#define HARDY_FIT_PLACE_H

#include "map/piece_map.h"

typedef enum {
    PLACE_FOUND,
    PLACE_LAST,     /* u is beyond the last double, which takes its place */
    PLACE_NONE,     /* the factor there is too small or too large to divide by */
    PLACE_NO_FACTOR /* the factor has no value there */
} place_outcome;

/* Sets t to the point for *u, and *u to exactly that of t. A decimal is good to `bits`. */
place_outcome place_find(arb_t t, double *u, const piece_map *map, slong bits);
/* The same for *u alone; it may leave *u as it is where that moves it only by a rounding. */
place_outcome place_snap(double *u, const piece_map *map);
/* The factor at t, if f can be divided by it there. */
place_outcome place_factor(arb_t factor, const interval *whole, const arb_t t, slong bits);

#endif
