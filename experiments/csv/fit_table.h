/* A user's table of t and value, as further rows of a fit. */
#ifndef HARDY_CSV_FIT_TABLE_H
#define HARDY_CSV_FIT_TABLE_H

#include "csv/fit_file.h"

/* Adds the rows whose t the file lacks, each with the rounding that its digits show. It refuses
 * another value at a t that the file has, and explains a refusal on standard error. */
bool fit_table_add(fit_file *file, const char *path);

#endif
