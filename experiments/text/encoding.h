/* Recognises UTF-8, UTF-16 and Windows-1252. */
#ifndef HARDY_TEXT_ENCODING_H
#define HARDY_TEXT_ENCODING_H

#include <stdbool.h>
#include <stddef.h>

static inline bool is_continuation_byte(char c)
{
    return (c & 0xc0) == 0x80;
}

/* The text as UTF-8, with plain spaces for special ones and no invisible marks; NULL if the bytes
 * are not text. Sets *is_guess if they are no Unicode, and were taken for Windows-1252. */
char *encoding_to_utf8(const char *bytes, size_t count, bool *is_guess);

#endif
