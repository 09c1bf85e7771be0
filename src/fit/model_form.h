/* The formula of one piece, in long numbers. With p = 1/(1 + e^-u) and q = 1 - p,
 *   f = A q + B p + w g,   w = p^alpha q^beta,
 * and g is interpolated in x as in formula/. The sums D_k of bound/misses.h are linear in the end
 * values A and B, which are chosen to make them least. */
#ifndef HARDY_FIT_MODEL_FORM_H
#define HARDY_FIT_MODEL_FORM_H

#include "formula/double_form.h"

typedef struct {
    double exponent[2], d; /* alpha and beta, and the strip's half-width */
} form_shape;

/* Beyond this u, w is below exp(-1e9) for any exponent in use. */
static const double farthest_u = 1e12;

/* 2c, as the double that every evaluator takes as exact. */
static inline double shape_rate(const form_shape *shape)
{
    return M_PI / (2 * shape->d);
}

double shape_log_weight(const form_shape *shape, double u);

typedef struct {
    long count;
    slong bits;
    form_shape shape;
    arb_ptr ends;            /* A and B */
    arb_ptr x, power, ratio; /* at each node: also s = exp(2cx), and g */
    rational *long_form;
    double_form short_form;
    double *log_sum;       /* D_k */
    double *log_level;     /* w(a_k)/|lambda_k|; the miss is this times D_k */
    double log_end_sum[2]; /* the most that a unit error in A or B adds to a D_k */
} form;

/* A sample far beyond the nodes. It is not interpolated, but pins the end value down, which the
 * nodes alone leave a million times less certain than the rest. */
typedef struct {
    arb_srcptr u, value; /* NULL for none */
    double log_level;    /* of |wB| */
} form_anchor;

/* From at least three increasing u, and an anchor for each end. False when memory is short; clear
 * the form in either case. */
bool form_init(form *f, const form_shape *shape, arb_srcptr u, arb_srcptr values, long count,
               const form_anchor *anchors, slong bits);
void form_clear(form *f);
/* u may be infinite. Only the midpoint of the result has a meaning. */
void form_value(arb_t value, const form *f, const arb_t u);
/* The same in doubles; NaN where they do not serve. */
double form_double(const form *f, kernel_row *row, double u);

#endif
