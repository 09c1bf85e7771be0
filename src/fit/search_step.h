/* The step that a piece repeats: choose the space, estimate the error, sample where it is worst. */
#ifndef HARDY_FIT_SEARCH_STEP_H
#define HARDY_FIT_SEARCH_STEP_H

#include "fit/search_state.h"

/* Brings the space up to date with the samples, and sets own->log_excess. Where the score says that
 * the goal is met, or if `needs_formula`, it also makes the formula, whose estimate then counts.
 * False when memory is short. */
bool step_assess(search *run, piece_search *own, bool needs_formula);
/* Whether the estimate of the formula is above its goal somewhere. */
bool step_falls_short(const piece_search *own);
/* Queues samples at the worst sites, allowing for those that are pending. False if there is none.
 */
bool step_propose(search *run, piece_search *own);
/* Queues this many samples where no space would have looked. */
void step_ask_checks(search *run, piece_search *own, long count);

/* Below this, doubles cannot score a space. */
static inline bool needs_long_numbers(const fit_terms *terms)
{
    return !terms->whole.in_doubles && terms->log_tolerance < log(0.99e-14);
}

#endif
