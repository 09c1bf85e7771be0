/* An estimate of sup |f/w| over the strip. Numerical evidence. */
#ifndef HARDY_NORM_H
#define HARDY_NORM_H

#include "space/singularity.h"

typedef enum {
    NORM_FINITE,
    NORM_SINGULAR_INSIDE,
    NORM_SINGULAR_ON_BOUNDARY,
    NORM_GROWS,  /* as x goes to the infinity with the sign of `x` */
    NORM_UNKNOWN /* f/w could be evaluated nowhere */
} norm_verdict;

typedef struct {
    norm_verdict verdict;
    double log10_norm, x, y;
} norm_estimate;

hardy_status norm_of(norm_estimate *result, const hardy_space *space, const expression *f,
                     hardy_error *error);

#endif
