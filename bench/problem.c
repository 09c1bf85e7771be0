/* Builds the space, nodes and points that the timings share. */
#include "problem.h"

#include <stdlib.h>

void require_success(hardy_status status, const hardy_error *error)
{
    if (status == HARDY_OK)
        return;
    fprintf(stderr, "bench: %s\n", error->message);
    exit(EXIT_FAILURE);
}

void problem_place(problem *p, const char *method_name, long N)
{
    const method *m = method_find(method_name, NULL);
    option_value options[MOST_OPTIONS];
    method_default_options(m, options);
    const node_request request = {
        .space = p->space, .points = method_points(m, N), .options = options};
    hardy_error error;
    node_set_clear(&p->nodes);
    require_success(method_place(&p->nodes, m, &request, &error), &error);
}

problem problem_make(const char *method_name, long N, int shift)
{
    problem p = {0};
    char weight[32];
    snprintf(weight, sizeof weight, "sech(2*(x-%d))", shift);
    hardy_error error;
    require_success(hardy_space_new(&p.space, weight, "pi/4", &error), &error);
    problem_place(&p, method_name, N);
    return p;
}

double problem_point(const problem *p, long k, long count)
{
    return p->nodes.x[p->nodes.count - 1] * ((double)k + 0.5) / (double)count;
}

void problem_clear(problem *p)
{
    node_set_clear(&p->nodes);
    hardy_space_free(p->space);
}
