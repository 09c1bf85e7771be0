/* Evaluates the formulas of [curves] at each N. */
#include "config/curves.h"

#include <stdlib.h>

#include "config/claim.h"
#include "config/keys.h"
#include "config/values.h"

static bool evaluate(formula_curve *own, const expression *e, const long *N, long N_count)
{
    arb_ptr at = _arb_vec_init(2), value = at + 1;
    bool valid = true;
    for (long k = 0; k < N_count && valid; k++) {
        arb_set_si(at, N[k]);
        const value_outcome outcome = expression_value(value, e, at, (accuracy){.bits = 64});
        own->log10_values[k] = ball_log(value) / M_LN10;
        if (outcome != VALUE_OK)
            valid =
                REFUSE_AT(own->entry->at, "this curve %s at N = %ld", value_problem(outcome), N[k]);
        else if (!arb_is_positive(value))
            valid = REFUSE_AT(own->entry->at,
                              "a curve is the size of an error, not its log, and must be positive; "
                              "this one is %g at N = %ld",
                              ball_to_double(value), N[k]);
    }
    _arb_vec_clear(at, 2);
    return valid;
}

/* A claim could not tell the two apart. */
static bool is_taken(const ini *document, const char *name, const variant *list, long count)
{
    return method_find(name, NULL) || variants_have(list, count, name) ||
           name_equals(name, claim_estimate) ||
           (section_is_variant(document, name) && ini_find(document, name, NULL));
}

bool curves_read(curves *found, const long *N, long N_count, const variant *list, long count,
                 variant_source from)
{
    bool valid = true;
    for (long k = 0; k < from.document->count && valid; k++) {
        const ini_entry *entry = &from.document->entries[k];
        if (!entry_is_in(from.document, entry, "curves"))
            continue;
        if (is_taken(from.document, entry->key, list, count))
            return REFUSE_AT(entry->key_at,
                             "'%.60s' is the name of a method; give the curve another", entry->key);
        expression *e;
        if (!entry_read_expression(&e, entry, from.space, "N"))
            return false;
        found->list = extend(found->list, found->count, sizeof *found->list);
        found->list[found->count] = (formula_curve){entry, allocate(N_count, sizeof(double))};
        valid = evaluate(&found->list[found->count++], e, N, N_count);
        expression_free(e);
    }
    return valid;
}

void curves_clear(curves *found)
{
    for (long k = 0; k < found->count; k++)
        free(found->list[k].log10_values);
    free(found->list);
}

static const ini_entry *abscissa_entry(const ini *document)
{
    return section_is_variant(document, "figure") ? NULL : ini_find(document, "figure", "x");
}

static hardy_status abscissa_at(double *value, variant_source from, long N, long points,
                                hardy_error *error)
{
    char *text = text_format("%ld", points);
    expression *count = NULL, *e = NULL;
    expression_parse(&count, points > 0 ? text : "log(-1)", NULL, NULL);
    const binding names[] = {
        {"N", NULL}, {"points", required(count)}, {"d", from.space->d}, {NULL, NULL}};
    const hardy_status status = definitions_parse(&e, abscissa_entry(from.document)->value, names,
                                                  from.space->defined, error);
    *value = status == HARDY_OK ? expression_double(e, (double)N) : NAN;
    expression_free(e);
    expression_free(count);
    free(text);
    return status;
}

double abscissa_value(variant_source from, long N, long points)
{
    double value = NAN;
    if (abscissa_entry(from.document))
        abscissa_at(&value, from, N, points, NULL);
    return value;
}

bool abscissa_is_valid(const long *N, long N_count, variant_source from)
{
    const ini_entry *entry = abscissa_entry(from.document);
    double previous = -INFINITY;
    for (long k = 0; k < N_count && entry; k++) {
        double value;
        hardy_error error;
        if (abscissa_at(&value, from, N[k], 2 * N[k] + 1, &error) != HARDY_OK) {
            complain_of(entry->at, &error);
            return false;
        }
        if (!isfinite(value))
            return REFUSE_AT(entry->at, "the abscissa has no finite value at N = %ld", N[k]);
        if (!(value > previous))
            return REFUSE_AT(
                entry->at,
                "the abscissa must increase with N, but is %g at N = %ld and %g at N = %ld",
                previous, N[k - 1], value, N[k]);
        previous = value;
    }
    return true;
}
