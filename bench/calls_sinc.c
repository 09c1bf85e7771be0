/* A rival: DE-Sinc on f minus the line through its end values. In its favour, those values and the
 * range of x cost nothing. */
#include <math.h>
#include <stdlib.h>

#include "calls.h"
#include "text/buffer.h"

/* In x. At the first, t is within 1e-180 of an end, or beyond 1e90. */
static const double farthest = 5.6, scan_step = 0.01;

typedef struct {
    const black_box *box;
    double ends[2], first, step, *terms;
    long count;
} sinc_series;

double t_of_u(const black_box *box, double u)
{
    if (isinf(box->b))
        return isinf(box->a) ? sinh(u / 2) : exp(u / 2);
    const double distance = (box->b - box->a) / (1 + exp(fabs(u)));
    return u < 0 ? fmax(box->a + distance, nextafter(box->a, box->b))
                 : fmin(box->b - distance, nextafter(box->b, box->a));
}

static double u_of_t(const black_box *box, double t)
{
    if (isinf(box->b))
        return 2 * (isinf(box->a) ? asinh(t) : log(t));
    return log(t - box->a) - log(box->b - t);
}

static double line(const sinc_series *s, double u)
{
    return s->ends[0] / (1 + exp(u)) + s->ends[1] / (1 + exp(-u));
}

static double term(const sinc_series *s, double x)
{
    const double u = M_PI * sinh(x);
    return s->box->f(t_of_u(s->box, u), NULL) - line(s, u);
}

static double evaluate(double t, const void *context)
{
    const sinc_series *s = context;
    const double u = u_of_t(s->box, t), y = (asinh(u / M_PI) - s->first) / s->step,
                 nearest = round(y);
    const double sine = sin(M_PI * (y - nearest)) / M_PI;
    double sum = 0;
    for (long k = 0; k < s->count; k++) {
        const double sign = (k - (long)nearest) % 2 ? -1 : 1;
        sum += s->terms[k] * (y == (double)k ? 1 : sign * sine / (y - (double)k));
    }
    return line(s, u) + sum;
}

bool sinc_suffices(const black_box *box, long calls)
{
    sinc_series s = {.box = box, .count = calls};
    for (int side = 0; side < 2; side++)
        s.ends[side] = box->f(t_of_u(box, M_PI * sinh(side ? farthest : -farthest)), NULL);
    double size = 0, range[2] = {-farthest, farthest};
    for (int k = 0; k * scan_step < 2 * farthest; k++)
        size = fmax(size, fabs(term(&s, k * scan_step - farthest)));
    for (int side = 0; side < 2; side++)
        while (range[0] < range[1] && fabs(term(&s, range[side])) < calls_tolerance * size / 10)
            range[side] += side ? -scan_step : scan_step;
    s.first = range[0];
    s.step = (range[1] - range[0]) / (double)(calls - 1);
    s.terms = allocate(calls, sizeof *s.terms);
    for (long k = 0; k < calls; k++)
        s.terms[k] = term(&s, s.first + (double)k * s.step);
    const bool suffices = box_error(box, evaluate, &s, calls_tolerance) <= calls_tolerance;
    free(s.terms);
    return suffices;
}
