/* REPORT.md: the figures, tables and verdicts of experiments that lie in one folder. */
#ifndef HARDY_REPORT_H
#define HARDY_REPORT_H

#include "publish/results.h"
#include "text/folder.h"

/* Sorts the experiments. Notes claims that do not hold on standard error. */
void report_write(file_set *files, results *experiments, long count);

#endif
