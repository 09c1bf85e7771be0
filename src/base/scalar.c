/* Finds roots and maxima, and sorts and searches doubles. */
#include "base/scalar.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

#include <gsl/gsl_errno.h>
#include <gsl/gsl_roots.h>

/* GSL calls the host's error handler on a value that is not finite, so it is never shown one. */
typedef struct {
    scalar_function f;
    void *context;
    bool saw_nan;
} guarded_function;

static double guarded_value(double x, void *context)
{
    guarded_function *guard = context;
    const double value = guard->f(x, guard->context);
    guard->saw_nan |= isnan(value) != 0;
    return isnan(value) ? 0 : fmax(-1e100, fmin(value, 1e100));
}

double scalar_root(scalar_function f, void *context, double lower, double upper)
{
    guarded_function guard = {f, context, false};
    const double at_lower = guarded_value(lower, &guard), at_upper = guarded_value(upper, &guard);
    if (guard.saw_nan || !(lower <= upper) || (at_lower > 0 && at_upper > 0) ||
        (at_lower < 0 && at_upper < 0))
        return NAN;
    gsl_function function = {guarded_value, &guard};
    gsl_root_fsolver *solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
    if (!solver)
        return NAN;
    gsl_root_fsolver_set(solver, &function, lower, upper);
    const double resolution = 4 * DBL_EPSILON * fmax(fabs(lower), fabs(upper));
    for (int step = 0; step < 200 && upper - lower > resolution && !guard.saw_nan; step++) {
        gsl_root_fsolver_iterate(solver);
        lower = gsl_root_fsolver_x_lower(solver);
        upper = gsl_root_fsolver_x_upper(solver);
    }
    const double root = gsl_root_fsolver_root(solver);
    gsl_root_fsolver_free(solver);
    return guard.saw_nan ? NAN : root;
}

double scalar_positive_root(scalar_function f, void *context, double guess)
{
    const bool above = f(guess, context) > 0;
    double previous = guess;
    while (previous > 1e-290 && previous < 1e290) {
        const double next = above ? previous / 2 : previous * 2;
        const double value = f(next, context);
        if (isnan(value))
            break;
        if ((value > 0) != above)
            return scalar_root(f, context, fmin(previous, next), fmax(previous, next));
        previous = next;
    }
    return NAN;
}

scalar_point scalar_maximum(scalar_function f, void *context, double lower, scalar_point inner,
                            double upper, int steps)
{
    const double section = (3 - sqrt(5)) / 2;
    for (int step = 0; step < steps && !isnan(inner.value); step++) {
        const bool rightward = upper - inner.x > inner.x - lower;
        const double x = inner.x + section * ((rightward ? upper : lower) - inner.x);
        if (x == inner.x)
            break;
        const double value = f(x, context);
        if (value <= inner.value) {
            *(rightward ? &upper : &lower) = x;
        } else {
            *(rightward ? &lower : &upper) = inner.x;
            inner = (scalar_point){x, value};
        }
    }
    return inner;
}

static int compare_doubles(const void *first, const void *second)
{
    const double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

void doubles_sort(double *x, long count)
{
    qsort(x, (size_t)count, sizeof *x, compare_doubles);
}

long doubles_below(const double *x, long count, double limit)
{
    long below = 0;
    while (below < count) {
        const long middle = (below + count) / 2;
        if (x[middle] < limit)
            below = middle + 1;
        else
            count = middle;
    }
    return below;
}

long doubles_largest(const double *x, long count)
{
    long largest = 0;
    for (long k = 1; k < count && !isnan(x[largest]); k++)
        if (!(x[k] <= x[largest]))
            largest = k;
    return largest;
}
