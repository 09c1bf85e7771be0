/* The size of an expression along a line parallel to the real axis, from samples. */
#ifndef HARDY_BOUND_BOUNDARY_H
#define HARDY_BOUND_BOUNDARY_H

#include "base/scalar.h"
#include "expression/path.h"
#include "space/space.h"

typedef struct {
    const expression *e;
    path *followed;
    long work;
    double y;
    bool is_on_line;   /* or else the path starts afresh from the axis */
    scalar_point best; /* of log |e| so far */
} boundary;

/* False when memory is short; clear it in either case. It must not move in memory. */
bool boundary_init(boundary *line, const expression *e, const hardy_space *space, double y);
void boundary_clear(boundary *line);
/* The highest log |e| found between two places, or NaN if it could not be followed. */
double boundary_sample(boundary *line, double from, double to, long points);

typedef enum { TREND_SETTLES, TREND_GROWS, TREND_UNDECIDED } tail_trend;
/* Follows one tail as far as it can, and sets *reached to that place. A function of t alone has
 * shown its trend once w is tiny; any other must be followed far out in x. */
tail_trend boundary_follow_tail(boundary *line, const hardy_space *space, int side, bool is_in_t,
                                double *reached);

#endif
