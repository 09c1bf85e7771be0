/* A growing string. */
#ifndef HARDY_BASE_BUFFER_H
#define HARDY_BASE_BUFFER_H

#include <stdarg.h>

#include "base/status.h"

/* Starts as {0}. Release `data` with free(). */
typedef struct {
    char *data;
    size_t length, capacity;
    bool is_short; /* of memory: the text is incomplete */
} buffer;

/* Each is false if the buffer is short. */
bool buffer_append(buffer *b, const char *bytes, size_t count);
bool buffer_format(buffer *b, const char *format, ...) PRINTF_LIKE(2, 3);
bool buffer_format_list(buffer *b, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

#endif
