/* Whether the strip suits the weight and the map. */
#ifndef HARDY_SPACE_STRIP_H
#define HARDY_SPACE_STRIP_H

#include "space/singularity.h"

/* A singularity within this share of d of the boundary counts as on it. It changes a bound of
 * 1e-100 by a quarter at most, and a path nearer to the boundary's own poles costs more. */
static const double boundary_share = 1e-3;

/* The singularity of t(x) if it lies in the strip or on its boundary; else not SEARCH_FOUND. */
singularity strip_limit_of_map(const hardy_space *space);
/* The verdict is yes only where the search has shown that there is nothing to find. */
hardy_finding strip_check(const hardy_space *space);

/* The share of a map's limit that leaves room for most f; it gives d = 1 under de. */
static const double strip_usual_share = M_2_PI;

#endif
