/* Whether f/w is analytic and bounded in a strip, and its supremum there. Numerical evidence. */
#ifndef HARDY_BOUND_NORM_H
#define HARDY_BOUND_NORM_H

#include "space/strip.h"

typedef enum {
    NORM_FINITE,
    NORM_SINGULAR_INSIDE,
    NORM_SINGULAR_ON_BOUNDARY,
    NORM_GROWS,        /* along Im z = y, in the tail that was followed to x */
    NORM_CONTRADICTED, /* the real line shows a far larger norm, near x, than the boundary has */
    NORM_STILL_RISING, /* this and the next are undecided: at x + iy, where the search ends */
    NORM_UNKNOWN       /* f/w could not be followed near x + iy */
} norm_verdict;

typedef struct {
    norm_verdict verdict;
    double log10_norm, x, y; /* the norm is the least possible one unless it is NORM_FINITE */
    double log10_on_axis;    /* the largest |f/w| for real x */
    double reach[2];         /* it looked at the x between these */
} norm_estimate;

/* `ratio` is f/w, best from expression_quotient, and d need not be the space's own. */
norm_estimate norm_of(const expression *ratio, const hardy_space *space, double d);
/* A round d below `limit` at which the norm is finite and moderate, with that norm; or 0. */
double norm_working_d(norm_estimate *there, const expression *ratio, const hardy_space *space,
                      double limit);
/* Whether it is finite, and not so far above f/w on the axis that the bounds say little. */
bool norm_is_moderate(const norm_estimate *norm);

#endif
