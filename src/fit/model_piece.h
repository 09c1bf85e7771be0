/* One piece of a fit: its samples, those of them that are nodes, and the formula on these. */
#ifndef HARDY_FIT_MODEL_PIECE_H
#define HARDY_FIT_MODEL_PIECE_H

#include "fit/model_sites.h"

typedef struct {
    arb_t t, value, ratio; /* f, and f/factor */
    double u;
    bool is_node; /* the others only check the formula */
    bool is_seen; /* by this run. It ignores the others, so as to retrace the run that took them. */
} sample;

/* Starts as {0}. */
typedef struct {
    sample **at;
    long count, capacity;
} sample_list;

/* False when memory is short. */
bool samples_insert(sample_list *list, long index, sample *s);
/* How many samples of a list in increasing order lie below u. */
long samples_below(const sample_list *list, double u);
double samples_log_difference(const sample *a, const sample *b);

typedef struct {
    piece_map map;
    form_shape shape;
    slong bits;
    sample_list known, nodes; /* in increasing order */
    site_list sites;
    double log_noise; /* of each sample of f/factor */
    form formula;     /* as of the last piece_solve */
    /* From estimate.c, for f/factor: */
    double *log_error;     /* in each gap; NULL unless it belongs to the formula */
    double log_end[2];     /* in the end values */
    double log_estimate;   /* the largest where f can be asked */
    double log_from_noise; /* the part of that which no more samples would remove */
    long worst;            /* the node that the others predict worst */
    double log_scatter;    /* the noise that would explain its miss */
} piece;

void piece_clear(piece *p);
/* These are false when memory is short. */
bool piece_add_sample(piece *p, sample *s);
bool piece_add_node(piece *p, sample *s);
/* After a change of the map, or of which samples are nodes. */
bool piece_arrange(piece *p);
bool piece_solve(piece *p);

/* Of the seen samples; there must be a node. */
const sample *piece_outermost(const piece *p, int side);
/* (formula - sample)/exp(log_unit) */
double piece_miss(const piece *p, const sample *s, double log_unit);
double piece_log_miss(const piece *p, const sample *s);

#endif
