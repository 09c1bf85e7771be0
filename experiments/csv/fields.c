/* Splits a row at its delimiter, and quotes text for writing. */
#include "csv/fields.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const source *file;
    long line, last_line;
    const char *at;
} cursor;

/* Reads from an opening quote to past the closing one; false if there is none. */
static bool read_quoted(buffer *text, cursor *c)
{
    for (c->at++;;) {
        const size_t length = strcspn(c->at, "\"");
        buffer_add_bytes(text, c->at, length);
        c->at += length;
        if (c->at[0] == '"' && c->at[1] != '"') {
            c->at++;
            return true;
        }
        if (c->at[0] == '\0' && c->line == c->last_line)
            return false;
        buffer_add(text, c->at[0] ? "\"" : "\n");
        c->at = c->at[0] ? c->at + 2 : c->file->lines[c->line++];
    }
}

long fields_split(csv_row *row, const source *file, long line, long last_line, long start,
                  char delimiter)
{
    *row = (csv_row){.line = line};
    cursor c = {file, line, last_line, file->lines[line - 1] + start};
    const char stops[] = {delimiter, delimiter == ' ' ? '\t' : '\0', '\0'};
    for (bool closed = true; closed; c.at++) {
        c.at += strspn(c.at, delimiter == '\t' ? " " : " \t");
        if (delimiter == ' ' && !*c.at && row->count > 0)
            return c.line;
        const long column = c.at - file->lines[c.line - 1];
        buffer text = {0};
        closed = *c.at != '"' || read_quoted(&text, &c);
        const size_t length = strcspn(c.at, stops);
        buffer_add_bytes(&text, c.at, length);
        c.at += length;
        row->cells = extend(row->cells, row->count, sizeof *row->cells);
        row->cells[row->count++] = (csv_cell){text_trimmed(text.data, text.length), column};
        free(text.data);
        if (!*c.at)
            return closed ? c.line : 0;
    }
    return 0;
}

void fields_clear(csv_row *row)
{
    for (long k = 0; k < row->count; k++)
        free(row->cells[k].text);
    free(row->cells);
    *row = (csv_row){0};
}

bool csv_needs_apostrophe(const char *text)
{
    text += strspn(text, "'");
    return *text && strchr("=+-@#%!", *text);
}

void csv_add_text(buffer *out, const char *text)
{
    const char *quote = strpbrk(text, ",;\"\t\r\n") ? "\"" : "";
    buffer_printf(out, "%s%s", quote, csv_needs_apostrophe(text) ? "'" : "");
    for (const char *c = text; *c; c++)
        buffer_add_bytes(out, *c == '"' ? "\"\"" : c, *c == '"' ? 2 : 1);
    buffer_add(out, quote);
}
