/* Where some part of an expression has a hump, however narrow or far out. Enclosures show that a
 * cell holds values which its ends do not, and halving it leads there. */
#ifndef HARDY_EXPRESSION_SPOTS_H
#define HARDY_EXPRESSION_SPOTS_H

#include "expression/expression.h"

typedef struct {
    double x, width; /* that part is near its height at x, and for about `width` around it */
} spot;

/* Whether it could pass between 16 Chebyshev points on middle +- half. Eight widths out, the tail
 * of a Gaussian is below the rounding. */
static inline bool spot_may_hide(spot s, double middle, double half)
{
    return fabs(half) > 4 * s.width && fabs(s.x - middle) < fabs(half) + 8 * s.width;
}

enum { MOST_SPOTS = 96 };

typedef struct {
    spot at[MOST_SPOTS];
    long count;
    double pole; /* a place near which the whole expression is unbounded, or NaN */
} spots;

/* Leaves out where |e| is below exp(-depth) times the largest seen. A guide, not a proof: it has a
 * budget, and passes over a hump that is less than twice its part's value on either side. */
spots spots_find(const expression *e, double depth);

/* Whether |e| keeps rising toward a point within a few doubles of x, as at a pole or a logarithm,
 * and not at a 0/0. */
bool spot_is_pole(const expression *e, double x);

#endif
