#include "nodes/judged.h"

enum { MOST_HUMPS = 12 }; /* after that the bounds stand, true but apart */

hardy_status judgement_make(judgement *result, node_set *nodes, const method *m,
                            const node_request *request, hardy_error *error)
{
    *result = (judgement){.known.space = nodes->basis ? *nodes->basis : *request->space};
    node_request informed = *request;
    informed.space = &result->known.space;
    for (int humps = 0;; humps++) {
        hardy_status status = peaks_of(&result->top, informed.space, nodes->x, nodes->count, error);
        if (status == HARDY_OK)
            status = certificate_make(&result->bounds, &result->top, error);
        if (status != HARDY_OK || isnan(result->bounds.hump_at) || humps == MOST_HUMPS ||
            !refined_add_hump(&result->known, result->bounds.hump_at))
            return status;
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
