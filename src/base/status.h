/* Reporting a failure, and allocation that can report one. */
#ifndef HARDY_BASE_STATUS_H
#define HARDY_BASE_STATUS_H

#include <stdbool.h>

#include "hardy.h"

#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#define COUNT_OF(array) ((long)(sizeof(array) / sizeof((array)[0])))

void error_set(hardy_error *error, long position, const char *format, ...) PRINTF_LIKE(3, 4);

/* Appends to the message. */
void finding_add(hardy_finding *finding, const char *format, ...) PRINTF_LIKE(2, 3);

/* Each sets the message and has its status as value. */
#define FAILED(error, ...) (error_set(error, -1, __VA_ARGS__), (hardy_status)HARDY_FAILED)
#define BAD_INPUT(error, ...) (error_set(error, -1, __VA_ARGS__), (hardy_status)HARDY_BAD_INPUT)
#define BAD_SYNTAX(error, position, ...)                                                           \
    (error_set(error, position, __VA_ARGS__), (hardy_status)HARDY_BAD_INPUT)
#define BAD_SAMPLE(error, index, ...) BAD_SYNTAX(error, index, __VA_ARGS__)
#define NO_MEMORY(error) (error_set(error, -1, "out of memory"), (hardy_status)HARDY_NO_MEMORY)
#define NULL_ARGUMENT(error) BAD_INPUT(error, "%s: a required argument is NULL", __func__)

/* Zeroed, and NULL only when memory is short. */
void *array_new(long count, size_t size);

#endif
