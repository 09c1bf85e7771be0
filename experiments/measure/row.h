/* Everything that is measured for one method at one N. Logarithms are to base 10. */
#ifndef HARDY_MEASURE_ROW_H
#define HARDY_MEASURE_ROW_H

#include "bound/certificate.h"
#include "measure/precision.h"
#include "space/refined.h"

typedef struct {
    const variant *method;
    const hardy_space *space;   /* its own, or else that of the config */
    const refined_space *known; /* from row_find_humps */
    long N;
    bool shows_details, shows_potential; /* whether figures need its curves */

    hardy_status status;
    hardy_error error;
    node_set nodes;
    measurement measured;           /* its errors are divided by the norm */
    bool is_worst_at_edge;          /* of a given grid */
    double bound, lebesgue;         /* these and the next are NaN where the method has none */
    double spread, highest_density; /* highest over lowest inner peak; max |nu| over nu(0) */
    certificate optimum;
    curve potential, peaks; /* of |wB| */
} row;

/* The rows of some methods prove no bound. One proof on their nodes still shows the grid where w
 * has humps. Clear the result with refined_clear. */
void row_find_humps(refined_space *known, const config *c, const variant *v);
/* The members up to shows_potential are its input. */
void row_compute(row *r, const config *c, const sample_store *store);
void row_clear(row *r);

#endif
