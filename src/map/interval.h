/* Where a fit lives: the ends and break points of its interval, and the factor of f. */
#ifndef HARDY_MAP_INTERVAL_H
#define HARDY_MAP_INTERVAL_H

#include "expression/expression.h"

typedef struct {
    char *text;
    expression *value;    /* NULL at infinity */
    double rounded, rest; /* their sum is the value, to twice the digits of a double */
} boundary_point;

typedef struct {
    long pieces;
    boundary_point *ends; /* pieces + 1, increasing */
    char *factor_text;
    expression *factor; /* NULL for 1 */
    bool in_doubles;    /* f takes doubles, so its ends are the rounded ones */
} domain;

/* Clear the domain whatever the status. */
hardy_status domain_init(domain *whole, const char *list, const char *factor, hardy_error *error);
void domain_clear(domain *whole);
/* Refuses a piece that holds too few doubles. */
hardy_status domain_suits_doubles(const domain *whole, hardy_error *error);

/* An exact number within 2^-bits of the end, relatively. */
void domain_point(arb_t result, const domain *whole, long index, slong bits);
/* The piece of t, or -1 outside. A t that is an end, to its own precision, sets *side to 0 or 1,
 * and any other to -1. A break point belongs to the piece on its right. */
long domain_locate(const domain *whole, mpfr_srcptr t, int *side);
value_outcome domain_factor(arb_t result, const domain *whole, const arb_t t, slong bits);

#endif
