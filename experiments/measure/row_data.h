/* Everything that is measured for one method at one N. Logarithms are to base 10. */
#ifndef HARDY_MEASURE_ROW_DATA_H
#define HARDY_MEASURE_ROW_DATA_H

#include "bound/certificate.h"
#include "measure/precision.h"
#include "space/refined.h"

typedef struct {
    const variant *method;
    const hardy_space *space;   /* its own, or else that of the config */
    const refined_space *known; /* from row_find_humps */
    long N;
    bool shows_details, shows_potential; /* whether figures need its curves */

    bool is_absent;        /* from a file of stored errors */
    bool is_worst_at_edge; /* of a given grid */
    hardy_status status;
    hardy_error error;
    long points;     /* the values of f that it used; 0 if that is not known */
    double slack;    /* how far its error may move with the last bits of doubles, or NaN */
    double abscissa; /* of figures, if the config sets one; else NaN */
    node_set nodes;
    measurement measured;   /* its errors are divided by the norm */
    double bound, lebesgue; /* these and the next are NaN where the method has none */
    double floor;           /* for sinc: no formula on its nodes has a smaller worst error */
    double spread, highest_density; /* highest over lowest inner peak; max |nu| over nu(0) */
    certificate optimum;
    curve potential, peaks; /* of |wB| */
} row;

#endif
