/* Reads the points, and prints a fit's values, derivatives or integrals with their estimates. */
#include "cli/eval_fit.h"

#include <float.h>
#include <stdlib.h>

#include "csv/fit_reader.h"
#include "csv/fit_restore.h"
#include "csv/points.h"
#include "csv/size.h"
#include "measure/threads.h"

/* For fewer points, the fit's tables in doubles cost more to fill than they save. */
enum { MANY_POINTS = 2000, BLOCK = 512 };

/* An integral this many digits short of the tolerance, in the log10, draws a note. */
static const double notable_loss = 3;
/* Relative: a step in t that shows what its rounding to a double does. */
static const double trial_step = 0x1p-30;

static const csv_layout points_layout = {.one_of = (const char *const[]){"t", "x", NULL},
                                         .may_be_bare = true,
                                         .advice =
                                             "names a column 't', and this line is not a number"};

typedef struct {
    const hardy_fit *fit;
    const fit_file *file;
    csv_table points;
    long column, digits;
    int order;
    char **lines; /* of output; NULL where a point has failed */
    double log10_tolerance;
} evaluation;

static const char *text_of(const evaluation *job, long row)
{
    return csv_cell_text(&job->points, row, job->column);
}

/* A long decimal just outside the interval may be its end, rounded. */
static hardy_status read_point(mpfr_ptr t, const evaluation *job, long row, hardy_error *error)
{
    const long written = fit_file_point(t, job->file, text_of(job, row));
    if (written < 0)
        return BAD_INPUT(error, "'%.60s' is not a number", text_of(job, row));
    mpfr_t end, gap;
    mpfr_inits2(mpfr_get_prec(t), end, gap, NULL);
    for (size_t side = 0; side < 2 && written >= DBL_DIG; side++) {
        hardy_fit_end(job->fit, side * hardy_fit_pieces(job->fit), end, NULL);
        mpfr_sub(gap, side ? t : end, side ? end : t, MPFR_RNDN);
        if (mpfr_sgn(gap) > 0 && number_log10(gap) < number_log10_unit(t, written) + log10(0.501))
            mpfr_set(t, end, MPFR_RNDN);
    }
    mpfr_clears(end, gap, NULL);
    return HARDY_OK;
}

static char *long_line(const evaluation *job, long row, mpfr_srcptr value, mpfr_srcptr error)
{
    const double estimate = number_log10(error),
                 rounding = number_log10_unit(value, job->digits) - log10(2);
    const double larger = fmax(estimate, rounding);
    buffer line = {0};
    point_add(&line, text_of(job, row), job->digits);
    buffer_add(&line, ",");
    number_add_long(&line, value, job->digits, MPFR_RNDN);
    buffer_add(&line, ",");
    number_add_power(
        &line, isinf(larger) ? larger : larger + log10(1 + pow(10, -fabs(estimate - rounding))),
        MPFR_RNDU);
    return line.data;
}

static hardy_status evaluate_long(const evaluation *job, long row, hardy_error *error)
{
    mpfr_t t, value, estimate;
    mpfr_inits2(64, t, estimate, NULL);
    mpfr_init2(value, bits_for_digits(job->digits) + 32);
    hardy_status status = read_point(t, job, row, error);
    if (status == HARDY_OK)
        status = (job->order ? hardy_fit_derivative : hardy_fit_eval)(job->fit, value, estimate, t,
                                                                      error);
    if (status == HARDY_OK)
        job->lines[row] = long_line(job, row, value, estimate);
    mpfr_clears(t, value, estimate, NULL);
    return status;
}

static void evaluate_point(long row, void *context)
{
    evaluate_long(context, row, NULL);
}

/* The points of an expression's fit are exact, so one whose rounding matters needs long numbers. */
static void evaluate_block(long block, void *context)
{
    const evaluation *job = context;
    const long first = block * BLOCK;
    const size_t count = (size_t)FLINT_MIN(BLOCK, job->points.count - first);
    double t[BLOCK] = {0}, values[BLOCK], estimates[BLOCK], beside[2][BLOCK];
    for (size_t k = 0; k < count; k++) {
        t[k] = number_read_double(text_of(job, first + (long)k));
        for (int side = 0; side < 2; side++)
            beside[side][k] = t[k] * (side ? 1 + trial_step : 1 - trial_step);
    }
    hardy_fit_eval_order(job->fit, job->order, count, t, values, estimates, NULL);
    const bool is_exact = job->file->texts[FIT_EXPRESSION] != NULL;
    for (int side = 0; side < 2 && is_exact; side++)
        hardy_fit_eval_order(job->fit, job->order, count, beside[side], beside[side], NULL, NULL);
    for (size_t k = 0; k < count; k++) {
        const long row = first + (long)k;
        const double moved =
            is_exact ? (fabs(beside[0][k] - values[k]) + fabs(beside[1][k] - values[k])) / 4 *
                           (DBL_EPSILON / trial_step)
                     : 0;
        const double rounding =
            pow(10, floor(log10(fabs(values[k])) + 1e-12) + 1 - (double)job->digits) / 2;
        if (!(moved <= 4 * (estimates[k] + rounding)) || !isnormal(t[k]) ||
            !(isnormal(values[k]) || isnormal(estimates[k]))) {
            evaluate_long(job, row, NULL);
            continue;
        }
        buffer line = {0};
        number_add_as_written(&line, text_of(job, row));
        buffer_printf(&line, ",%.*g,%.3g", (int)job->digits, values[k] + 0.0,
                      1.006 * (estimates[k] + moved + rounding));
        job->lines[row] = line.data;
    }
}

/* A point that has failed on some thread is tried again for its message. */
static hardy_status evaluate_all(evaluation *job, hardy_error *error)
{
    const long count = job->points.count;
    if (count >= MANY_POINTS && job->digits <= DBL_DIG)
        threads_for((count + BLOCK - 1) / BLOCK, evaluate_block, job);
    else
        threads_for(count, evaluate_point, job);
    for (long row = 0; row < count; row++) {
        const hardy_status status = job->lines[row] ? HARDY_OK : evaluate_long(job, row, error);
        error->position = row;
        if (status != HARDY_OK)
            return status;
    }
    return HARDY_OK;
}

static hardy_status integrate_all(const evaluation *job, hardy_error *error)
{
    const long count = job->points.count;
    mpfr_ptr *t = allocate(3 * count, sizeof(mpfr_ptr)), *values = t + count,
             *estimates = values + count;
    for (long k = 0; k < 3 * count; k++) {
        t[k] = allocate(1, sizeof(mpfr_t));
        mpfr_init2(t[k], k / count == 1 ? bits_for_digits(job->digits) + 32 : 64);
    }
    hardy_status status = HARDY_OK;
    for (long row = 0; row < count && status == HARDY_OK; row++) {
        status = read_point(t[row], job, row, error);
        error->position = row;
    }
    if (status == HARDY_OK)
        status = hardy_fit_integrate(job->fit, (size_t)count, (const mpfr_srcptr *)t, values,
                                     estimates, error);
    bool has_lost = false;
    for (long row = 0; row < count && status == HARDY_OK; row++) {
        job->lines[row] = long_line(job, row, values[row], estimates[row]);
        has_lost |= mpfr_inf_p(t[row]) && number_log10(estimates[row]) > number_log10(values[row]) +
                                                                             job->log10_tolerance +
                                                                             notable_loss;
    }
    if (has_lost && !job->file->texts[FIT_GOAL])
        fputs("note: a long tail adds up the fit's error; for more digits, run 'hardy fit' again "
              "with --integral\n",
              stderr);
    for (long k = 0; k < 3 * count; k++) {
        mpfr_clear(t[k]);
        free(t[k]);
    }
    free((void *)t);
    return status;
}

/* Prints nothing unless every point has its value. */
static hardy_status evaluate(evaluation *job)
{
    const csv_table *table = &job->points;
    const long named = csv_column(table, "t");
    job->column = table->header.count == 0 ? 0 : named >= 0 ? named : csv_column(table, "x");
    if (!csv_has_one_decimal_mark(table, job->column))
        return HARDY_BAD_INPUT;
    job->lines = allocate(table->count, sizeof *job->lines);
    hardy_error error;
    const hardy_status status =
        job->order < 0 ? integrate_all(job, &error) : evaluate_all(job, &error);
    if (status == HARDY_OK)
        puts("t,value,estimate");
    else if (error.position >= 0)
        complain(csv_location(table, error.position, job->column), "%s", error.message);
    else
        fprintf(stderr, "hardy eval: %s\n", error.message);
    for (long row = 0; row < table->count; row++) {
        if (status == HARDY_OK)
            puts(job->lines[row]);
        free(job->lines[row]);
    }
    free((void *)job->lines);
    return status;
}

hardy_status eval_fit(const char *fit_path, const char *points, int order, long digits)
{
    fit_file file;
    hardy_fit *fit = NULL;
    evaluation job = {.file = &file, .order = order};
    hardy_status status =
        fit_file_read(&file, fit_path) ? fit_file_restore(&fit, &file) : HARDY_BAD_INPUT;
    if (status == HARDY_OK) {
        job.fit = fit;
        number_read_log10(&job.log10_tolerance, file.texts[FIT_TOLERANCE]);
        job.digits = digits ? digits : fit_file_digits(&file);
        status = points_source(&job.points.file, points) && csv_parse(&job.points, &points_layout)
                     ? evaluate(&job)
                     : HARDY_BAD_INPUT;
    }
    csv_clear(&job.points);
    hardy_fit_free(fit);
    fit_file_clear(&file);
    return status;
}
