/* Lays a table out to fit the page of a plain LaTeX article. */
#ifndef HARDY_PUBLISH_LATEX_TABLE_H
#define HARDY_PUBLISH_LATEX_TABLE_H

#include "publish/table.h"

/* The caption starts with `subject`, unless that is NULL. The label is tab:KEY. */
void latex_add_table(buffer *out, const table *t, const char *subject, const char *key);

#endif
