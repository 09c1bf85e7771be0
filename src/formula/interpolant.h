/* The formula on a user's samples, with enough guard bits that only the samples limit it. */
#ifndef HARDY_FORMULA_INTERPOLANT_H
#define HARDY_FORMULA_INTERPOLANT_H

#include "base/tabulation.h"
#include "formula/double_form.h"

struct hardy_interpolant {
    const hardy_space *space;
    long count;
    slong asked_bits, bits; /* without and with the guard */
    double log10_lebesgue;
    double depth;                           /* -log of sup |wB| over the largest w */
    arb_ptr nodes, values, weights, powers; /* in increasing order; powers are exp(2c(a_k - a_0)) */
    arb_t rate;
    rational *long_form;
    double_form short_form;
    tabulation *table; /* of the short form, to its own accuracy */
    double largest_value;
};

/* The nodes and values are exact and finite, and the nodes may come in any order. */
hardy_status interpolant_make(hardy_interpolant **result, const hardy_space *space,
                              arb_srcptr nodes, arb_srcptr values, long count, slong bits,
                              hardy_error *error);
void interpolant_free(hardy_interpolant *p);
/* The midpoint of `value` is the value at x, which may be infinite. Unless `bound` is NULL, it is
 * set to an exact number at or above |wB| there, and within about 2^-bound_bits of it. */
hardy_status interpolant_value(arb_t value, arb_t bound, slong bound_bits,
                               const hardy_interpolant *p, const arb_t x, hardy_error *error);
/* values[i] at x[i], or NaN where it fails; the arrays may be the same. Returns the first failure.
 */
hardy_status interpolant_doubles(const hardy_interpolant *p, size_t count, const double *x,
                                 double *values, hardy_error *error);
/* Sets p->table, which that needs. False when memory is short. */
bool interpolant_tabulate(hardy_interpolant *p);

#endif
