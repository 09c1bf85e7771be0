/* A fit's evaluator in t, against an interpolant with as many nodes in x. */
#include <stdlib.h>

#include "problem.h"
#include "text/buffer.h"
#include "timing.h"

enum { POINTS = 10000, BUDGET = 1000 };

typedef struct {
    hardy_fit *fit;
    hardy_interpolant *interpolant;
    double t[POINTS], x[POINTS], values[POINTS];
} trial;

static int entropy(double *value, double t, void *context)
{
    (void)context;
    *value = -t * log(t) - (1 - t) * log1p(-t);
    return 0;
}

static void evaluate_in_t(void *context)
{
    trial *run = context;
    hardy_fit_eval_doubles(run->fit, POINTS, run->t, run->values, NULL);
}

static void evaluate_in_x(void *context)
{
    trial *run = context;
    hardy_interpolant_eval_doubles(run->interpolant, POINTS, run->x, run->values, NULL);
}

void bench_fits(void)
{
    trial *run = allocate(1, sizeof *run);
    hardy_error error;
    require_success(hardy_fit_new(&run->fit, "0, 1", NULL, &error), &error);
    require_success(hardy_fit_run(run->fit, entropy, NULL, -12, BUDGET, &error), &error);
    const long N = (long)hardy_fit_samples(run->fit) / 2;
    problem p = problem_make("optimal", N, 0);
    for (long k = 0; k < p.nodes.count; k++)
        run->values[k] = (2 + tanh(p.nodes.x[k] / 2)) / cosh(2 * p.nodes.x[k]);
    require_success(hardy_interpolant_new(&run->interpolant, p.space, (size_t)p.nodes.count,
                                          p.nodes.x, run->values, &error),
                    &error);
    for (long i = 0; i < POINTS; i++) {
        run->t[i] = ((double)i + 0.5) / POINTS;
        run->x[i] = problem_point(&p, i, POINTS);
    }
    const double in_x = seconds_for(evaluate_in_x, run) / POINTS;
    const double in_t = seconds_for(evaluate_in_t, run) / POINTS;
    record("double", "a point in x", 53, N, in_x, 1, "a point in x");
    record("double", "a point of a fit in t", 53, N, in_t, in_t / in_x, "a point in x");
    hardy_interpolant_free(run->interpolant);
    hardy_fit_free(run->fit);
    problem_clear(&p);
    free(run);
}
