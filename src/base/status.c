#include "base/status.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void error_set(hardy_error *error, long position, const char *format, ...)
{
    if (!error)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->position = position;
}

void *array_new(long count, size_t size)
{
    return calloc(count > 0 ? (size_t)count : 1, size);
}
