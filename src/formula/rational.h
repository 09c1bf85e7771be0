/* The interpolant of g = f/w as a rational function of s = exp(2cx), in MPFR: one exponential and
 * one division for each point, and none for a node. docs/methods.md derives both forms. */
#ifndef HARDY_FORMULA_RATIONAL_H
#define HARDY_FORMULA_RATIONAL_H

#include "base/balls.h"

typedef struct rational rational;

/* ratios[k] = f(a_k)/w(a_k) at increasing nodes. `rate` is 2c, to 64 bits more than `bits`, at
 * which it works with no guard. Nodes in pairs +-a_k halve the work if `weight_is_even`. NULL when
 * memory is short. */
rational *rational_new(const arb_t rate, bool weight_is_even, arb_srcptr nodes, arb_srcptr ratios,
                       long count, slong bits);
void rational_free(rational *r);

/* Sets at_x to the interpolant of g, and at_minus_x, unless it is NULL, to the same at -x. The
 * results are NaN when memory is short. */
void rational_eval(arb_t at_x, arb_t at_minus_x, const rational *r, const arb_t x);
/* residues[k] = 2 lambda_k g(a_k) */
void rational_residues(arb_ptr residues, const rational *r);
/* The log of the factor by which rounding errors can exceed those of the samples. */
double rational_log_loss(double rate, const double *nodes, long count);

#endif
