/* The rows of a fit that a spreadsheet has spoiled by rounding their t. */
#ifndef HARDY_CSV_ROUNDED_ROWS_H
#define HARDY_CSV_ROUNDED_ROWS_H

#include "csv/fit_file.h"

/* For each row of a program's fit, whether its value may no longer be that of its t, as far as the
 * tolerance cares. All false unless the column was rounded. Free the result. */
bool *rounded_rows_find(const fit_file *file, double log10_tolerance);

#endif
