/* The functions that an expression may call. */
#ifndef HARDY_FUNCTIONS_H
#define HARDY_FUNCTIONS_H

#include "base/names.h"
#include "expression/branches.h"

typedef enum { ON_ALL, ON_POSITIVE, ON_UNIT_INTERVAL, ON_ONE_UPWARD } function_domain;

/* What enclosures may assume: monotone on the domain, even and monotone in |u|, or nothing. */
typedef enum {
    COURSE_ANY,
    COURSE_RISES,
    COURSE_FALLS,
    COURSE_VALLEY,
    COURSE_HILL,
    COURSE_RISES_PAST_TWO
} function_course;

typedef struct {
    const char *name;
    void (*real)(arb_t, const arb_t, slong);
    void (*series)(arb_poly_t, const arb_poly_t, slong, slong);
    function_course course;
    double least, most;                        /* no real value lies outside */
    void (*entire)(acb_t, const acb_t, slong); /* for complex arguments, one of these two */
    void (*continued)(acb_t, const acb_t, branch *);
    bool never_vanishes; /* where it is regular */
    function_domain domain;
    slong argument_bits; /* arguments beyond 2^this would take too long; 0 for no limit */
    long cost;
} function;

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
