/* One pass over an expression in complex balls. */
#ifndef HARDY_EXPRESSION_PLANE_H
#define HARDY_EXPRESSION_PLANE_H

#include "expression/tree.h"

typedef struct {
    const expression *e;
    acb_ptr values;
    double complex *expected, *seen; /* LOGS_PER_STEP for each step */
    double *pieces;                  /* these two for each step */
    bool *is_zero_free;
    bool at_start, watches_poles;
    bool follows_any; /* whether the last pass followed any logarithm */
} plane;

/* False when memory is short; clear it in either case. */
bool plane_init(plane *p, const expression *e, bool watches_poles);
void plane_clear(plane *p);
/* One function; `other` is its second argument, if it has one. */
void plane_call(acb_t result, const function *call, const acb_t u, const acb_t other, branch *b);
/* Fills `values` and `seen`. Returns the least accuracy, in bits, of the followed quantities; 0 if
 * a step has no finite value, and -1 if no precision would give it one. */
slong plane_pass(plane *p, const acb_t z, slong bits);

#endif
