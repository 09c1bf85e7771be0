/* Adds one sample at a time to a fit, until it meets the tolerance or shows why it cannot. */
#ifndef HARDY_FIT_SEARCH_H
#define HARDY_FIT_SEARCH_H

#include "fit/sampler.h"

/* The fit has formulas afterwards if it has enough samples, whatever the status. */
hardy_status search_run(sampler *from, hardy_error *error);

#endif
