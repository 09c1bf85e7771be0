/* A baseline: DE-Sinc on f minus the line through its end values, with steps 1, 1/2, 1/4 and so on,
 * each of which reuses the samples before. In its favour, the end values and the range cost
 * nothing, and it stops as soon as its true error meets the tolerance. */
#include <math.h>
#include <stdlib.h>

#include "calls.h"
#include "text/buffer.h"

enum { MOST_HALVINGS = 9 };
/* In x. At the first, t is within 1e-180 of an end, or beyond 1e90. */
static const double farthest = 5.6, scan_step = 0.01;

typedef struct {
    const black_box *box;
    double ends[2], step, *terms;
    long first, count;
} sinc_series;

static double t_of_u(const black_box *box, double u)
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
    return s->box->f(t_of_u(s->box, u)) - line(s, u);
}

static double evaluate(double t, const void *context)
{
    const sinc_series *s = context;
    const double u = u_of_t(s->box, t), y = asinh(u / M_PI) / s->step, nearest = round(y);
    const double sine = sin(M_PI * (y - nearest)) / M_PI;
    double sum = 0;
    for (long k = s->first; k < s->first + s->count; k++) {
        const double sign = (k - (long)nearest) % 2 ? -1 : 1;
        sum += s->terms[k - s->first] * (y == (double)k ? 1 : sign * sine / (y - (double)k));
    }
    return line(s, u) + sum;
}

call_count calls_of_sinc(const black_box *box, double tolerance)
{
    sinc_series s = {.box = box};
    double range[2];
    for (int side = 0; side < 2; side++)
        s.ends[side] = box->f(t_of_u(box, M_PI * sinh(side ? farthest : -farthest)));
    const double negligible = tolerance * box_size(box) / 10;
    for (int side = 0; side < 2; side++)
        for (range[side] = farthest;
             range[side] > 0 && fabs(term(&s, side ? range[side] : -range[side])) < negligible;)
            range[side] -= scan_step;
    call_count result = {0, INFINITY};
    for (int halvings = 0; halvings <= MOST_HALVINGS && !(result.error <= tolerance); halvings++) {
        s.step = ldexp(1, -halvings);
        s.first = -(long)(range[0] / s.step);
        s.count = (long)(range[1] / s.step) - s.first + 1;
        s.terms = allocate(s.count, sizeof *s.terms);
        for (long k = 0; k < s.count; k++)
            s.terms[k] = term(&s, (double)(s.first + k) * s.step);
        result = (call_count){s.count, box_error(box, evaluate, &s)};
        free(s.terms);
    }
    return result;
}
