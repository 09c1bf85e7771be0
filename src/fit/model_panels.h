/* The antiderivative of a piece, as Chebyshev series in x = asinh(v/pi) on panels that are halved
 * as needed. */
#ifndef HARDY_FIT_MODEL_PANELS_H
#define HARDY_FIT_MODEL_PANELS_H

#include "fit/model_integrand.h"

typedef struct {
    double low, high;
    arb_ptr series;    /* of the integral from the first panel's start */
    double *log_error; /* up to each of the points that cut the panel by equal angles */
} panel;

typedef struct {
    const piece *p;
    integrand_end ends[2];
    long order, count;
    panel *panels;
    arb_ptr cosines; /* of multiples of pi/(2 order) */
    arb_t total;
    double log_total_error;
} antiderivative;

/* From the lower end, which must converge, up to v = high. Clear it whatever the status. */
hardy_status antiderivative_init(antiderivative *sum, const piece *p, const integrand_end ends[2],
                                 double high, hardy_error *error);
void antiderivative_clear(antiderivative *sum);
/* Outside the panels it is constant. Returns the log of the error. */
double antiderivative_at(arb_t value, const antiderivative *sum, const arb_t v);

#endif
