/* The largest error of a formula: over a given grid, or over the line by an automatic one. */
#ifndef HARDY_MEASURE_SEARCH_H
#define HARDY_MEASURE_SEARCH_H

#include "measure/approximant.h"
#include "measure/grid.h"

typedef struct {
    curve errors;      /* the log of the error at each point; release with free(errors.points) */
    curve_point worst; /* NaN if any error is */
    double log_size;   /* the largest |f| seen */
    bool gave_up;      /* the search of a tail gave up before f became small */
    sample_fault fault;
    double on_grid; /* the log of the worst on a given grid that hid a larger one; else NaN */
    double unseen; /* the log of a larger one between the points of a file, which stand; else NaN */
} error_search;

typedef struct {
    const node_set *nodes;
    const sample_store *store;
    bool needs_curve; /* or else points that cannot hold the largest error are only estimated */
} search_request;

error_search search_errors(const approximant *a, const search_request *request);

#endif
