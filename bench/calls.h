/* The rivals of a fit, on a function in doubles. */
#ifndef HARDY_CALLS_H
#define HARDY_CALLS_H

#include <stdbool.h>

#include "support/collection.h"

static const double calls_tolerance = 1e-10;

/* Whether so many samples give a true error within the tolerance. */
bool chebyshev_suffices(const black_box *box, long calls);
bool aaa_suffices(const black_box *box, long calls);
bool sinc_suffices(const black_box *box, long calls);

/* The double exponential map has u = pi sinh x. An infinite interval starts at 0, or is the line.
 */
double t_of_u(const black_box *box, double u);

#endif
