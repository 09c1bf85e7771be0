/* The HTML dialect of a page. */
#include "publish/html.h"

#include <stdlib.h>
#include <string.h>

static const char head[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" content=\"script-src 'none'\">\n";

static const char style[] =
    "body { margin: 0 auto; padding: 0 1rem 3rem; max-width: 52rem; color: #1b1b1b;\n"
    "  background: #fff; font: 1rem/1.5 system-ui, sans-serif; overflow-wrap: break-word }\n"
    "h2 { margin-top: 2.5rem; border-bottom: 1px solid #ccc }\n"
    "h3 { margin-top: 2rem }\n"
    "a { color: #0059a0 }\n"
    "code { padding: 0 .2em; background: #f2f2f2; font: .88em ui-monospace, monospace }\n"
    "figure { margin: 1.5rem 0 .5rem }\n"
    "figcaption { margin-bottom: .4rem; color: #555 }\n"
    "img { max-width: 100% }\n"
    ".scrolls { overflow-x: auto }\n"
    "table { border-collapse: collapse; border-block: 2px solid #444; font-size: .92rem }\n"
    "th, td { padding: .25rem .6rem; text-align: left; vertical-align: top }\n"
    "thead { border-bottom: 1px solid #444 }\n"
    "tbody tr:nth-child(even) { background: #f7f7f7 }\n"
    ".number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums }\n"
    ".success, .failure, .warning { padding: .6rem 1rem; border-left: .35rem solid }\n"
    ".success { border-color: #00795a; background: #e4f5ee; font-weight: bold }\n"
    ".warning { border-color: #b87900; background: #fdf4df }\n"
    ".failure, .alert { border-color: #b3261e; background: #fde7e5; color: #8c1d18;\n"
    "  font-weight: bold }\n"
    "nav ul { margin: 0; padding: 0; list-style: none; font-size: .9rem }\n"
    "nav a { text-decoration: none }\n"
    "nav .level-2 { margin-top: .6rem; font-weight: bold }\n"
    "nav .level-3 { margin: .15rem 0 0 1rem; line-height: 1.3 }\n"
    "@media (max-width: 34rem) {\n"
    "  table { font-size: .78rem }\n"
    "  th, td { padding: .2rem .3rem }\n"
    "}\n"
    "@media screen and (min-width: 70rem) {\n"
    "  body { padding-left: 21rem }\n"
    "  nav { position: fixed; top: 0; bottom: 0; width: 18rem; margin-left: -20rem;\n"
    "    padding-bottom: 1rem; overflow-y: auto }\n"
    "}\n";

static void add_text(buffer *out, const char *text)
{
    static const char special[] = "&<>\"";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;"};
    for (const char *c = text; *c; c++) {
        const char *found = strchr(special, *c);
        if (found)
            buffer_add(out, entities[found - special]);
        else
            buffer_add_bytes(out, (unsigned char)*c < ' ' ? " " : c, 1);
    }
}

static void add_between(buffer *out, const char *opening, const char *text, const char *closing)
{
    buffer_add(out, opening);
    add_text(out, text);
    buffer_add(out, closing);
}

static void add_code(buffer *out, const char *text)
{
    add_between(out, "<code>", text, "</code>");
}

static void add_link(buffer *out, const char *text, const char *address)
{
    buffer_printf(out, "<a href=\"%s\">", address);
    add_between(out, "", text, "</a>");
}

static void add_figure(buffer *out, const char *text, const char *address)
{
    add_between(out, "<figure><figcaption>", text, ".</figcaption>\n");
    buffer_printf(out, "<a href=\"%s\"><img src=\"%s\" ", address, address);
    add_between(out, "alt=\"", text, "\"></a></figure>\n");
}

static void add_row(buffer *out, const table *t, long row)
{
    const char *tag = row == 0 ? "th" : "td";
    buffer_add(out, "<tr>");
    for (long column = 0; column < t->columns; column++) {
        const table_cell *cell = table_at(t, row, column);
        buffer_printf(out, "<%s%s>", tag,
                      cell->kind == CELL_ALERT             ? " class=\"alert\""
                      : table_column_is_numeric(t, column) ? " class=\"number\""
                                                           : "");
        table_cell_add(out, cell, add_text, add_code);
        buffer_printf(out, "</%s>", tag);
    }
    buffer_add(out, "</tr>\n");
}

static void add_table(buffer *out, const table *t)
{
    char *caption = text_unmarked(t->caption);
    add_between(out, "<figure><figcaption>", caption, "</figcaption>\n");
    free(caption);
    buffer_add(out, "<div class=\"scrolls\"><table>\n<thead>");
    add_row(out, t, 0);
    buffer_add(out, "</thead>\n<tbody>\n");
    for (long row = 1; row < t->rows; row++)
        add_row(out, t, row);
    buffer_add(out, "</tbody></table></div></figure>\n");
}

static void add_heading(page *p, int level, const char *anchor, const char *text, const char *code)
{
    buffer_printf(&p->body, "<h%d id=\"%s\">", level, anchor);
    add_text(&p->body, text);
    if (code) {
        buffer_add(&p->body, ", ");
        add_code(&p->body, code);
    }
    buffer_printf(&p->body, "</h%d>\n", level);
    buffer_printf(&p->contents, "<li class=\"level-%d\"><a href=\"#%s\">", level, anchor);
    add_between(&p->contents, "", text, "</a></li>\n");
}

static void assemble(buffer *out, const char *title, const page *p)
{
    buffer_add(out, head);
    add_between(out, "<title>", title, "</title>\n");
    buffer_printf(out, "<style>\n%s</style>\n</head>\n<body>\n<header>\n", style);
    add_between(out, "<h1>", title, "</h1>\n");
    buffer_printf(out,
                  "%s</header>\n<nav>\n<h2>Contents</h2>\n<ul>\n%s</ul>\n</nav>\n"
                  "<main>\n%s</main>\n</body>\n</html>\n",
                  p->summary.data, p->contents.data, p->body.data);
}

const dialect html_dialect = {
    .extension = "html",
    .blocks = {[BLOCK_PARAGRAPH] = {"<p>", "</p>\n"},
               [BLOCK_WARNING] = {"<p class=\"warning\">Warning: ", "</p>\n"},
               [BLOCK_SUCCESS] = {"<p class=\"success\">", "</p>\n"},
               [BLOCK_FAILURE] = {"<p class=\"failure\">", "</p>\n"},
               [BLOCK_LIST] = {"<ul>\n", "</ul>\n"},
               [BLOCK_ITEM] = {"<li>", "</li>\n"}},
    .text = add_text,
    .code = add_code,
    .link = add_link,
    .figure = add_figure,
    .table = add_table,
    .heading = add_heading,
    .assemble = assemble,
};
