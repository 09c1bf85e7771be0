/* A first guess at the best nodes, and the safeguards that the Newton methods share. */
#ifndef HARDY_NODES_START_H
#define HARDY_NODES_START_H

#include "space/space.h"

/* About how many points bring log |wB| + min Q down to -level. */
double start_points_for_level(const hardy_space *space, double level);
/* About how far this many points bring it down, or NaN. */
double start_depth(const hardy_space *space, long count);
hardy_status start_nodes(double *nodes, long count, const hardy_space *space, hardy_error *error);

/* The largest fraction, up to 1, of a step that neither halves a gap, that to the end of a set
 * included, nor leaps into the tails. */
double step_safe_fraction(const double *nodes, const double *step, long count,
                          const hardy_space *space);
/* moved = nodes + fraction * step, exactly symmetric for an even weight with one hump. */
void step_take(double *moved, const double *nodes, const double *step, double fraction, long count,
               const hardy_space *space);

#endif
