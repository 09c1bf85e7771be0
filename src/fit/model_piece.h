/* One piece of a fit: its samples, its space, and the formula on those of them that are nodes.
 * Sizes are natural logs, and are those of f/factor. */
#ifndef HARDY_FIT_MODEL_PIECE_H
#define HARDY_FIT_MODEL_PIECE_H

#include "fit/model_form.h"
#include "map/piece_map.h"

/* What all the pieces share. */
typedef struct {
    interval whole;
    expression *factor; /* may be NULL */
    slong bits;
    double log_tolerance;
    bool is_for_integral;
    double log_size; /* the largest |f|, but for growth toward an end */
    double log_area; /* the integral of |f| as the samples show it, if that is wanted */
} fit_terms;

typedef struct {
    arb_t t, value;      /* the value is not finite where f has failed */
    double log_rounding; /* of the value, as its source has stated it */
    bool is_node;        /* the others only check the formula */
    bool is_at_end;      /* it was given at an outer end, and t has been moved a hair inside */
    bool is_probe;       /* it only measures the noise, and would unbalance the score */
    bool is_seen; /* by this run. It ignores the others, so as to retrace the run that took them. */
    /* Within its piece: */
    arb_t ratio; /* f/factor */
    place at;
    double log_size, log_factor;
    double log_scale; /* the error that is allowed here, over the tolerance */
    double log_noise; /* what it may be off by */
    double log_grain; /* what a computation in doubles would add */
    double log_error; /* the estimate up to the next sample, over the scale */
} sample;

/* Starts as {0}. */
typedef struct {
    sample **at;
    long count, capacity;
} sample_list;

/* NULL when memory is short. */
sample *sample_new(const arb_t t, const arb_t value);
void sample_free(sample *s);
/* These are false when memory is short. The second keeps a list in the order of t. */
bool samples_insert(sample_list *list, long index, sample *s);
bool samples_insert_sorted(sample_list *list, sample *s);
/* The list, and its samples. */
void samples_free(sample_list *list);
void samples_remove(sample_list *list, long index);
/* How many samples of a sorted list lie below t, or below v. */
long samples_below(const sample_list *list, const arb_t t);
long samples_below_v(const sample_list *list, double v);
double samples_log_difference(const sample *a, const sample *b);

enum { MOST_NOISE_LEVELS = 12 };

/* The noise of f where it was measured, in the order of v. */
typedef struct {
    long count;
    double v[MOST_NOISE_LEVELS], log_level[MOST_NOISE_LEVELS];
    bool is_blurred[2]; /* f puts its singularity a rounding away from this end */
} noise_profile;

/* How f changes toward an end, as its outermost samples show. */
typedef struct {
    double ratio;    /* of its change over one doubling of the depth to that over the one before */
    double log_rest; /* what it may still change by */
    double power;    /* the slope of log |f| in the depth */
} end_trend;

/* A place between or beyond the samples, at which the error is estimated. */
typedef struct {
    place at;
    long gap; /* how many samples lie below it */
    bool can_be_asked;
    double u, x, log_scale, log_noise;
    double log_error;
    double log_gap_error; /* the part of that which is no doubt about an end value */
} site;

typedef struct {
    site *at;
    long count;
} site_list;

typedef struct {
    const fit_terms *terms;
    sample_list good, failed; /* sorted */
    noise_profile noise;
    end_trend trend[2];
    double deepest[2]; /* the depth to which f can be asked */
    piece_map map;
    form_shape shape;
    /* As of the last piece_solve: */
    sample_list nodes;
    form formula;
    /* And of the last estimate_make: */
    site_list sites;
    double log_estimate;      /* over the scale, but for the excused places near the ends */
    double log_amplification; /* of a rounding of the samples */
} piece;

void piece_clear(piece *p);
/* Gives the piece a sample that lies in it. False when memory is short. */
bool piece_add(piece *p, sample *s);
/* Makes the formula on the samples that are marked as nodes. False when memory is short. */
bool piece_solve(piece *p);

static inline sample *piece_outermost(const piece *p, int side)
{
    return p->good.at[side ? p->good.count - 1 : 0];
}

/* Whether the model has no limit at this end. */
static inline bool piece_grows(const piece *p, int side)
{
    return piece_map_stretches(&p->map, side) && p->shape.exponent[side] <= 0;
}

/* log |wB/b| for the nodes. */
double piece_log_level(const piece *p, double u);
/* The formula at an exact t inside, or at an end that the map does not stretch. */
void piece_value(arb_t value, const piece *p, const arb_t t);
double piece_log_miss(const piece *p, const sample *s);

/* The factor at t, which is 1 if there is none. */
value_outcome factor_value(arb_t result, const fit_terms *terms, const arb_t t);
/* Whether it has a value there that f can be divided by. */
bool factor_is_usable(arb_t result, const fit_terms *terms, const arb_t t);

#endif
