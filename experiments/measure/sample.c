/* Evaluates f and w at a point, and over a shared grid. */
#include "measure/sample.h"

#include <stdlib.h>

#include "measure/grid.h"
#include "measure/threads.h"

enum { MOST_STORED_BYTES = 40000000 };

void grid_sample_init(grid_sample *s)
{
    arb_init(s->f);
    arb_init(s->w);
    s->fault = (sample_fault){VALUE_OK, false, 0};
}

void grid_sample_clear(grid_sample *s)
{
    arb_clear(s->f);
    arb_clear(s->w);
}

void grid_sample_take(grid_sample *s, const config *c, const hardy_space *basis, const arb_t x,
                      slong bits, sample_need need)
{
    mag_t nil;
    mag_init(nil);
    mag_set_exp(nil, -c->space->shape.floor - negligible_fall(bits));
    const bool f_is_w = !c->f && basis == c->space;
    sample_fault fault = {VALUE_OK, true, ball_to_double(x)};
    if (need != SAMPLE_F || f_is_w) {
        const accuracy goal = {.bits = bits, .nil = need == SAMPLE_RATIO ? NULL : nil};
        fault.outcome = space_value(s->w, basis, basis->weight, x, goal);
        if (fault.outcome == VALUE_NEGLIGIBLE && need != SAMPLE_RATIO)
            fault.outcome = VALUE_OK;
        arb_set(s->f, s->w);
    }
    if (fault.outcome == VALUE_OK && !f_is_w) {
        if (need == SAMPLE_RATIO)
            mag_set_exp(nil, ball_log(s->w) - negligible_fall(bits));
        const value_outcome outcome = space_value(s->f, c->space, c->f ? c->f : c->space->weight, x,
                                                  (accuracy){.bits = bits, .nil = nil});
        fault = (sample_fault){value_is_known(outcome) ? VALUE_OK : outcome, !c->f, fault.x};
    }
    if (fault.outcome != VALUE_OK)
        arb_indeterminate(s->f);
    s->fault = fault;
    mag_clear(nil);
}

void point_of_t(arb_t x, const hardy_space *space, const arb_t t, slong bits)
{
    mpfr_ptr numbers = required(floats_new(2, bits));
    ball_to_mpfr(numbers, t, MPFR_RNDN);
    if (map_x_of_t(numbers + 1, &space->range, numbers, NULL) != HARDY_OK)
        mpfr_set_nan(numbers + 1);
    ball_from_mpfr(x, numbers + 1);
    free(numbers);
}

typedef struct {
    sample_store *store;
    const config *c;
    _Atomic long first_fault;
} filling;

/* Past a fault nothing is needed, and each further one could take long. */
static void fill_one(long k, void *context)
{
    filling *job = context;
    grid_sample *s = &job->store->samples[k];
    if (k > job->first_fault)
        return;
    arb_t x;
    arb_init(x);
    arb_set_d(x, grid_point(&job->c->grid, job->c->grid.ends, k));
    grid_sample_take(s, job->c, job->c->space, x, job->store->bits, SAMPLE_BOTH);
    arb_clear(x);
    if (s->fault.outcome != VALUE_OK)
        job->first_fault = k;
}

void sample_store_fill(sample_store *store, const config *c)
{
    *store = (sample_store){0};
    if (c->f)
        store->of_f = spots_find(c->f, survey_depth);
    if (!grid_is_fixed(&c->grid) || c->digits == 0 ||
        c->grid.points > MOST_STORED_BYTES / (c->digits + 160))
        return;
    store->samples = allocate(c->grid.points, sizeof(grid_sample));
    store->count = c->grid.points;
    store->bits = bits_for_digits(c->digits);
    for (long k = 0; k < store->count; k++)
        grid_sample_init(&store->samples[k]);
    filling job = {store, c, store->count};
    threads_for(store->count, fill_one, &job);
    if (job.first_fault < store->count) /* the rows meet the fault again, and report it */
        sample_store_clear(store);
}

void sample_store_clear(sample_store *store)
{
    for (long k = 0; k < store->count; k++)
        grid_sample_clear(&store->samples[k]);
    free(store->samples);
    *store = (sample_store){.of_f = store->of_f};
}
