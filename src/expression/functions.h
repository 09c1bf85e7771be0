/* The functions that an expression may call. */
#ifndef HARDY_EXPRESSION_FUNCTIONS_H
#define HARDY_EXPRESSION_FUNCTIONS_H

#include "base/names.h"
#include "expression/sheets.h"
#include "expression/special.h"

typedef enum {
    ON_ALL,
    ON_POSITIVE,
    ON_UNIT_INTERVAL,
    ON_ONE_UPWARD,
    ON_ONE_DOWNWARD,
    ON_MINUS_ONE_UPWARD,
    ON_LAMBERT
} function_domain;

/* An end of the domain, rounded outward. */
double domain_end(function_domain domain, bool is_upper);

/* What enclosures may assume: monotone on the domain, even and monotone in |u|, or nothing. */
typedef enum {
    MONOTONE_NOWHERE,
    INCREASING,
    DECREASING,
    INCREASING_IN_SIZE,
    DECREASING_IN_SIZE,
    INCREASING_PAST_TWO
} function_monotonicity;

/* A function of two arguments. An order, which is written first, is `other`. */
typedef struct {
    void (*real)(arb_t result, const arb_t u, const arb_t other, slong bits);
    pair_series *series;
    pair_continued *continued;
    bool has_order; /* or else it rises with both arguments, as min does */
    bool order_defaults_to_one;
} function_pair;

typedef struct function {
    const char *name;
    void (*real)(arb_t, const arb_t, slong);
    void (*series)(arb_poly_t, const arb_poly_t, slong, slong);
    function_monotonicity monotonicity;
    double least, most;                        /* no real value lies outside */
    void (*entire)(acb_t, const acb_t, slong); /* for complex arguments, one of these two */
    void (*continued)(acb_t, const acb_t, branch *);
    bool never_vanishes; /* where it is regular */
    bool jumps;          /* at the integers */
    function_domain domain;
    slong argument_bits; /* arguments beyond 2^this would take too long; 0 for no limit */
    long unlimited_sign; /* 1 or -1 if that limit does not hold for arguments of this sign */
    long parity;         /* 1 if it is even, -1 if odd */
    long cost;
    function_pair pair; /* instead of real, series and continued, if pair.real is not NULL */
    /* Improves a copy's monotonicity, bounds and domain for one order and sign of u; may be NULL.
     */
    void (*narrow)(struct function *known, const arb_t order, bool is_nonnegative);
} function;

/* `other` is used only by a function of two arguments. */
void function_value(arb_t result, const function *call, const arb_t u, const arb_t other,
                    slong bits);

/* A name as typed: `call` with its argument or result inverted, as for asec and sec. */
typedef struct {
    const function *call;
    bool inverts_argument, inverts_result;
} function_use;

/* `call` is NULL if the name is unknown. */
function_use function_find(const char *name);
/* For a familiar name whose nearest valid one would mean something else; or NULL. */
const char *function_rewording(const char *name);
void function_suggest(suggestion *best);

#endif
