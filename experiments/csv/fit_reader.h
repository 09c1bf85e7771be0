/* Reads the file of a fit, also after an editor or a spreadsheet has saved it. */
#ifndef HARDY_CSV_FIT_READER_H
#define HARDY_CSV_FIT_READER_H

#include "csv/fit_file.h"

/* These explain a refusal on standard error. Clear the file in either case. */
bool fit_file_read(fit_file *file, const char *path);
bool fit_file_parse(fit_file *file); /* of file->table.file */

/* Keeps as remarks the lines that another program has put into the file at `path`. */
void fit_file_merge(fit_file *file, const char *path);

#endif
