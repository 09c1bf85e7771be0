/* The search for the samples of a fit. It names the points at which it wants f, and finds the
 * answers among the fit's samples, so several calls may be under way at once. */
#ifndef HARDY_FIT_SEARCH_H
#define HARDY_FIT_SEARCH_H

#include "fit/model.h"

/* Sets fit->search, in place of any earlier one. */
hardy_status search_begin(hardy_fit *fit, bool in_doubles, double log_tolerance, size_t budget,
                          hardy_error *error);
/* Sets t for HARDY_STEP_CALL. */
hardy_step search_next(arb_t t, hardy_fit *fit);
/* Makes the formulas if there are enough samples, and frees the search. A run that is not over is
 * stopped; `t` is the place to blame for that, or NaN. */
hardy_status search_finish(hardy_fit *fit, double t, hardy_error *error);
void search_free(hardy_fit *fit);

#endif
