#include "publish/verdict.h"

#include "base/names.h"
#include "config/claim.h"
#include "text/number.h"

static const struct {
    result_kind table;
    const char *column;
} quantities[] = {
    [QUANTITY_ERROR] = {RESULT_ERRORS, "log10_error"},
    [QUANTITY_BOUND] = {RESULT_ERRORS, "log10_bound"},
    [QUANTITY_LEBESGUE] = {RESULT_ERRORS, "log10_lebesgue"},
    [QUANTITY_SPREAD] = {RESULT_SHAPE, "log10_spread"},
    [QUANTITY_DENSITY] = {RESULT_SHAPE, "log10_density"},
};

const char *verdict_word(verdict v)
{
    return v == VERDICT_HOLDS ? "holds" : v == VERDICT_FAILED ? "FAILED" : "undecided";
}

/* NaN, with the reason in `evidence`, if it cannot be used. Rounding noise still bounds a
 * computed error from above, so it may support "below". */
static double operand(buffer *evidence, const results *r, const claim *c, const char *label,
                      double N)
{
    const csv_table *errors = &r->tables[RESULT_ERRORS];
    const double value = name_equals(label, claim_estimate)
                             ? -results_number(r, RESULT_PARAMETERS, NULL, N, "K") / M_LN10
                             : results_number(r, quantities[c->quantity].table, label, N,
                                              quantities[c->quantity].column);
    const bool is_noise = c->quantity == QUANTITY_ERROR && c->relation != CLAIM_BELOW &&
                          row_is_rounding_limited(errors, table_find(errors, label, N));
    if ((isnan(value) || is_noise) && evidence->length == 0)
        buffer_printf(evidence, "%s %s at N = %g", label,
                      is_noise ? "is rounding-limited" : "has no such value", N);
    return is_noise ? NAN : value;
}

static bool is_met(const claim *c, double value)
{
    if (c->relation == CLAIM_MATCHES)
        return fabs(value) <= fabs(c->log10_number);
    return c->relation == CLAIM_BELOW ? value < c->log10_number : value > c->log10_number;
}

static void add_extreme(buffer *evidence, const char *before, double value, double N)
{
    buffer_add(evidence, before);
    number_add_power(evidence, value, MPFR_RNDN);
    buffer_printf(evidence, " (N = %g)", N);
}

static verdict judge(buffer *evidence, const results *r, const claim *c)
{
    double least = INFINITY, most = -INFINITY, least_at = 0, most_at = 0;
    bool holds = true;
    for (const double *N = r->N; N < r->N + r->N_count; N++) {
        if (*N < (double)c->least_N)
            continue;
        const double own = operand(evidence, r, c, c->subject, *N);
        const double value = c->object ? operand(evidence, r, c, c->object, *N) - own : own;
        if (isnan(value))
            return holds ? VERDICT_UNDECIDED : VERDICT_FAILED;
        holds &= is_met(c, value);
        least_at = value <= least ? *N : least_at;
        most_at = value >= most ? *N : most_at;
        least = fmin(least, value);
        most = fmax(most, value);
    }
    if (least_at == 0) {
        buffer_printf(evidence, "no N reaches %ld", c->least_N);
        return VERDICT_UNDECIDED;
    }
    if (c->object)
        buffer_printf(evidence, "%s / %s = ", c->object, c->subject);
    add_extreme(evidence, "", least, least_at);
    if (most_at != least_at)
        add_extreme(evidence, " to ", most, most_at);
    return holds ? VERDICT_HOLDS : VERDICT_FAILED;
}

verdict verdict_of(buffer *evidence, const results *r, long row)
{
    const csv_table *settings = &r->tables[RESULT_DESCRIPTION];
    claim c;
    buffer_add(evidence, "");
    const bool valid =
        claim_parse(&c, csv_text(settings, row, "value"), csv_location(settings, row, -1));
    const verdict v = valid ? judge(evidence, r, &c) : VERDICT_UNDECIDED;
    claim_clear(&c);
    return v;
}
