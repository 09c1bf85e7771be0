/* The formula w(x) B(x) sum R_k/sinh(2c(x - a_k)) in doubles, over the vectorised kernel. The
 * weight comes as its fall, log(unit/w), for a unit of the caller's choice. */
#ifndef HARDY_FORMULA_DOUBLE_FORM_H
#define HARDY_FORMULA_DOUBLE_FORM_H

#include "bound/kernel.h"
#include "formula/rational.h"

typedef struct {
    kernel nodes;
    double *residues; /* R_k unit / 2^exponent */
    double *falls;    /* at the nodes */
    double exponent;
    bool in_range; /* whether one exponent serves all the residues */
} double_form;

/* False when memory is short; clear the form in either case. */
bool double_form_init(double_form *form, const rational *r, const arb_t rate, arb_srcptr nodes,
                      const double *falls, long count, double log_unit);
void double_form_clear(double_form *form);
/* NaN where doubles cannot give the value. `row` is the calling thread's own. */
double double_form_eval(const double_form *form, kernel_row *row, double x, double fall);

#endif
