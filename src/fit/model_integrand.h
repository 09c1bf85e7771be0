/* What a piece adds to an integral for each unit of v, and how far out that matters. */
#ifndef HARDY_FIT_MODEL_INTEGRAND_H
#define HARDY_FIT_MODEL_INTEGRAND_H

#include "fit/model_piece.h"

typedef struct {
    bool converges;
    double depth, log_rest; /* if so, all that lies beyond this depth is at most exp(log_rest) */
    double log_tail_error;  /* what a deeper sample could take off the error */
    double rate;            /* at which the samples of the integrand fall with the depth, or NaN */
} integrand_end;

integrand_end integrand_end_of(const piece *p, int side);
/* f dt/dv, and the log of its error. False where the factor has no value. */
bool integrand_value(arb_t value, double *log_error, const piece *p, const arb_t v);

#endif
