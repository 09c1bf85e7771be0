/* Appends to a string, and doubles its room as needed. */
#include "base/buffer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool buffer_append(buffer *b, const char *bytes, size_t count)
{
    if (!b->data || b->length + count >= b->capacity) {
        char *larger = realloc(b->data, 2 * b->length + count + 16);
        b->is_short |= !larger;
        if (!larger)
            return false;
        b->data = larger;
        b->capacity = 2 * b->length + count + 16;
    }
    if (count > 0)
        memcpy(b->data + b->length, bytes, count);
    b->length += count;
    b->data[b->length] = '\0';
    return !b->is_short;
}

bool buffer_format_list(buffer *b, const char *format, va_list arguments)
{
    char *text;
    const int length = vasprintf(&text, format, arguments);
    b->is_short |= length < 0;
    if (length >= 0) {
        buffer_append(b, text, (size_t)length);
        free(text);
    }
    return !b->is_short;
}

bool buffer_format(buffer *b, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(b, format, arguments);
    va_end(arguments);
    return !b->is_short;
}
