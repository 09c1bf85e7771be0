/* A fit's value and derivative in doubles. */
#ifndef HARDY_FIT_MODEL_DOUBLES_H
#define HARDY_FIT_MODEL_DOUBLES_H

#include "fit/model.h"

/* Completes the fit, and gives it its tables. One that is made for its integral gets the estimate
 * of that, and sets `integral`. */
hardy_status fit_make_usable(hardy_fit *fit, arb_t integral, hardy_error *error);
/* As fit_value, at each t[i], and NaN where that fails. `values` may be `t`, and `estimates` NULL.
 * Returns the first failure. */
hardy_status fit_doubles(const hardy_fit *fit, int order, size_t count, const double *t,
                         double *values, double *estimates, hardy_error *error);

#endif
