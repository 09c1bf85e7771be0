/* Reads the methods of a config and their options, and refuses those that cannot run. */
#include "config/variants.h"

#include <stdlib.h>
#include <string.h>

#include "config/keys.h"
#include "config/rivals.h"
#include "nodes/options.h"
#include "text/number.h"

enum { MOST_VARIANTS = 32 };

static const char *const *default_methods(const hardy_space *space)
{
    static const char *const lists[][4] = {
        {"potential", "optimal", "sinc"}, {"optimal", "chebyshev"}, {"optimal", "trapezoid"}};
    return lists[space->is_integrand ? 2 : shape_has_set(&space->shape)];
}

/* The variants chosen so far. */
typedef struct {
    variant_source from;
    variant *list;
    long count;
} choice;

static bool read_option(option_value *value, const option_spec *spec, const ini_entry *entry,
                        const hardy_space *space)
{
    hardy_error error;
    if ((spec->most > 0 &&
         number_read_integer(&value->number, entry->value, spec->least, spec->most)) ||
        option_read(value, spec, entry->value, space, &error) == HARDY_OK)
        return true;
    complain_of(entry->at, &error);
    return false;
}

static const ini_entry *variant_section(variant_source from, const char *name)
{
    return section_is_variant(from.document, name) ? ini_find(from.document, name, NULL) : NULL;
}

static bool refuse_name(variant_source from, const char *name, location at)
{
    suggestion best = {.typed = name};
    any_method_suggest(&best);
    for (long k = 0; k < from.document->count; k++)
        if (!from.document->entries[k].key &&
            section_is_variant(from.document, from.document->entries[k].section) &&
            !any_method_find(from.document->entries[k].section))
            suggestion_offer(&best, from.document->entries[k].section);
    return REFUSE_AT(at, "unknown method '%.60s'; %s", name, suggestion_hint(&best));
}

const hardy_space *variant_space(const variant *v, const hardy_space *of_config)
{
    return v->own.space ? v->own.space : of_config;
}

bool variant_read(variant *v, variant_source from, const char *name, location at)
{
    const ini_entry *section = variant_section(from, name);
    const char *label = section ? section->section : name;
    *v = (variant){.descriptor =
                       section ? section_method(from.document, name) : any_method_find(name),
                   .at = at};
    if (!v->descriptor)
        return refuse_name(from, name, at);
    if (!method_find(name, &label) && !section)
        label = v->descriptor->name;
    v->label = text_format("%s", label);
    method_default_options(v->descriptor, v->options);
    const char *written = section ? ini_value(from.document, name, "method", name) : name;
    if (!own_space_read(&v->own, from, v->label, written, at))
        return false;
    for (int k = 0; section && method_option(v->descriptor, k); k++) {
        const option_spec *spec = method_option(v->descriptor, k);
        const ini_entry *entry = ini_find(from.document, name, spec->name);
        if (entry && !read_option(&v->options[k], spec, entry, variant_space(v, from.space)))
            return false;
    }
    v->descriptor = method_with_options(v->descriptor, v->options);
    return true;
}

char *variant_with_options(const variant *v, const ini *document)
{
    buffer text = {0};
    buffer_add(&text, v->descriptor->name);
    for (int k = 0; method_option(v->descriptor, k); k++) {
        const option_spec *spec = method_option(v->descriptor, k);
        const char *value = ini_value(document, v->label, spec->name, NULL);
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
    options_clear(v->options);
    own_space_clear(&v->own);
}

bool variants_have(const variant *list, long count, const char *name)
{
    for (long k = 0; k < count; k++)
        if (name_equals(list[k].label, name))
            return true;
    return false;
}

static bool add_variant(choice *c, const char *name, location at)
{
    if (variants_have(c->list, c->count, name))
        return REFUSE_AT(at, "the method '%.60s' is named twice", name);
    if (c->count == MOST_VARIANTS)
        return REFUSE_AT(at, "a config may run at most %d methods", MOST_VARIANTS);
    c->list = extend(c->list, c->count, sizeof *c->list);
    return variant_read(&c->list[c->count++], c->from, name, at);
}

/* Commas separate the names; so do blanks, in an item that is no name as a whole. */
static bool read_list(choice *c, const ini_entry *entry)
{
    if (entry->glued_comment) {
        char *word = text_trimmed(entry->glued_comment, strcspn(entry->glued_comment, ";,#"));
        const bool names_a_method = method_find(word, NULL) || variant_section(c->from, word);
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
        if (strpbrk(name, " \t") && !variant_section(c->from, name)) {
            free(name);
            offset = start;
            name = required(ini_next_item(entry, ", \t", &offset, &at));
        }
        valid = add_variant(c, name, at);
        free(name);
    }
    return valid && (c->count > 0 || REFUSE_AT(entry->at, "no method is named"));
}

static bool add_defaults(choice *c)
{
    for (const char *const *name = default_methods(c->from.space); *name; name++) {
        const bool applies =
            method_applies(any_method_find(*name), c->from.space, NULL) == HARDY_OK;
        if (!applies || variant_section(c->from, *name))
            continue;
        if (!add_variant(c, *name, ini_location(c->from.document, "space", "weight")))
            return false;
        c->list[c->count - 1].is_default = true;
    }
    return true;
}

/* Without a list every section runs; with one, the options of the others must still be valid. */
bool variants_read(variant **list, long *count, variant_source from)
{
    choice c = {.from = from};
    const ini_entry *named = ini_find(from.document, "experiment", "methods");
    bool valid = named ? read_list(&c, named) : add_defaults(&c);
    for (long k = 0; k < from.document->count && valid; k++) {
        const ini_entry *entry = &from.document->entries[k];
        if (entry->key || !section_is_variant(from.document, entry->section) ||
            variants_have(c.list, c.count, entry->section))
            continue;
        variant unused = {0};
        valid = named ? variant_read(&unused, from, entry->section, entry->at)
                      : add_variant(&c, entry->section, entry->at);
        variant_clear(&unused);
    }
    *list = c.list;
    *count = c.count;
    return valid;
}

void variants_each_omission(const variant *list, long count, variant_source from,
                            void (*visit)(const omission *, void *), void *context)
{
    for (long k = 0; k < from.document->count; k++) {
        const ini_entry *entry = &from.document->entries[k];
        if (!entry->key && section_is_variant(from.document, entry->section) &&
            !variants_have(list, count, entry->section))
            visit(&(omission){entry->section,
                              "this section is not among the methods, and does not run", entry->at},
                  context);
    }
    if (ini_find(from.document, "experiment", "methods"))
        return;
    hardy_error error;
    for (const char *const *name = default_methods(from.space); *name; name++)
        if (method_applies(any_method_find(*name), from.space, &error) != HARDY_OK)
            visit(&(omission){*name, error.message, ini_location(from.document, "space", "weight")},
                  context);
}

static hardy_status try_options(const variant *v, const option_value *options, long N,
                                variant_source from, hardy_error *error)
{
    const node_request request = {.space = variant_space(v, from.space),
                                  .points = method_points(v->descriptor, N),
                                  .options = options};
    if (!v->descriptor->is_given)
        return method_check(v->descriptor, &request, error);
    node_set nodes;
    const hardy_status status = method_place(&nodes, v->descriptor, &request, error);
    node_set_clear(&nodes);
    return status;
}

/* A refusal is shown at the first option without which it would not be the same. */
static location place_of_refusal(const variant *v, long N, variant_source from,
                                 const hardy_error *refusal)
{
    option_value defaults[MOST_OPTIONS], others[MOST_OPTIONS];
    method_default_options(v->descriptor, defaults);
    for (int k = 0; method_option(v->descriptor, k); k++) {
        const ini_entry *entry =
            ini_find(from.document, v->label, method_option(v->descriptor, k)->name);
        memcpy(others, v->options, sizeof others);
        others[k] = defaults[k];
        hardy_error error;
        if (entry && (try_options(v, others, N, from, &error) == HARDY_OK ||
                      strcmp(error.message, refusal->message) != 0))
            return entry->at;
    }
    return v->at;
}

bool variant_can_run(const variant *v, const long *N, long N_count, variant_source from)
{
    hardy_error error;
    for (long k = 0; k < N_count; k++)
        if (try_options(v, v->options, N[k], from, &error) != HARDY_OK) {
            complain_of(place_of_refusal(v, N[k], from, &error), &error);
            return false;
        }
    return true;
}
