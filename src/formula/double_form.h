/* The formula w(x) B(x) sum R_k/sinh(2c(x - a_k)) in doubles, over the vectorised kernel. */
#ifndef HARDY_FORMULA_DOUBLE_FORM_H
#define HARDY_FORMULA_DOUBLE_FORM_H

#include "bound/kernel.h"
#include "formula/rational.h"

typedef struct {
    const hardy_space *space;
    kernel nodes;
    double *residues; /* R_k max w / 2^exponent */
    double exponent;
    bool in_range; /* whether one exponent serves all the residues */
} double_form;

/* False when memory is short; clear the form in either case. */
bool double_form_init(double_form *form, const hardy_space *space, const rational *r,
                      arb_srcptr nodes, long count);
void double_form_clear(double_form *form);
/* NaN where doubles cannot give the value. `row` is the calling thread's own. */
double double_form_eval(const double_form *form, kernel_row *row, double x);

#endif
