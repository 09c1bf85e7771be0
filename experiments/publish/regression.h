/* Compares error curves with their baseline. */
#ifndef HARDY_REGRESSION_H
#define HARDY_REGRESSION_H

#include "csv/reader.h"

/* In log10. Rounding noise depends on the last bits of the nodes, so it has its own tolerance. */
extern const double regression_tolerance, regression_noise_tolerance;

/* Adds a line to `faults` for each drift, missing row and NaN, and returns how many. */
long regression_check(buffer *faults, const char *name, const csv_table *baseline,
                      const csv_table *current);

#endif
