/* A fine rule: Gauss-Legendre panels with a proved error, which turn every integral of e times a
 * bounded analytic function into a finite sum. */
#ifndef HARDY_QUADRATURE_PANELS_H
#define HARDY_QUADRATURE_PANELS_H

#include "expression/expression.h"

/* Starts as {0}. */
typedef struct {
    arb_ptr x, weights; /* the weights include e(x) */
    long count, capacity;
    double log_error; /* infinite if it is not proved */
    double stuck_at;  /* then, where */
} fine_rule;

typedef struct {
    const expression *e;
    double low, high;
    double half_width; /* of the strip; may be infinite */
    double log_goal;
    slong bits;
} fine_request;

/* For every g that is analytic and at most 1 in the strip, the sum of weight g(x) differs from the
 * integral of e g by at most exp(log_error). Clear the rule whatever the status. */
hardy_status fine_rule_make(fine_rule *rule, const fine_request *request, hardy_error *error);
/* Makes room for one more point, and returns its index. */
long fine_rule_extend(fine_rule *rule);
/* The integral of e, with that error in its radius. */
void fine_rule_total(arb_t total, const fine_rule *rule, slong bits);
void fine_rule_clear(fine_rule *rule);

/* Widens a ball by exp(log_error), which may be infinite. */
void ball_add_log_error(arb_t x, double log_error);

#endif
