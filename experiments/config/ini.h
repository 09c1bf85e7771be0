/* The syntax of an INI file: sections, keys, values, quotes and comments. */
#ifndef HARDY_CONFIG_INI_H
#define HARDY_CONFIG_INI_H

#include "text/source.h"

typedef struct {
    const char *section; /* owned by the line that opens it */
    char *key, *value;   /* both NULL for the line that opens a section */
    location key_at, at;
    const char *glued_comment; /* what follows a ';' that touches the value, or NULL */
} ini_entry;

typedef struct {
    source file;
    ini_entry *entries;
    long count;
} ini;

/* Parses document->file, and explains a refusal on standard error. */
bool ini_parse(ini *document);
void ini_clear(ini *document);
/* NULL if it is not there. A NULL key finds the section's own line. */
const ini_entry *ini_find(const ini *document, const char *section, const char *key);
/* The value, or `otherwise`. */
const char *ini_value(const ini *document, const char *section, const char *key,
                      const char *otherwise);

/* The place of a value; or else of its section, or of the file's first line. */
location ini_location(const ini *document, const char *section, const char *key);

/* Walks a list: returns the next item before any of `separators`, without blanks and quotes, or
 * NULL at the end. *offset starts at 0, and *at receives the item's place. Free the item. */
char *ini_next_item(const ini_entry *entry, const char *separators, long *offset, location *at);

#endif
