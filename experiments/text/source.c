/* Splits a file into lines, and prints messages that quote them. */
#include "text/source.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "text/encoding.h"

enum { SHOWN_BEFORE = 70, SHOWN_AFTER = 50 };

static void split_lines(source *file)
{
    for (char *line = file->content; *line;) {
        file->lines = extend(file->lines, file->count, sizeof *file->lines);
        file->lines[file->count++] = line;
        char *end = line + strcspn(line, "\r\n");
        line = end + (*end != '\0') + (end[0] == '\r' && end[1] == '\n');
        *end = '\0';
    }
}

/* At the first line that the guess bears on. */
static void note_guess(const source *file)
{
    for (long line = 1; line <= file->count; line++)
        for (const char *c = file->lines[line - 1]; *c; c++)
            if (is_continuation_byte(*c)) {
                note_at((location){file, line, -1},
                        "this is not UTF-8, and is read as Windows-1252; if its letters come out "
                        "wrong, save the file as UTF-8");
                return;
            }
}

bool source_decode(source *file, const char *name, const char *bytes, size_t count)
{
    bool is_guess;
    *file = (source){.name = text_format("%s", name),
                     .content = encoding_to_utf8(bytes, count, &is_guess),
                     .as_saved = digest_of(bytes, count)};
    if (!file->content)
        return REFUSE_AT(((location){file, 1, -1}),
                         "this is not a text file; save it as plain text or CSV");
    split_lines(file);
    if (is_guess)
        note_guess(file);
    return true;
}

/* Returns 0, or the errno of the failure. */
static int read_bytes(buffer *bytes, const char *path, size_t most_bytes)
{
    FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (!stream)
        return errno;
    const int failure = buffer_add_stream(bytes, stream, most_bytes) ? 0 : errno;
    if (stream != stdin)
        fclose(stream);
    return failure;
}

const char *source_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "<stdin>" : path;
}

bool source_read_bytes(buffer *bytes, const char *path, size_t most_bytes)
{
    const int failure = read_bytes(bytes, path, most_bytes);
    const char *name = source_name(path);
    if (failure == ENOENT)
        fprintf(stderr, "%s: no such file\n", name);
    else if (failure == EISDIR)
        fprintf(stderr, "%s: this is a directory; name a file in it\n", name);
    else if (failure)
        fprintf(stderr, "%s: cannot be read: %s\n", name, strerror(failure));
    else if (bytes->length > most_bytes)
        fprintf(stderr, "%s:1: the file is larger than the limit of %zu MB\n", name,
                most_bytes / 1000000);
    return !failure && bytes->length <= most_bytes;
}

bool source_read(source *file, const char *path, size_t most_bytes)
{
    *file = (source){0};
    buffer bytes = {0};
    const bool read = source_read_bytes(&bytes, path, most_bytes) &&
                      source_decode(file, source_name(path), bytes.data, bytes.length);
    free(bytes.data);
    return read;
}

void source_clear(source *file)
{
    free(file->name);
    free(file->content);
    free((void *)file->lines);
    *file = (source){0};
}

/* Control characters become spaces, so that a file cannot steer the terminal. */
static void add_printable(buffer *out, const char *text, size_t count)
{
    for (size_t k = 0; k < count; k++)
        buffer_add_bytes(out, (unsigned char)text[k] < ' ' ? " " : text + k, 1);
}

static void quote_line(buffer *out, const char *line, long column)
{
    const long length = (long)strlen(line);
    const long at = column < 0 ? (long)strspn(line, " \t") : column < length ? column : length;
    long from = at > SHOWN_BEFORE ? at - SHOWN_BEFORE : 0;
    long to = at + SHOWN_AFTER < length ? at + SHOWN_AFTER : length;
    while (from < at && is_continuation_byte(line[from]))
        from++;
    while (is_continuation_byte(line[to]))
        to++;
    buffer_add(out, from > 0 ? "    ..." : "    ");
    add_printable(out, line + from, (size_t)(to - from));
    int indent = from > 0 ? 7 : 4;
    for (long k = from; k < at; k++)
        indent += !is_continuation_byte(line[k]);
    buffer_printf(out, "%s\n%*s^\n", to < length ? "..." : "", indent, "");
}

void complain(location at, const char *format, ...)
{
    char cause[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    buffer out = {0};
    buffer_printf(&out, "%s:%ld: ", at.file->name, at.line);
    add_printable(&out, cause, strlen(cause));
    buffer_add(&out, "\n");
    if (at.line >= 1 && at.line <= at.file->count && at.file->lines[at.line - 1][0])
        quote_line(&out, at.file->lines[at.line - 1], at.column);
    fputs(out.data, stderr);
    free(out.data);
}

void note_at(location at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *remark = text_format_list(format, arguments);
    va_end(arguments);
    buffer out = {0};
    add_printable(&out, remark, strlen(remark));
    fprintf(stderr, "%s:%ld: note: %s\n", at.file->name, at.line, out.data);
    free(out.data);
    free(remark);
}

location location_moved(location at, long bytes)
{
    at.column += bytes;
    return at;
}

void complain_of(location at, const hardy_error *error)
{
    complain(location_moved(at, error->position > 0 ? error->position : 0), "%s", error->message);
}
