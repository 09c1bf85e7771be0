/* Newton's step towards equally high peaks. Their Jacobian is a Cauchy matrix, so the step has a
 * closed form; see docs/optimal.md. */
#ifndef HARDY_NODES_LEVELLING_H
#define HARDY_NODES_LEVELLING_H

#include "bound/peaks.h"

/* One entry for each node. Overwrites the row of `top`. */
hardy_status levelling_step(double *step, peaks *top, hardy_error *error);

#endif
