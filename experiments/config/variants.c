#include "config/variants.h"

#include <stdlib.h>
#include <string.h>

#include "config/keys.h"
#include "text/number.h"

enum { MOST_VARIANTS = 32 };

static const char *const default_methods[] = {"potential", "optimal", "sinc", NULL};

static bool read_option(option_value *value, const option_spec *spec, const ini_entry *entry,
                        const config *c)
{
    if (spec->most > 0)
        return number_read_integer(&value->number, entry->value, spec->least, spec->most) ||
               REFUSE_AT(entry->at, "%s must be a whole number from %ld to %ld", spec->name,
                         spec->least, spec->most);
    value->number = spec->choices ? name_index(entry->value, spec->choices) : -1;
    if (value->number >= 0)
        return true;
    hardy_error error;
    const binding names[] = {{"N", NULL}, {"d", c->space->d}, {NULL, NULL}};
    if (spec->expression &&
        expression_parse(&value->given, entry->value, names, &error) == HARDY_OK)
        return true;
    bool is_word = strlen(entry->value) > 2;
    for (const char *letter = entry->value; *letter; letter++)
        is_word &= is_letter(*letter);
    if (spec->choices && (is_word || !spec->expression)) {
        suggestion best = {.typed = entry->value};
        suggestion_offer_all(&best, spec->choices);
        return REFUSE_AT(entry->at, "unknown %s '%.60s'; %s", spec->name, entry->value,
                         suggestion_hint(&best));
    }
    complain_of(entry->at, &error);
    return false;
}

static const ini_entry *variant_section(const config *c, const char *name)
{
    return section_is_variant(name) ? ini_find(&c->document, name, NULL) : NULL;
}

static bool refuse_name(const config *c, const char *name, location at)
{
    suggestion best = {.typed = name};
    method_suggest(&best);
    for (long k = 0; k < c->document.count; k++)
        if (!c->document.entries[k].key && section_is_variant(c->document.entries[k].section) &&
            !method_find(c->document.entries[k].section, NULL))
            suggestion_offer(&best, c->document.entries[k].section);
    return REFUSE_AT(at, "unknown method '%.60s'; %s", name, suggestion_hint(&best));
}

bool variant_read(variant *v, const config *c, const char *name, location at)
{
    const ini_entry *section = variant_section(c, name);
    const char *label = section ? section->section : name;
    *v = (variant){.descriptor = method_find(name, &label), .at = at};
    if (section)
        v->descriptor = section_method(&c->document, name);
    if (!v->descriptor)
        return refuse_name(c, name, at);
    v->label = text_format("%s", label);
    method_default_options(v->descriptor, v->options);
    for (int k = 0; k < MOST_OPTIONS && section && v->descriptor->options[k].name; k++) {
        const option_spec *spec = &v->descriptor->options[k];
        const ini_entry *entry = ini_find(&c->document, name, spec->name);
        if (entry && !read_option(&v->options[k], spec, entry, c))
            return false;
    }
    return true;
}

char *variant_with_options(const variant *v, const config *c)
{
    buffer text = {0};
    buffer_add(&text, v->descriptor->name);
    for (int k = 0; k < MOST_OPTIONS && v->descriptor->options[k].name; k++) {
        const option_spec *spec = &v->descriptor->options[k];
        const char *value = ini_value(&c->document, v->label, spec->name, NULL);
        if (value && spec->most > 0)
            buffer_printf(&text, "; %s = %ld", spec->name, v->options[k].number);
        else if (value)
            buffer_printf(&text, "; %s = %s", spec->name, value);
    }
    return buffer_take(&text);
}

void variant_clear(variant *v)
{
    free(v->label);
    for (int k = 0; k < MOST_OPTIONS; k++)
        expression_free(v->options[k].given);
}

static bool is_chosen(const config *c, const char *name)
{
    for (long k = 0; k < c->variant_count; k++)
        if (name_equals(c->variants[k].label, name))
            return true;
    return false;
}

static bool add_variant(config *c, const char *name, location at)
{
    if (is_chosen(c, name))
        return REFUSE_AT(at, "the method '%.60s' is named twice", name);
    if (c->variant_count == MOST_VARIANTS)
        return REFUSE_AT(at, "a config may run at most %d methods", MOST_VARIANTS);
    c->variants = extend(c->variants, c->variant_count, sizeof *c->variants);
    return variant_read(&c->variants[c->variant_count++], c, name, at);
}

/* Commas separate the names; so do blanks, in an item that is no name as a whole. */
static bool read_list(config *c, const ini_entry *entry)
{
    if (entry->glued_comment) {
        char *word = text_trimmed(entry->glued_comment, strcspn(entry->glued_comment, ";,#"));
        const bool names_a_method = method_find(word, NULL) || variant_section(c, word);
        free(word);
        if (names_a_method)
            return REFUSE_AT(entry->at, "';' starts a comment; separate the methods with commas");
    }
    location at;
    bool valid = true;
    for (long offset = 0, start = 0; valid; start = offset) {
        char *name = ini_next_item(entry, ",", &offset, &at);
        if (!name)
            break;
        if (strpbrk(name, " \t") && !variant_section(c, name)) {
            free(name);
            offset = start;
            name = required(ini_next_item(entry, ", \t", &offset, &at));
        }
        valid = add_variant(c, name, at);
        free(name);
    }
    return valid && (c->variant_count > 0 || REFUSE_AT(entry->at, "no method is named"));
}

static bool add_defaults(config *c)
{
    for (const char *const *name = default_methods; *name; name++) {
        const bool applies = method_applies(method_find(*name, NULL), c->space, NULL) == HARDY_OK;
        if (!applies || variant_section(c, *name))
            continue;
        if (!add_variant(c, *name, config_location(c, "space", "weight")))
            return false;
        c->variants[c->variant_count - 1].is_default = true;
    }
    return true;
}

/* Without a list every section runs; with one, the options of the others must still be valid. */
bool variants_read(config *c)
{
    const ini_entry *list = ini_find(&c->document, "experiment", "methods");
    bool valid = list ? read_list(c, list) : add_defaults(c);
    for (long k = 0; k < c->document.count && valid; k++) {
        const ini_entry *entry = &c->document.entries[k];
        if (entry->key || !section_is_variant(entry->section) || is_chosen(c, entry->section))
            continue;
        variant unused = {0};
        valid = list ? variant_read(&unused, c, entry->section, entry->at)
                     : add_variant(c, entry->section, entry->at);
        variant_clear(&unused);
    }
    return valid;
}

void variants_each_omission(const config *c, void (*visit)(const omission *, void *), void *context)
{
    for (long k = 0; k < c->document.count; k++) {
        const ini_entry *entry = &c->document.entries[k];
        if (!entry->key && section_is_variant(entry->section) && !is_chosen(c, entry->section))
            visit(&(omission){entry->section,
                              "this section is not among the methods, and does not run", entry->at},
                  context);
    }
    if (ini_find(&c->document, "experiment", "methods"))
        return;
    hardy_error error;
    for (const char *const *name = default_methods; *name; name++)
        if (method_applies(method_find(*name, NULL), c->space, &error) != HARDY_OK)
            visit(&(omission){*name, error.message, config_location(c, "space", "weight")},
                  context);
}

static void note_omission(const omission *left_out, void *context)
{
    (void)context;
    note_at(left_out->at, "%s", left_out->reason);
}

void variants_note_omissions(const config *c)
{
    variants_each_omission(c, note_omission, NULL);
}

/* A fault in an option is shown at that option. */
static location place_of_fault(const variant *v, const config *c, const char *message)
{
    for (int k = 0; k < MOST_OPTIONS && v->descriptor->options[k].name; k++) {
        const char *name = v->descriptor->options[k].name;
        const ini_entry *entry = ini_find(&c->document, v->label, name);
        if (entry && strncmp(message, name, strlen(name)) == 0)
            return entry->at;
    }
    return v->at;
}

bool variant_can_run(const variant *v, const config *c)
{
    for (long k = 0; k < c->N_count; k++) {
        const node_request request = {.space = c->space,
                                      .points = method_points(v->descriptor, c->N[k]),
                                      .options = v->options};
        hardy_error error;
        if (method_check(v->descriptor, &request, &error) != HARDY_OK)
            return REFUSE_AT(place_of_fault(v, c, error.message), "%s", error.message);
    }
    return true;
}
