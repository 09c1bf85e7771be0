/* Which points of a grid cannot hold the largest error. Between two nodes the error is an arch
 * under an envelope; where one probe in each gap shows that envelope to be smooth, the arch is
 * known. */
#ifndef HARDY_MEASURE_ENVELOPE_H
#define HARDY_MEASURE_ENVELOPE_H

#include "measure/grid.h"

/* Sets needed[k] for the probes, and for each point that no probe can speak for. */
void envelope_choose_probes(bool *needed, const curve *grid, const node_set *nodes);
/* Once those have their values: sets needed[k] for exactly the other points that could exceed
 * `worst`, and gives the rest the value of the arch. `features` are two lists of humps. */
void envelope_choose_rest(bool *needed, curve *grid, const node_set *nodes, double rate,
                          const spots *const features[2], double worst);

#endif
