/* The values of f and w at a point, and a store of them for a grid that all rows share. */
#ifndef HARDY_MEASURE_SAMPLE_H
#define HARDY_MEASURE_SAMPLE_H

#include "config/config.h"

/* Why a sample has no value; the outcome is VALUE_OK while none has failed. */
typedef struct {
    value_outcome outcome;
    bool of_weight;
    double x;
} sample_fault;

typedef struct {
    arb_t f, w;
    sample_fault fault;
} grid_sample;

typedef enum {
    SAMPLE_F,     /* w is not needed */
    SAMPLE_BOTH,  /* either may be rounded to 0 where the weight is negligible */
    SAMPLE_RATIO, /* f/w is needed, however small w is */
} sample_need;

void grid_sample_init(grid_sample *s);
void grid_sample_clear(grid_sample *s);
/* w is the weight of `basis`. After a fault f is NaN. */
void grid_sample_take(grid_sample *s, const config *c, const hardy_space *basis, const arb_t x,
                      slong bits, sample_need need);

/* The x of an exact t, or NaN. The two may be the same ball. */
void point_of_t(arb_t x, const hardy_space *space, const arb_t t, slong bits);

/* It has no samples, and no bits, unless the config fixes both its grid and its digits. */
typedef struct {
    grid_sample *samples;
    long count;
    slong bits;
    spots of_f;     /* where f may have a hump that a grid would miss */
    bool is_screen; /* the grid is coarse on purpose, and any lower bound on the error serves */
} sample_store;

void sample_store_fill(sample_store *store, const config *c);
void sample_store_clear(sample_store *store);

#endif
