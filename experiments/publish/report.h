/* REPORT.html and REPORT.md: the figures, tables and verdicts of experiments that lie in one
 * folder. */
#ifndef HARDY_PUBLISH_REPORT_H
#define HARDY_PUBLISH_REPORT_H

#include "publish/results.h"
#include "text/folder.h"

/* Each experiment was read from a folder named "PARENT/...". Sorts them, and notes claims that do
 * not hold on standard error. */
void report_write(file_set *files, const char *parent, results *experiments, long count);

#endif
