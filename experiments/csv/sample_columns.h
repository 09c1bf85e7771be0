/* Which columns hold the nodes and the values, in a sample file that does not say so by name. */
#ifndef HARDY_CSV_SAMPLE_COLUMNS_H
#define HARDY_CSV_SAMPLE_COLUMNS_H

#include "csv/reader.h"

/* Makes a copy of the table's header that has 'value', and 'x' or 't'. Notes a reading that it has
 * inferred, and explains a refusal, on standard error. Clear the header in either case. The space
 * is NULL for the samples of a fit. */
bool sample_columns_name(csv_row *header, const csv_table *table, const hardy_space *space);

#endif
