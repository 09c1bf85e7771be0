/* The names and options of the rivals, and where they apply. */
#include "config/rivals.h"

enum { MOST_AAA_N = 200 }; /* its work grows as N^3, and doubles are exhausted well before */

static hardy_status check_chebyshev(const node_request *request, hardy_error *error)
{
    const interval_map *range = &request->space->range;
    return (range->distances[0] && range->distances[1]) || shape_has_set(&request->space->shape)
               ? HARDY_OK
               : BAD_INPUT(error,
                           "chebyshev needs a finite interval, as in 'interval = -1, 1', or a set");
}

static hardy_status check_gauss(const node_request *request, hardy_error *error)
{
    return check_chebyshev(request, NULL) == HARDY_OK
               ? HARDY_OK
               : BAD_INPUT(error,
                           "gauss-legendre needs a finite interval, as in 'interval = -1, 1'");
}

static hardy_status check_aaa(const node_request *request, hardy_error *error)
{
    return request->points / 2 <= MOST_AAA_N
               ? HARDY_OK
               : BAD_INPUT(error, "aaa works in doubles, and takes N up to %d", MOST_AAA_N);
}

static hardy_status check_stored(const node_request *request, hardy_error *error)
{
    return request->options[STORED_FILE].text
               ? HARDY_OK
               : BAD_INPUT(error,
                           "stored needs a section with a key 'file', which names a CSV file "
                           "with the columns N, and error or log10_error");
}

static const char *const variables[] = {"t", "x", NULL};

const method chebyshev_method = {.name = "chebyshev",
                                 .formula = FORMULA_OTHER,
                                 .counts = COUNT_ODD,
                                 .works_on_set = true,
                                 .check = check_chebyshev};
const method gauss_legendre_method = {.name = "gauss-legendre",
                                      .formula = FORMULA_OTHER,
                                      .integrates = true,
                                      .only_integrates = true,
                                      .check = check_gauss};
const method aaa_method = {.name = "aaa",
                           .formula = FORMULA_OTHER,
                           .options = {{.name = "variable", .choices = variables}},
                           .check = check_aaa};
const method fit_method = {.name = "fit", .formula = FORMULA_OTHER};
const method stored_method = {.name = "stored",
                              .formula = FORMULA_OTHER,
                              .options = {{.name = "file", .is_text = true}},
                              .works_on_set = true,
                              .integrates = true,
                              .check = check_stored};

static const method *const rivals[] = {&chebyshev_method, &aaa_method,
                                       &fit_method,       &stored_method,
                                       &trapezoid_method, &gauss_legendre_method};

const method *any_method_find(const char *name)
{
    for (long k = 0; k < COUNT_OF(rivals); k++)
        if (name_equals(name, rivals[k]->name))
            return rivals[k];
    return method_find(name, NULL);
}

void any_method_suggest(suggestion *best)
{
    method_suggest(best);
    for (long k = 0; k < COUNT_OF(rivals); k++)
        suggestion_offer(best, rivals[k]->name);
}
