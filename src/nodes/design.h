/* Nodes together with their certificate and Lebesgue constant. */
#ifndef HARDY_NODES_DESIGN_H
#define HARDY_NODES_DESIGN_H

#include "bound/certificate.h"
#include "nodes/method.h"

struct hardy_design {
    node_set nodes;
    certificate bounds;
    double log10_lebesgue;
};

hardy_status design_make(hardy_design **result, const method *m, const node_request *request,
                         hardy_error *error);
/* Ignores request->points. The count found meets the tolerance, and the next smaller does not. */
hardy_status design_for_tolerance(hardy_design **result, const method *m,
                                  const node_request *request, double log10_tolerance,
                                  hardy_error *error);
void design_free(hardy_design *design);

#endif
