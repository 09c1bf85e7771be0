#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "cli/space_flags.h"
#include "csv/samples.h"
#include "formula/interpolant.h"
#include "measure/threads.h"
#include "text/number.h"

enum { FLAG_SAMPLES = SPACE_FLAG_COUNT, FLAG_AT, FLAG_DIGITS };
enum { BOUND_DIGITS = 6 };

static const double worrying_log10 = 2;

typedef struct {
    const hardy_space *space;
    const hardy_interpolant *interpolant;
    point_list points;
    long digits;
    char **lines; /* of output, or the cause of a failure */
    hardy_status *statuses;
} evaluation;

static void evaluate_point(long row, void *context)
{
    const evaluation *job = context;
    mpfr_t x, value, bound;
    mpfr_inits2(64, x, bound, NULL);
    mpfr_init2(value, bits_for_digits(job->digits) + 32);
    hardy_error error;
    hardy_status status = points_x(x, &job->points, row, job->space, job->digits, &error);
    if (status == HARDY_OK)
        status = hardy_interpolant_eval(job->interpolant, value, bound, x, &error);
    buffer line = {0};
    if (status == HARDY_OK) {
        number_add_as_written(&line, csv_cell_text(&job->points.table, row, job->points.column));
        buffer_add(&line, ",");
        number_add_long(&line, value, job->digits, MPFR_RNDN);
        buffer_add(&line, ",");
        number_add_long(&line, bound, BOUND_DIGITS, MPFR_RNDU);
    } else {
        buffer_add(&line, error.message);
    }
    job->lines[row] = buffer_take(&line);
    job->statuses[row] = status;
    mpfr_clears(x, value, bound, NULL);
}

/* Prints nothing unless every point has its value. */
static hardy_status print_values(evaluation *job)
{
    const csv_table *table = &job->points.table;
    job->lines = allocate(table->count, sizeof *job->lines);
    job->statuses = allocate(table->count, sizeof *job->statuses);
    threads_for(table->count, evaluate_point, job);
    hardy_status status = HARDY_OK;
    for (long row = 0; row < table->count && status == HARDY_OK; row++) {
        status = job->statuses[row];
        if (status != HARDY_OK)
            complain(csv_location(table, row, job->points.column), "%s", job->lines[row]);
    }
    if (status == HARDY_OK)
        printf("%s,value,bound\n", job->points.is_t ? "t" : "x");
    for (long row = 0; row < table->count; row++) {
        if (status == HARDY_OK)
            puts(job->lines[row]);
        free(job->lines[row]);
    }
    free((void *)job->lines);
    free(job->statuses);
    return status;
}

static void describe(const evaluation *job)
{
    const hardy_interpolant *p = job->interpolant;
    fflush(stdout);
    buffer text = {0};
    buffer_add(&text, "Lebesgue constant ");
    number_add_power(&text, p->log10_lebesgue, MPFR_RNDU);
    buffer_add(&text, "; by the samples, the norm of f is at least ");
    number_add_power(&text, p->log10_largest_ratio - 1e-9, MPFR_RNDD);
    fprintf(stderr, "%s\n", text.data);
    free(text.data);
    if (p->log10_lebesgue > worrying_log10)
        fputs(
            "warning: these nodes amplify the samples' errors by that large Lebesgue constant; are "
            "rows missing, or were they made for another weight?\n",
            stderr);
    if (p->log10_largest_ratio > p->log10_inner_ratio + worrying_log10)
        fputs("warning: value/w grows towards an end, so the norm may be infinite, and the bounds "
              "void; does f vanish there as fast as the weight?\n",
              stderr);
    if (job->space->range.t && !job->points.is_t)
        fputs("note: a column x holds points of the strip; name it t for points of the interval\n",
              stderr);
}

static hardy_status interpolate(const hardy_space *space, const arguments *given, long digits)
{
    evaluation job = {.space = space, .digits = digits};
    csv_table samples;
    hardy_interpolant *interpolant = NULL;
    hardy_status status = HARDY_BAD_INPUT;
    if (csv_read(&samples, given->values[FLAG_SAMPLES], &samples_layout) &&
        points_read(&job.points, space, given->values[FLAG_AT]))
        status = samples_interpolate(&interpolant, space, &samples, &job.digits);
    if (status == HARDY_OK) {
        job.interpolant = interpolant;
        status = print_values(&job);
    }
    if (status == HARDY_OK)
        describe(&job);
    hardy_interpolant_free(interpolant);
    csv_clear(&samples);
    csv_clear(&job.points.table);
    return status;
}

static int eval(const arguments *given)
{
    const char *samples = given->values[FLAG_SAMPLES], *at = given->values[FLAG_AT];
    long digits = 0;
    if (!samples || !at)
        return usage_error(given, "give both --samples and --at");
    if (strcmp(samples, "-") == 0 && strcmp(at, "-") == 0)
        return usage_error(given, "only one of --samples and --at can be standard input");
    if (!flag_integer(&digits, given, FLAG_DIGITS, 1, MAX_DIGITS))
        return EXIT_BAD_INPUT;
    config c;
    const int status = space_from_arguments(&c, given)
                           ? exit_status_of(interpolate(c.space, given, digits))
                           : EXIT_BAD_INPUT;
    config_clear(&c);
    return status;
}

const command eval_command = {
    .name = "eval",
    .summary = "Evaluate the interpolant of your samples, and its bound, as CSV",
    .usage = "SPACE --samples FILE --at FILE [--digits D]",
    .help = SPACE_HELP
    "  --samples FILE  the output of 'hardy nodes' with a column 'value' added\n"
    "  --at FILE       a column x (t with an interval), or one number a line\n"
    "  --digits D      default: as many as the longest sample has, and at least 17\n"
    "A FILE may be '-'. The error is at most the norm of f times 'bound', plus the samples' own\n"
    "error times the Lebesgue constant.\n\n"
    "Example:\n"
    "  hardy nodes --weight 'exp(-x^2)' -d 1 -N 20 |\n"
    "    awk -F, 'NR==1 {print $0 \",value\"} NR>1 {printf \"%s,%.17g\\n\", $0, "
    "cos($2)*exp(-$2^2)}' > f.csv\n"
    "  echo 0.5 | hardy eval --weight 'exp(-x^2)' -d 1 --samples f.csv --at -\n",
    .flags = {SPACE_FLAGS, {NULL, "--samples"}, {NULL, "--at"}, {NULL, "--digits"}},
    .run = eval,
};
