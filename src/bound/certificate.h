/* Bounds on the least worst error with n points, in ball arithmetic; proved in docs/optimal.md. */
#ifndef HARDY_CERTIFICATE_H
#define HARDY_CERTIFICATE_H

#include "bound/peaks.h"

/* Rounded outward. The upper bound holds for any nodes that round to the given doubles, so also
 * for their printed decimals, and assumes a concave log w. The lower bound assumes nothing. */
typedef struct {
    double log10_lower, log10_upper;
} certificate;

hardy_status certificate_make(certificate *result, const peaks *found, hardy_error *error);

#endif
