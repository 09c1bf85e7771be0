/* A method's nodes, with their peaks and certificate. */
#ifndef HARDY_NODES_JUDGED_H
#define HARDY_NODES_JUDGED_H

#include "bound/certificate.h"
#include "nodes/method.h"
#include "space/refined.h"

/* It must not move in memory, since the peaks point to the space. */
typedef struct {
    refined_space known; /* the formula's space, with any humps that the proof came upon */
    peaks top;
    certificate bounds;
} judgement;

/* Judges `nodes`, which method_place has made from the same request. If the proof finds a hump that
 * the optimal method did not know of, they are placed again. Clear it whatever the status. */
hardy_status judgement_make(judgement *result, node_set *nodes, const method *m,
                            const node_request *request, hardy_error *error);
void judgement_clear(judgement *result);

#endif
