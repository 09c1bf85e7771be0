/* Why a fit stalls, first cause: noise. It is measured, never just chosen to suit the samples,
 * since that would swallow faint features. Only a table leaves no other way. */
#ifndef HARDY_FIT_SEARCH_NOISE_H
#define HARDY_FIT_SEARCH_NOISE_H

#include "fit/search_state.h"

typedef enum { NOISE_PENDING, NOISE_FOUND, NOISE_NONE } noise_outcome;

/* Where f settles toward an end and then leaps, it may be losing its digits. This closes in on the
 * place, and then starts a probe there, once for each end. False if there is nothing to do. */
bool noise_suspect(search *run, piece_search *own);
/* One step, with no sample pending. What it finds goes into the piece's profile, or stops the run.
 */
noise_outcome noise_step(search *run, piece_search *own);

#endif
