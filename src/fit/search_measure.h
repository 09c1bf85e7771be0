/* An expression is no black box: a fit of one is measured against it. */
#ifndef HARDY_FIT_SEARCH_MEASURE_H
#define HARDY_FIT_SEARCH_MEASURE_H

#include "fit/search_state.h"

/* Compares the formula with the expression at the humps that its enclosures reveal, and on a dense
 * grid. Queues samples at the worst misses, and otherwise adds to run->measured. */
void measure_piece(search *run, piece_search *own);

#endif
