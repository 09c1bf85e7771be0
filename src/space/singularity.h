/* Finds the singularities of an expression in a strip, or shows that it has none, by the argument
 * principle. The paths are followed at points, so this is strong numerical evidence, not proof. */
#ifndef HARDY_SPACE_SINGULARITY_H
#define HARDY_SPACE_SINGULARITY_H

#include "space/space.h"

typedef enum {
    SEARCH_ENTIRE,    /* its form allows no singularity anywhere */
    SEARCH_CLEAR,     /* there is none in the region */
    SEARCH_FOUND,     /* the one nearest to the real axis is at x +- iy */
    SEARCH_UNDECIDED, /* the expression could not be followed near x + iy */
} search_outcome;

typedef struct {
    search_outcome outcome;
    double x, y;
    double order;    /* it behaves as (z - z_0)^order; NaN if unknown */
    double reach[2]; /* the search covered the x between these */
} singularity;

/* The points with |Im z| < height, as far to each side as the weight falls by exp(-depth). */
typedef struct {
    double height, depth;
    bool is_brief; /* give up after a fraction of a second */
    long far_work; /* then go on along each tail, for about this many steps of each factor */
} search_region;

/* Where a weight has fallen by exp(-60), or 1e-26, nothing that doubles can show depends on it. */
static const double usual_depth = 60;

/* For far_work: hundredths of a second, and tenths. */
enum { LITTLE_FAR_WORK = 1000, MUCH_FAR_WORK = 10000 };

singularity singularity_nearest(const expression *e, const hardy_space *space,
                                search_region region);
/* The same for the zeros and singularities of the weight. */
singularity singularity_of_weight(const hardy_space *space, search_region region);

/* Such as "a pole", "a zero", "a kink" or "a branch point". */
const char *singularity_kind(singularity s);
/* The t below it, for a space with an interval; 0 if it cannot be told from 0. */
double singularity_t(singularity s, const hardy_space *space);
/* -1 inside the strip of half-width d, 0 on its boundary, and 1 outside or if none was found. */
int singularity_side(singularity s, double d);

#endif
