/* The double evaluator against the barycentric form in libm. Both include the weight. */
#include <stdlib.h>

#include "problem.h"
#include "text/buffer.h"
#include "timing.h"

enum { MOST_POINTS = 10000, POINTS = 1000 };

typedef struct {
    problem p;
    long points;
    double *samples, *x, *values;
    hardy_interpolant *interpolant;
} trial;

static void set_up(void *context)
{
    trial *t = context;
    hardy_error error;
    hardy_interpolant_free(t->interpolant);
    require_success(hardy_interpolant_new(&t->interpolant, t->p.space, (size_t)t->p.nodes.count,
                                          t->p.nodes.x, t->samples, &error),
                    &error);
}

static void evaluate_ours(void *context)
{
    trial *t = context;
    hardy_interpolant_eval_doubles(t->interpolant, (size_t)t->points, t->x, t->values, NULL);
}

/* The samples stand in for the residues, whose values do not change the cost. */
static void evaluate_barycentric(void *context)
{
    trial *t = context;
    for (long i = 0; i < t->points; i++) {
        double product = 1 / cosh(2 * t->x[i]), sum = 0;
        for (long k = 0; k < t->p.nodes.count; k++) {
            product *= tanh(t->x[i] - t->p.nodes.x[k]);
            sum += t->samples[k] / sinh(2 * (t->x[i] - t->p.nodes.x[k]));
        }
        t->values[i] = product * sum;
    }
}

static double seconds_per_pair(trial *t, void (*evaluate)(void *), long points)
{
    t->points = points;
    for (long i = 0; i < points; i++)
        t->x[i] = problem_point(&t->p, i, points);
    return seconds_for(evaluate, t) / (double)(points * t->p.nodes.count);
}

void bench_doubles(void)
{
    for (long N = 10; N <= 1000; N *= 10) {
        trial t = {.p = problem_make("optimal", N, 0),
                   .x = allocate(2L * MOST_POINTS + 2 * N + 1, sizeof(double))};
        t.values = t.x + MOST_POINTS;
        t.samples = t.values + MOST_POINTS;
        for (long k = 0; k <= 2 * N; k++)
            t.samples[k] = (2 + tanh(t.p.nodes.x[k] / 2)) / cosh(2 * t.p.nodes.x[k]);
        const double setting_up = seconds_for(set_up, &t);
        const double ours = seconds_per_pair(&t, evaluate_ours, POINTS);
        const double more = seconds_per_pair(&t, evaluate_ours, MOST_POINTS);
        const double libm = seconds_per_pair(&t, evaluate_barycentric, POINTS);
        record("double", "set-up", 53, N, setting_up, setting_up / (ours * (double)(2 * N + 1)),
               "points");
        record("double", "ours", 53, N, ours, 1, "ours");
        record("double", "ours on ten times the points", 53, N, more, more / ours, "ours");
        record("double", "barycentric", 53, N, libm, libm / ours, "ours");
        hardy_interpolant_free(t.interpolant);
        free(t.x);
        problem_clear(&t.p);
    }
}
