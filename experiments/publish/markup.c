#include "publish/markup.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/names.h"

static const struct {
    const char *text, *latex;
} latex_spellings[] = {
    {"\\", "\\textbackslash{}"}, {"^", "\\textasciicircum{}"}, {"~", "\\textasciitilde{}"},
    {"<", "\\textless{}"},       {">", "\\textgreater{}"},     {"|", "\\textbar{}"},
    {"`", "\\textasciigrave{}"}, {"\"", "\\texttt{\\char34}"}, {"[", "{[}"},
    {"\u03c0", "$\\pi$"},        {"\u03b1", "$\\alpha$"},      {"\u2212", "$-$"},
    {"\u2020", "$^\\dagger$"},
};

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

static void latex_add_text(buffer *out, const char *text)
{
    if (*text == '*') /* the end of the row before would swallow it */
        buffer_add(out, "{}");
    while (*text) {
        long k = 0;
        while (k < COUNT_OF(latex_spellings) &&
               strncmp(text, latex_spellings[k].text, strlen(latex_spellings[k].text)) != 0)
            k++;
        if (k < COUNT_OF(latex_spellings)) {
            buffer_add(out, latex_spellings[k].latex);
            text += strlen(latex_spellings[k].text);
            continue;
        }
        if (strchr("{}$&#_%", *text))
            buffer_add(out, "\\");
        buffer_add_bytes(out, is_control(*text) ? " " : text, 1);
        text++;
    }
}

void markup_cell(markup_table *table, cell_kind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = text_format_list(format, arguments);
    va_end(arguments);
    if (table->rows == 0)
        buffer_add(&table->alignment, kind == CELL_NUMBER ? "r" : "l");
    buffer_add(&table->markdown, table->cells ? " | " : "| ");
    (kind == CELL_CODE ? markdown_add_code : markdown_add_text)(&table->markdown, text);
    const bool is_negative = kind == CELL_NUMBER && table->rows > 0 && text[0] == '-';
    buffer_printf(&table->latex, "%s%s", table->cells ? " & " : "",
                  kind == CELL_CODE ? "\\texttt{"
                  : is_negative     ? "$-$"
                                    : "");
    latex_add_text(&table->latex, text + is_negative);
    buffer_add(&table->latex, kind == CELL_CODE ? "}" : "");
    table->cells++;
    free(text);
}

void markup_end_row(markup_table *table)
{
    buffer_add(&table->markdown, " |\n");
    buffer_add(&table->latex, table->rows ? " \\\\\n" : " \\\\\n\\hline\n");
    for (size_t k = 0; table->rows == 0 && k < table->alignment.length; k++)
        buffer_add(&table->markdown, table->alignment.data[k] == 'r' ? "|---:" : "|---");
    buffer_add(&table->markdown, table->rows ? "" : "|\n");
    table->rows++;
    table->cells = 0;
}

void markup_finish(markup_table *table, file_set *files, const char *name, const char *caption)
{
    char *markdown_name = text_format("%s.md", name), *latex_name = text_format("%s.tex", name);
    file_set_claim(files, markdown_name);
    file_set_claim(files, latex_name);
    if (table->rows > 1) {
        buffer *out = file_set_write(files, markdown_name);
        markdown_add_text(out, caption);
        buffer_printf(out, "\n\n%s", table->markdown.data);
        out = file_set_write(files, latex_name);
        buffer_add(out, "\\begin{table}\n\\centering\n\\caption{");
        latex_add_text(out, caption);
        buffer_printf(out,
                      "}\n\\begin{tabular}{%s}\n\\hline\n%s\\hline\n\\end{tabular}\n\\end{table}\n",
                      table->alignment.data, table->latex.data);
    }
    free(markdown_name);
    free(latex_name);
    free(table->markdown.data);
    free(table->latex.data);
    free(table->alignment.data);
}
