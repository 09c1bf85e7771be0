/* Reads a config, section by section. */
#include "config/config.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/limits.h"
#include "config/claim.h"
#include "config/counts.h"
#include "config/keys.h"
#include "config/values.h"
#include "quadrature/optimal_rule.h"

location config_location(const config *c, const char *section, const char *key)
{
    if (c->named.d && key && strcmp(key, "d") == 0)
        return c->named.d_at;
    return ini_location(&c->document, section, key);
}

variant_source config_variant_source(const config *c)
{
    return (variant_source){&c->document, c->space, c->written_f};
}

config config_for_variant(const config *c, const variant *v)
{
    config view = *c;
    if (!v->own.space)
        return view;
    view.space = v->own.space;
    view.written_f = v->own.written_f;
    view.f = v->own.f;
    if (!map_equals(&view.space->range, &c->space->range))
        view.grid = grid_carry(&c->grid, &view.space->range, &c->space->range);
    return view;
}

void config_view_clear(config *view, const config *c)
{
    if (view->grid.listed != c->grid.listed)
        free(view->grid.listed);
}

bool config_read_singularities(config *c, const char *value, location at)
{
    c->shares_singularities = value && name_equals(value, "shared");
    return !value || c->shares_singularities ||
           REFUSE_AT(at, "the only value of singularities is 'shared', which declares that f has "
                         "those of the weight");
}

static bool read_task(bool *integrates, const config *c)
{
    const char *task = ini_value(&c->document, "experiment", "task", "interpolate");
    *integrates = c->is_for_rule || name_equals(task, "integrate");
    return *integrates || name_equals(task, "interpolate") ||
           REFUSE_AT(config_location(c, "experiment", "task"),
                     "the task is interpolate or integrate");
}

static bool read_space(config *c)
{
    static const char *const keys[] = {"weight", "d", "interval", "map", "set"};
    static const char *const examples[] = {"weight = sech(2*x)", "d = pi/4"};
    const char *values[COUNT_OF(keys)], *culprit;
    for (long k = 0; k < COUNT_OF(keys); k++) {
        values[k] = strcmp(keys[k], "d") == 0 ? c->named.d
                                              : ini_value(&c->document, "space", keys[k], NULL);
        if (!values[k] && k < COUNT_OF(examples))
            return REFUSE_AT(config_location(c, "space", NULL),
                             "the section [space] needs the key '%s', as in '%s'", keys[k],
                             examples[k]);
    }
    hardy_error error;
    space_text text = {values[0], values[1], values[2], values[3], .set = values[4]};
    if (!read_task(&text.is_integrand, c))
        return false;
    if (space_parse_defined(&c->space, &text, c->named.defined, &culprit, &error) == HARDY_OK)
        return config_read_singularities(c, ini_value(&c->document, "space", "singularities", NULL),
                                         config_location(c, "space", "singularities"));
    for (long k = 0; k < COUNT_OF(keys); k++)
        if (values[k] == culprit)
            complain_of(config_location(c, "space", keys[k]), &error);
    return false;
}

static bool read_function(config *c)
{
    hardy_error error;
    const ini_entry *f = ini_find(&c->document, "function", "f");
    if (f && !name_equals(f->value, "w") &&
        space_parse_function(&c->written_f, c->space, f->value, &error) != HARDY_OK) {
        complain_of(f->at, &error);
        return false;
    }
    c->f = c->written_f ? required(space_prepare(c->space, c->written_f)) : NULL;
    arb_t norm;
    arb_init(norm);
    arb_one(norm);
    bool valid = entry_read_constant(norm, ini_find(&c->document, "function", "norm"), c->space);
    c->log_norm = ball_log(norm);
    if (valid && !(arb_is_positive(norm) && fabs(c->log_norm) < 1e12))
        valid =
            REFUSE_AT(config_location(c, "function", "norm"), "the norm must be a positive number");
    arb_clear(norm);
    return valid;
}

/* An integral is measured at no points, and an interpolation has no exact value. */
static bool read_integral(config *c)
{
    const ini_entry *entry = ini_find(&c->document, "function", "integral");
    const ini_entry *grid = ini_find(&c->document, "grid", NULL);
    if (grid && c->space->is_integrand && !c->is_for_rule)
        return REFUSE_AT(grid->at, "task = integrate has no grid");
    if (entry && !c->space->is_integrand)
        return REFUSE_AT(entry->key_at, "'integral' needs 'task = integrate' in [experiment]");
    return !entry || (entry_read_expression(&c->integral, entry, c->space, NULL) &&
                      (!isnan(expression_double(c->integral, 0)) ||
                       REFUSE_AT(entry->at, "the integral must be a real number")));
}

static bool read_experiment(config *c)
{
    const ini_entry usual = {.value = "10:10:100"};
    const ini_entry *counts = ini_find(&c->document, "experiment", "N");
    return counts_read(&c->N, &c->N_count, counts ? counts : &usual) &&
           entry_read_count(&c->digits, ini_find(&c->document, "experiment", "digits"), 1,
                            MAX_DIGITS);
}

static bool read_claims(config *c)
{
    for (long k = 0; k < c->document.count; k++) {
        const ini_entry *entry = &c->document.entries[k];
        claim parsed = {0};
        const bool valid = !entry->key || !name_equals(entry->section, "claims") ||
                           claim_parse(&parsed, entry->value, entry->at);
        claim_clear(&parsed);
        if (!valid)
            return false;
    }
    return true;
}

static bool read_case(config *c)
{
    return parameters_read(&c->named, &c->document, c->case_index) && read_space(c) &&
           read_function(c) && read_integral(c) && read_experiment(c) &&
           grid_request_read(&c->grid, &c->document, c->space) &&
           variants_read(&c->variants, &c->variant_count, config_variant_source(c)) &&
           curves_read(&c->formulas, c->N, c->N_count, c->variants, c->variant_count,
                       config_variant_source(c)) &&
           abscissa_is_valid(c->N, c->N_count, config_variant_source(c)) && read_claims(c);
}

bool config_read_case(config *c, const config *first, long case_index)
{
    *c = (config){.document = first->document,
                  .name = text_format("%s", first->name),
                  .case_index = case_index,
                  .is_for_rule = first->is_for_rule};
    return read_case(c);
}

void config_note_case(const config *c)
{
    if (c->named.case_name)
        note_at(c->named.swept_at, "this is in the case %s", c->named.case_name);
}

bool config_parse(config *c)
{
    if (!ini_parse(&c->document))
        return false;
    if (c->document.count == 0)
        return REFUSE_AT(
            config_location(c, "space", NULL),
            "the file is empty; a config needs a section [space] with 'weight' and 'd'");
    return keys_are_known(&c->document) && read_case(c);
}

char *config_name(const char *path)
{
    if (strcmp(path, "-") == 0)
        return text_format("stdin");
    const char *slash = strrchr(path, '/'), *file = slash ? slash + 1 : path;
    const char *dot = strrchr(file, '.');
    const bool has_stem = dot && strspn(file, ".") < (size_t)(dot - file);
    return text_format("%.*s", (int)(has_stem ? (size_t)(dot - file) : strlen(file)), file);
}

static bool read_file(config *c, const char *path, bool is_for_rule)
{
    *c = (config){.name = config_name(path), .is_for_rule = is_for_rule};
    return source_read(&c->document.file, path, MAX_CONFIG_BYTES) && config_parse(c);
}

bool config_read(config *c, const char *path)
{
    return read_file(c, path, false);
}

bool config_read_for_rule(config *c, const char *path)
{
    return read_file(c, path, true);
}

char *config_path_of(const char *config_path, const char *named)
{
    const char *slash = strrchr(config_path, '/');
    if (named[0] == '/')
        return text_format("%s", named);
    return slash ? text_format("%.*s/%s", (int)(slash - config_path), config_path, named)
                 : text_format("./%s", named);
}

bool config_read_named(source *file, config *c, const ini_entry *entry, size_t most_bytes)
{
    *file = (source){0};
    char *path = config_path_of(c->document.file.name, entry->value);
    const bool read = access(path, R_OK) == 0
                          ? source_read(file, path, most_bytes)
                          : REFUSE_AT(entry->at, "cannot read %s: %s", path, strerror(errno));
    if (read)
        receipt_add(&c->named_files, RECEIPT_NAMED, entry->value, file->as_saved);
    free(path);
    return read;
}

bool config_has_usable_weight(const config *c)
{
    hardy_error error;
    return space_usable(c->space, &error) == HARDY_OK ||
           REFUSE_AT(config_location(c, "space", "weight"), "%s", error.message);
}

static void note_omission(const omission *left_out, void *context)
{
    (void)context;
    note_at(left_out->at, "%s", left_out->reason);
}

bool config_can_run(const config *c)
{
    bool valid = config_has_usable_weight(c);
    if (valid && shape_has_set(&c->space->shape) &&
        (c->grid.ends[0] < c->space->set[0] || c->grid.ends[1] > c->space->set[1] ||
         c->grid.ends[0] > c->grid.ends[1]))
        return REFUSE_AT(config_location(c, "grid", NULL), "the grid must lie within the set");
    const long most = c->N[c->N_count - 1];
    for (long k = 0; k < c->variant_count && valid && c->space->is_integrand; k++)
        if (c->variants[k].descriptor->is_certified && 2 * most + 1 > MOST_RULE_POINTS)
            return REFUSE_AT(config_location(c, "experiment", "N"),
                             "an optimal rule takes N up to %d", MOST_RULE_POINTS / 2);
    for (long k = 0; k < c->variant_count && valid; k++)
        valid = variant_can_run(&c->variants[k], c->N, c->N_count, config_variant_source(c));
    if (valid && c->case_index == 0)
        variants_each_omission(c->variants, c->variant_count, config_variant_source(c),
                               note_omission, NULL);
    return valid;
}

void config_clear(config *c)
{
    for (long k = 0; k < c->variant_count; k++)
        variant_clear(&c->variants[k]);
    free(c->variants);
    free(c->grid.listed);
    curves_clear(&c->formulas);
    free(c->N);
    free(c->name);
    receipt_clear(&c->named_files);
    expression_free(c->written_f);
    expression_free(c->f);
    expression_free(c->integral);
    space_free(c->space);
    parameters_clear(&c->named);
    if (c->case_index == 0)
        ini_clear(&c->document);
}
