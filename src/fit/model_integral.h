/* Integrals of a fit with its factor, from the lower end. */
#ifndef HARDY_FIT_MODEL_INTEGRAL_H
#define HARDY_FIT_MODEL_INTEGRAL_H

#include "fit/model.h"

/* Sets values[i], and the log of its estimated error, for each t[i]. The position of an error is
 * the index of its point. */
hardy_status integrals_find(arb_ptr values, double *log_errors, const hardy_fit *fit,
                            const mpfr_srcptr *t, long count, hardy_error *error);
/* Over the whole interval. The estimate is relative to the integral of |f|, and infinite after a
 * failure. */
hardy_status integral_of_all(arb_t value, double *log_estimate, const hardy_fit *fit,
                             hardy_error *error);

#endif
