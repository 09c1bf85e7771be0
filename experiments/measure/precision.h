/* Measures a formula's error with enough digits, or finds that the given ones are too few. */
#ifndef HARDY_MEASURE_PRECISION_H
#define HARDY_MEASURE_PRECISION_H

#include "bound/peaks.h"
#include "measure/search.h"

typedef struct {
    const config *c;
    const sample_store *store;
    const node_set *nodes;
    peaks *top;          /* of a rational formula, where they were found; else NULL */
    double log_lebesgue; /* NaN if unknown */
    bool needs_curve;
} measure_request;

typedef struct {
    error_search search;
    long digits;
    bool rounding_limited;
    double log_noise; /* an overestimate of the rounding error; may be infinite */
} measurement;

measurement measure_error(const measure_request *request);

#endif
