/* The quoting of one row's fields, for reading and for writing. */
#ifndef HARDY_CSV_FIELDS_H
#define HARDY_CSV_FIELDS_H

#include "text/source.h"

typedef struct {
    char *text;
    long column; /* where it starts in its line */
} csv_cell;

typedef struct {
    csv_cell *cells;
    long count, line;
} csv_row;

/* Splits from byte `start` of `line`; a quoted field may run on to `last_line`. The delimiter ' '
 * stands for any run of blanks. Returns the line on which the row ends, or 0 for an open quote. */
long fields_split(csv_row *row, const source *file, long line, long last_line, long start,
                  char delimiter);
void fields_clear(csv_row *row);

/* Whether a spreadsheet would take the text for a formula, or a reader for a comment. */
bool csv_needs_apostrophe(const char *text);
void csv_add_text(buffer *out, const char *text);

#endif
