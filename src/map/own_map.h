/* A map that the user wrote: its check, and its inverse.
 *
 * Both work on the map's `level`: asinh of the x that the se map would give for t(x). It runs over
 * the whole line, tells apart points that crowd at an end, and is nearly straight for usual maps.
 */
#ifndef HARDY_MAP_OWN_MAP_H
#define HARDY_MAP_OWN_MAP_H

#include "expression/expression.h"

/* Refuses a map that does not increase from one end to the other. It rests on samples. */
hardy_status own_map_check(const expression *t, const expression *level, hardy_error *error);
/* The x at which the level is `target`, which must be good to `bits`. False if there is none. */
bool own_map_solve(arb_t x, const expression *level, const arb_t target, slong bits);

#endif
