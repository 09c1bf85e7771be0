/* Finds the rows that have drifted from their baseline. */
#include "publish/regression.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "expression/expression.h"
#include "publish/results.h"

const double regression_tolerance = 0.002;
/* Rounding noise depends on the last bits of the nodes. */
static const double noise_tolerance = 1;
/* Beyond the old width. Both certificates enclose one number, and are usually 1e-11 wide. */
static const double certificate_tolerance = 1e-6;

const char *const regression_columns[REGRESSION_COLUMNS] = {"log10_error", "log10_bound",
                                                            "log10_lebesgue", "log10_floor"};

/* "mu=1.0" and "mu=2/2" both become "mu=1". */
static char *item_by_value(const char *item, size_t length)
{
    char *text = text_trimmed(item, length), *sign = strchr(text, '=');
    expression *e = NULL;
    if (sign && expression_parse(&e, sign + 1, NULL, NULL) == HARDY_OK) {
        char *plain = text_format("%.*s=%.17g", (int)(sign - text), text, expression_double(e, 0));
        free(text);
        text = plain;
    }
    expression_free(e);
    return text;
}

/* Whether each item of the first case, such as "d=1; mu=2", is in the second. */
static bool case_is_within(const char *first, const char *second)
{
    bool is_found = true;
    for (size_t length; *first && is_found; first += length + (first[length] != '\0')) {
        char *wanted = item_by_value(first, length = strcspn(first, ";"));
        is_found = false;
        for (const char *at = second; *at && !is_found; at += *at != '\0') {
            char *item = item_by_value(at, strcspn(at, ";"));
            is_found = name_equals(item, wanted);
            at += strcspn(at, ";");
            free(item);
        }
        free(wanted);
    }
    return is_found;
}

long regression_match(const csv_table *table, const csv_table *other, long row)
{
    const char *name = csv_text(other, row, "case");
    long match = table_find_twin(table, other, row);
    for (long k = 0; k < table->count && match < 0 && *name; k++)
        if (csv_number(table, k, "N") == csv_number(other, row, "N") &&
            name_equals(csv_text(table, k, "method"), csv_text(other, row, "method")) &&
            case_is_within(name, csv_text(table, k, "case")) &&
            case_is_within(csv_text(table, k, "case"), name))
            match = k;
    return match;
}

typedef struct {
    const csv_table *baseline, *current;
    long old, new;
} row_pair;

static char *find_drift(row_pair p, const char *column, double tolerance)
{
    const double was = csv_number(p.baseline, p.old, column),
                 is = csv_number(p.current, p.new, column);
    if (isnan(was) || isnan(is))
        return text_format("%s is NaN or empty%s", column, isnan(is) ? "" : " in the baseline");
    const int decimals = tolerance < regression_tolerance ? 8 : 4;
    return is == was || fabs(is - was) <= tolerance
               ? NULL
               : text_format("%s drifted from %.*f to %.*f, by more than %.3g", column, decimals,
                             was, decimals, is, tolerance);
}

static char *fault_of_certificate(row_pair p)
{
    const double width =
        csv_number(p.baseline, p.old, "log10_upper") - csv_number(p.baseline, p.old, "log10_lower");
    if (csv_number(p.current, p.new, "proved_to") < csv_number(p.baseline, p.old, "proved_to") / 2)
        return text_format("the proof reaches only to %s, and reached to %s",
                           csv_text(p.current, p.new, "proved_to"),
                           csv_text(p.baseline, p.old, "proved_to"));
    char *fault = find_drift(p, "log10_lower", certificate_tolerance + width);
    return fault ? fault : find_drift(p, "log10_upper", certificate_tolerance + width);
}

/* The fault in a row of the baseline, or NULL. Sets *column to where it shows. */
static char *find_fault(long *column, const csv_table *baseline, long old, const csv_table *current)
{
    const row_pair p = {baseline, current, old, regression_match(current, baseline, old)};
    *column = 0;
    if (p.new < 0)
        return text_format("the row is missing");
    if (table_is_optimum(baseline))
        return fault_of_certificate(p);
    const double slack = csv_number(current, p.new, "slack");
    const bool is_noise = row_is_rounding_limited(current, p.new);
    if (isnan(slack) && is_noise != row_is_rounding_limited(baseline, old))
        return text_format("the row is %s rounding-limited", is_noise ? "now" : "no longer");
    char *fault = find_drift(p, "log10_error",
                             !isnan(slack) ? slack
                             : is_noise    ? noise_tolerance
                                           : regression_tolerance);
    while (!fault && ++*column < REGRESSION_COLUMNS)
        if (*csv_text(baseline, old, regression_columns[*column]))
            fault = find_drift(p, regression_columns[*column], regression_tolerance);
    return fault;
}

long regression_faulty_column(const csv_table *baseline, long row, const csv_table *current)
{
    long column;
    char *fault = find_fault(&column, baseline, row, current);
    column = fault ? column : -1;
    free(fault);
    return column;
}

static void print_row(const char *name, const csv_table *table, long row, const char *remark)
{
    const char *case_name = csv_text(table, row, "case");
    fprintf(stderr, "%s: %s%s%s, N = %s: %s\n", name, case_name, *case_name ? ", " : "",
            table_is_optimum(table) ? "the certificate" : csv_text(table, row, "method"),
            csv_text(table, row, "N"), remark);
}

regression_tally regression_check(const csv_table *baseline, const csv_table *current)
{
    regression_tally tally = {0};
    for (long row = 0, column; row < baseline->count; row++) {
        char *fault = find_fault(&column, baseline, row, current);
        if (fault)
            print_row(current->file.name, baseline, row, fault);
        tally.faults += fault != NULL;
        free(fault);
    }
    for (long row = 0; row < current->count; row++) {
        if (regression_match(baseline, current, row) >= 0)
            continue;
        const bool is_nan =
            !table_is_optimum(current) && isnan(csv_number(current, row, "log10_error"));
        print_row(current->file.name, current, row,
                  is_nan ? "log10_error is NaN" : "note: this row has no baseline");
        ++*(is_nan ? &tally.faults : &tally.new_rows);
    }
    if (tally.faults > 0)
        fprintf(stderr, "%s: %ld of %ld rows do not match\n", baseline->file.name, tally.faults,
                baseline->count);
    else
        printf("%s: %ld rows match within %g in log10\n", baseline->file.name, baseline->count,
               table_is_optimum(baseline) ? certificate_tolerance : regression_tolerance);
    return tally;
}
