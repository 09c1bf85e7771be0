/* Reads the CSV files of an experiment, and divides a sweep into its cases. */
#include "publish/results.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/limits.h"
#include "base/names.h"
#include "text/folder.h"
#include "text/number.h"

static const struct {
    const char *name, *columns[5];
} files[RESULT_KINDS] = {
    {"errors.csv", {"method", "N", "log10_error"}},
    {"experiment.csv", {"section", "key", "value"}},
    {"parameters.csv", {"N", "alpha", "K"}},
    {"optimum.csv", {"N", "points", "log10_lower", "log10_upper"}},
    {"shape.csv", {"method", "N"}},
    {"curves.csv", {"curve", "N", "log10_value"}},
    {"nodes.csv", {"method", "N", "k", "x"}},
    {"density.csv", {"method", "N", "x", "density"}},
    {"potential.csv", {"method", "N", "x", "log10_potential"}},
    {"peaks.csv", {"method", "N", "x", "log10_potential"}},
    {"pointwise.csv", {"method", "N", "x", "log10_error"}},
};

const char *result_file_name(result_kind kind)
{
    return files[kind].name;
}

static bool parse_table(csv_table *table, result_kind kind)
{
    buffer advice = {0};
    for (const char *const *name = files[kind].columns; *name; name++)
        buffer_printf(&advice, "%s %s", advice.length ? "," : "names the columns", *name);
    const bool read =
        csv_parse(table, &(csv_layout){.all_of = files[kind].columns, .advice = advice.data});
    free(advice.data);
    return read;
}

static bool check_error_row(const csv_table *table, long row)
{
    static const char *const numbers[] = {"log10_error", "log10_bound", "log10_lebesgue"};
    long N;
    if (!number_read_integer(&N, csv_text(table, row, "N"), 1, MAX_N))
        return REFUSE_AT(csv_location(table, row, csv_column(table, "N")),
                         "N must be a whole number from 1 to %d", MAX_N);
    for (long k = 0; k < COUNT_OF(numbers); k++) {
        const char *text = csv_text(table, row, numbers[k]);
        if (*text && !strcasestr(text, "nan") && isnan(number_read_double(text)))
            return REFUSE_AT(csv_location(table, row, csv_column(table, numbers[k])),
                             "%s is not a number", numbers[k]);
    }
    const long first = table_find_twin(table, table, row);
    return first == row ||
           REFUSE_AT(csv_location(table, row, -1), "this method and N are repeated from line %ld",
                     table->rows[first].line);
}

static bool parse_checked(csv_table *table, result_kind kind)
{
    bool valid = parse_table(table, kind);
    for (long row = 0;
         valid && row < table->count && (kind == RESULT_ERRORS || kind == RESULT_OPTIMUM); row++)
        valid = check_error_row(table, row);
    return valid;
}

bool results_read_guarded(csv_table *table, const char *path)
{
    *table = (csv_table){0};
    if (!source_read(&table->file, path, MOST_CSV_BYTES))
        return false;
    bool is_optimum = false;
    for (long k = 0; k < table->file.count; k++)
        is_optimum |= strcasestr(table->file.lines[k], "log10_upper") != NULL;
    return parse_checked(table, is_optimum ? RESULT_OPTIMUM : RESULT_ERRORS);
}

bool table_is_optimum(const csv_table *table)
{
    return csv_column(table, "log10_upper") >= 0;
}

/* Appends the new names in a column to the labels, and returns how many there are. */
static long list_labels(results *r, long first, const csv_table *table, const char *column)
{
    long end = first;
    for (long row = 0; row < table->count; row++) {
        const char *label = csv_text(table, row, column);
        long known = first;
        while (known < end && !name_equals(r->labels[known], label))
            known++;
        if (known == end) {
            r->labels = extend((void *)r->labels, end, sizeof *r->labels);
            r->labels[end++] = label;
        }
    }
    return end - first;
}

static void list_rows(results *r)
{
    const csv_table *errors = &r->tables[RESULT_ERRORS];
    bool has_N[MAX_N + 1] = {false};
    r->label_count = list_labels(r, 0, errors, "method");
    r->curve_count = list_labels(r, r->label_count, &r->tables[RESULT_CURVES], "curve");
    for (long row = 0; row < errors->count; row++)
        has_N[(long)csv_number(errors, row, "N")] = true;
    for (long N = 1; N <= MAX_N; N++)
        if (has_N[N]) {
            r->N = extend(r->N, r->N_count, sizeof *r->N);
            r->N[r->N_count++] = (double)N;
        }
}

csv_table table_of_case(const csv_table *whole, const char *case_name)
{
    csv_table part = *whole;
    part.rows = allocate(whole->count, sizeof *part.rows);
    part.count = 0;
    const long column = csv_column(whole, "case");
    for (long row = 0; row < whole->count; row++)
        if (column < 0 || name_equals(csv_cell_text(whole, row, column), case_name))
            part.rows[part.count++] = whole->rows[row];
    return part;
}

static void list_cases(results *r)
{
    const csv_table *errors = &r->tables[RESULT_ERRORS];
    const long column = csv_column(errors, "case");
    for (long row = 0; row < errors->count && column >= 0; row++) {
        const char *name = csv_cell_text(errors, row, column);
        long known = 0;
        while (known < r->case_count && !name_equals(r->cases[known].case_name, name))
            known++;
        if (known < r->case_count)
            continue;
        r->cases = extend(r->cases, r->case_count, sizeof *r->cases);
        results *own = &r->cases[r->case_count++];
        *own = (results){
            .folder = r->folder, .name = r->name, .case_name = name, .case_number = r->case_count};
        for (int kind = 0; kind < RESULT_KINDS; kind++)
            own->tables[kind] = table_of_case(&r->tables[kind], name);
        list_rows(own);
    }
}

static char *last_component(const char *folder)
{
    char *full = realpath(folder, NULL);
    const char *slash = full ? strrchr(full, '/') : NULL;
    char *name = text_format("%s", slash ? slash + 1 : folder);
    free(full);
    return name;
}

static bool finish_reading(results *r)
{
    list_rows(r);
    list_cases(r);
    return r->N_count > 0 ||
           REFUSE_AT(((location){&r->tables[RESULT_ERRORS].file, 1, -1}), "there are no rows");
}

bool results_read(results *r, const char *folder, result_kind end)
{
    *r = (results){.folder = text_format("%s", folder), .name = last_component(folder)};
    bool valid = true;
    for (result_kind kind = RESULT_ERRORS; kind < end && valid; kind++) {
        char *path = text_format("%s/%s", folder, files[kind].name);
        if (access(path, F_OK) == 0) {
            valid = source_read(&r->tables[kind].file, path, MOST_CSV_BYTES) &&
                    parse_checked(&r->tables[kind], kind);
        } else if (kind == RESULT_ERRORS) {
            fprintf(stderr, "%s: no such file; name a folder that 'hardy run' has filled\n", path);
            valid = false;
        }
        free(path);
    }
    return valid && finish_reading(r);
}

bool results_of_files(results *r, const char *name, const file_set *set)
{
    *r = (results){.folder = text_format("%s", name), .name = text_format("%s", name)};
    bool valid = true;
    for (result_kind kind = RESULT_ERRORS; kind < RESULT_NODES && valid; kind++) {
        const buffer *content = file_set_find(set, files[kind].name);
        char *path = text_format("%s/%s", name, files[kind].name);
        valid = !content ||
                (source_decode(&r->tables[kind].file, path, content->data, content->length) &&
                 parse_checked(&r->tables[kind], kind));
        free(path);
    }
    return valid && finish_reading(r);
}

void results_clear(results *r)
{
    for (long k = 0; k < r->case_count; k++) {
        for (int kind = 0; kind < RESULT_KINDS; kind++)
            free(r->cases[k].tables[kind].rows);
        free((void *)r->cases[k].labels);
        free(r->cases[k].N);
    }
    free(r->cases);
    for (int kind = 0; kind < RESULT_KINDS; kind++)
        csv_clear(&r->tables[kind]);
    free(r->folder);
    free(r->name);
    free((void *)r->labels);
    free(r->N);
}

long results_next_setting(const results *r, const char *section, long row)
{
    const csv_table *settings = &r->tables[RESULT_DESCRIPTION];
    while (++row < settings->count)
        if (name_equals(csv_text(settings, row, "section"), section))
            return row;
    return -1;
}

const char *results_setting(const results *r, const char *section, const char *key,
                            const char *otherwise)
{
    const csv_table *settings = &r->tables[RESULT_DESCRIPTION];
    for (long row = -1; (row = results_next_setting(r, section, row)) >= 0;)
        if (name_equals(csv_text(settings, row, "key"), key))
            return csv_text(settings, row, "value");
    return otherwise;
}

bool results_integrate(const results *r)
{
    return name_equals(results_setting(r, "experiment", "task", ""), "integrate");
}

const char *results_title(const results *r)
{
    return results_setting(r, "experiment", "title", r->name);
}

bool results_method_is(const results *r, const char *label, const char *name)
{
    return name_equals(results_setting(r, "methods", label, label), name);
}

static const char *const own_keys[] = {"map", "d", "weight", NULL};

const char *results_own(const results *r, const char *label, const char *key)
{
    static const char *const sections[] = {"maps", "widths", "weights"};
    return results_setting(r, sections[name_index(key, own_keys)], label, NULL);
}

bool results_share_space(const results *r, const char *label, const char *other)
{
    for (const char *const *key = own_keys; *key; key++) {
        const char *shared = results_setting(r, "space", *key, "");
        const char *first = results_own(r, label, *key), *second = results_own(r, other, *key);
        if (!name_equals(first ? first : shared, second ? second : shared))
            return false;
    }
    return true;
}

char *results_file_name(const results *r, const char *name)
{
    return r->case_name ? file_name_in_case(name, r->case_number) : text_format("%s", name);
}

long table_find_twin(const csv_table *table, const csv_table *other, long row)
{
    const char *label = csv_text(other, row, "method"),
               *case_name = csv_cell_text(other, row, csv_column(other, "case"));
    const double N = csv_number(other, row, "N");
    const long column = csv_column(table, "case");
    for (long twin = 0; twin < table->count; twin++)
        if (name_equals(csv_cell_text(table, twin, column), case_name) &&
            name_equals(csv_text(table, twin, "method"), label) &&
            csv_number(table, twin, "N") == N)
            return twin;
    return -1;
}

long table_find(const csv_table *table, const char *label, double N)
{
    for (long row = 0; row < table->count; row++)
        if ((!label || name_equals(csv_text(table, row, "method"), label)) &&
            csv_number(table, row, "N") == N)
            return row;
    return -1;
}

double results_number(const results *r, result_kind kind, const char *label, double N,
                      const char *column)
{
    const long row = table_find(&r->tables[kind], label, N);
    return row < 0 ? NAN : csv_number(&r->tables[kind], row, column);
}

static double curve_number(const results *r, const char *name, double N, const char *column)
{
    const csv_table *curves = &r->tables[RESULT_CURVES];
    for (long row = 0; row < curves->count; row++)
        if (name_equals(csv_text(curves, row, "curve"), name) && csv_number(curves, row, "N") == N)
            return csv_number(curves, row, column);
    return NAN;
}

double results_curve(const results *r, const char *name, double N)
{
    return curve_number(r, name, N, "log10_value");
}

double results_abscissa(const results *r, long label, double N)
{
    if (!results_setting(r, "figure", "x", NULL))
        return N;
    return label < r->label_count
               ? results_number(r, RESULT_ERRORS, r->labels[label], N, "abscissa")
               : curve_number(r, r->labels[label], N, "abscissa");
}

bool points_differ(double first, double second)
{
    return first > 0 && second > 0 && fabs(first - second) > 1;
}

bool results_have_unequal_points(const results *r)
{
    for (long k = 0; k < r->case_count; k++)
        if (results_have_unequal_points(&r->cases[k]))
            return true;
    for (long i = 0; i < r->N_count && r->case_count == 0; i++) {
        double least = INFINITY, most = 0;
        for (long k = 0; k < r->label_count; k++) {
            const double points = results_number(r, RESULT_ERRORS, r->labels[k], r->N[i], "points");
            least = fmin(least, points);
            most = fmax(most, points);
        }
        if (points_differ(least, most))
            return true;
    }
    return false;
}

bool row_is_rounding_limited(const csv_table *errors, long row)
{
    return row >= 0 && name_equals(csv_text(errors, row, "status"), "rounding-limited");
}
