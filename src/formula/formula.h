/* The formulas that a method may name. Each is a descriptor in the table in formula.c. */
#ifndef HARDY_FORMULA_FORMULA_H
#define HARDY_FORMULA_FORMULA_H

#include "nodes/method.h"

typedef struct formula_type {
    /* It interpolates f/w, so its values are to be multiplied by w, and |wB| bounds its error. */
    bool is_weighted;
    /* Its error tends to a constant toward the ends, and not to f. */
    bool has_end_values;
    /* On an entire f it may gain this many digits a node, far more than any guess. */
    double most_digits_per_node;
    /* In y = 2cx: in a gap up to this wide, the error is one arch of a sine. */
    double widest_arch;
    /* Replaces the rounded nodes by the exact ones; NULL if the doubles are exact. */
    void (*place_exactly)(arb_ptr x, const hardy_space *space, const node_set *nodes, slong bits);

    /* From the values at the exact nodes x. NULL when memory is short. */
    void *(*make)(const hardy_space *space, const node_set *nodes, arb_srcptr x, arb_srcptr values,
                  slong bits);
    /* at_minus_x may be NULL. The results are NaN when memory is short. */
    void (*evaluate)(arb_t at_x, arb_t at_minus_x, const void *form, const arb_t x);
    void (*free)(void *form);

    /* The log of the factor by which rounding errors can exceed those of the samples. */
    double (*log_loss)(const hardy_space *space, const node_set *nodes);
    /* For a formula that is not weighted: the log of its Lebesgue constant, and a first guess at
     * minus the log of its error on f = w. */
    double (*log_lebesgue)(long count);
    double (*likely_depth)(const hardy_space *space, const node_set *nodes);
} formula_type;

extern const formula_type rational_formula, sinc_formula;

const formula_type *formula_of(const node_set *nodes);

#endif
