/* Why a fit stalls, second cause: one piece cannot serve. */
#ifndef HARDY_FIT_SEARCH_BREAK_H
#define HARDY_FIT_SEARCH_BREAK_H

#include "fit/search_state.h"

/* From this many samples on, a piece is divided unless it is nearly done. */
enum { LARGE_PIECE = 150 };

typedef enum { BREAK_PENDING, BREAK_MADE, BREAK_NONE } break_outcome;

/* One step, with no sample pending. It halves the roughest gap while that stays rough, and then
 * divides the piece at the singularity; or else where the score says that two pieces pay. */
break_outcome break_step(search *run, piece_search *own);

#endif
