/* The size of a long number and of its last printed digit, as logarithms that doubles can hold. */
#ifndef HARDY_CSV_SIZE_H
#define HARDY_CSV_SIZE_H

#include <math.h>

#include <mpfr.h>

/* log10 |x|, and -inf for 0. */
static inline double number_log10(mpfr_srcptr x)
{
    long exponent = 0;
    const double mantissa = mpfr_get_d_2exp(&exponent, x, MPFR_RNDN);
    return log10(fabs(mantissa)) + (mpfr_regular_p(x) ? (double)exponent * log10(2) : 0);
}

/* log10 of a unit in the last of `digits` significant places of x. A doubt goes upward. */
static inline double number_log10_unit(mpfr_srcptr x, long digits)
{
    return floor(number_log10(x) + 1e-12) + 1 - (double)digits;
}

#endif
