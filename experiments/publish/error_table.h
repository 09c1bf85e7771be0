/* The tables that set the methods side by side. Each returns its caption. */
#ifndef HARDY_PUBLISH_ERROR_TABLE_H
#define HARDY_PUBLISH_ERROR_TABLE_H

#include "publish/results.h"
#include "publish/table.h"

const char *error_table_fill(table *t, const results *r);
/* The same at the largest N alone. It has no body unless the results are a sweep. */
const char *error_table_fill_sweep(table *t, const results *r);
const char *error_table_fill_bounds(table *t, const results *r);
/* It has no body unless the config sets the abscissa. */
const char *error_table_fill_slopes(table *t, const results *r);

#endif
