/* |wB| straight from its definition: the oracle for the certificate. */
#ifndef HARDY_TEST_POTENTIAL_H
#define HARDY_TEST_POTENTIAL_H

#include "space/space.h"

/* log |B| and its derivative at x, with node k moved by shifts[k] unless that is NULL. */
void plain_blaschke(arb_t value, arb_t slope, const hardy_space *space, const double *nodes,
                    const double *shifts, long count, double x);
double log10_shifted_potential(const hardy_space *space, const double *nodes, const double *shifts,
                               long count, double x);
double log10_potential(const hardy_space *space, const double *nodes, long count, double x);

#endif
