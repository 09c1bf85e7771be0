/* Finds the scale of f on an infinite piece, when it lies decades away from the map's own. */
#ifndef HARDY_FIT_SCOUT_H
#define HARDY_FIT_SCOUT_H

#include "fit/sampler.h"

/* Whether f is level over the samples, or changes most between the outermost two. Until the last
 * chance, those must lie far out, since the next nodes would pass a nearer change anyway. */
bool scout_is_needed(const sampler *from, const piece *p, bool is_last_chance);
/* True if f settles on both sides of a stretch far from the map's scale; *better is set there. */
bool scout_map(piece_map *better, sampler *from, piece *p);

#endif
