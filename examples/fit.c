/* Fits a function that is singular at both ends, then evaluates and integrates the fit. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <hardy.h>

/* Put your own function here, and its interval below. Return anything but 0 to stop the fit. */
static int f(double *value, double t, void *context)
{
    (void)context;
    *value = pow(t, t) * sqrt(1 - t);
    return 0;
}

int main(void)
{
    hardy_error error;
    hardy_fit *fit = NULL;
    const double t = 0.3;
    double value = NAN, integral = NAN, estimate = NAN;

    hardy_status status = hardy_fit_new(&fit, "0, 1", NULL, &error);
    if (status == HARDY_OK)
        status = hardy_fit_run(fit, f, NULL, -10, 1000, &error);
    if (status == HARDY_OK && hardy_fit_finding(fit)->verdict != HARDY_YES)
        fprintf(stderr, "warning: %s\n", hardy_fit_finding(fit)->message);
    if (status == HARDY_OK)
        status = hardy_fit_eval_doubles(fit, 1, &t, &value, &error);
    if (status == HARDY_OK)
        status = hardy_fit_integrate_doubles(fit, 1, &t, &integral, &estimate, &error);

    if (status == HARDY_OK)
        printf("%zu samples give f(%g) = %.9g, and an integral up to there of %.9g +- %.0e\n",
               hardy_fit_samples(fit), t, value, integral, estimate);
    else
        fprintf(stderr, "%s\n", error.message);
    hardy_fit_free(fit);
    return status == HARDY_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
