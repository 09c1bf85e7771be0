/* An experiment's CSV files; docs/formats.md is the reference. */
#ifndef HARDY_CSV_RECORD_H
#define HARDY_CSV_RECORD_H

#include "measure/experiment.h"
#include "text/folder.h"

/* Adds them to the set, errors.csv last, and claims the names of those that do not apply. `e` holds
 * the cases of one config. */
void record_experiment(file_set *files, const experiment *e, long cases);

#endif
