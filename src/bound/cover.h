/* The upper bound on log |wB|: branch and bound over cells, with enclosures of the weight. */
#ifndef HARDY_BOUND_COVER_H
#define HARDY_BOUND_COVER_H

#include "bound/blaschke.h"
#include "expression/enclosure.h"

/* Enclosures at one point of a gap, `place`, which lies just above x. */
typedef struct {
    double x;
    arb_t place, value, slope;  /* of log |wB| */
    arb_t own_value, own_slope; /* of log |B| */
} tangent;

/* Logarithms are natural. */
typedef struct {
    const hardy_space *space;
    blaschke product;
    enclosure weight;
    long budget;       /* of cells */
    double ceiling;    /* the highest value met, and the slack that ends the halving */
    double highest_at; /* its place */
    double proved;     /* the highest bound on a finished cell */
    double stuck_at;
    double deepest_at; /* the cell that was halved most often, which is where a budget goes */
    int deepest;
} cover;

/* False when memory is short; clear it in either case. */
bool cover_init(cover *c, const hardy_space *space, const double *nodes, long count);
void cover_clear(cover *c);

void tangent_init(tangent *t);
void tangent_clear(tangent *t);
/* At a point at or just above x, which raises the ceiling. False if it has no finite enclosure. */
bool cover_touch(tangent *t, cover *c, double x, double room);

/* Each of these proves log |wB| <= c->proved on its stretch, or is false and sets c->stuck_at.
 * peaks[j] must lie in gap j. */

/* The gaps `first` to `last`, each of which lies between two nodes. */
bool cover_gaps(cover *c, const tangent *peaks, long first, long last);
/* From the outer node on one side, to the end of any set; *reached is how far it got, and infinite
 * if it is true. */
bool cover_tail(cover *c, const tangent *peak, int side, double *reached);

#endif
