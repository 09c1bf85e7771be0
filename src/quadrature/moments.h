/* The integrals behind a rule, by a fine rule for the weight. With y_k = 2c(x - a_k), they are
 * those of w B^2 times 1, and times csch y_k, coth y_k, csch^2 y_k and csch y_k coth y_k. */
#ifndef HARDY_QUADRATURE_MOMENTS_H
#define HARDY_QUADRATURE_MOMENTS_H

#include "quadrature/panels.h"
#include "space/space.h"

typedef struct {
    long count;
    slong bits;
    arb_ptr nodes, powers; /* a_k, which are exact, and s_k = exp(2c a_k) */
    arb_ptr csch, coth, csch2, csch_coth;
    arb_ptr total, rate; /* one each: the integral of w B^2, and 2c */
} moments;

void moments_init(moments *m, const hardy_space *space, long count, slong bits);
void moments_clear(moments *m);
/* Replaces each x of the rule by exp(2cx), as the next two need. */
void moments_prepare(fine_rule *rule, const moments *m);
/* For the nodes as they are now: the total alone, or everything. The rule's error is left out. */
void moments_find_total(moments *m, const fine_rule *rule);
/* `power` is that of B: 2 as above, or 1. */
void moments_find(moments *m, const fine_rule *rule, int power);
/* The product of tanh(c(a_k - a_j)) over j != k, and its logarithmic derivative over 2c. */
void moments_product_at(arb_t product, arb_t log_slope, const moments *m, long k);

#endif
