/* The figure of a failed regression check: the baseline and the new curves together. */
#ifndef HARDY_PUBLISH_DRIFT_H
#define HARDY_PUBLISH_DRIFT_H

#include "csv/reader.h"

/* Writes STEM.png and STEM.pdf, for the methods with a fault, in the first quantity that has one.
 * Says so, or explains a failure, on standard error. */
void drift_store(const char *stem, const csv_table *baseline, const csv_table *current);

#endif
