/* Chebyshev series on [-1, 1], from values at the points of the first kind, cos((2j + 1) pi/2n). */
#ifndef HARDY_BASE_CHEBYSHEV_H
#define HARDY_BASE_CHEBYSHEV_H

#include "base/balls.h"

enum { MOST_CHEBYSHEV_TERMS = 18 };

/* In long doubles, so that a fit adds no error of its own. */
typedef struct {
    int terms;
    long double cosines[4 * MOST_CHEBYSHEV_TERMS]; /* of multiples of pi/2n */
} chebyshev_rule;

void chebyshev_rule_init(chebyshev_rule *rule, int terms);
void chebyshev_fit(long double *series, const chebyshev_rule *rule, const long double *values);
void chebyshev_differentiate(double *slope, const double *series, int terms);

static inline double chebyshev_value(const double *series, int terms, double y)
{
    double above = 0, two_above = 0;
    for (int k = terms - 1; k > 0; k--) {
        const double here = (series[k] - two_above) + 2 * y * above;
        two_above = above;
        above = here;
    }
    return (series[0] - two_above) + y * above;
}

/* The same three in long numbers, of which only the midpoints count. Clear the 4n cosines with
 * _arb_vec_clear. */
arb_ptr chebyshev_long_cosines(long terms, slong bits);
void chebyshev_long_fit(arb_ptr series, arb_srcptr cosines, arb_srcptr values, long terms,
                        slong bits);
void chebyshev_long_value(arb_t value, arb_srcptr series, long terms, const arb_t y, slong bits);

#endif
