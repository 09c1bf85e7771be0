/* What a piece adds to an integral for each unit of u, and how far out that matters. */
#ifndef HARDY_FIT_MODEL_INTEGRAND_H
#define HARDY_FIT_MODEL_INTEGRAND_H

#include "fit/model_piece.h"

typedef struct {
    bool converges;
    double u, log_rest; /* if so, all that lies beyond this u is at most exp(log_rest) */
    /* Where the integral needs f/factor to vanish, and the samples agree: beyond outer_x it
     * is then taken as 0, with an error that falls at this rate in u. Else the rate is 0. */
    double rate, outer_x, log_outer;
} integrand_end;

typedef struct {
    const piece *p;
    integrand_end ends[2];
} integrand;

void integrand_init(integrand *f, const piece *p);
/* f dt/du, and the log of its error. False where the factor has no value. */
bool integrand_value(arb_t value, double *log_error, const integrand *f, const arb_t u);

/* Rounds x outward to a multiple of 2^-9, so that halving a stretch between two is exact. */
static inline double on_grid(double x, int side)
{
    return outward(side) * ceil(outward(side) * x * 512) / 512;
}

/* log(e^a + e^b) */
static inline double log_sum(double a, double b)
{
    const double larger = fmax(a, b);
    return isinf(larger) ? larger : larger + log1p(exp(-fabs(a - b)));
}

#endif
