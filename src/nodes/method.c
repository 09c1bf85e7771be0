/* The table of methods, and what they all share. */
#include "nodes/method.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "nodes/jitter.h"

static const struct {
    const char *name;
    const method *descriptor;
} methods[] = {
    {"potential", &potential_method}, {"optimal", &optimal_method}, {"energy", &energy_method},
    {"ganelius", &ganelius_method},   {"sinc", &sinc_method},       {"se-sinc", &sinc_method},
    {"de-sinc", &sinc_method},        {"given", &given_method},
};

const method *method_find(const char *name, const char **spelling)
{
    for (long k = 0; k < COUNT_OF(methods); k++)
        if (name_equals(name, methods[k].name)) {
            if (spelling)
                *spelling = methods[k].name;
            return methods[k].descriptor;
        }
    return NULL;
}

void method_suggest(suggestion *best)
{
    for (long k = 0; k < COUNT_OF(methods); k++)
        suggestion_offer(best, methods[k].name);
}

static int own_options(const method *m)
{
    int count = 0;
    while (count < MOST_OPTIONS && m->options[count].name[0])
        count++;
    return count;
}

const option_spec *method_option(const method *m, int index)
{
    static const option_spec jitter = {.name = "jitter", .expression = true};
    if (index < own_options(m))
        return &m->options[index];
    return index == own_options(m) && index < MOST_OPTIONS && m->formula == FORMULA_RATIONAL
               ? &jitter
               : NULL;
}

static double jitter_of(const method *m, const node_request *request)
{
    const int index = own_options(m);
    const long N = request->points / 2;
    const expression *given = method_option(m, index) ? request->options[index].given : NULL;
    return given ? expression_double(given, (double)N) : 0;
}

static hardy_status place_as_optimal(node_set *nodes, const node_request *request,
                                     hardy_error *error)
{
    return optimal_method.place(nodes, request, error);
}

const method *method_with_options(const method *m, const option_value *options)
{
    static const method moved_optimal = {.name = "optimal", .place = place_as_optimal};
    return m == &optimal_method && options[own_options(m)].given ? &moved_optimal : m;
}

void method_default_options(const method *m, option_value *options)
{
    for (int k = 0; k < MOST_OPTIONS; k++)
        options[k] = (option_value){.number = m->options[k].preset};
}

long method_points(const method *m, long N)
{
    return 2 * N + (m->counts != COUNT_EVEN);
}

static bool suits_task(const hardy_space *space, const method *m)
{
    return (space->is_integrand ? m->integrates : !m->only_integrates) &&
           (m->works_on_set || !shape_has_set(&space->shape));
}

static bool allows(const hardy_space *space, const method *m)
{
    const weight_shape *shape = &space->shape;
    return suits_task(space, m) && (!m->needs_even || shape->even.holds) &&
           (!m->needs_log_concave || shape->log_concave.holds);
}

void method_list_applicable(char list[METHOD_LIST_SIZE], const hardy_space *space)
{
    list[0] = '\0';
    for (long k = 0; k < COUNT_OF(methods); k++)
        if (allows(space, methods[k].descriptor) && !methods[k].descriptor->is_given &&
            strcmp(methods[k].name, methods[k].descriptor->name) == 0)
            snprintf(list + strlen(list), METHOD_LIST_SIZE - strlen(list), "%s%s%s",
                     list[0] ? ", " : "", methods[k].name,
                     methods[k].descriptor->needs_rate && space->shape.decay_rate == 0
                         ? " (given a beta)"
                         : "");
}

hardy_status method_applies(const method *m, const hardy_space *space, hardy_error *error)
{
    const weight_shape *shape = &space->shape;
    if (allows(space, m))
        return HARDY_OK;
    if (!suits_task(space, m) && name_equals(m->name, "optimal"))
        return BAD_INPUT(error, "optimal takes no jitter on a set, or for an integral");
    if (!suits_task(space, m))
        return BAD_INPUT(
            error, "%s %s", m->name,
            space->is_integrand  ? "does not integrate; the methods that do are optimal, "
                                   "trapezoid, gauss-legendre, given and stored"
            : m->only_integrates ? "needs 'task = integrate' in [experiment]"
                                 : "needs the whole line; on a set the methods are optimal, "
                                   "chebyshev, given and stored");
    char others[METHOD_LIST_SIZE];
    method_list_applicable(others, space);
    const bool uneven = m->needs_even && !shape->even.holds;
    return BAD_INPUT(error, "%s needs %s, which fails at x = %.6g; methods that apply: %s", m->name,
                     uneven ? "an even weight, w(-x) = w(x)" : "a weight with a concave log",
                     uneven ? shape->even.fails_at : shape->log_concave.fails_at, others);
}

hardy_status method_check(const method *m, const node_request *request, hardy_error *error)
{
    const long points = request->points;
    if (points < 1 || points > MAX_POINTS)
        return BAD_INPUT(error, "the number of points must be from 1 to %d", MAX_POINTS);
    if (m->counts != COUNT_ANY && points != method_points(m, points / 2))
        return BAD_INPUT(error, "%s places an %s number of points, not %ld", m->name,
                         m->counts == COUNT_ODD ? "odd" : "even", points);
    const double jitter = jitter_of(m, request);
    if (!(jitter >= 0 && jitter <= most_jitter))
        return BAD_INPUT(
            error,
            "jitter must be from 0 to %g, so that no node passes another, but is %g at N = %ld",
            most_jitter, jitter, points / 2);
    const hardy_status status = method_applies(m, request->space, error);
    return status == HARDY_OK && m->check ? m->check(request, error) : status;
}

hardy_status method_place(node_set *nodes, const method *m, const node_request *request,
                          hardy_error *error)
{
    *nodes = (node_set){.formula = m->formula,
                        .count = request->points,
                        .left = request->points / 2,
                        .skips_zero = request->points % 2 == 0};
    hardy_status status = method_check(m, request, error);
    if (status != HARDY_OK)
        return status;
    if (m->count)
        nodes->count = m->count(request);
    nodes->x = array_new(nodes->count, sizeof(double));
    if (!nodes->x)
        return NO_MEMORY(error);
    status = m->place(nodes, request, error);
    const double jitter = jitter_of(m, request);
    if (status == HARDY_OK && jitter > 0)
        jitter_apply(nodes->x, nodes->count, jitter);
    for (long k = 0; k < nodes->count && status == HARDY_OK; k++)
        if (!isfinite(nodes->x[k]) || (k > 0 && !(nodes->x[k] > nodes->x[k - 1])))
            status = FAILED(
                error, "%s gave nodes that doubles cannot tell apart; shift or rescale x", m->name);
    return status;
}

void node_set_clear(node_set *nodes)
{
    free(nodes->x);
    free(nodes->density);
    space_free(nodes->basis);
    *nodes = (node_set){0};
}

hardy_status method_option_value(double *value, const node_request *request, int option,
                                 const char *name, hardy_error *error)
{
    const long N = request->points / 2;
    *value = expression_double(request->options[option].given, (double)N);
    if (*value > 1e-100 && *value < 1e100)
        return HARDY_OK;
    return BAD_INPUT(error, "%s must be a positive number of moderate size, but is %g at N = %ld",
                     name, *value, N);
}
