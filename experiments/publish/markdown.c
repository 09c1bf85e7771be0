/* The Markdown dialect of a page. */
#include "publish/markdown.h"

#include <stdlib.h>
#include <string.h>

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

static void add_code(buffer *out, const char *text)
{
    if (!*text || strpbrk(text, "`|\\\r\n")) {
        markdown_add_text(out, text);
        return;
    }
    buffer_printf(out, "`%s`", text);
}

/* Markdown has no anchors that every viewer knows, so a link within the page is plain text. */
static void add_link(buffer *out, const char *text, const char *address)
{
    const bool is_within = address[0] == '#';
    buffer_add(out, is_within ? "" : "[");
    markdown_add_text(out, text);
    if (!is_within)
        buffer_printf(out, "](%s)", address);
}

static void add_figure(buffer *out, const char *text, const char *address)
{
    markdown_add_text(out, text);
    buffer_add(out, ".\n\n!");
    add_link(out, text, address);
    buffer_add(out, "\n\n");
}

static void add_row(buffer *out, const table *t, long row)
{
    for (long column = 0; column < t->columns; column++) {
        buffer_add(out, column ? " | " : "| ");
        table_cell_add(out, table_at(t, row, column), markdown_add_text, add_code);
    }
    buffer_add(out, " |\n");
}

void markdown_add_table(buffer *out, const table *t)
{
    char *caption = text_unmarked(t->caption);
    markdown_add_text(out, caption);
    free(caption);
    buffer_add(out, "\n\n");
    add_row(out, t, 0);
    for (long column = 0; column < t->columns; column++)
        buffer_add(out, table_column_is_numeric(t, column) ? "|---:" : "|---");
    buffer_add(out, "|\n");
    for (long row = 1; row < t->rows; row++)
        add_row(out, t, row);
}

static void add_table(buffer *out, const table *t)
{
    markdown_add_table(out, t);
    buffer_add(out, "\n");
}

static void add_heading(page *p, int level, const char *anchor, const char *text, const char *code)
{
    (void)anchor;
    buffer_printf(&p->body, "%.*s ", level, "######");
    markdown_add_text(&p->body, text);
    if (code) {
        buffer_add(&p->body, ", ");
        add_code(&p->body, code);
    }
    buffer_add(&p->body, "\n\n");
}

static void assemble(buffer *out, const char *title, const page *p)
{
    buffer_add(out, "# ");
    markdown_add_text(out, title);
    buffer_printf(out, "\n\n%s%s", p->summary.data, p->body.data);
}

const dialect markdown_dialect = {
    .extension = "md",
    .blocks = {[BLOCK_PARAGRAPH] = {"", "\n\n"},
               [BLOCK_WARNING] = {"> Warning: ", "\n\n"},
               [BLOCK_SUCCESS] = {"", "\n\n"},
               [BLOCK_FAILURE] = {"- ", "\n\n"},
               [BLOCK_LIST] = {"", "\n"},
               [BLOCK_ITEM] = {"- ", "\n"}},
    .text = markdown_add_text,
    .code = add_code,
    .link = add_link,
    .figure = add_figure,
    .table = add_table,
    .heading = add_heading,
    .assemble = assemble,
};
