/* Moves nodes to a minimum of the integral of w B^2. */
#ifndef HARDY_QUADRATURE_DESCENT_H
#define HARDY_QUADRATURE_DESCENT_H

#include "quadrature/moments.h"

/* Nodes with about the optimal density. */
hardy_status descent_start(double *nodes, long count, const hardy_space *space, hardy_error *error);
/* The log of the integral for these nodes, to a few digits. */
double descent_log_integral(const double *nodes, long count, const hardy_space *space);
/* To about eight digits. */
void descent_roughly(double *nodes, long count, const hardy_space *space);
/* From there, until a step is below 2^-bits of the gaps. The moments are those of the last nodes.
 */
void descent_finely(moments *m, const fine_rule *prepared, slong bits);

#endif
