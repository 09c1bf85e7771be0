/* Weighs the rounding of each t by the slope of f that its neighbours show. */
#include "csv/rounded_rows.h"

#include <float.h>
#include <stdlib.h>

#include "base/scalar.h"
#include "text/number.h"

/* Most doubles need over DBL_DIG digits, so this many rows without one are no accident. */
enum { FEWEST_ROWS = 8 };
/* The formula amplifies an error in a sample, and the estimate has a margin of its own. */
static const double harmless_share = 1e-3;

static long longest_t(const fit_file *file)
{
    long longest = 0;
    mpfr_t t;
    mpfr_init2(t, DBL_MANT_DIG);
    for (long k = 0; k < file->count; k++) {
        const long digits = number_read(t, file->rows[k].t, 0);
        longest = FLINT_MAX(longest, digits);
    }
    mpfr_clear(t);
    return longest;
}

bool *rounded_rows_find(const fit_file *file, double log10_tolerance)
{
    const long count = file->count, digits = longest_t(file);
    bool *is_spoiled = allocate(count, sizeof *is_spoiled);
    if (count < FEWEST_ROWS || digits > DBL_DIG)
        return is_spoiled;
    double *t = allocate(2 * count, sizeof *t), *value = t + count;
    for (long k = 0; k < count; k++) {
        t[k] = number_read_double(file->rows[k].t);
        value[k] = number_read_double(file->rows[k].value);
    }
    double *sizes = allocate(count, sizeof *sizes);
    for (long k = 0; k < count; k++)
        sizes[k] = isnan(value[k]) ? 0 : fabs(value[k]);
    doubles_sort(sizes, count);
    for (long k = 0; k < count; k++) {
        const double shift = fabs(t[k]) * pow(10, 1 - (double)digits) / 2;
        const double harmless =
            harmless_share * pow(10, log10_tolerance) * fmax(sizes[3 * count / 4], fabs(value[k]));
        for (long j = 0; j < count && file->rows[k].place != ROW_UNUSED; j++)
            is_spoiled[k] |= shift * fabs(value[j] - value[k]) > harmless * fabs(t[j] - t[k]);
    }
    free(sizes);
    free(t);
    return is_spoiled;
}
