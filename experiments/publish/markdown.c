#include "publish/markdown.h"

#include <stdlib.h>
#include <string.h>

#include "base/names.h"

static bool is_control(char c)
{
    return (unsigned char)c < ' ';
}

void markdown_add_text(buffer *out, const char *text)
{
    for (const char *c = text; *c; c++) {
        if (strchr("\\`*_[]<>|&#~$^", *c))
            buffer_add(out, "\\");
        buffer_add_bytes(out, is_control(*c) ? " " : c, 1);
    }
}

void markdown_add_code(buffer *out, const char *text)
{
    if (!*text || strpbrk(text, "`|\\\r\n")) {
        markdown_add_text(out, text);
        return;
    }
    buffer_printf(out, "`%s`", text);
}

void markdown_add_path(buffer *out, const char *name)
{
    for (const char *c = name; *c; c++)
        if (is_letter(*c) || is_digit(*c) || strchr("-_.", *c))
            buffer_add_bytes(out, c, 1);
        else
            buffer_printf(out, "%%%02X", (unsigned char)*c);
}

static void add_marked(buffer *out, const char *marked)
{
    char *text = text_unmarked(marked);
    markdown_add_text(out, text);
    free(text);
}

static void add_row(buffer *out, const table *t, long row)
{
    for (long column = 0; column < t->columns; column++) {
        const table_cell *cell = table_at(t, row, column);
        buffer_add(out, column ? " | " : "| ");
        if (cell->kind == CELL_CODE || cell->kind == CELL_FORMULA)
            markdown_add_code(out, cell->text);
        else
            (cell->kind == CELL_MARKED ? add_marked : markdown_add_text)(out, cell->text);
    }
    buffer_add(out, " |\n");
}

void markdown_add_table(buffer *out, const table *t)
{
    add_marked(out, t->caption);
    buffer_add(out, "\n\n");
    add_row(out, t, 0);
    for (long column = 0; column < t->columns; column++)
        buffer_add(out, table_column_is_numeric(t, column) ? "|---:" : "|---");
    buffer_add(out, "|\n");
    for (long row = 1; row < t->rows; row++)
        add_row(out, t, row);
}
