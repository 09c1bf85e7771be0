/* The tables of an experiment. */
#ifndef HARDY_TABLES_H
#define HARDY_TABLES_H

#include "publish/markup.h"
#include "publish/results.h"

void tables_write(file_set *files, const results *r);
/* Marks them as derived from the CSV files. */
void tables_claim(file_set *files);

/* Adds an experiment's row to a table like the paper's Table 1, and before it the heading. */
void setup_table_add(markup_table *table, const results *r);

#endif
