/* A fit's value and derivative in long numbers. */
#ifndef HARDY_FIT_MODEL_VALUE_H
#define HARDY_FIT_MODEL_VALUE_H

#include "fit/model.h"

/* f at t for the order 0, and f' for 1, with the log of the estimated error. */
hardy_status fit_value(arb_t value, double *log_error, const hardy_fit *fit, int order,
                       mpfr_srcptr t, hardy_error *error);
/* The same at an exact t of one piece. `side` is that of the end which t is, or -1. */
hardy_status piece_value_in(arb_t value, double *log_error, const piece *p, int order,
                            const arb_t t, int side, hardy_error *error);
/* Whether f, or f' for the order 1, is the same on both sides of t, the upper end of the piece. */
bool piece_joins(const piece *p, int order, const arb_t t);

#endif
