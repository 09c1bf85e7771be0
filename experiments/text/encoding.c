/* Converts a file's bytes to UTF-8 with plain line ends. */
#include "text/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "text/buffer.h"

static const struct {
    const char *from, *to;
} replacements[] = {
    {"\u00a0", " "}, {"\u2007", " "}, {"\u2009", " "}, {"\u202f", " "}, {"\u3000", " "},
    {"\ufeff", ""},  {"\u200b", ""},  {"\u200e", ""},  {"\x1a", ""},    {"\f", " "},
};

/* NULL if the bytes hold a NUL character, or are not valid in an `encoding` that is no guess. */
static char *convert(const char *bytes, size_t count, const char *encoding, bool is_guess)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return NULL;
    size_t room = 3 * count;
    char *text = allocate((long)room + 1, 1), *end = text, *input = (char *)bytes;
    static const char unknown[] = "\ufffd";
    while (iconv(converter, &input, &count, &end, &room) == (size_t)-1 && is_guess &&
           errno == EILSEQ) {
        end = stpcpy(end, unknown);
        room -= strlen(unknown);
        input++;
        count--;
    }
    iconv_close(converter);
    if (count == 0 && strlen(text) == (size_t)(end - text))
        return text;
    free(text);
    return NULL;
}

/* A mark, or else the zero half of an ASCII character, shows the byte order. */
static const char *utf16_order(const char *bytes, size_t count)
{
    if (count >= 2 && memcmp(bytes, "\xff\xfe", 2) == 0)
        return "UTF-16LE";
    if (count >= 2 && memcmp(bytes, "\xfe\xff", 2) == 0)
        return "UTF-16BE";
    size_t zeros[2] = {0, 0};
    for (size_t k = 0; k < count; k++)
        zeros[k % 2] += bytes[k] == '\0';
    return zeros[1] > count / 4 ? "UTF-16LE" : zeros[0] > count / 4 ? "UTF-16BE" : NULL;
}

static void normalise(char *text)
{
    char *out = text;
    while (*text) {
        long k = *text >= ' ' && *text <= '~' ? COUNT_OF(replacements) : 0;
        while (k < COUNT_OF(replacements) &&
               strncmp(text, replacements[k].from, strlen(replacements[k].from)) != 0)
            k++;
        if (k == COUNT_OF(replacements)) {
            *out++ = *text++;
            continue;
        }
        text += strlen(replacements[k].from);
        if (replacements[k].to[0])
            *out++ = replacements[k].to[0];
    }
    *out = '\0';
}

char *encoding_to_utf8(const char *bytes, size_t count, bool *is_guess)
{
    *is_guess = false;
    if (count == 0)
        return allocate(1, 1);
    const char *wide = utf16_order(bytes, count);
    char *text = convert(bytes, count, wide ? wide : "UTF-8", false);
    *is_guess = !text && !wide;
    if (*is_guess)
        text = convert(bytes, count, "CP1252", true);
    if (text)
        normalise(text);
    return text;
}
