/* A fit as a file: its samples in CSV, under comment lines that hold the rest. docs/fit-files.md
 * describes the format. */
#ifndef HARDY_CSV_FIT_FILE_H
#define HARDY_CSV_FIT_FILE_H

#include "csv/reader.h"

typedef enum {
    FIT_EXPRESSION, /* a fit has one of these three */
    FIT_PROGRAM,
    FIT_TABLE,
    FIT_INTERVAL,
    FIT_FACTOR,
    FIT_DIGITS, /* of an expression's values */
    FIT_TOLERANCE,
    FIT_GOAL, /* "integral", or absent */
    FIT_WITHIN,
    FIT_START,    /* of a table: the rows after this many were asked for, round by round */
    FIT_FAILURES, /* present if they have stopped the run, and are to be tried again */
    FIT_RESULT,   /* of a run that met the tolerance */
    FIT_STOPPED,  /* why one did not */
    FIT_MODEL,
    FIT_KEYS
} fit_key;

enum { FIT_FORMAT = 2 };

extern const char fit_signature[];   /* stands before the number of the format */
extern const char *const fit_keys[]; /* their names, and NULL */

typedef enum {
    ROW_INSIDE,
    ROW_AT_END, /* or at a break point */
    ROW_UNUSED  /* it lies outside, or f can be asked for the digits that it lacks */
} row_place;

typedef struct {
    char *t, *value; /* the value is "nan" where f has failed */
    double rounding; /* of a value from a table; else 0 */
    char *remark;    /* the cause of a failure, or a user's further cells, or NULL */
    bool is_node;
    row_place place;
    long line; /* 0 if it was not read from a file */
} fit_row;

/* Starts as {0}. */
typedef struct {
    char *texts[FIT_KEYS]; /* NULL where absent */
    long lines[FIT_KEYS];
    fit_row *rows;
    long count, format;
    buffer remarks;  /* the user's own lines, as comments */
    csv_table table; /* as read, for messages to point into */
} fit_file;

void fit_file_clear(fit_file *file);
location fit_key_location(const fit_file *file, fit_key key);

/* Sets the place of each row, as reading does. Call it after a change of the keys. */
void fit_file_place_rows(fit_file *file);
/* Both copy their texts. */
void fit_file_set(fit_file *file, fit_key key, const char *text);
fit_row *fit_file_add_row(fit_file *file, const char *t, const char *value);
void fit_row_set_remark(fit_row *row, const char *text);
bool fit_row_has_failed(const fit_row *row);
void fit_file_drop_failures(fit_file *file);
void fit_file_format(buffer *out, const fit_file *file);
void fit_row_format(buffer *out, const fit_file *file, long index);
/* A program and its arguments as one text, with any blank inside a word as %20. */
char *fit_program_text(char *const *words, long count);
/* Turns each %XX back into its byte. */
void fit_unescape(char *text);

/* The expression, the program or the table, for a title; to be freed. */
char *fit_file_function(const fit_file *file);
/* A number as the fit takes it: but for an expression, the nearest double. False if it is none. */
bool fit_file_number(mpfr_ptr result, const fit_file *file, const char *text);
/* The same for a constant expression too; returns as point_read. */
long fit_file_point(mpfr_ptr result, const fit_file *file, const char *text);
/* Those to print of a value. */
long fit_file_digits(const fit_file *file);

#endif
