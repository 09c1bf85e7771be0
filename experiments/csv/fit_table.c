/* Reads a table in any form that `hardy eval` does. */
#include "csv/fit_table.h"

#include <float.h>
#include <stdlib.h>

#include "base/limits.h"
#include "base/names.h"
#include "csv/sample_columns.h"
#include "csv/samples.h"
#include "csv/size.h"
#include "text/number.h"

typedef struct {
    const csv_table *table;
    long t, value; /* the columns */
    long digits;   /* the most that a value holds */
    double finest; /* log10 of the finest last place of any */
} columns;

static double log10_unit(const char *text, long digits)
{
    mpfr_t value;
    mpfr_init2(value, DBL_MANT_DIG);
    const long written = number_read(value, text, 0);
    const double unit = written > 0 ? number_log10_unit(value, digits ? digits : written) : NAN;
    mpfr_clear(value);
    return unit;
}

/* Values are printed to a fixed count of digits or of places; trailing zeros may be left off. */
static double rounding_of(const columns *c, const char *text)
{
    const double unit = fmax(c->finest, log10_unit(text, c->digits));
    return c->digits > DBL_DIG || !isfinite(unit)
               ? 0
               : number_read_double(numeral_of(pow(10, unit) / 2, 1).text);
}

/* `known` has the t of each row of the file. */
static bool add_row(fit_file *file, double *known, const columns *c, long row)
{
    const char *t_text = csv_cell_text(c->table, row, c->t),
               *text = csv_cell_text(c->table, row, c->value);
    const double t = number_read_double(t_text), value = number_read_double(text);
    const bool has_failed =
        isinf(value) ||
        name_index(text, (const char *const[]){"nan", "-nan", "NA", "#N/A", NULL}) >= 0;
    if (!isfinite(t))
        return REFUSE_AT(csv_location(c->table, row, c->t), "'%.60s' is not a finite number",
                         t_text);
    if (isnan(value) && !has_failed)
        return REFUSE_AT(csv_location(c->table, row, c->value),
                         "'%.60s' is not a real number; write nan where f has no value", text);
    const double rounding = has_failed ? 0 : rounding_of(c, text);
    for (long k = 0; k < file->count; k++) {
        const fit_row *old = &file->rows[k];
        if (known[k] != t || (fit_row_has_failed(old) && !has_failed))
            continue;
        return !(fabs(value - number_read_double(old->value)) >
                 1.01 * (rounding + old->rounding) + 4 * DBL_EPSILON * fabs(value)) ||
               REFUSE_AT(csv_location(c->table, row, c->value),
                         "there is another value at this t already, %.40s; keep one of them",
                         old->value);
    }
    buffer cells[2] = {{0}, {0}};
    number_add_as_written(&cells[0], t_text);
    number_add_as_written(&cells[1], has_failed ? "nan" : text);
    known[file->count] = t;
    fit_file_add_row(file, cells[0].data, cells[1].data)->rounding = rounding;
    free(cells[0].data);
    free(cells[1].data);
    return true;
}

static bool add_named(fit_file *file, const csv_table *table)
{
    columns c = {table, csv_column(table, csv_column(table, "t") < 0 ? "x" : "t"),
                 csv_column(table, "value"), samples_digits(table).values, NAN};
    if (table->count > MAX_POINTS)
        return REFUSE_AT(csv_location(table, MAX_POINTS, -1), "there are more than %d samples",
                         MAX_POINTS);
    for (long row = 0; row < table->count; row++)
        c.finest = fmin(c.finest, log10_unit(csv_cell_text(table, row, c.value), 0));
    double *known = allocate(file->count + table->count, sizeof *known);
    for (long k = 0; k < file->count; k++)
        known[k] = number_read_double(file->rows[k].t);
    bool is_good = csv_has_one_decimal_mark(table, c.t) && csv_has_one_decimal_mark(table, c.value);
    for (long row = 0; row < table->count && is_good; row++)
        is_good = add_row(file, known, &c, row);
    free(known);
    return is_good;
}

bool fit_table_add(fit_file *file, const char *path)
{
    csv_layout layout = samples_layout;
    layout.advice = "names the columns 't' and 'value'";
    csv_table table;
    bool is_good = csv_read(&table, path, &layout);
    if (is_good) {
        csv_table named = table;
        is_good = sample_columns_name(&named.header, &table, NULL) && add_named(file, &named);
        fields_clear(&named.header);
    }
    csv_clear(&table);
    return is_good;
}
