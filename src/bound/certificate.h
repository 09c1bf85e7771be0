/* Bounds on the least worst error with n points, for any positive weight; proved in
 * docs/optimal.md.
 */
#ifndef HARDY_BOUND_CERTIFICATE_H
#define HARDY_BOUND_CERTIFICATE_H

#include "bound/peaks.h"

/* Rounded outward. The upper bound holds for any nodes that round to the given doubles, so also for
 * their printed decimals. It does not depend on the peaks being right, only its sharpness does. */
typedef struct {
    double log10_lower, log10_upper; /* the upper one is infinite if the proof stuck */
    double proved_to;                /* the upper bound holds for |x| up to this */
    double stuck_at;                 /* NaN unless the proof stuck */
    double log10_highest;            /* the highest |wB| that the proof met */
    double hump_at;                  /* where the peaks have missed something of w, or NaN */
} certificate;

/* With only its two bounds set, from their natural logarithms. */
certificate certificate_in_log10(double lower, double upper);
hardy_status certificate_make(certificate *result, const peaks *found, hardy_error *error);
/* A lower bound on log10 sup |wB| for these nodes, from their highest peak; or NaN. */
double certificate_log10_floor(const peaks *found);
/* Sets the message to how far a proof that stopped short has reached. */
void certificate_explain_reach(hardy_error *error, double proved_to);
/* Sets the message to where the proof stuck. */
void certificate_explain(hardy_error *error, const certificate *stuck, const hardy_space *space);

#endif
