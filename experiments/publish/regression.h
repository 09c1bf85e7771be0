/* Compares error curves with their baseline. */
#ifndef HARDY_PUBLISH_REGRESSION_H
#define HARDY_PUBLISH_REGRESSION_H

#include "csv/reader.h"

/* In log10. Rounding noise depends on the last bits of the nodes, so it has its own tolerance. */
extern const double regression_tolerance, regression_noise_tolerance;

enum { REGRESSION_COLUMNS = 3 };
extern const char *const regression_columns[REGRESSION_COLUMNS];

/* The first of those columns in which this row of the baseline is not matched; or -1. */
long regression_faulty_column(const csv_table *baseline, long row, const csv_table *current);
/* Adds a line to `faults` for each drift, missing row and NaN, and returns how many. */
long regression_check(buffer *faults, const char *name, const csv_table *baseline,
                      const csv_table *current);

#endif
