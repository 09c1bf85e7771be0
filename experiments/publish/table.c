#include "publish/table.h"

#include <stdlib.h>

void table_add(table *t, cell_kind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    t->cells = extend(t->cells, t->count, sizeof *t->cells);
    t->cells[t->count++] = (table_cell){kind, text_format_list(format, arguments)};
    va_end(arguments);
}

void table_end_row(table *t)
{
    if (t->rows++ == 0)
        t->columns = t->count;
}

void table_clear(table *t)
{
    for (long k = 0; k < t->count; k++)
        free(t->cells[k].text);
    free(t->cells);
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

char *text_unmarked(const char *marked)
{
    buffer plain = {0};
    for (const char *c = marked; *c; c++)
        buffer_add_bytes(&plain, c, *c != '$');
    return buffer_take(&plain);
}
