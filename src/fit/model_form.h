/* The formula of one piece, in long numbers. With p = 1/(1 + e^-u) and q = 1 - p,
 *   f = (A q + B p + w g)/b,   w = p^alpha q^beta,   x = bend asinh(u/(pi bend)),
 * and g is interpolated in x as in formula/. The factor b has a zero at each pole of f that lies in
 * the strip: it is the product of |tanh(c(x - z))|^2 over those above the axis. */
#ifndef HARDY_FIT_MODEL_FORM_H
#define HARDY_FIT_MODEL_FORM_H

#include "formula/double_form.h"

enum { MOST_POLES = 16 };
/* Beyond this u, w is below exp(-1e9) for any positive exponent in use. */
static const double farthest_u = 1e12;

/* |tanh(c(x - z))|^2 = (S + height)/(S + 1 - height), where S = sinh^2(c(x - this x)). */
typedef struct {
    double x, height;
} form_pole;

typedef struct {
    double exponent[2], d, bend; /* the exponents are alpha and beta */
    double end_value[2];         /* A and B over 2^unit; NaN to let form_init choose */
    long unit, pole_count;
    form_pole poles[MOST_POLES];
} form_shape;

/* 2c, as the double that every evaluator takes as exact. */
static inline double shape_rate(const form_shape *shape)
{
    return M_PI / (2 * shape->d);
}

static inline double shape_x(const form_shape *shape, double u)
{
    return shape->bend * asinh(u / (M_PI * shape->bend));
}

double shape_log_weight(const form_shape *shape, double u);
/* b */
double shape_poles(const form_shape *shape, double x);
/* Adds to each level, at its x, the log of the factor of B for a node at x[node]. */
void shape_add_node(double *levels, const form_shape *shape, const double *x, long count,
                    long node);

typedef struct {
    long count;
    slong bits;
    form_shape shape;
    arb_ptr ends;            /* A and B */
    arb_ptr x, power, ratio; /* at each node: also s = exp(2cx), and g */
    rational *long_form;
    double_form short_form;
    double *log_sum;   /* the sums D_k of bound/misses.h */
    double *log_level; /* w/(b |lambda_k|); the other nodes miss f by this times D_k */
} form;

/* A sample beyond the nodes. It is not interpolated, but helps to choose an end value. */
typedef struct {
    arb_srcptr u, value; /* NULL for none */
    double log_level;    /* of |wB| */
} form_anchor;

/* From increasing u, and an anchor for each end. The D_k are linear in A and B, so those that the
 * shape leaves open are chosen to make them least; that takes three nodes. False when memory is
 * short; clear the form in either case. */
bool form_init(form *f, const form_shape *shape, arb_srcptr u, arb_srcptr values, long count,
               const form_anchor *anchors, slong bits);
void form_clear(form *f);
/* u may be infinite where its exponent is positive. Only the midpoint of the result has a meaning.
 */
void form_value(arb_t value, const form *f, const arb_t u);
/* The same in doubles; NaN where they do not serve. */
double form_double(const form *f, kernel_row *row, double u);

#endif
