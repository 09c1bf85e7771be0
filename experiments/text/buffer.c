/* Allocates, appends and formats, or exits. */
#include "text/buffer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void *required(void *memory)
{
    if (memory)
        return memory;
    fputs("hardy: out of memory\n", stderr);
    _Exit(EXIT_FAILURE);
}

void *allocate(long count, size_t size)
{
    return required(array_new(count, size));
}

void *extend(void *array, long count, size_t size)
{
    if (!array || (count & (count - 1)) == 0)
        array = required(realloc(array, (size_t)(count ? 2 * count : 1) * size));
    memset((char *)array + (size_t)count * size, 0, size);
    return array;
}

void buffer_add_bytes(buffer *b, const char *bytes, size_t count)
{
    required(buffer_append(b, bytes, count) ? b : NULL);
}

void buffer_add(buffer *b, const char *text)
{
    buffer_add_bytes(b, text, strlen(text));
}

bool buffer_add_stream(buffer *b, FILE *stream, size_t most_bytes)
{
    char block[65536];
    while (b->length <= most_bytes && !feof(stream) && !ferror(stream))
        buffer_add_bytes(b, block, fread(block, 1, sizeof block, stream));
    return !ferror(stream);
}

char *text_format_list(const char *format, va_list arguments)
{
    char *text;
    return required(vasprintf(&text, format, arguments) < 0 ? NULL : text);
}

void buffer_printf(buffer *b, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    required(buffer_format_list(b, format, arguments) ? b : NULL);
    va_end(arguments);
}

char *text_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = text_format_list(format, arguments);
    va_end(arguments);
    return text;
}

char *buffer_take(buffer *b)
{
    buffer_add(b, "");
    char *text = b->data;
    *b = (buffer){0};
    return text;
}

char *text_trimmed(const char *text, size_t count)
{
    for (; count > 0 && (*text == ' ' || *text == '\t'); count--)
        text++;
    while (count > 0 && (text[count - 1] == ' ' || text[count - 1] == '\t'))
        count--;
    return required(strndup(text, count));
}
