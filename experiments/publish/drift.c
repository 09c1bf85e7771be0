/* Draws a failed regression check. */
#include "publish/drift.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/names.h"
#include "publish/figures.h"
#include "publish/gnuplot.h"
#include "publish/regression.h"
#include "publish/results.h"

typedef struct {
    const csv_table *baseline, *current;
    const char **labels; /* of the methods with a fault */
    long label_count;
    const char *column;
    chart drawn;
} drift;

static void add_label(drift *d, const char *label)
{
    for (long k = 0; k < d->label_count; k++)
        if (name_equals(d->labels[k], label))
            return;
    d->labels = extend((void *)d->labels, d->label_count, sizeof *d->labels);
    d->labels[d->label_count++] = label;
}

static void find_faults(drift *d)
{
    long first = REGRESSION_COLUMNS;
    for (long row = 0; row < d->baseline->count; row++) {
        const long column = regression_faulty_column(d->baseline, row, d->current);
        if (column >= 0) {
            add_label(d, csv_text(d->baseline, row, "method"));
            first = column < first ? column : first;
        }
    }
    d->column = regression_columns[first < REGRESSION_COLUMNS ? first : 0];
}

/* The method's values in `own`, less those in `other` unless that is NULL. */
static void add_points(drift *d, const char *label, const csv_table *own, const csv_table *other)
{
    /* A spreadsheet may have sorted the rows in any way. */
    long *rows = allocate(MAX_N + 1, sizeof *rows);
    for (long row = 0; row < own->count; row++)
        if (name_equals(csv_text(own, row, "method"), label))
            rows[(long)csv_number(own, row, "N")] = row + 1;
    for (long N = 1; N <= MAX_N; N++) {
        if (rows[N] == 0)
            continue;
        const long twin = other ? table_find(other, label, (double)N) : -1;
        const double less = !other ? 0 : twin < 0 ? NAN : csv_number(other, twin, d->column);
        chart_point(&d->drawn, (double)N, csv_number(own, rows[N] - 1, d->column) - less);
    }
    free(rows);
}

static void add_panels(drift *d, const int *styles)
{
    chart_begin_panel(&d->drawn);
    for (long k = 0; k < d->label_count; k++) {
        add_points(d, d->labels[k], d->baseline, NULL);
        chart_end_series(&d->drawn, ROLE_BOUND, styles[k], d->labels[k], ", baseline");
        add_points(d, d->labels[k], d->current, NULL);
        chart_end_series(&d->drawn, ROLE_CURVE, styles[k], d->labels[k], ", new");
    }
    chart_end_panel(&d->drawn);
    chart_begin_panel(&d->drawn);
    for (long k = 0; k < d->label_count; k++) {
        add_points(d, d->labels[k], d->current, d->baseline);
        chart_end_series(&d->drawn, ROLE_CURVE, styles[k], d->labels[k], "");
    }
    chart_end_panel(&d->drawn);
}

/* Of a sweep, the first case with a fault, and its present spelling; otherwise "". */
static const char *faulty_case(const char **now, const csv_table *baseline,
                               const csv_table *current)
{
    for (long row = 0; row < baseline->count; row++)
        if (regression_faulty_column(baseline, row, current) >= 0) {
            const long match = regression_match(current, baseline, row);
            *now = match < 0 ? csv_text(baseline, row, "case") : csv_text(current, match, "case");
            return csv_text(baseline, row, "case");
        }
    return *now = "";
}

static bool draw(file_set *files, const char *name, const csv_table *baseline,
                 const csv_table *current)
{
    const char *now, *case_name = faulty_case(&now, baseline, current);
    const csv_table old = table_of_case(baseline, case_name), new = table_of_case(current, now);
    char *heading = text_format("%s%s%s", baseline->file.name, *case_name ? ": " : "", case_name);
    drift d = {.baseline = &old, .current = &new};
    find_faults(&d);
    int *styles = figures_styles(d.labels, d.label_count);
    chart_set_text(&d.drawn, "heading", heading);
    chart_set_text(&d.drawn, "quantity", d.column);
    chart_set_number(&d.drawn, "tolerance", regression_tolerance);
    add_panels(&d, styles);
    const bool drawn = gnuplot_draw(files, name, "drift", &d.drawn);
    chart_clear(&d.drawn);
    free(styles);
    free(heading);
    free(old.rows);
    free(new.rows);
    free((void *)d.labels);
    return drawn;
}

void drift_store(const char *stem, const csv_table *baseline, const csv_table *current)
{
    const char *slash = strrchr(stem, '/');
    char *folder = slash ? text_format("%.*s/", (int)(slash - stem), stem) : text_format(".");
    file_set files = {0};
    if (draw(&files, slash ? slash + 1 : stem, baseline, current) &&
        file_set_commit(&files, folder))
        fprintf(stderr, "%s.png shows the baseline and the new curves together\n", stem);
    file_set_clear(&files);
    free(folder);
}
