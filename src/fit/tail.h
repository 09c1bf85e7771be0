/* How f behaves toward an end of a piece, as its samples there show. */
#ifndef HARDY_FIT_TAIL_H
#define HARDY_FIT_TAIL_H

#include "fit/model_piece.h"

/* The limits of alpha and beta. The end terms themselves have the exponent 1. */
static const double least_exponent = 0.008, greatest_exponent = 0.9;

/* A power is clear if two measurements of it differ by less than this share. */
static const double clear_doubt = 0.25;

/* The largest exponent of w under which g stays bounded at the nodes on this side. Differences
 * below exp(log_floor) do not count. */
double tail_weight_exponent(const piece *p, int side, double log_scale, double log_floor);

typedef enum {
    TAIL_FLAT,      /* no change above the floor */
    TAIL_POWER,     /* f - limit is like distance^power, with a positive power */
    TAIL_GROWS,     /* the power is negative, or 0 for a logarithm */
    TAIL_SLOW,      /* it settles more slowly than any useful power */
    TAIL_IRREGULAR, /* it goes up and down */
    TAIL_UNCLEAR    /* it had settled, and moves again */
} tail_kind;

typedef struct {
    tail_kind kind;
    double power, doubt; /* of the distance to the end, or of 1/|t| */
    double log_step;     /* the last change that was measured */
    bool is_deep;        /* it was measured as far out as it usefully can be */
    const sample *inner; /* a sample well inside the measured stretch */
} tail;

tail tail_measure(const piece *p, int side, double log_floor);
/* The |u| at which a tail counts as deep. */
double tail_depth(const piece *p, int side);

#endif
