/* Encloses the second derivative of log |e| from its Taylor series. */
#include "expression/curvature.h"

#include "expression/log_series.h"

/* Of the centred form. Its remainder falls as the fourth power of the width, and so outruns the
 * overestimate of a weight that cancels, such as 1 - t near t = 1. */
enum { TERMS = 7 };

/* The number in the interval with the fewest binary digits, where a 0/0 can be shown exactly. */
static double simplest_between(double low, double high)
{
    if (low <= 0 && high >= 0)
        return 0;
    for (int power = ilogb(fmax(fabs(low), fabs(high)));; power--) {
        const double x = ldexp(ceil(ldexp(low, -power)), power);
        if (x <= high)
            return x;
    }
}

/* Taylor's theorem for the second derivative: `terms` are at the middle, but the last is over the
 * whole ball. */
static double centred_bound(arb_srcptr terms, const arb_t x, slong bits)
{
    arb_t offset, sum;
    arb_init(offset);
    arb_init(sum);
    mag_set(arb_radref(offset), arb_radref(x));
    for (long k = TERMS - 1; k >= 2; k--) {
        arb_mul(sum, sum, offset, bits);
        arb_addmul_si(sum, terms + k, k * (k - 1), bits);
    }
    const double bound = ball_above(sum);
    arb_clear(offset);
    arb_clear(sum);
    return bound;
}

double curvature_above(const expression *e, double low, double high, double enough, slong bits)
{
    arb_ptr terms = _arb_vec_init(TERMS + 2), x = terms + TERMS, point = x + 1;
    arb_set_d(x, low);
    arb_set_d(point, high);
    arb_union(x, x, point, bits);
    double bound = INFINITY;
    if (log_series_over(terms, 3, e, x, bits)) {
        bound = 2 * ball_above(terms + 2);
        arb_get_mid_arb(point, x);
        if (bound > enough && log_series_over(terms, TERMS, e, x, bits) &&
            log_series_over(terms, TERMS - 1, e, point, bits))
            bound = fmin(bound, centred_bound(terms, x, 64));
    } else {
        arb_set_d(point, simplest_between(low, high));
        if (log_series_across(terms, 3, e, x, point, bits))
            bound = 2 * ball_above(terms + 2);
    }
    _arb_vec_clear(terms, TERMS + 2);
    return bound;
}
