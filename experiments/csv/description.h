/* experiment.csv: what figures, tables and the report need to know besides the numbers. */
#ifndef HARDY_CSV_DESCRIPTION_H
#define HARDY_CSV_DESCRIPTION_H

#include "measure/experiment.h"

void describe_experiment(buffer *out, const experiment *e, long cases);

#endif
