/* Finds singularities from Taylor series on the real axis, which see no branch cuts.
 * Numerical evidence: one that is never the nearest to a sample point is missed. */
#ifndef HARDY_SINGULARITY_H
#define HARDY_SINGULARITY_H

#include "space/space.h"

typedef struct {
    bool found;
    double x, y;      /* at x +- iy */
    double tolerance; /* of y, relative */
    double order;     /* it behaves as (z - z_0)^-order */
} singularity;

typedef enum { SCAN_QUICK, SCAN_THOROUGH } scan_effort;

/* The singularity of e nearest to the real axis, in the range where the weight matters. */
singularity singularity_nearest(const expression *e, const hardy_space *space, scan_effort effort);
/* The same for the zeros and singularities of the weight. */
singularity singularity_of_weight(const hardy_space *space, scan_effort effort);
bool singularity_is_inside(singularity s, const hardy_space *space);
bool singularity_is_on_boundary(singularity s, const hardy_space *space);
/* The stretch of the real axis that the scans cover. */
void singularity_scan_range(const hardy_space *space, double range[2]);

#endif
