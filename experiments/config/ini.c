/* Reads the sections, keys and values of an INI file. */
#include "config/ini.h"

#include <stdlib.h>
#include <string.h>

#include "base/names.h"

enum { MOST_ENTRIES = 1000 };

static const struct {
    const char *opening, *closing;
} quotes[] = {
    {"\"", "\""}, {"'", "'"}, {"\u201c", "\u201d"}, {"\u2018", "\u2019"}, {"\u201e", "\u201c"}};

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, " \t");
}

static bool is_over(const char *text)
{
    return strchr(";#", *skip_blanks(text)) != NULL;
}

/* If quotes enclose all of `text` but a comment, returns the closing one and moves past the first.
 */
static const char *closing_quote(const char **text)
{
    for (long k = 0; k < COUNT_OF(quotes); k++) {
        const size_t length = strlen(quotes[k].opening);
        if (strncmp(*text, quotes[k].opening, length) != 0)
            continue;
        for (const char *end = *text + length; (end = strstr(end, quotes[k].closing)); end++)
            if (is_over(end + strlen(quotes[k].closing))) {
                *text += length;
                return end;
            }
    }
    return NULL;
}

/* In prose a comment needs a blank before it, and "#2" is none. */
static const char *comment_start(const char *value, bool is_prose)
{
    const char *c = value + strcspn(value, ";#");
    while (is_prose && *c &&
           ((c > value && !strchr(" \t", c[-1])) || (*c == '#' && is_digit(c[1]))))
        c += 1 + strcspn(c + 1, ";#");
    return c;
}

static void read_value(ini_entry *entry, const char *line, const char *start)
{
    const char *value = skip_blanks(start), *end = closing_quote(&value);
    if (!end) {
        end = comment_start(value,
                            name_equals(entry->key, "title") || name_equals(entry->key, "text"));
        if (*end == ';' && end > value && !strchr(" \t", end[-1]))
            entry->glued_comment = skip_blanks(end + 1);
    }
    entry->value = text_trimmed(value, (size_t)(end - value));
    entry->at.column = skip_blanks(value) - line;
}

static bool read_section(ini_entry *entry, const char *start)
{
    const char *end = strchr(start, ']');
    if (!end)
        return REFUSE_AT(entry->at, "this '[' is never closed");
    if (!is_over(end + 1))
        return REFUSE_AT(location_moved(entry->at, skip_blanks(end + 1) - start),
                         "a section's name stands alone on its line");
    entry->section = text_trimmed(start + 1, (size_t)(end - start - 1));
    return entry->section[0] || REFUSE_AT(entry->at, "the section has no name");
}

/* A claim's key is prose, which may say "N = 100", so it runs to the last '='. */
static size_t key_length(const char *start, const char *section)
{
    for (size_t k = name_equals(section, "claims") ? strcspn(start, ";#") : 0; k > 0; k--)
        if (start[k - 1] == '=')
            return k - 1;
    return strcspn(start, "=:;#");
}

static bool read_assignment(ini *document, ini_entry *entry, const char *line, const char *start)
{
    entry->section = entry > document->entries ? entry[-1].section : "";
    const size_t length = key_length(start, entry->section);
    char *key = text_trimmed(start, length);
    const ini_entry *earlier = ini_find(document, entry->section, key);
    entry->key = key;
    if (length == 0 || (start[length] != '=' && start[length] != ':'))
        return REFUSE_AT(entry->at, "expected 'key = value' or '[section]'; a value cannot go on "
                                    "over several lines");
    read_value(entry, line, start + length + 1);
    if (earlier)
        return REFUSE_AT(entry->key_at, "'%.60s' is repeated; it was first set on line %ld", key,
                         earlier->at.line);
    return true;
}

bool ini_parse(ini *document)
{
    for (long number = 1; number <= document->file.count; number++) {
        const char *line = document->file.lines[number - 1], *start = skip_blanks(line);
        const location at = {&document->file, number, start - line};
        if (is_over(start))
            continue;
        if (document->count == MOST_ENTRIES)
            return REFUSE_AT(at, "the file has more than %d keys and sections", MOST_ENTRIES);
        document->entries = extend(document->entries, document->count, sizeof *document->entries);
        ini_entry *entry = &document->entries[document->count++];
        entry->at = entry->key_at = at;
        if (!(*start == '[' ? read_section(entry, start)
                            : read_assignment(document, entry, line, start)))
            return false;
    }
    return true;
}

void ini_clear(ini *document)
{
    for (long k = 0; k < document->count; k++) {
        ini_entry *entry = &document->entries[k];
        if (!entry->key)
            free((char *)entry->section);
        free(entry->key);
        free(entry->value);
    }
    free(document->entries);
    source_clear(&document->file);
}

const ini_entry *ini_find(const ini *document, const char *section, const char *key)
{
    for (long k = 0; k < document->count; k++) {
        const ini_entry *entry = &document->entries[k];
        if (name_equals(entry->section, section) &&
            (key ? entry->key && name_equals(entry->key, key) : !entry->key))
            return entry;
    }
    return NULL;
}

const char *ini_value(const ini *document, const char *section, const char *key,
                      const char *otherwise)
{
    const ini_entry *entry = ini_find(document, section, key);
    return entry ? entry->value : otherwise;
}

location ini_location(const ini *document, const char *section, const char *key)
{
    const ini_entry *entry = ini_find(document, section, key);
    entry = entry ? entry : ini_find(document, section, NULL);
    return entry ? entry->at : (location){&document->file, 1, -1};
}

char *ini_next_item(const ini_entry *entry, const char *separators, long *offset, location *at)
{
    const char *start = entry->value + *offset;
    while (*start && (strchr(separators, *start) || strchr(" \t", *start)))
        start++;
    if (!*start)
        return NULL;
    size_t length = strcspn(start, separators);
    *offset = start + length - entry->value;
    *at = location_moved(entry->at, start - entry->value);
    while (length > 0 && strchr(" \t", start[length - 1]))
        length--;
    /* The quotes of "a", "b" have lost their outer pair, so either may stand alone. */
    const size_t opens = *start == '"' || *start == '\'';
    const size_t closes = length > opens && (start[length - 1] == '"' || start[length - 1] == '\'');
    return text_trimmed(start + opens, length - opens - closes);
}
