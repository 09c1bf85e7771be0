/* A method's formula for the config's f at one precision, and its error at a point. */
#ifndef HARDY_MEASURE_APPROXIMANT_H
#define HARDY_MEASURE_APPROXIMANT_H

#include "formula/formula.h"
#include "measure/sample.h"

typedef struct {
    const config *c;
    const hardy_space *basis;
    slong bits;
    bool is_even; /* f and w, by their form */
    const formula_type *type;
    void *form;        /* NULL if a sample failed */
    double *log_sizes; /* log |f| at the nodes */
    sample_fault fault;
} approximant;

void approximant_init(approximant *a, const config *c, const node_set *nodes, slong bits);
void approximant_clear(approximant *a);

typedef struct {
    double log_error; /* NaN after a fault */
    double log_size;  /* of f, or of a weighted formula where that is larger */
    sample_fault fault;
} point_error;

/* errors[0] at x and, if `count` is 2, errors[1] at -x. `known`, if not NULL, has their samples. */
void approximant_errors(point_error *errors, int count, const approximant *a, double x,
                        const grid_sample *const *known);

#endif
