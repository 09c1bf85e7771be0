/* Chooses the map of an infinite piece from where f changes, and how fast it settles. */
#ifndef HARDY_FIT_SURVEY_H
#define HARDY_FIT_SURVEY_H

#include "fit/sampler.h"

/* True if *better differs enough from the present map to be worth a new start. It may take a few
 * samples. */
bool survey_map(piece_map *better, sampler *from, piece *p, bool may_be_fast);

#endif
