/* A text file as lines of UTF-8, however it was saved, and messages that point into it. */
#ifndef HARDY_TEXT_SOURCE_H
#define HARDY_TEXT_SOURCE_H

#include "text/buffer.h"
#include "text/digest.h"

enum { MOST_CSV_BYTES = 1000000000 };

typedef struct {
    char *name, *content;
    char **lines;
    long count;
    digest as_saved; /* of the bytes, before any decoding */
} source;

/* A line, from 1, and a byte within it; the column is -1 for the line as a whole. */
typedef struct {
    const source *file;
    long line, column;
} location;

/* Both explain a refusal on standard error. Clear the source in either case.
 * The path "-" is standard input. */
bool source_read(source *file, const char *path, size_t most_bytes);
bool source_decode(source *file, const char *name, const char *bytes, size_t count);
void source_clear(source *file);
/* The first half of source_read, and the name that it gives to the source. */
bool source_read_bytes(buffer *bytes, const char *path, size_t most_bytes);
const char *source_name(const char *path);

/* Prints "file:line: cause", then the line and a caret. */
void complain(location at, const char *format, ...) PRINTF_LIKE(2, 3);
/* Prints "file:line: note: remark", for input that is accepted. */
void note_at(location at, const char *format, ...) PRINTF_LIKE(2, 3);
/* Complains, and has the value false. */
#define REFUSE_AT(at, ...) (complain(at, __VA_ARGS__), false)
/* Complains of an error from the library in a text that starts at `at`. */
void complain_of(location at, const hardy_error *error);
location location_moved(location at, long bytes);

#endif
