/* The tables of an experiment. */
#ifndef HARDY_PUBLISH_TABLES_H
#define HARDY_PUBLISH_TABLES_H

#include "publish/results.h"
#include "publish/table.h"
#include "text/folder.h"

void tables_write(file_set *files, const results *r);
/* Marks them as derived from the CSV files. */
void tables_claim(file_set *files);
/* The table that NAME.md would hold; false if there is none. Clear it in either case. */
bool tables_make(table *t, const results *r, const char *file_name);

/* Makes and writes a table like the paper's Table 1, of the experiments that have a `row`. */
void tables_write_table_1(file_set *files, table *t, const results *experiments, long count);

#endif
