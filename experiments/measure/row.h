/* Computes one method's row at one N. */
#ifndef HARDY_MEASURE_ROW_H
#define HARDY_MEASURE_ROW_H

#include "measure/row_data.h"

/* The rows of some methods prove no bound. One proof on their nodes still shows the grid where w
 * has humps. Clear the result with refined_clear. */
void row_find_humps(refined_space *known, const config *c, const variant *v);
/* The members up to shows_potential are its input. */
void row_compute(row *r, const config *c, const sample_store *store);
void row_clear(row *r);

#endif
