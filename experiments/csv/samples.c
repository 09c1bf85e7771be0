/* Reads samples and points, checks them against the space, and counts their digits. */
#include "csv/samples.h"

#include <float.h>
#include <stdlib.h>

#include "base/limits.h"
#include "csv/points.h"
#include "csv/sample_columns.h"
#include "csv/size.h"
#include "text/number.h"

enum {
    DOUBLE_DIGITS = 17,
    SPARE_DIGITS = 20,
    /* Shorter numbers are more likely exact, as 1 and 0.125 are, than rounded. */
    FEWEST_VALUE_DIGITS = 3,
    FEWEST_NODE_DIGITS = 5
};

const csv_layout samples_layout = {.all_of = (const char *const[]){"value", NULL},
                                   .one_of = (const char *const[]){"x", "t", NULL},
                                   .may_be_unnamed = true,
                                   .advice =
                                       "names the columns 'x' and 'value'; start with such a line, "
                                       "or add a column 'value' to the output of 'hardy nodes'"};

static hardy_status read_cell(mpfr_ptr result, const csv_table *table, long row, long column,
                              long digits, const char *what, hardy_error *error)
{
    const char *text = csv_cell_text(table, row, column);
    const bool is_point = column != csv_column(table, "value");
    if (!*text)
        return BAD_INPUT(error, "%s is missing", what);
    if (number_is_complex(text))
        return BAD_INPUT(error,
                         "%s '%.60s' is complex; keep the points real, and interpolate the "
                         "real and the imaginary part of f in turn",
                         what, text);
    return (is_point ? point_read : number_read)(result, text, digits + SPARE_DIGITS) < 0
               ? BAD_INPUT(error, "%s '%.60s' is not a number", what, text)
               : HARDY_OK;
}

/* Whether the text is a binary number of `bits`, written to however many digits. */
static bool is_binary(const char *text, mpfr_prec_t bits)
{
    mpfr_t value, nearest;
    mpfr_inits2(bits, value, nearest, NULL);
    const long digits = number_read(value, text, SPARE_DIGITS);
    mpfr_set(nearest, value, MPFR_RNDN);
    const double allowed = number_log10_unit(value, digits) + log10(0.501);
    mpfr_sub(value, value, nearest, MPFR_RNDN);
    const bool binary = digits <= 0 || number_log10(value) <= allowed;
    mpfr_clears(value, nearest, NULL);
    return binary;
}

/* Whether t lies within a double's last place of an end; sets x to that end. */
static bool is_rounded_end(mpfr_ptr x, const hardy_space *space, mpfr_srcptr t)
{
    MPFR_DECL_INIT(near, DBL_MANT_DIG);
    for (int side = 0; side < 2; side++) {
        mpfr_set(near, t, MPFR_RNDN);
        (side ? mpfr_nextbelow : mpfr_nextabove)(near);
        if (hardy_space_x_of_t(space, x, near, NULL) == HARDY_OK) {
            mpfr_set_inf(x, side ? 1 : -1);
            return true;
        }
    }
    return false;
}

static hardy_status read_x(mpfr_ptr x, const csv_table *table, long row, long column, bool is_t,
                           const hardy_space *space, long digits, hardy_error *error)
{
    if (!is_t)
        return read_cell(x, table, row, column, digits, "x", error);
    mpfr_t t;
    mpfr_init2(t, 64);
    hardy_status status = read_cell(t, table, row, column, digits, "t", error);
    mpfr_set_prec(x, bits_for_digits(digits + 2L * SPARE_DIGITS));
    if (status == HARDY_OK)
        status = hardy_space_x_of_t(space, x, t, error);
    if (status != HARDY_OK && !mpfr_nan_p(t) &&
        is_binary(csv_cell_text(table, row, column), DBL_MANT_DIG) && is_rounded_end(x, space, t))
        status = HARDY_OK;
    mpfr_clear(t);
    return status;
}

static long written_digits(const csv_table *table, long row, const char *name)
{
    mpfr_t value;
    mpfr_init2(value, 64);
    const long digits = number_read(value, csv_cell_text(table, row, csv_column(table, name)), 0);
    mpfr_clear(value);
    return digits;
}

/* Samples made for another interval or map would give wrong values without a sign of it. */
static hardy_status check_against_t(const csv_table *table, long row, const hardy_space *space,
                                    double x, hardy_error *error)
{
    const double written = csv_number(table, row, "t"), mapped = space_t_in_double(space, x);
    const double scale =
        fmax(fabs(mapped), fabs(space_t_in_double(space, 1) - space_t_in_double(space, 0)));
    const double slack = fmax(1e-10, pow(10, 3 - fmax(5, (double)written_digits(table, row, "t"))));
    if (!isfinite(written) || !(fabs(written - mapped) > slack * scale))
        return HARDY_OK;
    return BAD_INPUT(error,
                     "x maps to t = %.12g, but this row has t = %.12g; give the interval and map "
                     "that 'hardy nodes' had, and keep all the digits of x",
                     mapped, written);
}

static long node_column(const csv_table *table)
{
    return csv_column(table, csv_column(table, "x") < 0 ? "t" : "x");
}

static bool read_sample(mpfr_ptr node, mpfr_ptr value, const csv_table *table, long row,
                        const hardy_space *space, long digits)
{
    const bool is_t = csv_column(table, "x") < 0;
    long column = node_column(table);
    hardy_error error;
    hardy_status status = read_x(node, table, row, column, is_t, space, digits, &error);
    if (status == HARDY_OK && mpfr_inf_p(node))
        status =
            BAD_INPUT(&error, "a node cannot lie at infinity, or at an end of the interval; if t "
                              "was rounded to that end, keep the column x of 'hardy nodes'");
    if (status == HARDY_OK && !is_t && space_has_interval(space))
        status = check_against_t(table, row, space, mpfr_get_d(node, MPFR_RNDN), &error);
    if (status == HARDY_OK) {
        column = csv_column(table, "value");
        status = read_cell(value, table, row, column, digits, "the value", &error);
    }
    if (status == HARDY_OK && mpfr_inf_p(value))
        status = BAD_INPUT(&error, "the value is not finite");
    return status == HARDY_OK || REFUSE_AT(csv_location(table, row, column), "%s", error.message);
}

static bool fits_the_space(const csv_table *table, const hardy_space *space)
{
    const location header = {&table->file, table->header.line, -1};
    const bool has_distances =
        csv_column(table, "t_minus_a") >= 0 || csv_column(table, "b_minus_t") >= 0;
    if (!space_has_interval(space) && (csv_column(table, "x") < 0 || has_distances))
        return REFUSE_AT(header, "these samples belong to an interval; give it, and its map");
    if (table->count == 0)
        return REFUSE_AT(header, "there are no samples below this header");
    return table->count <= MAX_POINTS || REFUSE_AT(csv_location(table, MAX_POINTS, -1),
                                                   "there are more than %d samples", MAX_POINTS);
}

static long longest_digits(const csv_table *table, const char *name)
{
    long longest = 0;
    for (long row = 0; row < table->count; row++) {
        const long digits = written_digits(table, row, name);
        longest = FLINT_MAX(longest, digits);
    }
    return FLINT_MIN(longest, MAX_DIGITS);
}

static bool values_are_binary(const csv_table *table, mpfr_prec_t bits)
{
    for (long row = 0; row < table->count; row++)
        if (!is_binary(csv_text(table, row, "value"), bits))
            return false;
    return true;
}

sample_digits samples_digits(const csv_table *table)
{
    const long written = longest_digits(table, "value");
    const long nodes = longest_digits(table, csv_column(table, "x") < 0 ? "t" : "x");
    long values = written < FEWEST_VALUE_DIGITS ? DOUBLE_DIGITS : written;
    if (written > FLT_DIG + 1 && values_are_binary(table, FLT_MANT_DIG))
        values = FLT_DIG;
    else if (written > DOUBLE_DIGITS && values_are_binary(table, DBL_MANT_DIG))
        values = DOUBLE_DIGITS;
    /* `hardy nodes` prints more than DBL_DIG digits of some x, and a spreadsheet never does. */
    return (sample_digits){FLINT_MAX(written, DOUBLE_DIGITS), (int)values,
                           nodes >= FEWEST_NODE_DIGITS && nodes <= DBL_DIG ? (int)nodes : 0};
}

static hardy_status interpolate_named(hardy_interpolant **result, sample_digits *held,
                                      const hardy_space *space, const csv_table *table, long digits)
{
    if (!fits_the_space(table, space) ||
        !csv_has_one_decimal_mark(table, csv_column(table, "value")) ||
        !csv_has_one_decimal_mark(table, node_column(table)))
        return HARDY_BAD_INPUT;
    *held = samples_digits(table);
    digits = FLINT_MAX(digits, held->written);
    const long count = table->count;
    mpfr_ptr numbers = allocate(2 * count, sizeof *numbers);
    mpfr_srcptr *pointers = allocate(2 * count, sizeof(mpfr_srcptr));
    for (long k = 0; k < 2 * count; k++) {
        mpfr_init2(numbers + k, 64);
        pointers[k] = numbers + k;
    }
    hardy_status status = HARDY_OK;
    for (long row = 0; row < count && status == HARDY_OK; row++)
        if (!read_sample(numbers + row, numbers + count + row, table, row, space, digits))
            status = HARDY_BAD_INPUT;
    hardy_error error;
    if (status == HARDY_OK) {
        status = hardy_interpolant_new_mpfr(result, space, (size_t)count, pointers,
                                            pointers + count, bits_for_digits(digits), &error);
        if (status != HARDY_OK)
            complain(csv_location(table, FLINT_MAX(0, error.position), node_column(table)), "%s",
                     error.message);
    }
    for (long k = 0; k < 2 * count; k++)
        mpfr_clear(numbers + k);
    free(numbers);
    free((void *)pointers);
    return status;
}

hardy_status samples_interpolate(hardy_interpolant **result, sample_digits *held,
                                 const hardy_space *space, const csv_table *table, long digits)
{
    *result = NULL;
    csv_table named = *table;
    const hardy_status status = sample_columns_name(&named.header, table, space)
                                    ? interpolate_named(result, held, space, &named, digits)
                                    : HARDY_BAD_INPUT;
    fields_clear(&named.header);
    return status;
}

bool points_read(point_list *points, const hardy_space *space, const char *path)
{
    points->table = (csv_table){0};
    return points_source(&points->table.file, path) && points_parse(points, space);
}

bool points_parse(point_list *points, const hardy_space *space)
{
    const bool has_t = space_has_interval(space);
    const csv_layout layout = {.one_of = (const char *const[]){"x", has_t ? "t" : NULL, NULL},
                               .may_be_bare = true,
                               .advice = has_t
                                             ? "names a column 't', and this line is not a number"
                                             : "names a column 'x', and this line is not a number"};
    if (!csv_parse(&points->table, &layout))
        return false;
    const bool is_bare = points->table.header.count == 0;
    points->is_t = has_t && (is_bare || csv_column(&points->table, "t") >= 0);
    points->column = is_bare ? 0 : csv_column(&points->table, points->is_t ? "t" : "x");
    return csv_has_one_decimal_mark(&points->table, points->column);
}

hardy_status points_x(mpfr_ptr x, const point_list *points, long row, const hardy_space *space,
                      long digits, hardy_error *error)
{
    return read_x(x, &points->table, row, points->column, points->is_t, space, digits, error);
}
