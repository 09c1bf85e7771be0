/* Fills the tables of errors, bounds and slopes. */
#include "publish/error_table.h"

#include <stdlib.h>

#include <gsl/gsl_fit.h>

#include "base/names.h"

static void add_size(table *t, const results *r, double log10_size, mpfr_rnd_t rounding,
                     const char *mark)
{
    if (r->is_for_paper)
        table_add_power(t, log10_size, rounding, mark);
    else
        table_add_number(t, log10_size, 3, mark);
}

/* Returns whether any cell is marked as noise. */
static bool add_errors(table *t, const results *r, const results *own, double N, bool shows_points)
{
    const csv_table *errors = &own->tables[RESULT_ERRORS];
    bool has_noise = false;
    if (own->case_name && own != r)
        table_add(t, CELL_TEXT, "%ld. %s", own->case_number, own->case_name);
    table_add(t, CELL_NUMBER, "%g", N);
    for (long k = 0; k < r->label_count; k++) {
        const long row = table_find(errors, r->labels[k], N);
        const bool is_noise = row_is_rounding_limited(errors, row);
        const char *points = row >= 0 && shows_points ? csv_text(errors, row, "points") : "";
        char *mark = text_format(*points ? "%s (%s)" : "%s%s", is_noise ? "†" : "", points);
        add_size(t, r, row < 0 ? NAN : csv_number(errors, row, "log10_error"), MPFR_RNDN, mark);
        free(mark);
        has_noise |= is_noise;
    }
    table_end_row(t);
    return has_noise;
}

static const char *fill_errors(table *t, const results *r, long first_N)
{
    const bool shows_points = results_have_unequal_points(r);
    bool has_noise = false;
    if (r->case_count > 0)
        table_add(t, CELL_MARKED, "Case");
    table_add(t, CELL_MARKED, "$N$");
    for (long k = 0; k < r->label_count; k++)
        table_add(t, CELL_TEXT, "%s", r->labels[k]);
    table_end_row(t);
    for (long k = 0; k < FLINT_MAX(1, r->case_count); k++)
        for (long i = first_N; i < r->N_count; i++)
            has_noise |= add_errors(t, r, r->case_count ? &r->cases[k] : r, r->N[i], shows_points);
    return table_caption(t, "%s largest measured error%s%s%s.",
                         r->is_for_paper ? "The" : "log₁₀ of the",
                         r->case_count ? " in each case" : "",
                         shows_points ? ", and in brackets the points used" : "",
                         has_noise ? "; † marks rounding noise" : "");
}

const char *error_table_fill(table *t, const results *r)
{
    return fill_errors(t, r, 0);
}

const char *error_table_fill_sweep(table *t, const results *r)
{
    return r->case_count > 0 ? fill_errors(t, r, r->N_count - 1) : NULL;
}

/* The column of errors.csv in which the method has a bound, or NULL. */
static const char *bound_column(const results *r, const char *label)
{
    static const char *const columns[] = {"log10_bound", "log10_floor"};
    for (long k = 0; k < COUNT_OF(columns); k++)
        if (!isnan(results_number(r, RESULT_ERRORS, label, r->N[0], columns[k])))
            return columns[k];
    return NULL;
}

const char *error_table_fill_bounds(table *t, const results *r)
{
    const bool shows_points = results_have_unequal_points(r);
    bool has_floor = false;
    table_add(t, CELL_MARKED, "$N$");
    for (long k = 0; k < r->label_count; k++) {
        const char *column = bound_column(r, r->labels[k]);
        const bool is_floor = column && name_equals(column, "log10_floor");
        if (column)
            table_add(t, CELL_TEXT, "%s%s", r->labels[k], is_floor ? ", floor" : "");
        has_floor |= is_floor;
    }
    const long rows = t->count > 1 ? r->N_count : 0;
    table_end_row(t);
    for (long i = 0; i < rows; i++) {
        table_add(t, CELL_NUMBER, "%g", r->N[i]);
        for (const char **label = r->labels; label < r->labels + r->label_count; label++) {
            const char *column = bound_column(r, *label);
            const double points = results_number(r, RESULT_ERRORS, *label, r->N[i], "points");
            char *mark =
                shows_points && points > 0 ? text_format(" (%.0f)", points) : text_format("%s", "");
            if (column)
                add_size(t, r, results_number(r, RESULT_ERRORS, *label, r->N[i], column),
                         name_equals(column, "log10_floor") ? MPFR_RNDD : MPFR_RNDU, mark);
            free(mark);
        }
        table_end_row(t);
    }
    return table_caption(
        t, "%s worst-case bound, %s%s.%s", r->is_for_paper ? "The" : "log₁₀ of the",
        results_integrate(r) ? "the integral of $wB^2$" : "sup $|wB|$",
        shows_points ? ", and in brackets the points used" : "",
        has_floor ? " No formula on the same nodes has a worst error below a floor." : "");
}

static void add_slope(table *t, const results *r, long k)
{
    const csv_table *errors = &r->tables[RESULT_ERRORS];
    double *x = allocate(2 * r->N_count, sizeof *x), *y = x + r->N_count;
    size_t count = 0;
    for (const double *N = r->N; N < r->N + r->N_count; N++) {
        x[count] = results_abscissa(r, k, *N);
        y[count] = k < r->label_count
                       ? results_number(r, RESULT_ERRORS, r->labels[k], *N, "log10_error")
                       : results_curve(r, r->labels[k], *N);
        count += isfinite(x[count] + y[count]) &&
                 !row_is_rounding_limited(errors, table_find(errors, r->labels[k], *N));
    }
    double offset, slope = NAN, covariance[3], squares = NAN;
    if (count > 1 && x[0] != x[count - 1])
        gsl_fit_linear(x, 1, y, 1, count, &offset, &slope, covariance, covariance + 1,
                       covariance + 2, &squares);
    table_add(t, CELL_TEXT, "%s", r->labels[k]);
    table_add_number(t, slope, 4, "");
    table_add_number(t, -slope * M_LN10, 4, "");
    table_add_number(t, sqrt(squares / (double)count), 3, "");
    table_add_number(t, (double)count, 0, "");
    table_end_row(t);
    free(x);
}

const char *error_table_fill_slopes(table *t, const results *r)
{
    const char *abscissa = results_setting(r, "figure", "x", NULL);
    if (!abscissa)
        return NULL;
    table_add_heading(t, (const char *const[]){"Curve", "Slope", "$c$", "Residual", "Rows", NULL});
    for (long k = 0; k < r->label_count + r->curve_count; k++)
        add_slope(t, r, k);
    return table_caption(
        t,
        "The least-squares slope of log₁₀ of the error against $x$ = %s, the rate $c$ "
        "in exp(−$cx$), and the root-mean-square residual in log₁₀. Rounding "
        "noise is left out.",
        abscissa);
}
