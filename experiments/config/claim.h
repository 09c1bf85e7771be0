/* A statement about results that can be judged from them, as in "optimal beats sinc by 10". */
#ifndef HARDY_CONFIG_CLAIM_H
#define HARDY_CONFIG_CLAIM_H

#include "text/source.h"

typedef enum { CLAIM_BEATS, CLAIM_MATCHES, CLAIM_BELOW, CLAIM_ABOVE } claim_relation;
typedef enum {
    QUANTITY_ERROR,
    QUANTITY_BOUND,
    QUANTITY_LEBESGUE,
    QUANTITY_SPREAD,
    QUANTITY_DENSITY
} claim_quantity;

typedef struct {
    char *subject, *object; /* labels; the object is NULL for a comparison with a number */
    claim_relation relation;
    claim_quantity quantity;
    double log10_number; /* the factor, or the number compared with */
    long least_N;
} claim;

/* The object that stands for the paper's estimate of the error. */
extern const char claim_estimate[];

/* Explains a refusal on standard error. Clear the claim in either case. */
bool claim_parse(claim *c, const char *text, location at);
void claim_clear(claim *c);

#endif
