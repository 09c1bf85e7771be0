/* Rigorous enclosures of log |B| and its slope, at the speed of doubles. docs/optimal.md derives
 * the bounds on the rounding errors. */
#ifndef HARDY_BOUND_BLASCHKE_H
#define HARDY_BOUND_BLASCHKE_H

#include "space/space.h"

/* (high + low) 2^exponent, with high in [1/2, 1] */
typedef struct {
    double high, low;
    long exponent;
} split_number;

enum { FARTHEST_SHIFT = 64 };

typedef struct {
    long count;
    const double *nodes;
    split_number *powers; /* s_k = exp(2c(a_k - origin)) */
    double origin, scales[2 * FARTHEST_SHIFT + 1];
    arb_t rate;
} blaschke;

/* Borrows the nodes, which increase. False when memory is short; clear it in either case. */
bool blaschke_init(blaschke *b, const hardy_space *space, const double *nodes, long count);
void blaschke_clear(blaschke *b);

/* How far a number that rounds to the node may lie from it. */
double blaschke_node_radius(double node);

/* log |B| and its derivative at the exact x, for every set of nodes that round to the given ones.
 * Not finite if x is too near a node. */
void blaschke_enclose(arb_t value, arb_t slope, const blaschke *b, const arb_t x);
/* The lower (side 0) or upper end of gap j, far enough out for each of those sets. */
double blaschke_gap_end(const blaschke *b, long j, int side);
/* At or below -(log |B|)'' for the same sets, on the part of gap j from `low` to `high`. */
double blaschke_bend(const blaschke *b, long j, double low, double high);

#endif
