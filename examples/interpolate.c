/* Interpolates cos(x) exp(-x^2) from as few samples as a bound of 1e-12 allows. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <hardy.h>

static double f(double x)
{
    return cos(x) * exp(-x * x);
}

int main(void)
{
    hardy_error error;
    hardy_space *space = NULL;
    hardy_design *design = NULL;
    hardy_interpolant *interpolant = NULL;

    hardy_status status = hardy_space_new(&space, "exp(-x^2)", "2", &error);
    if (status == HARDY_OK)
        status = hardy_design_new_tolerance(&design, space, "optimal", -12, &error);

    const size_t count = hardy_design_points(design);
    const double *nodes = hardy_design_nodes(design);
    double *samples = calloc(count + 1, sizeof *samples);
    for (size_t k = 0; samples && k < count; k++)
        samples[k] = f(nodes[k]);
    if (status == HARDY_OK)
        status = hardy_interpolant_new(&interpolant, space, count, nodes, samples, &error);

    /* The bound rests on f/w being analytic and bounded in the strip: let the samples speak. */
    hardy_review *review = NULL;
    if (status == HARDY_OK)
        status = hardy_review_new(&review, interpolant, 0, 0, &error);
    if (status == HARDY_OK && hardy_review_finding(review)->verdict != HARDY_YES)
        fprintf(stderr, "warning: %s\n", hardy_review_finding(review)->message);

    double x = 0.3, value = NAN;
    if (status == HARDY_OK)
        status = hardy_interpolant_eval_doubles(interpolant, 1, &x, &value, &error);
    if (status == HARDY_OK)
        printf("%zu samples give f(%g) = %.11f; it is %.11f\n", count, x, value, f(x));
    else
        fprintf(stderr, "%s\n", error.message);

    free(samples);
    hardy_review_free(review);
    hardy_interpolant_free(interpolant);
    hardy_design_free(design);
    hardy_space_free(space);
    return status == HARDY_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
