/* Markdown in which users' text stays text. */
#ifndef HARDY_MARKDOWN_H
#define HARDY_MARKDOWN_H

#include "publish/table.h"

void markdown_add_text(buffer *out, const char *text);
void markdown_add_code(buffer *out, const char *text);
/* A file name as part of a link. */
void markdown_add_path(buffer *out, const char *name);
/* With its caption. */
void markdown_add_table(buffer *out, const table *t);

#endif
