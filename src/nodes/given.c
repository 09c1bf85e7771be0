/* The user's own nodes: an expression in k = -N, ..., N and N, or a list for each N. */
#include "base/scalar.h"
#include "nodes/method.h"

/* The limit of a grid's ends: nothing is measured farther out. */
static const double farthest_node = 1e100;

/* Counts the listed nodes for this request, and copies them unless x is NULL. */
static long take_listed(double *x, const node_request *request)
{
    const option_value *file = &request->options[GIVEN_FILE];
    long count = 0;
    for (long k = 0; k < file->listed_count; k++)
        if (file->listed[k].N == request->points / 2 && count++ < request->points && x)
            x[count - 1] = file->listed[k].x;
    return count;
}

static long count(const node_request *request)
{
    return request->options[GIVEN_FILE].text ? take_listed(NULL, request) : request->points;
}

static hardy_status check(const node_request *request, hardy_error *error)
{
    const option_value *file = &request->options[GIVEN_FILE];
    const long N = request->points / 2, found = count(request);
    if (!request->options[GIVEN_X].text == !file->text)
        return BAD_INPUT(error, "given takes its nodes from one of two keys, as in 'x = "
                                "asinh(k/3)' or 'file = nodes.csv'");
    if (file->text && !file->listed)
        return BAD_INPUT(error, "only a config can name a file of nodes");
    /* Any other count would be compared with the optimum for the wrong number of points. */
    if (found == 0 || (found != 2 * N + 1 && found != 2 * N))
        return BAD_INPUT(error, "%.200s has %ld nodes for N = %ld, and needs 2N+1 or 2N",
                         file->text, found, N);
    return HARDY_OK;
}

static hardy_status evaluate(double *x, const node_request *request, hardy_error *error)
{
    const long N = request->points / 2;
    char digits[32];
    snprintf(digits, sizeof digits, "%ld", N);
    expression *size = NULL, *node = NULL;
    hardy_status status = expression_parse(&size, digits, NULL, error);
    const binding names[] = {{"k", NULL}, {"N", size}, {"d", request->space->d}, {NULL, NULL}};
    if (status == HARDY_OK)
        status = definitions_parse(&node, request->options[GIVEN_X].text, names,
                                   request->space->defined, error);
    for (long k = -N; k <= N && status == HARDY_OK; k++)
        if (isnan(x[N + k] = expression_double(node, (double)k)))
            status = BAD_INPUT(error, "x has no real value at k = %ld, N = %ld", k, N);
    expression_free(size);
    expression_free(node);
    return status;
}

static hardy_status place(node_set *nodes, const node_request *request, hardy_error *error)
{
    if (request->options[GIVEN_FILE].text) {
        take_listed(nodes->x, request);
    } else {
        const hardy_status status = evaluate(nodes->x, request, error);
        if (status != HARDY_OK)
            return status;
    }
    doubles_sort(nodes->x, nodes->count);
    for (long k = 0; k < nodes->count; k++) {
        if (!(fabs(nodes->x[k]) < farthest_node))
            return BAD_INPUT(error, "the nodes must lie within %g of 0, and do not at N = %ld",
                             farthest_node, request->points / 2);
        const double *set = request->space->set;
        if (shape_has_set(&request->space->shape) && (nodes->x[k] < set[0] || nodes->x[k] > set[1]))
            return BAD_INPUT(error, "the node %.15g lies outside the set, at N = %ld", nodes->x[k],
                             request->points / 2);
        if (k > 0 && nodes->x[k] == nodes->x[k - 1])
            return BAD_INPUT(error, "the nodes must differ, but two are %.15g at N = %ld",
                             nodes->x[k], request->points / 2);
    }
    return HARDY_OK;
}

const method given_method = {
    .name = "given",
    .counts = COUNT_ODD,
    .is_given = true,
    .works_on_set = true,
    .integrates = true,
    .options = {[GIVEN_X] = {.name = "x", .is_text = true},
                [GIVEN_FILE] = {.name = "file", .is_text = true}},
    .check = check,
    .count = count,
    .place = place,
};
