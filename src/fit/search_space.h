/* The search among spaces for the one of least cost. */
#ifndef HARDY_FIT_SEARCH_SPACE_H
#define HARDY_FIT_SEARCH_SPACE_H

#include "fit/search_evidence.h"

typedef enum { ALPHA, BETA, WIDTH, BEND, LEFT, RIGHT, SCALE, CENTRE, FAST, COORDINATES } coordinate;

/* The double exponential map that stretches both ends, with exponents of 1/2. */
candidate space_plain(const piece *p);
/* Moves one coordinate by so many steps. False if it cannot move that way, or the map lacks it. */
bool space_move(candidate *c, const piece *p, coordinate which, int steps);
/* Descends from `best`, and if `afresh` also from every kind of map and from poles that AAA
 * proposes. The winner is the last that `e` has scored. */
void space_choose(candidate *best, evidence *e, bool afresh, bool with_poles);

#endif
