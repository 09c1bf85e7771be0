/* The true error of an approximation to a black box. */
#include <math.h>

#include "calls.h"

enum { POINTS = 4000 };

/* Dense in the middle, and out to 1e-60 of an end, its last double, or 1e60. */
static double test_point(const black_box *box, int k)
{
    const double u = M_PI * sinh(4.48 * (2 * (k + 0.37) / POINTS - 1));
    if (isinf(box->b))
        return isinf(box->a) ? sinh(u) : exp(u);
    const double distance = (box->b - box->a) / (1 + exp(fabs(u)));
    return u < 0 ? fmax(box->a + distance, nextafter(box->a, box->b))
                 : fmin(box->b - distance, nextafter(box->b, box->a));
}

double box_size(const black_box *box)
{
    double size = 0;
    for (int k = 0; k < POINTS; k++)
        size = fmax(size, fabs(box->f(test_point(box, k))));
    return size;
}

double box_error(const black_box *box, approximation g, const void *context)
{
    double largest = 0;
    for (int k = 0; k < POINTS && !isnan(largest); k++) {
        const double t = test_point(box, k), error = fabs(g(t, context) - box->f(t));
        largest = error <= largest ? largest : error;
    }
    return largest / box_size(box);
}
