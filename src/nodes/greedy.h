/* A first guess at the best nodes for a weight with several humps, which may be far narrower than
 * the strip or far apart: each node in turn goes where |wB| is highest (Leja's points). */
#ifndef HARDY_NODES_GREEDY_H
#define HARDY_NODES_GREEDY_H

#include "space/space.h"

hardy_status greedy_nodes(double *nodes, long count, const hardy_space *space, hardy_error *error);

#endif
