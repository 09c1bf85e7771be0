/* The calls of one run of `hardy fit`. Each sample is in the file as soon as it is known. */
#ifndef HARDY_CLI_FIT_CALLS_H
#define HARDY_CLI_FIT_CALLS_H

#include <time.h>

#include "cli/subject.h"
#include "csv/fit_file.h"
#include "text/journal.h"

typedef struct {
    const char *path, *function, *interval, *factor, *tolerance, *within, *table;
    double log10_tolerance;
    long budget, jobs, checks;
    bool is_for_integral;
} fit_request;

typedef struct {
    hardy_fit *fit;
    subject *f;
    const fit_request *asked;
    fit_file file;
    journal store;
    long calls;
    char *failure; /* the last of the function */
    bool has_written, is_unwritable, cannot_start;
    buffer wanted; /* without a function: the t that it would be asked for, one a line */
    time_t last_shown;
} fit_job;

/* Replaces the whole file. */
bool fit_calls_store(fit_job *job);
hardy_status fit_calls_run(fit_job *job, hardy_error *error);
/* Nothing while there is no estimate. */
void fit_calls_add_estimate(buffer *line, const hardy_fit *fit, const char *unit);

#endif
