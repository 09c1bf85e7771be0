/* The figure of a failed regression check: the baseline and the new curves together. */
#ifndef HARDY_PUBLISH_DRIFT_H
#define HARDY_PUBLISH_DRIFT_H

#include "csv/reader.h"
#include "text/folder.h"

/* Adds NAME.png and NAME.pdf, for the methods with a fault, in the first quantity that has one.
 * Explains a failure on standard error. */
bool drift_draw(file_set *files, const char *name, const csv_table *baseline,
                const csv_table *current);

#endif
