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
static bool is_taken(const ini *document, const char *name)
{
    return method_find(name, NULL) || name_equals(name, claim_estimate) ||
           (section_is_variant(document, name) && ini_find(document, name, NULL));
}

bool curves_read(curves *found, const long *N, long N_count, variant_source from)
{
    bool valid = true;
    for (long k = 0; k < from.document->count && valid; k++) {
        const ini_entry *entry = &from.document->entries[k];
        if (!entry_is_in(from.document, entry, "curves"))
            continue;
        if (is_taken(from.document, entry->key))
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
