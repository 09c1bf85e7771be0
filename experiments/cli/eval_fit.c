/* Reads the points, and prints a fit's values or integrals there with their estimates. */
#include "cli/eval_fit.h"

#include <float.h>
#include <stdlib.h>

#include "csv/fit_file.h"
#include "csv/size.h"
#include "measure/threads.h"
#include "text/number.h"

/* An integral this many digits short of the tolerance, in the log10, draws a note. */
static const double notable_loss = 3;

static const csv_layout points_layout = {.one_of = (const char *const[]){"t", "x", NULL},
                                         .may_be_bare = true,
                                         .advice =
                                             "names a column 't', and this line is not a number"};

typedef struct {
    const hardy_fit *fit;
    csv_table points;
    long column, digits;
    mpfr_ptr *t, *values, *estimates; /* one block */
    double log10_tolerance;
} evaluation;

static bool read_points(evaluation *job, const fit_file *file)
{
    const csv_table *table = &job->points;
    const long count = table->count, named = csv_column(table, "t");
    job->column = table->header.count == 0 ? 0 : named >= 0 ? named : csv_column(table, "x");
    job->t = allocate(3 * count, sizeof(mpfr_ptr));
    job->values = job->t + count;
    job->estimates = job->values + count;
    for (long k = 0; k < 3 * count; k++) {
        job->t[k] = allocate(1, sizeof(mpfr_t));
        mpfr_init2(job->t[k], k / count == 1 ? bits_for_digits(job->digits) + 32 : 64);
    }
    for (long row = 0; row < count; row++) {
        const char *text = csv_cell_text(table, row, job->column);
        if (!fit_file_number(job->t[row], file, text))
            return REFUSE_AT(csv_location(table, row, job->column), "'%.60s' is not a number",
                             text);
    }
    return csv_has_one_decimal_mark(table, job->column);
}

static void evaluate_point(long row, void *context)
{
    const evaluation *job = context;
    hardy_fit_eval(job->fit, job->values[row], job->estimates[row], job->t[row], NULL);
}

/* A point that has failed on some thread is tried again for its message. */
static hardy_status evaluate_all(evaluation *job, hardy_error *error)
{
    threads_for(job->points.count, evaluate_point, job);
    for (long row = 0; row < job->points.count; row++)
        if (mpfr_nan_p(job->values[row])) {
            const hardy_status status =
                hardy_fit_eval(job->fit, job->values[row], NULL, job->t[row], error);
            error->position = row;
            return status;
        }
    return HARDY_OK;
}

static void print_rows(const evaluation *job, bool integrates)
{
    double largest_value = -INFINITY, largest_estimate = -INFINITY;
    puts("t,value,estimate");
    for (long row = 0; row < job->points.count; row++) {
        const double estimate = number_log10(job->estimates[row]);
        const double rounding = number_log10_unit(job->values[row], job->digits) - log10(2);
        const double larger = fmax(estimate, rounding);
        buffer line = {0};
        number_add_as_written(&line, csv_cell_text(&job->points, row, job->column));
        buffer_add(&line, ",");
        number_add_long(&line, job->values[row], job->digits, MPFR_RNDN);
        buffer_add(&line, ",");
        number_add_power(
            &line, isinf(larger) ? larger : larger + log10(1 + pow(10, -fabs(estimate - rounding))),
            MPFR_RNDU);
        puts(line.data);
        free(line.data);
        if (mpfr_inf_p(job->t[row])) {
            largest_value = fmax(largest_value, number_log10(job->values[row]));
            largest_estimate = fmax(largest_estimate, estimate);
        }
    }
    fflush(stdout);
    if (integrates && largest_estimate > largest_value + job->log10_tolerance + notable_loss)
        fputs("note: a long tail adds up the fit's error; for more digits, fit f with a --factor "
              "that decays as f does\n",
              stderr);
}

/* Prints nothing unless every point has its value. */
static hardy_status evaluate(evaluation *job, bool integrates)
{
    hardy_error error;
    const hardy_status status =
        integrates
            ? hardy_fit_integrate(job->fit, (size_t)job->points.count, (const mpfr_srcptr *)job->t,
                                  job->values, job->estimates, &error)
            : evaluate_all(job, &error);
    if (status == HARDY_OK)
        print_rows(job, integrates);
    else if (error.position >= 0)
        complain(csv_location(&job->points, error.position, job->column), "%s", error.message);
    else
        fprintf(stderr, "hardy eval: %s\n", error.message);
    return status;
}

hardy_status eval_fit(const char *fit_path, const char *points_path, bool integrates, long digits)
{
    fit_file file;
    hardy_fit *fit = NULL;
    evaluation job = {0};
    hardy_status status =
        fit_file_read(&file, fit_path) ? fit_file_restore(&fit, &file) : HARDY_BAD_INPUT;
    if (status == HARDY_OK) {
        job.fit = fit;
        number_read_log10(&job.log10_tolerance, file.texts[FIT_TOLERANCE]);
        const long needed = file.texts[FIT_PROGRAM] ? 0 : 3 + (long)ceil(-job.log10_tolerance);
        job.digits = digits ? digits : FLINT_MAX(needed, DBL_DECIMAL_DIG);
        status = csv_read(&job.points, points_path, &points_layout) && read_points(&job, &file)
                     ? evaluate(&job, integrates)
                     : HARDY_BAD_INPUT;
    }
    for (long k = 0; job.t && k < 3 * job.points.count; k++) {
        mpfr_clear(job.t[k]);
        free(job.t[k]);
    }
    free((void *)job.t);
    csv_clear(&job.points);
    hardy_fit_free(fit);
    fit_file_clear(&file);
    return status;
}
