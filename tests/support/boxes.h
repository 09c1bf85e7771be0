/* Functions in doubles, as black boxes for a fit, and the true error of the result. */
#ifndef HARDY_BOXES_H
#define HARDY_BOXES_H

#include <stdint.h>

#include "hardy.h"
#include "support/collection.h"

typedef struct {
    hardy_fit *fit;
    hardy_status status;
    hardy_error error;
    plain_function f;
    const void *parameters;
    double *asked; /* every t, in order */
    long calls;
} trial;

/* These fail the test if f is called twice at one point. A log10_tolerance of 0 leaves the fit
 * to be run later. */
trial trial_of(plain_function f, const void *parameters, const char *interval, const char *factor,
               double log10_tolerance);
void trial_run(trial *run, double log10_tolerance, size_t budget);
void trial_clear(trial *run);

/* As box_error. */
double true_error(const hardy_fit *fit, plain_function f, const void *parameters, double a,
                  double b);

/* Powers and logarithms at the ends, with poles nearby, oscillation or neither, on a shifted and
 * scaled interval that may be infinite. */
typedef struct {
    double a, b, origin, length, size;
    double power[2], weight[2], level, second_power, second_weight;
    int logarithm[2];
    double pole, pole_distance, pole_weight, frequency, wave_weight, phase;
    int decays_fast;
    char interval[64];
} random_function;

random_function random_function_of(uint64_t seed);
double random_function_value(double t, const void *parameters);

#endif
