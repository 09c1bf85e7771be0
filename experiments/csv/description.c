#include "csv/description.h"

#include <stdlib.h>

#include <fftw3.h>
#include <gsl/gsl_version.h>

#include "config/keys.h"
#include "config/variants.h"
#include "csv/fields.h"

static void add_entry(buffer *out, const char *section, const char *key, const char *value)
{
    buffer_printf(out, "%s,", section);
    csv_add_text(out, key);
    buffer_add(out, ",");
    csv_add_text(out, value);
    buffer_add(out, "\n");
}

static void add_method(buffer *out, const config *c, const variant *v)
{
    add_entry(out, "methods", v->label, v->descriptor->name);
    buffer options = {0};
    for (int k = 0; method_option(v->descriptor, k); k++) {
        const char *name = method_option(v->descriptor, k)->name;
        const char *value = ini_value(&c->document, v->label, name, NULL);
        if (value)
            buffer_printf(&options, "%s%s = %s", options.length ? ", " : "", name, value);
    }
    if (options.length)
        add_entry(out, "options", v->label, options.data);
    free(options.data);
}

static void add_omission(const omission *left_out, void *out)
{
    add_entry(out, "omitted", left_out->label, left_out->reason);
}

static void add_versions(buffer *out)
{
    const char *const versions[][2] = {{"hardy", HARDY_VERSION}, {"MPFR", mpfr_get_version()},
                                       {"GMP", gmp_version},     {"Arb", ARB_LIBRARY_VERSION},
                                       {"FLINT", FLINT_VERSION}, {"GSL", gsl_version},
                                       {"FFTW", fftw_version}};
    for (long k = 0; k < COUNT_OF(versions); k++)
        add_entry(out, "versions", versions[k][0], versions[k][1]);
}

/* In the order and spelling of the manual, so that the config's own layout leaves no trace. */
static void add_settings(buffer *out, const ini *document)
{
    for (const section_spec *section = fixed_sections; section->name; section++) {
        for (const char *const *key = section->keys; *key; key++)
            if (ini_find(document, section->name, *key))
                add_entry(out, section->name, *key, ini_value(document, section->name, *key, ""));
        for (long k = 0; k < document->count && !section->keys[0]; k++) {
            const ini_entry *entry = &document->entries[k];
            if (entry->key && name_equals(entry->section, section->name))
                add_entry(out, section->name, entry->key, entry->value);
        }
    }
}

void describe_experiment(buffer *out, const experiment *e)
{
    buffer_add(out, "section,key,value\n");
    add_settings(out, &e->c->document);
    for (long k = 0; k < e->count; k += e->c->N_count)
        add_method(out, e->c, e->rows[k].method);
    variants_each_omission(e->c->variants, e->c->variant_count, config_variant_source(e->c),
                           add_omission, out);
    for (long k = 0; k < e->warning_count; k++)
        add_entry(out, "warnings", "warning", e->warnings[k]);
    add_versions(out);
}
