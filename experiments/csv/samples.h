/* A user's samples, and the points at which to evaluate their interpolant. */
#ifndef HARDY_CSV_SAMPLES_H
#define HARDY_CSV_SAMPLES_H

#include "csv/mapping.h"
#include "csv/reader.h"

extern const csv_layout samples_layout;

/* These explain a refusal on standard error. */

/* How many significant digits the samples hold. */
typedef struct {
    long written;      /* the most in any value, and at least those of a double */
    int values, nodes; /* for hardy_review_new */
} sample_digits;

/* Of a table whose columns have been named. */
sample_digits samples_digits(const csv_table *table);

/* The interpolant of a table with samples_layout, good to at least `digits` and the samples' own.
 */
hardy_status samples_interpolate(hardy_interpolant **result, sample_digits *held,
                                 const hardy_space *space, const csv_table *table, long digits);

typedef struct {
    csv_table table;
    long column;
    bool is_t; /* or else x */
} point_list;

/* Clear points->table in either case. */
bool points_read(point_list *points, const hardy_space *space, const char *path);
/* The same from points->table.file. */
bool points_parse(point_list *points, const hardy_space *space);
/* The x of one point, with a margin over `digits`; infinite at an end of the interval. */
hardy_status points_x(mpfr_ptr x, const point_list *points, long row, const hardy_space *space,
                      long digits, hardy_error *error);

#endif
