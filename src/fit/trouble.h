/* Experiments that tell why a fit has stalled. Their samples stay as checks. */
#ifndef HARDY_FIT_TROUBLE_H
#define HARDY_FIT_TROUBLE_H

#include "fit/sampler.h"

/* Samples right beside this node. If f scatters there by anything like exp(log_expected), measures
 * the noise at more nodes, raises that of the piece, and is true. The formula must be current. */
bool trouble_is_noise(sampler *from, piece *p, long node, double log_expected);

/* The node, near the worst one, round which the samples are least like a polynomial. */
long trouble_roughest_node(const piece *p, double log_scale);

typedef struct {
    bool is_found;
    double u, t, radius;
    double order;   /* f is like |t - place|^order: 1 at a kink, and 0 at a jump */
    bool is_smooth; /* seen from close enough: a narrow feature, and no singularity */
} rough_spot;

/* Closes in on a spot near this node that is far narrower than the gaps. */
rough_spot trouble_find_spot(sampler *from, piece *p, long node);

#endif
