/* A baseline: GSL's Chebyshev series of degree 16, on panels that are halved until the last two
 * coefficients are below the tolerance. An infinite interval is t = r/(1 - r^2). */
#include <math.h>
#include <stdlib.h>

#include <gsl/gsl_chebyshev.h>

#include "calls.h"
#include "text/buffer.h"

enum { DEGREE = 16 };
/* The error is not checked nearer to 0 than this. */
static const double narrowest = 1e-61;

typedef struct {
    const black_box *box;
    double allowed;
    gsl_cheb_series **panels;
    long count, calls;
} bisection;

static double sample(double r, void *context)
{
    bisection *job = context;
    const black_box *box = job->box;
    job->calls++;
    const double low = isinf(box->a) ? -1 : box->a, high = isinf(box->b) ? 1 : box->b;
    r = fmax(nextafter(low, high), fmin(r, nextafter(high, low)));
    return box->f(isinf(box->b) ? r / ((1 - r) * (1 + r)) : r);
}

static void cover(bisection *job, double low, double high)
{
    gsl_cheb_series *series = required(gsl_cheb_alloc(DEGREE));
    gsl_cheb_init(series, &(gsl_function){sample, job}, low, high);
    const double *c = gsl_cheb_coeffs(series), middle = (low + high) / 2;
    if (fabs(c[DEGREE]) + fabs(c[DEGREE - 1]) > job->allowed && high - low > narrowest &&
        middle > low && middle < high) {
        gsl_cheb_free(series);
        cover(job, low, middle);
        cover(job, middle, high);
        return;
    }
    job->panels = extend((void *)job->panels, job->count, sizeof(gsl_cheb_series *));
    job->panels[job->count++] = series;
}

static double evaluate(double t, const void *context)
{
    const bisection *job = context;
    const double r = isinf(job->box->b) ? t / (0.5 + hypot(0.5, t)) : t;
    long k = 0;
    while (k + 1 < job->count && r > job->panels[k]->b)
        k++;
    return gsl_cheb_eval(job->panels[k], r);
}

call_count calls_of_bisection(const black_box *box, double tolerance)
{
    bisection job = {.box = box, .allowed = tolerance * box_size(box)};
    cover(&job, isinf(box->a) ? -1 : box->a, isinf(box->b) ? 1 : box->b);
    const call_count result = {job.calls, box_error(box, evaluate, &job)};
    for (long k = 0; k < job.count; k++)
        gsl_cheb_free(job.panels[k]);
    free((void *)job.panels);
    return result;
}
