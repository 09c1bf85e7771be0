/* Tables as spreadsheets, NumPy and Fortran write them. Columns are found by name. */
#ifndef HARDY_CSV_READER_H
#define HARDY_CSV_READER_H

#include "csv/fields.h"

typedef struct {
    source file;
    csv_row header; /* empty for a bare list of numbers */
    csv_row *rows;
    long count;
} csv_table;

typedef struct {
    const char *const *all_of; /* the header has every one of these names; may be NULL */
    const char *const *one_of; /* and at least one of these; may be NULL */
    bool may_be_bare;          /* or there is no header, and one number a line */
    bool may_be_unnamed;       /* or the header has other names, or is made up of empty ones */
    const char *advice;        /* completes "no header line ..." */
} csv_layout;

/* Both explain a refusal on standard error. Clear the table in either case. */
bool csv_read(csv_table *table, const char *path, const csv_layout *layout);
bool csv_parse(csv_table *table, const csv_layout *layout); /* of table->file */
void csv_clear(csv_table *table);

/* Refuses a column that mixes decimal points and commas. */
bool csv_has_one_decimal_mark(const csv_table *table, long column);

/* -1 if there is none. */
long csv_column(const csv_table *table, const char *name);
/* "" for a cell that is not there. */
const char *csv_cell_text(const csv_table *table, long row, long column);
location csv_location(const csv_table *table, long row, long column);
/* By the column's name. The text loses the apostrophe that csv_add_text may have put before it;
 * the number is NaN for anything else. */
const char *csv_text(const csv_table *table, long row, const char *name);
double csv_number(const csv_table *table, long row, const char *name);

#endif
