/* The formula on a user's samples, with enough guard bits that only the samples limit it. */
#ifndef HARDY_INTERPOLANT_H
#define HARDY_INTERPOLANT_H

#include "formula/double_form.h"

struct hardy_interpolant {
    const hardy_space *space;
    slong bits; /* with the guard */
    double log10_lebesgue;
    double log10_largest_ratio, log10_inner_ratio; /* of |f/w|: at all nodes, and the middle half */
    rational *long_form;
    double_form short_form;
};

/* The nodes and values are exact and finite, and the nodes may come in any order. */
hardy_status interpolant_make(hardy_interpolant **result, const hardy_space *space,
                              arb_srcptr nodes, arb_srcptr values, long count, slong bits,
                              hardy_error *error);
void interpolant_free(hardy_interpolant *p);
/* The midpoints are the value and |wB| at x, which may be infinite. */
hardy_status interpolant_value(arb_t value, arb_t bound, const hardy_interpolant *p, const arb_t x,
                               hardy_error *error);

#endif
