/* Ganelius's nodes as modified by Jang and Haber: Tanaka, Okayama and Sugihara, section 2.2.
 * They are made for d = pi/4; x = y/c carries them to any other strip. */
#include "base/scalar.h"
#include "nodes/method.h"

enum { OPTION_BETA, OPTION_BASIS };

static const char *const bases[] = {"w", "sech", NULL};

/* beta/c, the rate of decay in the strip with d = pi/4. */
static hardy_status standard_rate(double *beta, const node_request *request, hardy_error *error)
{
    hardy_status status = HARDY_OK;
    *beta = request->space->shape.decay_rate;
    if (request->options[OPTION_BETA].given)
        status = method_option_value(beta, request, OPTION_BETA, "beta", error);
    else if (*beta == 0)
        status = BAD_INPUT(error,
                           "ganelius needs a weight that decays as exp(-beta |x|), and this "
                           "one does not; give it a beta in a config's section [ganelius], or use "
                           "another method");
    *beta *= 2 / request->space->rate;
    return status;
}

/* The paper's N_o: the nodes on each side that follow the exponential rule. */
static double outer_count(long N, double beta)
{
    return (double)N - ceil(M_PI / 4 * sqrt((double)N * beta / 2));
}

static hardy_status check(const node_request *request, hardy_error *error)
{
    double beta;
    const hardy_status status = standard_rate(&beta, request, error);
    if (status != HARDY_OK || outer_count(request->points / 2, beta) >= 1)
        return status;
    /* N - 1 >= sqrt(reach N) */
    const double reach = M_PI * M_PI * beta / 32;
    return BAD_INPUT(error, "ganelius needs N >= %.0f for this beta and d, not N = %ld",
                     ceil(1 + reach / 2 + sqrt(reach * (1 + reach / 4))), request->points / 2);
}

static double minus_log_u(long k, long N, double beta)
{
    const double outer = outer_count(N, beta), index = (double)k;
    if (index > outer + 1)
        return -log1p(-(index - outer - 1) / (5 * ((double)N - outer - 1)));
    return M_PI * sqrt(2 / beta) * (sqrt(outer) - sqrt(index - (index > outer ? 1.5 : 1)));
}

static hardy_status place(node_set *nodes, const node_request *request, hardy_error *error)
{
    const long N = nodes->count / 2;
    double beta;
    const hardy_status status = standard_rate(&beta, request, error);
    if (status != HARDY_OK)
        return status;
    for (long k = 1; k <= N; k++) {
        /* artanh sqrt((1 - u)/(1 + u)) = arcosh(1/u)/2, in a form that cannot overflow. */
        const double depth = minus_log_u(k, N, beta);
        nodes->x[k - 1] = (depth + log1p(sqrt(-expm1(-2 * depth)))) / request->space->rate;
        nodes->x[N + k - 1] = -nodes->x[k - 1];
    }
    doubles_sort(nodes->x, nodes->count);
    if (request->options[OPTION_BASIS].number == 0)
        return HARDY_OK;
    return space_with_weight(&nodes->basis, request->space, "sech(pi*x/(4*d))^parameter", beta,
                             error);
}

const method ganelius_method = {
    .name = "ganelius",
    .counts = COUNT_EVEN,
    .needs_rate = true,
    .options = {{.name = "beta", .expression = true}, {.name = "basis", .choices = bases}},
    .check = check,
    .place = place,
};
