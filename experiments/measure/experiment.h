/* All the rows of one config, and the warnings that they call for. */
#ifndef HARDY_MEASURE_EXPERIMENT_H
#define HARDY_MEASURE_EXPERIMENT_H

#include "measure/row.h"

typedef struct {
    const config *c;
    row *rows; /* each method in turn, at every N */
    long count;
    char **warnings;
    long warning_count;
} experiment;

/* Prints failures and warnings on standard error. Clear the experiment whatever the status. */
hardy_status experiment_run(experiment *e, const config *c);
void experiment_clear(experiment *e);

/* Notes a tail that a map would serve better, and a weight in x alone beside an interval. */
void experiment_note_space(const config *c);

#endif
