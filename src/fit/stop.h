/* The diagnosis of a run that cannot succeed. Each of these ends it, unless it is over already, and
 * sets the fit's finding and stop. */
#ifndef HARDY_FIT_STOP_H
#define HARDY_FIT_STOP_H

#include "fit/model_integrand.h"
#include "fit/search_state.h"

void stop_at_budget(search *run);
/* The caller has ended the run, or f has. `t` may be NaN. */
void stop_by_caller(search *run, double t);
/* f has failed at `count` samples of the piece in a row, from `first` among its failures. */
void stop_at_failures(search *run, const piece *p, long first, long count);
/* The last `count` calls have all failed. */
void stop_at_breakdown(search *run, long count);
void stop_at_oscillation(search *run, const piece *p, const sample *s);
void stop_at_tail(search *run, const piece *p, int side, const integrand_end *end);
/* The formulas are made, and no sample would lower their estimate to the tolerance. */
void stop_short(search *run);

#endif
