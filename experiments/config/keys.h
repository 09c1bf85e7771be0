/* Which sections and keys a config may have. */
#ifndef HARDY_CONFIG_KEYS_H
#define HARDY_CONFIG_KEYS_H

#include "config/ini.h"
#include "nodes/method.h"

typedef struct {
    const char *name;
    const char *keys[8]; /* none for a section whose keys are free text */
    bool may_be_variant; /* an earlier release left its name free, for a section that names a method
                          */
} section_spec;

/* Ends with a NULL name. */
extern const section_spec fixed_sections[];

/* Refuses an unknown section or key, with the nearest valid name, and an empty value. */
bool keys_are_known(const ini *document);
/* Whether the section is not one of the fixed ones, and so holds a method's options. */
bool section_is_variant(const ini *document, const char *section);
/* Whether the entry is a key of the fixed section of this name. */
bool entry_is_in(const ini *document, const ini_entry *entry, const char *section);
/* The method of a variant's section, by its key `method` or else its name; or NULL. */
const method *section_method(const ini *document, const char *section);

#endif
