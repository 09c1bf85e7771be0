/* A lower bound on the worst error of every rule with n points; docs/optimal.md has the proof. */
#ifndef HARDY_QUADRATURE_JENSEN_H
#define HARDY_QUADRATURE_JENSEN_H

#include "space/space.h"

/* The log of the bound, as doubles estimate it; NaN if the weight cannot be evaluated. */
double jensen_estimate(const hardy_space *space, long count);
/* At or below it; -inf if the proof fails. */
double jensen_bound(const hardy_space *space, long count);

#endif
