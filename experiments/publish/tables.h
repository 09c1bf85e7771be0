/* The tables of an experiment. */
#ifndef HARDY_TABLES_H
#define HARDY_TABLES_H

#include "publish/markup.h"
#include "publish/results.h"

void tables_write(file_set *files, const results *r);
/* Adds the table that NAME.md would hold. False if there is none. */
bool tables_add_markdown(buffer *out, const results *r, const char *file_name);
/* Marks them as derived from the CSV files. */
void tables_claim(file_set *files);

/* Adds an experiment's row to a table like the paper's Table 1, and before it the heading. */
void setup_table_add(markup_table *table, const results *r);

#endif
