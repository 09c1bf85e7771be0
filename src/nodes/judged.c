/* Places a method's nodes, certifies them, and places them again after a missed hump. */
#include "nodes/judged.h"

enum { MOST_HUMPS = 12 };

/* In log10. Bounds this far apart are both true, but the nodes are not the optimum. */
static const double widest_optimum = 1e-3;

static hardy_status require_optimum(const certificate *bounds, const method *m, hardy_error *error)
{
    const double width = bounds->log10_upper - bounds->log10_lower;
    if (!m->is_certified || !isnan(bounds->stuck_at) || width < widest_optimum)
        return HARDY_OK;
    return FAILED(error,
                  "%s did not converge: its bounds differ by %.2g in log10, since the weight has "
                  "a feature too fine to place nodes for",
                  m->name, width);
}

hardy_status judgement_make(judgement *result, node_set *nodes, const method *m,
                            const node_request *request, hardy_error *error)
{
    *result = (judgement){.known.space = nodes->basis ? *nodes->basis : *request->space};
    node_request informed = *request;
    informed.space = &result->known.space;
    double last_hump = NAN;
    for (int humps = 0;; humps++) {
        hardy_status status = peaks_of(&result->top, informed.space, nodes->x, nodes->count, error);
        if (status == HARDY_OK)
            status = certificate_make(&result->bounds, &result->top, error);
        if (status != HARDY_OK)
            return status;
        const double hump = result->bounds.hump_at;
        /* A hump that comes back at the same place is narrower than doubles resolve. */
        if (isnan(hump) || humps == MOST_HUMPS || fabs(hump - last_hump) <= 1e-13 * fabs(hump) ||
            !refined_add_hump(&result->known, hump))
            return require_optimum(&result->bounds, m, error);
        last_hump = hump;
        peaks_clear(&result->top);
        result->top = (peaks){0};
        if (!m->is_certified)
            continue;
        node_set_clear(nodes);
        status = method_place(nodes, m, &informed, error);
        if (status != HARDY_OK)
            return status;
    }
}

void judgement_clear(judgement *result)
{
    peaks_clear(&result->top);
    refined_clear(&result->known);
}
