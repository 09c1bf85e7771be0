/* Fills in the texts of a language. */
#include "export/writer.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { NUMBERS_IN_A_LINE = 4 };

void writer_fill(buffer *out, const writer *w, const char *text, const char *const *arguments)
{
    for (; *text; text++)
        if (*text == '@')
            buffer_format(out, "%s", w->name);
        else if (*text == '$' && arguments)
            buffer_format(out, "%s", arguments[*++text - '1']);
        else
            buffer_append(out, text, 1);
}

numeral writer_literal(const writer *w, double x)
{
    numeral n = numeral_exact(x);
    const size_t length = strlen(n.text);
    if (!isfinite(x))
        snprintf(n.text, sizeof n.text, "%s%s", x < 0 ? "-" : "",
                 isnan(x) ? w->to->nan : w->to->infinity);
    else if (!strpbrk(n.text, ".e"))
        snprintf(n.text + length, sizeof n.text - length, ".0");
    return n;
}

void writer_add_row(writer *w, const double *numbers, long count)
{
    buffer_format(&w->out, "%s", w->to->row);
    for (long k = 0; k < count; k++)
        buffer_format(&w->out, "%s%s",
                      k == 0                  ? ""
                      : k % NUMBERS_IN_A_LINE ? ", "
                                              : ",\n     ",
                      LITERAL(w, numbers[k]));
    buffer_format(&w->out, "%s", w->to->row_end);
}

const char *writer_text(writer *w, const buffer *part)
{
    w->out.is_short |= part->is_short;
    return part->data ? part->data : "";
}
