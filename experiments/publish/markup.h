/* Tables in Markdown and LaTeX, in which users' text stays text. */
#ifndef HARDY_MARKUP_H
#define HARDY_MARKUP_H

#include "text/folder.h"

typedef enum { CELL_TEXT, CELL_CODE, CELL_NUMBER } cell_kind;

/* Starts as {0}. The first row is the heading; its cells set the alignment of the columns. */
typedef struct {
    buffer markdown, latex, alignment;
    long rows, cells; /* cells in the row under way */
} markup_table;

void markup_cell(markup_table *table, cell_kind kind, const char *format, ...) PRINTF_LIKE(3, 4);
void markup_end_row(markup_table *table);
/* Writes NAME.md and NAME.tex, if there is more than a heading, and clears the table. */
void markup_finish(markup_table *table, file_set *files, const char *name, const char *caption);

void markdown_add_text(buffer *out, const char *text);
void markdown_add_code(buffer *out, const char *text);
/* A file name as part of a link. */
void markdown_add_path(buffer *out, const char *name);

#endif
