/* The samples that come before any score: they find how deep f can be asked, where it lives, and
 * whether it settles at the ends. */
#ifndef HARDY_FIT_SEARCH_EXPLORE_H
#define HARDY_FIT_SEARCH_EXPLORE_H

#include "fit/search_state.h"

/* Sets the depths of the piece, and queues what it lacks. Returns whether it still lacks any. */
bool explore(search *run, piece_search *own);

#endif
