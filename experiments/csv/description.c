/* Writes experiment.csv. */
#include "csv/description.h"

#include <stdlib.h>

#include <fftw3.h>
#include <gsl/gsl_version.h>

#include "config/keys.h"
#include "config/variants.h"
#include "csv/fields.h"
#include "text/number.h"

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
    const space_text *own = &v->own.text;
    const char *const parts[][2] = {
        {"maps", own->map}, {"widths", own->d}, {"weights", own->weight}};
    for (long k = 0; k < COUNT_OF(parts); k++)
        if (parts[k][1])
            add_entry(out, parts[k][0], v->label, parts[k][1]);
    free(options.data);
}

/* Labels that an earlier case has had. */
typedef struct {
    buffer *out;
    const char **labels, *case_name;
    long count;
} listing;

static bool is_new(listing *seen, const char *label)
{
    for (long k = 0; k < seen->count; k++)
        if (name_equals(seen->labels[k], label))
            return false;
    seen->labels = extend((void *)seen->labels, seen->count, sizeof *seen->labels);
    seen->labels[seen->count++] = label;
    return true;
}

static void add_omission(const omission *left_out, void *context)
{
    listing *seen = context;
    char *reason = seen->case_name
                       ? text_format("%s (first in the case %s)", left_out->reason, seen->case_name)
                       : text_format("%s", left_out->reason);
    if (is_new(seen, left_out->label))
        add_entry(seen->out, "omitted", left_out->label, reason);
    free(reason);
}

/* With the value of the first swept parameter, if that is a constant. */
static void add_case(buffer *out, const config *c)
{
    expression *e;
    buffer number = {0};
    buffer_add(&number, "");
    const double value = space_parse_in(&e, c->space, NULL, c->named.swept, NULL) == HARDY_OK
                             ? expression_double(e, 0)
                             : NAN;
    if (isfinite(value))
        buffer_add(&number, numeral_exact(value).text);
    buffer_add(out, "cases,");
    csv_add_text(out, c->named.case_name);
    buffer_printf(out, ",%s\n", number.data);
    expression_free(e);
    free(number.data);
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
        if (section_is_variant(document, section->name))
            continue;
        for (const char *const *key = section->keys; *key; key++)
            if (ini_find(document, section->name, *key))
                add_entry(out, section->name, *key, ini_value(document, section->name, *key, ""));
        for (long k = 0; k < document->count && !section->keys[0]; k++) {
            const ini_entry *entry = &document->entries[k];
            if (entry_is_in(document, entry, section->name))
                add_entry(out, section->name, entry->key, entry->value);
        }
    }
}

void describe_experiment(buffer *out, const experiment *e, long cases)
{
    buffer_add(out, "section,key,value\n");
    add_settings(out, &e->c->document);
    for (int is_de = 0; is_de < 2 && e->c->space->range.t; is_de++) {
        char formula[MAP_TEXT_SIZE];
        map_spell(formula, &e->c->space->range, is_de);
        add_entry(out, "formulas", is_de ? "de" : "se", formula);
    }
    listing methods = {.out = out}, omitted = {.out = out};
    for (const experiment *own = e; own < e + cases; own++) {
        const config *c = own->c;
        if (c->named.case_name)
            add_case(out, c);
        for (long k = 0; k < own->count; k += c->N_count)
            if (is_new(&methods, own->rows[k].method->label))
                add_method(out, c, own->rows[k].method);
        omitted.case_name = c->named.case_name;
        variants_each_omission(c->variants, c->variant_count, config_variant_source(c),
                               add_omission, &omitted);
        for (long k = 0; k < own->warning_count; k++)
            add_entry(out, "warnings", "warning", own->warnings[k]);
    }
    free((void *)methods.labels);
    free((void *)omitted.labels);
    add_versions(out);
}
