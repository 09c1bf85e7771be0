/* `hardy eval`: the interpolant of a user's samples, with its bound and the self-check. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "cli/eval_fit.h"
#include "cli/space_flags.h"
#include "csv/points.h"
#include "csv/samples.h"
#include "csv/size.h"
#include "measure/threads.h"
#include "text/number.h"

enum {
    FLAG_SAMPLES = SPACE_FLAG_COUNT,
    FLAG_AT,
    FLAG_DIGITS,
    FLAG_FIT,
    FLAG_INTEGRAL,
    FLAG_DERIVATIVE
};
enum { BOUND_DIGITS = 6 };

/* A reader forgives a bound that is a hundredfold off, but not a value with under two digits. */
static const double surprising_log10_norm = 2, fewest_digits = 2;

typedef struct {
    hardy_status status;
    char *line;                         /* of output, or the cause of a failure */
    double log10_bound, log10_rounding; /* |wB| alone, and of the printed value */
} outcome;

typedef struct {
    const hardy_space *space;
    hardy_interpolant *interpolant;
    hardy_review *review;
    point_list points;
    long digits;
    outcome *outcomes;
    double log10_bound, log10_rounding; /* the largest */
} evaluation;

/* The bound is a multiple of the norm, so the rounding enters it over the least possible norm. */
static void add_bound(buffer *line, mpfr_ptr bound, double log10_rounding, double log10_norm)
{
    MPFR_DECL_INIT(share, 64);
    if (isfinite(log10_rounding)) {
        mpfr_set_d(share, log10_rounding - log10_norm, MPFR_RNDU);
        mpfr_exp10(share, share, MPFR_RNDU);
        mpfr_add(bound, bound, share, MPFR_RNDU);
    }
    number_add_long(line, bound, BOUND_DIGITS, MPFR_RNDU);
}

static void evaluate_point(long row, void *context)
{
    const evaluation *job = context;
    outcome *result = &job->outcomes[row];
    mpfr_t x, value, bound;
    mpfr_inits2(64, x, bound, NULL);
    mpfr_init2(value, bits_for_digits(job->digits) + 32);
    hardy_error error;
    result->status = points_x(x, &job->points, row, job->space, job->digits, &error);
    if (result->status == HARDY_OK)
        result->status = hardy_interpolant_eval(job->interpolant, value, bound, x, &error);
    buffer line = {0};
    if (result->status == HARDY_OK) {
        result->log10_bound = number_log10(bound);
        result->log10_rounding = number_log10_unit(value, job->digits) - log10(2);
        const double estimate = hardy_review_log10_estimate(job->review, mpfr_get_d(x, MPFR_RNDN));
        point_add(&line, csv_cell_text(&job->points.table, row, job->points.column), job->digits);
        buffer_add(&line, ",");
        number_add_long(&line, value, job->digits, MPFR_RNDN);
        buffer_add(&line, ",");
        add_bound(&line, bound, result->log10_rounding, hardy_review_log10_norm(job->review));
        buffer_add(&line, ",");
        number_add_power(&line, fmax(estimate, result->log10_rounding), MPFR_RNDN);
    } else {
        buffer_add(&line, error.message);
    }
    result->line = buffer_take(&line);
    mpfr_clears(x, value, bound, NULL);
}

/* Prints nothing unless every point has its value. */
static hardy_status print_values(evaluation *job)
{
    const csv_table *table = &job->points.table;
    job->outcomes = allocate(table->count, sizeof *job->outcomes);
    threads_for(table->count, evaluate_point, job);
    hardy_status status = HARDY_OK;
    for (long row = 0; row < table->count && status == HARDY_OK; row++) {
        const outcome *result = &job->outcomes[row];
        status = result->status;
        if (status != HARDY_OK)
            complain(csv_location(table, row, job->points.column), "%s", result->line);
        job->log10_bound = fmax(job->log10_bound, result->log10_bound);
        job->log10_rounding = fmax(job->log10_rounding, result->log10_rounding);
    }
    if (status == HARDY_OK)
        printf("%s,value,bound,estimate\n", job->points.is_t ? "t" : "x");
    for (long row = 0; row < table->count; row++) {
        if (status == HARDY_OK)
            puts(job->outcomes[row].line);
        free(job->outcomes[row].line);
    }
    free(job->outcomes);
    return status;
}

static void add_figure(buffer *text, const char *before, double log10_value, mpfr_rnd_t rounding)
{
    buffer_add(text, before);
    number_add_power(text, log10_value, rounding);
}

/* The column `bound` looks like an error, which it is only for a norm near 1. */
static void add_scale(buffer *text, const evaluation *job)
{
    const double norm = hardy_review_log10_norm(job->review);
    if (!(norm > surprising_log10_norm) || hardy_review_finding(job->review)->verdict == HARDY_NO)
        return;
    const double estimate = hardy_review_log10_largest_estimate(job->review);
    const bool is_rough = estimate > norm + hardy_space_log10_peak(job->space) - fewest_digits;
    buffer_add(text, is_rough ? "warning: these few samples hardly resolve f. " : "note: ");
    add_figure(text, "f is far larger than w, so multiply each bound by at least ", norm,
               MPFR_RNDD);
    buffer_add(text, "; scale w to the size of f, and --tolerance is the error\n");
}

/* What limits the accuracy, where that is not the formula. */
static void add_notes(buffer *text, const evaluation *job)
{
    const double noise = hardy_review_log10_noise(job->review);
    const double bound = job->log10_bound + hardy_review_log10_norm(job->review);
    if (job->log10_rounding > fmax(noise, bound)) {
        add_figure(text, "note: --digits rounds the values by up to ", job->log10_rounding,
                   MPFR_RNDN);
        buffer_add(text, "; the bounds and estimates include that\n");
    } else if (noise > bound && isfinite(bound)) {
        add_figure(text, "note: the samples' own digits hold them to about ", noise, MPFR_RNDN);
        buffer_add(text, "; the bounds leave that out\n");
    }
    if (space_has_interval(job->space) && !job->points.is_t)
        buffer_add(text, "note: a column x holds points of the strip; name it t for points of the "
                         "interval\n");
}

static void describe(const evaluation *job)
{
    const double lebesgue = hardy_interpolant_log10_lebesgue(job->interpolant);
    const hardy_finding *finding = hardy_review_finding(job->review);
    buffer text = {0};
    add_figure(&text, "Lebesgue constant ", lebesgue, MPFR_RNDU);
    add_figure(&text, "; by the samples, the norm of f is at least ",
               hardy_review_log10_norm(job->review), MPFR_RNDD);
    add_figure(&text, "; largest estimate ",
               fmax(hardy_review_log10_largest_estimate(job->review), job->log10_rounding),
               MPFR_RNDN);
    buffer_add(&text, "\n");
    if (lebesgue > worrying_log10_lebesgue)
        buffer_add(&text, "warning: these nodes amplify the samples' errors by that large Lebesgue "
                          "constant; are rows missing, or were they made for another weight?\n");
    if (finding->verdict != HARDY_YES)
        buffer_printf(&text, "%s: %s\n", finding->verdict == HARDY_NO ? "warning" : "note",
                      finding->message);
    add_scale(&text, job);
    add_notes(&text, job);
    fflush(stdout);
    fputs(text.data, stderr);
    free(text.data);
}

static hardy_status interpolate(const hardy_space *space, const arguments *given, long digits)
{
    evaluation job = {.space = space, .log10_bound = -INFINITY, .log10_rounding = -INFINITY};
    csv_table samples;
    sample_digits held;
    hardy_error error;
    hardy_status status = HARDY_BAD_INPUT;
    if (csv_read(&samples, given->values[FLAG_SAMPLES], &samples_layout) &&
        points_read(&job.points, space, given->values[FLAG_AT]))
        status = samples_interpolate(&job.interpolant, &held, space, &samples, digits);
    if (status == HARDY_OK) {
        job.digits = digits ? digits : held.written;
        status = hardy_review_new(&job.review, job.interpolant, held.values, held.nodes, &error);
        if (status != HARDY_OK)
            fprintf(stderr, "hardy eval: %s\n", error.message);
    }
    if (status == HARDY_OK)
        status = print_values(&job);
    if (status == HARDY_OK)
        describe(&job);
    hardy_review_free(job.review);
    hardy_interpolant_free(job.interpolant);
    csv_clear(&samples);
    csv_clear(&job.points.table);
    return status;
}

static int eval_stored_fit(const arguments *given)
{
    const char *fit = given->values[FLAG_FIT], *at = given->values[FLAG_AT];
    bool has_space = given->count > 0 || given->values[FLAG_SAMPLES];
    for (int k = 0; k < SPACE_FLAG_COUNT; k++)
        has_space |= given->values[k] != NULL;
    long digits = 0;
    if (has_space)
        return usage_error(given, "a fit holds its own samples, and needs no space");
    if (!at)
        return usage_error(given, "give the points with --at");
    if (strcmp(fit, "-") == 0 && strcmp(at, "-") == 0)
        return usage_error(given, "only one of --fit and --at can be standard input");
    if (!flag_integer(&digits, given, FLAG_DIGITS, 1, MAX_DIGITS))
        return EXIT_BAD_INPUT;
    if (given->values[FLAG_INTEGRAL] && given->values[FLAG_DERIVATIVE])
        return usage_error(given, "give --integral or --derivative, not both");
    const int order = given->values[FLAG_INTEGRAL] ? -1 : given->values[FLAG_DERIVATIVE] != NULL;
    return exit_status_of(eval_fit(fit, at, order, digits));
}

static int eval(const arguments *given)
{
    const char *samples = given->values[FLAG_SAMPLES], *at = given->values[FLAG_AT];
    long digits = 0;
    if (given->values[FLAG_FIT])
        return eval_stored_fit(given);
    if (given->values[FLAG_INTEGRAL] || given->values[FLAG_DERIVATIVE])
        return usage_error(given, "%s needs a fit; give one with --fit",
                           given->values[FLAG_INTEGRAL] ? "--integral" : "--derivative");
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
    .summary = "Evaluate a fit, or the interpolant of your samples, as CSV",
    .usage = "SPACE --samples FILE --at POINTS [--digits D]\n"
             "       hardy eval --fit FIT --at POINTS [--integral | --derivative] [--digits D]",
    .help = SPACE_HELP
    "  --samples FILE  the output of 'hardy nodes' with a column 'value' added\n"
    "  --at POINTS     a list such as 0.5,pi/4; or a FILE with one point a line, or with a\n"
    "                  column x (t with an interval)\n"
    "  --digits D      default: as many as the longest sample has, and at least 17\n"
    "  --fit FIT       a file of 'hardy fit'; the columns are then t, value and estimate\n"
    "  --integral      of the fit, from the lower end of its interval to each t\n"
    "  --derivative    of the fit\n"
    "A FILE may be '-'. If f/w is analytic and bounded in the strip, the error is at most the "
    "norm\n"
    "of f times 'bound', plus the samples' own error times the Lebesgue constant. 'estimate' is\n"
    "the error as the samples suggest it; a warning says when they contradict the bound.\n\n"
    "Example:\n"
    "  hardy nodes --weight 'exp(-x^2)' -d 1 -N 20 |\n"
    "    awk -F, 'NR==1 {print $0 \",value\"} NR>1 {printf \"%s,%.17g\\n\", $0, "
    "cos($2)*exp(-$2^2)}' > f.csv\n"
    "  echo 0.5 | hardy eval --weight 'exp(-x^2)' -d 1 --samples f.csv --at -\n",
    .flags = {SPACE_FLAGS,
              {NULL, "--samples"},
              {NULL, "--at"},
              {NULL, "--digits"},
              {NULL, "--fit"},
              {NULL, "--integral"},
              {NULL, "--derivative"}},
    .switches = {"--integral", "--derivative"},
    .run = eval,
};
