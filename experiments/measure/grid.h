/* Where errors are measured. Symmetric input gives exactly symmetric points. */
#ifndef HARDY_MEASURE_GRID_H
#define HARDY_MEASURE_GRID_H

#include "config/config.h"
#include "formula/formula.h"

typedef struct {
    double x, value;
} curve_point;

/* Starts as {0}. Release `points` with free(). */
typedef struct {
    curve_point *points;
    long count;
} curve;

void curve_add(curve *line, double x, double value);
void curve_sort(curve *line);
/* Keeps at most `most` points: the highest of each stretch. */
void curve_thin(curve *line, long most);

/* How many points an automatic grid has between two nodes. */
long grid_points_per_gap(long nodes);
/* The end, on one side, of the range where the weight is not yet small. */
double grid_core_end(const hardy_space *space, int side);
/* The increasing points of the grid; an automatic one still lacks its tails. */
curve grid_make(const config *c, const node_set *nodes);

#endif
