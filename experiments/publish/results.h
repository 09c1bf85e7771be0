/* One experiment's CSV files, read back. */
#ifndef HARDY_PUBLISH_RESULTS_H
#define HARDY_PUBLISH_RESULTS_H

#include "csv/reader.h"
#include "text/folder.h"

typedef enum {
    RESULT_ERRORS, /* the only one that must exist; the others may be empty */
    RESULT_DESCRIPTION,
    RESULT_PARAMETERS,
    RESULT_OPTIMUM,
    RESULT_SHAPE,
    RESULT_CURVES,
    RESULT_NODES, /* this and the later ones serve only figures */
    RESULT_DENSITY,
    RESULT_POTENTIAL,
    RESULT_PEAKS,
    RESULT_POINTWISE,
    RESULT_KINDS
} result_kind;

typedef struct results {
    char *folder, *name;
    csv_table tables[RESULT_KINDS];
    const char **labels; /* of the methods, in order, and after them those of the curves */
    long label_count, curve_count;
    double *N; /* increasing */
    long N_count;
    struct results *cases; /* of a sweep: each has its own rows, and borrows all else */
    long case_count;
    const char *case_name; /* of one of those, and otherwise NULL */
    long case_number;      /* from 1 */
    bool is_for_paper;     /* the style of its figures and tables */
} results;

const char *result_file_name(result_kind kind);

/* Reads the tables before `end`. These explain a refusal on standard error; clear in either case.
 */
bool results_read(results *r, const char *folder, result_kind end);
/* The same from a run that has not been stored, without the tables that serve only figures. */
bool results_of_files(results *r, const char *name, const file_set *set);
/* What regression guards: an errors.csv or an optimum.csv, under any name. */
bool results_read_guarded(csv_table *table, const char *path);
bool table_is_optimum(const csv_table *table);
void results_clear(results *r);

/* An entry of experiment.csv, or `otherwise`. */
const char *results_setting(const results *r, const char *section, const char *key,
                            const char *otherwise);
/* The next row of experiment.csv in this section after `row`, or -1. Start with -1. */
long results_next_setting(const results *r, const char *section, long row);
const char *results_title(const results *r);
bool results_integrate(const results *r);
/* Whether the label is that of the method `name`, or of a variant of it. */
bool results_method_is(const results *r, const char *label, const char *name);

/* The map, d or weight of a method, by its key in [space]; NULL where it has the config's. */
const char *results_own(const results *r, const char *label, const char *key);
/* The label "" stands for the config's own space. */
bool results_share_space(const results *r, const char *label, const char *other);

/* The name of a figure or table of these results, which for a case starts with its number. */
char *results_file_name(const results *r, const char *name);

/* The rows of one case, which stay those of `whole`. Release only `rows`, with free(). */
csv_table table_of_case(const csv_table *whole, const char *case_name);
/* The first row with the method, N and case of this row of `other`; or -1. */
long table_find_twin(const csv_table *table, const csv_table *other, long row);
/* The first row with this N and, unless it is NULL, this label; or -1. */
long table_find(const csv_table *table, const char *label, double N);
/* A number in that row, or NaN. */
double results_number(const results *r, result_kind kind, const char *label, double N,
                      const char *column);
/* log10 of a formula from [curves], or NaN. */
double results_curve(const results *r, const char *name, double N);
/* What figures draw the label of this index against. */
double results_abscissa(const results *r, long label, double N);
/* Whether two known counts are too far apart for a fair comparison; 2N against 2N+1 is fair. */
bool points_differ(double first, double second);
/* Whether they do between any two methods, at some N of some case. */
bool results_have_unequal_points(const results *r);
bool row_is_rounding_limited(const csv_table *errors, long row);

#endif
