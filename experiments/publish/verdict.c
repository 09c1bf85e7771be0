/* Judges a claim at every N, and in every case of a sweep. */
#include "publish/verdict.h"

#include <stdlib.h>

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
    static const char *const words[] = {"FAILED", "undecided", "holds, with more points", "holds"};
    return words[v];
}

/* NaN, with the reason in `evidence`, if it cannot be used. Rounding noise still bounds a
 * computed error from above, so it may support "below". */
static double operand(buffer *evidence, const results *r, const claim *c, const char *label,
                      double N)
{
    const double on_curve = results_curve(r, label, N);
    if (!isnan(on_curve))
        return on_curve;
    const csv_table *errors = &r->tables[RESULT_ERRORS];
    const double value = name_equals(label, claim_estimate)
                             ? -results_number(r, RESULT_PARAMETERS, NULL, N, "K") / M_LN10
                             : results_number(r, quantities[c->quantity].table, label, N,
                                              quantities[c->quantity].column);
    const bool is_noise = c->quantity == QUANTITY_ERROR && c->relation != CLAIM_BELOW &&
                          row_is_rounding_limited(errors, table_find(errors, label, N));
    if ((isnan(value) || is_noise) && evidence->length == 0)
        buffer_printf(evidence, "%s %s at N = %g%s%s", label,
                      is_noise ? "is rounding-limited" : "has no such value", N,
                      r->case_name ? " in the case " : "", r->case_name ? r->case_name : "");
    return is_noise ? NAN : value;
}

static bool is_met(const claim *c, double value)
{
    if (c->relation == CLAIM_MATCHES)
        return fabs(value) <= fabs(c->log10_number);
    return c->relation == CLAIM_BELOW ? value < c->log10_number : value > c->log10_number;
}

typedef struct {
    double value, N; /* N is 0 until there is a value */
    const char *case_name;
} extreme;

typedef struct {
    extreme least, most;
    bool holds;
    bool uses_floor, has_more_points;
    buffer unequal; /* the last counts of points that differed */
    buffer doubt;   /* why the first value that could not be used was not */
} tally;

static void add_extreme(buffer *evidence, const char *before, extreme e)
{
    buffer_add(evidence, before);
    number_add_power(evidence, e.value, MPFR_RNDN);
    buffer_printf(evidence, " (%s%sN = %g)", e.case_name ? e.case_name : "",
                  e.case_name ? ", " : "", e.N);
}

/* A floor is a lower bound on a worst error, so it can show only that this is large. */
static double value_at(tally *t, const results *r, const claim *c, double N)
{
    const char *larger = c->relation == CLAIM_BEATS   ? c->object
                         : c->relation == CLAIM_ABOVE ? c->subject
                                                      : NULL;
    const double floor = larger && c->quantity == QUANTITY_BOUND
                             ? results_number(r, RESULT_ERRORS, larger, N, "log10_floor")
                             : NAN;
    if (isnan(floor)) {
        const double own = operand(&t->doubt, r, c, c->subject, N);
        return c->object ? operand(&t->doubt, r, c, c->object, N) - own : own;
    }
    t->uses_floor = true;
    const double value = c->object ? floor - operand(&t->doubt, r, c, c->subject, N) : floor;
    if (!is_met(c, value) && t->doubt.length == 0)
        buffer_printf(&t->doubt,
                      "only a floor is known for %s, and at N = %g it is too low to tell", larger,
                      N);
    return is_met(c, value) ? value : NAN;
}

static void count_points(tally *t, const results *r, const claim *c, double N)
{
    const double own = results_number(r, RESULT_ERRORS, c->subject, N, "points");
    const double other = results_number(r, RESULT_ERRORS, c->object, N, "points");
    if (!points_differ(own, other) || (t->has_more_points && own < other))
        return;
    t->has_more_points = own > other;
    t->unequal.length = 0;
    buffer_printf(&t->unequal, "; %s uses %g points against %g at N = %g", c->subject, own, other,
                  N);
}

static void judge_case(tally *t, const results *r, const claim *c)
{
    for (const double *N = r->N; N < r->N + r->N_count; N++) {
        if (*N < (double)c->least_N)
            continue;
        const double value = value_at(t, r, c, *N);
        if (isnan(value) && t->doubt.length == 0)
            buffer_printf(&t->doubt, "both are 0, or both infinite, at N = %g", *N);
        if (isnan(value))
            return;
        if (c->object)
            count_points(t, r, c, *N);
        t->holds &= is_met(c, value);
        if (value <= t->least.value)
            t->least = (extreme){value, *N, r->case_name};
        if (value >= t->most.value)
            t->most = (extreme){value, *N, r->case_name};
    }
}

static verdict judge(buffer *evidence, const results *r, const claim *c)
{
    tally t = {.least.value = INFINITY, .most.value = -INFINITY, .holds = true};
    if (c->quantity == QUANTITY_BOUND && c->object &&
        !results_share_space(r, c->subject, c->object) &&
        isnan(results_curve(r, c->object, *r->N)) && isnan(results_curve(r, c->subject, *r->N))) {
        buffer_printf(evidence,
                      "%s and %s have different spaces, so their bounds hold for different f",
                      c->subject, c->object);
        return VERDICT_UNDECIDED;
    }
    if (r->case_count == 0)
        judge_case(&t, r, c);
    for (long k = 0; k < r->case_count; k++)
        judge_case(&t, &r->cases[k], c);
    if (t.least.N == 0 && t.doubt.length == 0)
        buffer_printf(&t.doubt, "no N reaches %ld", c->least_N);
    const verdict v = !t.holds            ? VERDICT_FAILED
                      : t.doubt.length    ? VERDICT_UNDECIDED
                      : t.has_more_points ? VERDICT_WITH_MORE_POINTS
                                          : VERDICT_HOLDS;
    if (v == VERDICT_UNDECIDED) {
        buffer_add(evidence, t.doubt.data);
    } else {
        if (c->object)
            buffer_printf(evidence, "%s / %s %s ", c->object, c->subject, t.uses_floor ? "≥" : "=");
        add_extreme(evidence, t.uses_floor && !c->object ? "at least " : "", t.least);
        if (t.most.N != t.least.N || t.most.case_name != t.least.case_name)
            add_extreme(evidence, " to ", t.most);
        buffer_add(evidence, t.unequal.length ? t.unequal.data : "");
    }
    free(t.doubt.data);
    free(t.unequal.data);
    return v;
}

verdict verdict_of(buffer *evidence, const results *r, long row)
{
    const csv_table *settings = &r->tables[RESULT_DESCRIPTION];
    claim c;
    buffer unwanted = {0};
    evidence = evidence ? evidence : &unwanted;
    buffer_add(evidence, "");
    const bool valid =
        claim_parse(&c, csv_text(settings, row, "value"), csv_location(settings, row, -1));
    const verdict v = valid ? judge(evidence, r, &c) : VERDICT_UNDECIDED;
    claim_clear(&c);
    free(unwanted.data);
    return v;
}
