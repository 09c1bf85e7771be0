/* Refuses the sections and keys that a config may not have. */
#include "config/keys.h"

#include <stddef.h>

#include "config/rivals.h"

enum { VARIANT_KEYS = 4 }; /* besides the options of its method */

const section_spec fixed_sections[] = {
    {"space", {"weight", "d", "interval", "map", "singularities", "set"}, false},
    {"function", {"f", "norm", "integral"}, false},
    {"experiment", {"title", "methods", "N", "digits", "task"}, false},
    {"grid", {"from", "to", "points", "file", "t", "x", "k"}, false},
    {"report", {"section", "text", "show", "row", "decay", "finding"}, false},
    {"figure", {"x"}, true},
    {"parameters", {NULL}, true},
    {"curves", {NULL}, true},
    {"captions", {NULL}, true},
    {"claims", {NULL}, false},
    {NULL, {NULL}, false},
};

static long fixed_section(const ini *document, const char *name)
{
    for (long k = 0; fixed_sections[k].name; k++)
        if (name_equals(name, fixed_sections[k].name))
            return fixed_sections[k].may_be_variant && section_method(document, name) ? -1 : k;
    return -1;
}

bool section_is_variant(const ini *document, const char *section)
{
    return fixed_section(document, section) < 0;
}

bool entry_is_in(const ini *document, const ini_entry *entry, const char *section)
{
    return entry->key && name_equals(entry->section, section) &&
           !section_is_variant(document, section);
}

const method *section_method(const ini *document, const char *section)
{
    return any_method_find(ini_value(document, section, "method", section));
}

static bool check_section(const ini *document, const ini_entry *entry)
{
    if (!section_is_variant(document, entry->section) || section_method(document, entry->section))
        return true;
    const ini_entry *named = ini_find(document, entry->section, "method");
    suggestion best = {.typed = named ? named->value : entry->section};
    for (long k = 0; fixed_sections[k].name && !named; k++)
        suggestion_offer(&best, fixed_sections[k].name);
    any_method_suggest(&best);
    if (named)
        return REFUSE_AT(named->at, "unknown method '%.60s'; %s", best.typed,
                         suggestion_hint(&best));
    static const char variants[] = "A variant of a method needs a line such as 'method = sinc'";
    const location at = location_moved(entry->at, 1);
    if (suggestion_is_close(&best))
        return REFUSE_AT(at, "unknown section [%.60s]; did you mean [%s]? %s", best.typed,
                         best.nearest, variants);
    return REFUSE_AT(at, "unknown section [%.60s]; %s. %s", best.typed, suggestion_hint(&best),
                     variants);
}

static bool refuse_key(const ini_entry *entry, const char *const *valid)
{
    for (long k = 0; fixed_sections[k].name; k++)
        if (name_index(entry->key, fixed_sections[k].keys) >= 0)
            return REFUSE_AT(entry->key_at, "'%s' belongs in the section [%s]", entry->key,
                             fixed_sections[k].name);
    if (!valid)
        return REFUSE_AT(entry->key_at, "'%.60s' stands before any section; begin with [space]",
                         entry->key);
    suggestion best = {.typed = entry->key};
    suggestion_offer_all(&best, valid);
    return REFUSE_AT(entry->key_at, "unknown key '%.60s' in [%.60s]; %s", entry->key,
                     entry->section, suggestion_hint(&best));
}

static bool check_key(const ini *document, const ini_entry *entry)
{
    if (!entry->section[0])
        return refuse_key(entry, NULL);
    const long fixed = fixed_section(document, entry->section);
    const char *options[MOST_OPTIONS + VARIANT_KEYS + 1] = {"method", "map", "d", "weight"};
    const method *m = fixed < 0 ? section_method(document, entry->section) : NULL;
    for (int k = 0; m && method_option(m, k); k++)
        options[VARIANT_KEYS + k] = method_option(m, k)->name;
    const char *const *valid = fixed < 0 ? options : fixed_sections[fixed].keys;
    if (valid[0] && name_index(entry->key, valid) < 0)
        return refuse_key(entry, valid);
    if (!entry->value[0] && !name_equals(entry->key, "title"))
        return REFUSE_AT(entry->at, "'%.60s' has no value", entry->key);
    return true;
}

bool keys_are_known(const ini *document)
{
    for (long k = 0; k < document->count; k++) {
        const ini_entry *entry = &document->entries[k];
        if (!(entry->key ? check_key : check_section)(document, entry))
            return false;
    }
    return true;
}
