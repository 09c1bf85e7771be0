/* Gathers the cells of a table. */
#include "publish/table.h"

#include <stdlib.h>

void table_add(table *t, cell_kind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    t->cells = extend(t->cells, t->count, sizeof *t->cells);
    t->cells[t->count++] = (table_cell){kind, text_format_list(format, arguments), NAN};
    va_end(arguments);
}

void table_add_number(table *t, double value, int decimals, const char *mark)
{
    if (isnan(value))
        table_add(t, CELL_NUMBER, "%s", mark);
    else
        table_add(t, CELL_NUMBER, "%.*f%s", decimals, value, mark);
}

void table_add_power(table *t, double log10_value, mpfr_rnd_t rounding, const char *mark)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    if (!isfinite(log10_value)) {
        table_add_number(t, pow(10, log10_value), 0, mark);
        return;
    }
    double exponent = floor(log10_value), digits = pow(10, log10_value - exponent + 2);
    digits = rounding == MPFR_RNDU   ? ceil(digits)
             : rounding == MPFR_RNDD ? floor(digits)
                                     : round(digits);
    exponent += digits >= 1000;
    char *plain = text_format("%.0f", exponent);
    buffer power = {0};
    for (const char *c = plain; *c; c++)
        buffer_add(&power, *c == '-' ? "⁻" : raised[*c - '0']);
    table_add(t, CELL_NUMBER, "%.2f × 10%s%s", digits >= 1000 ? 1 : digits / 100, power.data, mark);
    t->cells[t->count - 1].exponent = exponent;
    free(plain);
    free(power.data);
}

const char *table_caption(table *t, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    t->own_caption = text_format_list(format, arguments);
    va_end(arguments);
    return t->own_caption;
}

void table_add_name(table *t, const char *name)
{
    t->own_names =
        required(realloc(t->own_names, (size_t)(t->name_count + 2) * sizeof *t->own_names));
    t->own_names[t->name_count++] = (binding){name, NULL};
    t->own_names[t->name_count] = (binding){NULL, NULL};
    t->names = t->own_names;
}

void table_end_row(table *t)
{
    if (t->rows++ == 0)
        t->columns = t->count;
}

void table_add_heading(table *t, const char *const *names)
{
    for (; *names; names++)
        table_add(t, CELL_MARKED, "%s", *names);
    table_end_row(t);
}

void table_clear(table *t)
{
    for (long k = 0; k < t->count; k++)
        free(t->cells[k].text);
    free(t->cells);
    free(t->own_names);
    free(t->own_caption);
    *t = (table){0};
}

bool table_has_body(const table *t)
{
    return t->rows > 1;
}

const table_cell *table_at(const table *t, long row, long column)
{
    return &t->cells[row * t->columns + column];
}

bool table_column_is_numeric(const table *t, long column)
{
    return table_at(t, t->rows - 1, column)->kind == CELL_NUMBER;
}

void table_cell_add(buffer *out, const table_cell *cell, void (*add_text)(buffer *, const char *),
                    void (*add_code)(buffer *, const char *))
{
    char *unmarked = cell->kind == CELL_MARKED ? text_unmarked(cell->text) : NULL;
    const bool is_code = cell->kind == CELL_CODE || cell->kind == CELL_FORMULA;
    (is_code ? add_code : add_text)(out, unmarked ? unmarked : cell->text);
    free(unmarked);
}

char *text_unmarked(const char *marked)
{
    buffer plain = {0};
    for (const char *c = marked; *c; c++)
        buffer_add_bytes(&plain, c, *c != '$');
    return buffer_take(&plain);
}
