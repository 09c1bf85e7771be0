/* Growing strings and arrays. The program, unlike the library, exits when memory is short. */
#ifndef HARDY_TEXT_BUFFER_H
#define HARDY_TEXT_BUFFER_H

#include <stdio.h>

#include "base/buffer.h"

void buffer_add_bytes(buffer *b, const char *bytes, size_t count);
void buffer_add(buffer *b, const char *text);
void buffer_printf(buffer *b, const char *format, ...) PRINTF_LIKE(2, 3);
/* Reads to the end, or until there are more than `most_bytes`. False, with errno, on a failure. */
bool buffer_add_stream(buffer *b, FILE *stream, size_t most_bytes);
/* Hands over the text, which is never NULL, and empties the buffer. */
char *buffer_take(buffer *b);

char *text_format(const char *format, ...) PRINTF_LIKE(1, 2);
char *text_format_list(const char *format, va_list arguments) PRINTF_LIKE(1, 0);
/* A copy of `count` bytes, without the blanks around them. */
char *text_trimmed(const char *text, size_t count);

/* Returns `memory` if it is not NULL. */
void *required(void *memory) __attribute__((returns_nonnull));
void *allocate(long count, size_t size) __attribute__((returns_nonnull));
/* Makes room for a zeroed element after the `count` that earlier calls made room for. */
void *extend(void *array, long count, size_t size) __attribute__((returns_nonnull));

#endif
