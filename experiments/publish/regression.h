/* Compares error curves and certificates with their baseline. */
#ifndef HARDY_PUBLISH_REGRESSION_H
#define HARDY_PUBLISH_REGRESSION_H

#include "csv/reader.h"

extern const double regression_tolerance; /* in log10 */

enum { REGRESSION_COLUMNS = 4 };
extern const char *const regression_columns[REGRESSION_COLUMNS];

/* The row of `table` for this one of `other`, where a case counts by its values; or -1. */
long regression_match(const csv_table *table, const csv_table *other, long row);
/* The first of those columns in which this row of the baseline is not matched; or -1. */
long regression_faulty_column(const csv_table *baseline, long row, const csv_table *current);

typedef struct {
    long faults, new_rows;
} regression_tally;

/* Both are an errors.csv, or both an optimum.csv. Prints each drift, missing row, NaN and new row
 * on standard error, and a match on standard output. */
regression_tally regression_check(const csv_table *baseline, const csv_table *current);

#endif
