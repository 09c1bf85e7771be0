/* One run of `hardy fit`: takes up the file, samples into it, and stores the result. */
#ifndef HARDY_CLI_FIT_JOB_H
#define HARDY_CLI_FIT_JOB_H

#include "cli/fit_calls.h"

/* `fit` is new, and made for the request. Returns the exit status. */
int fit_job_run(hardy_fit *fit, subject *f, const fit_request *asked);

#endif
