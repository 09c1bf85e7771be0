/* Finds the rows that have drifted from their baseline. */
#include "publish/regression.h"

#include <math.h>
#include <stdlib.h>

#include "publish/results.h"

const double regression_tolerance = 0.002, regression_noise_tolerance = 1;

const char *const regression_columns[REGRESSION_COLUMNS] = {"log10_error", "log10_bound",
                                                            "log10_lebesgue"};

/* The fault in a row of the baseline, or NULL. Sets *column to where it shows. */
static char *find_fault(long *column, const csv_table *baseline, long old, const csv_table *current)
{
    *column = 0;
    const long new = table_find_twin(current, baseline, old);
    if (new < 0)
        return text_format("the row is missing");
    const bool is_noise = row_is_rounding_limited(current, new);
    if (is_noise != row_is_rounding_limited(baseline, old))
        return text_format("the row is %s rounding-limited", is_noise ? "now" : "no longer");
    for (long k = 0; k < REGRESSION_COLUMNS; k++) {
        *column = k;
        const double was = csv_number(baseline, old, regression_columns[k]);
        const double is = csv_number(current, new, regression_columns[k]);
        const double tolerance =
            k == 0 && is_noise ? regression_noise_tolerance : regression_tolerance;
        if (k > 0 && !*csv_text(baseline, old, regression_columns[k]))
            continue;
        if (isnan(was) || isnan(is))
            return text_format("%s is NaN or empty%s", regression_columns[k],
                               isnan(is) ? "" : " in the baseline");
        if (is != was && !(fabs(is - was) <= tolerance))
            return text_format("%s drifted from %.4f to %.4f, by more than %g",
                               regression_columns[k], was, is, tolerance);
    }
    return NULL;
}

long regression_faulty_column(const csv_table *baseline, long row, const csv_table *current)
{
    long column;
    char *fault = find_fault(&column, baseline, row, current);
    column = fault ? column : -1;
    free(fault);
    return column;
}

static long add_fault(buffer *faults, const char *name, const csv_table *table, long row,
                      char *fault)
{
    if (!fault)
        return 0;
    const char *case_name = csv_text(table, row, "case");
    buffer_printf(faults, "%s: %s%s%s, N = %s: %s\n", name, case_name, *case_name ? ", " : "",
                  csv_text(table, row, "method"), csv_text(table, row, "N"), fault);
    free(fault);
    return 1;
}

long regression_check(buffer *faults, const char *name, const csv_table *baseline,
                      const csv_table *current)
{
    long count = 0, column;
    for (long row = 0; row < baseline->count; row++)
        count +=
            add_fault(faults, name, baseline, row, find_fault(&column, baseline, row, current));
    for (long row = 0; row < current->count; row++)
        if (isnan(csv_number(current, row, "log10_error")) &&
            table_find_twin(baseline, current, row) < 0)
            count += add_fault(faults, name, current, row, text_format("log10_error is NaN"));
    return count;
}
