/* The rule whose worst error is least, as far as Newton's method can tell. */
#ifndef HARDY_QUADRATURE_OPTIMAL_RULE_H
#define HARDY_QUADRATURE_OPTIMAL_RULE_H

#include "quadrature/rule.h"

/* Newton's method needs n^2 long numbers, and n^3 operations. */
enum { MOST_RULE_POINTS = 1001 };

/* The nodes that minimise the integral of w B^2. They are good to `bits`, and to ten digits more
 * than the bound has. If the proof fails, the rule is still made, and the message says so. */
hardy_status rule_optimal(hardy_rule **result, const hardy_space *space, long count, slong bits,
                          hardy_error *error);
/* The fewest points whose bound meets the tolerance. */
hardy_status rule_for_tolerance(hardy_rule **result, const hardy_space *space,
                                double log10_tolerance, slong bits, hardy_error *error);

#endif
