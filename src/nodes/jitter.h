/* Seeded errors in the nodes, to see how much a formula depends on them. */
#ifndef HARDY_NODES_JITTER_H
#define HARDY_NODES_JITTER_H

/* Two neighbours that each move less than half of their gap keep their order. */
static const double most_jitter = 0.5;

/* Moves each of the increasing nodes left or right, by less than `share` of its gap on that side.
 * The pattern depends on the count alone, so that different shares can be compared. */
void jitter_apply(double *x, long count, double share);

#endif
