/* Rules for the integral over x of a function in the space; docs/optimal.md has the proofs. */
#ifndef HARDY_QUADRATURE_RULE_H
#define HARDY_QUADRATURE_RULE_H

#include "bound/certificate.h"
#include "quadrature/moments.h"

enum { RULE_GUARD_BITS = 48 };

struct hardy_rule {
    const hardy_space *space;
    long count;
    slong bits;         /* to which it is good */
    arb_ptr x, weights; /* exact */
    certificate bounds; /* the lower one is for every rule, and the upper one for this */
};

/* With every number 0. NULL when memory is short. */
hardy_rule *rule_new(const hardy_space *space, long count, slong bits);
void rule_free(hardy_rule *rule);

/* The fine rule for nodes within `outer`. It ends where the weight is below the goal, or where B is
 * 1 to within it. */
fine_request rule_range(const hardy_space *space, const double outer[2], double log_goal,
                        slong bits);
/* Sets the rule to the nodes of the moments, with Hermite's weights for the values, and proves its
 * bounds. They hold for any nodes, and are close at a minimum. A message says if the proof falls
 * short. */
void rule_certify(hardy_rule *rule, moments *m, const fine_rule *fine, const fine_request *range,
                  hardy_error *error);
hardy_status rule_require_weights(const hardy_rule *rule, hardy_error *error);
/* Sets the weights that integrate the optimal interpolant on the rule's nodes. */
hardy_status rule_weigh_nodes(hardy_rule *rule, hardy_error *error);
/* At or below log10 of the integral of w B^2, which no weights on these nodes can beat; or NaN. */
double rule_log10_floor(const hardy_space *space, const double *nodes, long count);

#endif
