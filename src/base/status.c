/* Fills in errors and findings, and allocates arrays. */
#include "base/status.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

void finding_add(hardy_finding *finding, const char *format, ...)
{
    const size_t length = strlen(finding->message);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(finding->message + length, sizeof finding->message - length, format, arguments);
    va_end(arguments);
}

void *array_new(long count, size_t size)
{
    return calloc(count > 0 ? (size_t)count : 1, size);
}
