/* Two rivals in barycentric form: the polynomial at Chebyshev points, and AAA. */
#include <math.h>
#include <stdlib.h>

#include "base/aaa.h"
#include "calls.h"
#include "text/buffer.h"

enum { MOST_SUPPORT = 60 };

typedef struct {
    const black_box *box;
    barycentric r;
} approximant;

/* Both work in z, which is t on a finite interval. On an infinite one, t = z/(1 - z^2). */
static double z_of_t(const black_box *box, double t)
{
    return isinf(box->b) ? t / (0.5 + hypot(0.5, t)) : t;
}

static double evaluate(double t, const void *context)
{
    const approximant *own = context;
    return barycentric_value(&own->r, z_of_t(own->box, t));
}

static double angle(long k, long count)
{
    return M_PI * ((double)k + 0.5) / (double)count;
}

static void sample_as_chebyshev(double *z, double *f, const black_box *box, long count)
{
    const double low = isinf(box->a) ? -1 : box->a, high = isinf(box->b) ? 1 : box->b;
    for (long k = 0; k < count; k++) {
        z[k] = low + (high - low) * pow(sin(angle(k, count) / 2), 2);
        f[k] = box->f(isinf(box->b) ? z[k] / ((1 - z[k]) * (1 + z[k])) : z[k], NULL);
    }
}

bool chebyshev_suffices(const black_box *box, long calls)
{
    double *z = allocate(3 * calls, sizeof *z), *f = z + calls, *w = f + calls;
    sample_as_chebyshev(z, f, box, calls);
    for (long k = 0; k < calls; k++)
        w[k] = (k % 2 ? -1 : 1) * sin(angle(k, calls));
    const approximant own = {box, {.count = calls, .z = z, .f = f, .w = w}};
    const bool suffices = box_error(box, evaluate, &own, calls_tolerance) <= calls_tolerance;
    free(z);
    return suffices;
}

/* Equal steps in x, to 1e-24 of the ends. Returns the count of distinct points. */
static long sample_clustered(double *z, double *f, const black_box *box, long calls)
{
    long count = 0;
    for (long k = 0; k < calls; k++) {
        const double t = t_of_u(box, M_PI * sinh(3.55 * (2 * angle(k, calls) / M_PI - 1)));
        z[count] = z_of_t(box, t);
        f[count] = box->f(t, NULL);
        count += count == 0 || z[count] > z[count - 1];
    }
    return count;
}

/* On Chebyshev points, or on points that cluster at the ends, whichever serves. */
bool aaa_suffices(const black_box *box, long calls)
{
    double *z = allocate(2 * calls, sizeof *z), *f = z + calls;
    bool suffices = false;
    sample_as_chebyshev(z, f, box, calls);
    for (int clusters = 0; clusters < 2 && !suffices; clusters++) {
        const long count = clusters ? sample_clustered(z, f, box, calls) : calls;
        approximant own = {.box = box};
        suffices = aaa_fit(&own.r, z, f, count, MOST_SUPPORT, calls_tolerance / 1e3) &&
                   box_error(box, evaluate, &own, calls_tolerance) <= calls_tolerance;
        barycentric_clear(&own.r);
    }
    free(z);
    return suffices;
}
