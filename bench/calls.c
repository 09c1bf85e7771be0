/* The calls that a fit needs, beside two baselines, on functions that suit it and that do not. */
#include "calls.h"

#include <math.h>
#include <stdio.h>

#include <gsl/gsl_sf_bessel.h>

#include "base/status.h"

enum { BUDGET = 2000 };
static const double tolerance = 1e-10;

static double root(double t)
{
    return 1 + sqrt(t);
}

static double entropy(double t)
{
    return -t * log(t) - (1 - t) * log1p(-t);
}

static double self_power(double t)
{
    return pow(t, t);
}

static double tenth_root(double t)
{
    return pow(t, 0.1);
}

static double bessel(double t)
{
    return t < 1e-100 ? 1 : t > 1e3 ? 0 : t * exp(-t) * gsl_sf_bessel_K1_scaled(t);
}

static double wave(double t)
{
    return sin(30 * t);
}

static double runge(double t)
{
    return 1 / (1 + 25 * t * t);
}

static double gaussian(double t)
{
    return exp(-t * t);
}

static double damped_wave(double t)
{
    return exp(-t) * cos(3 * t);
}

static const black_box boxes[] = {
    {"1+sqrt(t)", 0, 1, root},
    {"t^0.1", 0, 1, tenth_root},
    {"t^t", 0, 1, self_power},
    {"-t*log(t)-(1-t)*log(1-t)", 0, 1, entropy},
    {"acos(t)", -1, 1, acos},
    {"t*K1(t)", 0, INFINITY, bessel},
    {"atan(t)", -INFINITY, INFINITY, atan},
    {"exp(-t^2)", -INFINITY, INFINITY, gaussian},
    {"exp(t)", 0, 1, exp},
    {"sin(30*t)", 0, 1, wave},
    {"1/(1+25*t^2)", -1, 1, runge},
    {"exp(-t)*cos(3*t)", 0, INFINITY, damped_wave},
};

static int sample(double *value, double t, void *context)
{
    *value = ((const black_box *)context)->f(t);
    return 0;
}

static double fitted(double t, const void *fit)
{
    double value = NAN;
    hardy_fit_eval_doubles(fit, 1, &t, &value, NULL);
    return value;
}

static call_count calls_of_fit(black_box box)
{
    char interval[64];
    snprintf(interval, sizeof interval, "%g,%g", box.a, box.b);
    hardy_fit *fit;
    hardy_fit_new(&fit, interval, NULL, NULL);
    hardy_fit_run(fit, sample, &box, log10(tolerance), BUDGET, NULL);
    const call_count result = {(long)hardy_fit_samples(fit), box_error(&box, fitted, fit)};
    hardy_fit_free(fit);
    return result;
}

int main(void)
{
    puts("function,a,b,fit_calls,fit_error,bisection_calls,bisection_error,sinc_calls,sinc_error");
    for (const black_box *box = boxes; box < boxes + COUNT_OF(boxes); box++) {
        const call_count counts[] = {calls_of_fit(*box), calls_of_bisection(box, tolerance),
                                     calls_of_sinc(box, tolerance)};
        printf("%s,%g,%g", box->name, box->a, box->b);
        for (long k = 0; k < COUNT_OF(counts); k++)
            printf(",%ld,%.0e", counts[k].calls, counts[k].error);
        puts("");
    }
    return 0;
}
