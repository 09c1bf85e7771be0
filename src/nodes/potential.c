/* Steps 3 to 5 of Tanaka, Okayama and Sugihara, section 4.4: nodes at the quantiles of a density.
 */
#include <stdlib.h>

#include <gsl/gsl_interp.h>

#include "nodes/density.h"

enum { OPTION_RULE, OPTION_M, OPTION_OVERSAMPLE, OPTION_TRANSFORM };
enum { MOST_SAMPLES = 1 << 22 };
/* The sum of the density falls short by about N/M nodes, and has one to spare. The paper's M
 * serves up to a few thousand nodes; where 32 times as much fails too, M is not the cause. */
enum { PAPER_M = 4096, LARGEST_DEFAULT_M = 32 * PAPER_M };

static const char *const rules[] = {"right", "left", "trapezoid", NULL};
static const double share_of_right_end[] = {1, 0, 0.5};
static const char *const transforms[] = {"mixed", "discrete", NULL};

/* I(x) = integral of the density from 0, keeping only the points where it reaches a new height:
 * oscillations near alpha can make it fall. Returns how many it kept. */
static long accumulate(double *mass, double *x, const node_set *nodes, double right_share)
{
    long kept = 1;
    double total = 0;
    for (long i = 1; i < nodes->density_count; i++) {
        total += nodes->density_step *
                 (right_share * nodes->density[i] + (1 - right_share) * nodes->density[i - 1]);
        if (total > mass[kept - 1] && isfinite(total)) {
            mass[kept] = total;
            x[kept++] = (double)i * nodes->density_step;
        }
    }
    return kept;
}

static hardy_status invert(node_set *nodes, const double *mass, const double *x, long kept,
                           hardy_error *error)
{
    const long N = nodes->count / 2;
    if (kept < 3 || !(mass[kept - 1] >= (double)N))
        return FAILED(error,
                      "potential's density holds %.2f of the %ld nodes on each side; raise M, "
                      "or use transform = discrete or the method optimal",
                      floor(100 * mass[kept - 1]) / 100, N);
    gsl_interp *inverse = gsl_interp_alloc(gsl_interp_steffen, (size_t)kept);
    if (!inverse)
        return NO_MEMORY(error);
    gsl_interp_init(inverse, mass, x, (size_t)kept);
    for (long k = 1; k <= N; k++) {
        gsl_interp_eval_e(inverse, mass, x, (double)k, NULL, &nodes->x[N + k]);
        nodes->x[N - k] = -nodes->x[N + k];
    }
    gsl_interp_free(inverse);
    return HARDY_OK;
}

static hardy_status check(const node_request *request, hardy_error *error)
{
    if (request->options[OPTION_M].number >
        MOST_SAMPLES / request->options[OPTION_OVERSAMPLE].number)
        return BAD_INPUT(error, "M times oversample must not exceed %d", MOST_SAMPLES);
    return HARDY_OK;
}

static hardy_status place_on_grid(node_set *nodes, const node_request *request, long M,
                                  hardy_error *error)
{
    const option_value *options = request->options;
    const density_grid grid = {M, options[OPTION_OVERSAMPLE].number,
                               options[OPTION_TRANSFORM].number == 1};
    hardy_status status = density_solve(nodes, request->space, grid, error);
    if (status != HARDY_OK)
        return status;
    double *mass = array_new(2 * nodes->density_count, sizeof(double));
    if (!mass)
        return NO_MEMORY(error);
    double *x = mass + nodes->density_count;
    const long kept = accumulate(mass, x, nodes, share_of_right_end[options[OPTION_RULE].number]);
    status = invert(nodes, mass, x, kept, error);
    free(mass);
    return status;
}

static hardy_status place(node_set *nodes, const node_request *request, hardy_error *error)
{
    const long given_M = request->options[OPTION_M].number;
    if (given_M > 0)
        return place_on_grid(nodes, request, given_M, error);
    const long largest_M =
        FLINT_MIN(LARGEST_DEFAULT_M, MOST_SAMPLES / request->options[OPTION_OVERSAMPLE].number);
    for (long M = PAPER_M;; M *= 2) {
        const hardy_status status = place_on_grid(nodes, request, M, error);
        if (status != HARDY_FAILED || !nodes->density || 2 * M > largest_M)
            return status;
        free(nodes->density);
        nodes->density = NULL;
    }
}

const method potential_method = {
    .name = "potential",
    .counts = COUNT_ODD,
    .needs_even = true,
    .needs_log_concave = true,
    .options = {{.name = "rule", .choices = rules},
                {.name = "M", .least = 16, .most = MOST_SAMPLES},
                {.name = "oversample", .least = 1, .most = 1024, .preset = 1},
                {.name = "transform", .choices = transforms}},
    .check = check,
    .place = place,
};
