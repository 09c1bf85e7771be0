/* A fit from a table alone. Each run is one round: it prints the t that it wants, and ends. */
#ifndef HARDY_CLI_FIT_ROUNDS_H
#define HARDY_CLI_FIT_ROUNDS_H

#include "cli/fit_calls.h"

/* Gives the fit the rows of the file, of which it has none yet, and sets job->wanted. */
hardy_status fit_rounds_run(fit_job *job, hardy_error *error);

#endif
