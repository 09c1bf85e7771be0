/* Roots and maxima of functions of one double. */
#ifndef HARDY_BASE_SCALAR_H
#define HARDY_BASE_SCALAR_H

#include <math.h>

/* log(e^a + e^b) */
static inline double log_sum(double a, double b)
{
    const double larger = fmax(a, b);
    return isinf(larger) ? larger : larger + log1p(exp(-fabs(a - b)));
}

typedef double (*scalar_function)(double x, void *context);

/* The root between two points, or NaN if there is no change of sign or f gives a NaN. */
double scalar_root(scalar_function f, void *context, double lower, double upper);
/* The root of a function that increases on (0, inf), bracketed from `guess`; or NaN. */
double scalar_positive_root(scalar_function f, void *context, double guess);

typedef struct {
    double x, value;
} scalar_point;
/* Golden-section search, never worse than `inner`. A NaN ends it and is returned. */
scalar_point scalar_maximum(scalar_function f, void *context, double lower, scalar_point inner,
                            double upper, int steps);

/* Where to cut a cell, or sample it: singularities favour round numbers, and must not be hit. */
static const double off_centre = 0.4785;

void doubles_sort(double *x, long count);
/* How many of the increasing x lie below `limit`. */
long doubles_below(const double *x, long count, double limit);
/* The index of the largest entry, or of a NaN if there is one. */
long doubles_largest(const double *x, long count);

/* Covers the rounding of a few operations on a logarithm in doubles. */
static inline double log_rounded_up(double logarithm)
{
    return isinf(logarithm) ? logarithm : logarithm + 1e-12 * (1e3 + fabs(logarithm));
}

#endif
