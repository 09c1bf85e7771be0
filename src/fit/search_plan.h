/* Decides what the search does next. */
#ifndef HARDY_FIT_SEARCH_PLAN_H
#define HARDY_FIT_SEARCH_PLAN_H

#include "fit/search_state.h"

/* Goes on until it has queued a sample, or the run is over, or all depends on pending samples.
 * Returns false in the last case. */
bool plan_next(search *run);

#endif
