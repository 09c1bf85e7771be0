/* A table's cells, before any markup. */
#ifndef HARDY_PUBLISH_TABLE_H
#define HARDY_PUBLISH_TABLE_H

#include "expression/expression.h"
#include "text/buffer.h"

typedef enum {
    CELL_TEXT,
    CELL_MARKED, /* text of our own, in which letters between $ signs are variables */
    CELL_ALERT,  /* text that must catch the eye */
    CELL_CODE,
    CELL_FORMULA,
    CELL_NUMBER
} cell_kind;

typedef struct {
    cell_kind kind;
    char *text;
    double exponent; /* of a number from table_add_power */
} table_cell;

/* Starts as {0}. The first row is the heading. */
typedef struct {
    table_cell *cells; /* row by row */
    long count, columns, rows;
    const char *caption;  /* marked, as a CELL_MARKED is */
    char *own_caption;    /* from table_caption */
    const binding *names; /* that its formulas may use */
    binding *own_names;   /* those from table_add_name */
    long name_count;
} table;

void table_add(table *t, cell_kind kind, const char *format, ...) PRINTF_LIKE(3, 4);
/* A NaN leaves only the mark. */
void table_add_number(table *t, double value, int decimals, const char *mark);
/* 10^log10_value, as in 1.23 × 10⁻⁵. */
void table_add_power(table *t, double log10_value, mpfr_rnd_t rounding, const char *mark);
/* A caption that lives as long as the table. */
const char *table_caption(table *t, const char *format, ...) PRINTF_LIKE(2, 3);
/* Lets formulas use the name, which must outlive the table. */
void table_add_name(table *t, const char *name);
void table_end_row(table *t);
/* A whole row of marked texts, which ends with NULL. */
void table_add_heading(table *t, const char *const *names);
void table_clear(table *t);

/* Whether there is more than a heading. */
bool table_has_body(const table *t);
const table_cell *table_at(const table *t, long row, long column);
bool table_column_is_numeric(const table *t, long column);
/* For a markup that knows only text and code. */
void table_cell_add(buffer *out, const table_cell *cell, void (*add_text)(buffer *, const char *),
                    void (*add_code)(buffer *, const char *));
/* A marked text without its marks. */
char *text_unmarked(const char *marked);

#endif
