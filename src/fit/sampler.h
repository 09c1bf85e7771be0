/* Asks f for a sample, unless the fit has it already. */
#ifndef HARDY_FIT_SAMPLER_H
#define HARDY_FIT_SAMPLER_H

#include "fit/model.h"

typedef enum { SAMPLING, BUDGET_SPENT, FUNCTION_FAILED, BAD_FACTOR, OUT_OF_MEMORY } sampler_state;

typedef struct {
    hardy_fit *fit;
    hardy_function in_doubles; /* one of these is NULL */
    hardy_function_mpfr in_mpfr;
    void *context;
    size_t budget, calls;
    double log_tolerance;
    sampler_state state; /* unless it is SAMPLING, the fit's finding says why */
} sampler;

/* The sample at or beside u. NULL if f cannot be asked there, or the state has changed. */
sample *sampler_take(sampler *from, piece *p, double u);
/* Lets a known sample count from now on. */
void sampler_see(sampler *from, sample *s);
void sampler_refuse_factor(sampler *from, double t);

/* The log of the largest error that is wanted, or that the noise of the piece allows. */
double sampler_log_goal(const sampler *from, const piece *p);
/* The log of the least change in f that matters, and is not noise. */
double sampler_log_floor(const sampler *from, const piece *p);

#endif
