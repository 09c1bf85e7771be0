/* Steps 1 and 2 of Tanaka, Okayama and Sugihara, section 4.4: the support and density of the nodes.
 */
#ifndef HARDY_NODES_DENSITY_H
#define HARDY_NODES_DENSITY_H

#include "nodes/method.h"

typedef struct {
    long cells;        /* the paper's M, across [0, alpha] */
    long oversample;   /* the period of the density is 2 oversample alpha */
    bool all_discrete; /* transform the potential outside [-alpha, alpha] discretely too */
} density_grid;

/* Sets the alpha, level and density of `nodes`, for its count. */
hardy_status density_solve(node_set *nodes, const hardy_space *space, density_grid grid,
                           hardy_error *error);

#endif
