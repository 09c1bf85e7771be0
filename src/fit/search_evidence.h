/* The one score by which a fit chooses its space: minus the log of the likelihood of the samples
 * under the kernel w(x) w(y) sech(c(x - y))/(b(x) b(y)). docs/fit.md derives it. All is in doubles.
 */
#ifndef HARDY_FIT_SEARCH_EVIDENCE_H
#define HARDY_FIT_SEARCH_EVIDENCE_H

#include "fit/model_piece.h"

/* A space, and how it has scored. */
typedef struct {
    piece_map map;
    form_shape shape;                 /* the score sets its end values and poles */
    double complex poles[MOST_POLES]; /* offsets from span_origin, above the axis */
    long pole_count;                  /* one that lies outside the strip has no effect */
    double margin[2];                 /* the reach of the map, over its own length */
    double cost, norm;                /* the norm is over 2^shape.unit */
} candidate;

enum { MOST_COLUMNS = 2 * MOST_POLES + 3 };

/* The samples of a piece, each over its noise, and the work of the last score. */
typedef struct {
    const piece *p;
    long count, stride, unit;
    const place **at;
    double *y, *log_noise, log_noise_sum;
    long pivots, ends, columns; /* the unknowns: end values, then two for each pole */
    int side[2];
    long pole[MOST_POLES];
    double complex pole_slope[MOST_POLES]; /* c dx/dt */
    double *power, *bound, *spread, *rows, *work;
    double R[MOST_COLUMNS][MOST_COLUMNS], solution[MOST_COLUMNS];
} evidence;

/* NULL when memory is short. */
evidence *evidence_new(const piece *p);
void evidence_free(evidence *e);
/* Sets the cost, which is infinite for a space that cannot be used. It is the cost that a small
 * move of the poles would reach. */
void evidence_score(evidence *e, candidate *c);
/* Moves the poles by up to `steps` Gauss-Newton steps, and sets the cost where they then are. */
void evidence_refine(evidence *e, candidate *c, int steps);
/* Sets the error of each site to its standard deviation, for the space that was scored last. */
void evidence_doubts(const evidence *e, const candidate *c, site_list *sites);

#endif
