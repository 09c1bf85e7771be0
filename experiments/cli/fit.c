/* `hardy fit`: checks the arguments, and hands them to a job. */
#include <stdlib.h>
#include <string.h>

#include "cli/fit_job.h"
#include "cli/space_flags.h"
#include "text/number.h"

enum {
    FIT_FLAG_INTERVAL,
    FLAG_OUTPUT,
    FLAG_TOLERANCE,
    FLAG_FACTOR,
    FLAG_BUDGET,
    FLAG_INTEGRAL,
    FLAG_WITHIN,
    FLAG_JOBS,
    FLAG_SAMPLES,
    FLAG_CHECKS
};
enum { DEFAULT_BUDGET = 1000, MOST_CALLS = 1000000, MOST_DIGITS = 1000, MOST_JOBS = 500 };

/* The interval is tried alone first, so that an error points into the right flag. */
static hardy_status make_fit(hardy_fit **fit, const fit_request *asked)
{
    hardy_error error;
    const char *flag_of_text = "--interval", *text = asked->interval;
    hardy_status status = hardy_fit_new(fit, asked->interval, NULL, &error);
    if (status == HARDY_OK && asked->factor) {
        hardy_fit_free(*fit);
        flag_of_text = "--factor";
        text = asked->factor;
        status = hardy_fit_new(fit, asked->interval, asked->factor, &error);
    }
    if (status == HARDY_OK && asked->within) {
        flag_of_text = "--within";
        text = asked->within;
        status = hardy_fit_set(*fit, "within", text, &error);
    }
    if (status != HARDY_OK) {
        source file;
        complain_of(flag_location(&file, flag_of_text, text), &error);
        source_clear(&file);
    }
    return status;
}

static hardy_status set_options(hardy_fit *fit, const subject *f, const fit_request *asked)
{
    const char *const options[][2] = {{"integral", asked->is_for_integral ? "yes" : NULL},
                                      {"table", f->formula || f->words ? NULL : "yes"},
                                      {"expression", f->formula ? asked->function : NULL}};
    hardy_status status =
        hardy_fit_set(fit, "checks", numeral_of((double)asked->checks, 17).text, NULL);
    for (long k = 0; k < COUNT_OF(options) && status == HARDY_OK; k++)
        status = hardy_fit_set(fit, options[k][0], options[k][1], NULL);
    return status;
}

static int fit_subject(const arguments *given, fit_request *asked, bool is_program)
{
    subject f = {0};
    char *program = NULL;
    hardy_fit *fit = NULL;
    int status = EXIT_BAD_INPUT;
    if (is_program) {
        subject_of_program(&f, given->operands, given->count);
        program = fit_program_text(given->operands, given->count);
    }
    asked->function = is_program ? program : given->count ? given->operands[0] : asked->table;
    if (is_program || given->count == 0 || subject_of_expression(&f, asked->function))
        status = exit_status_of(make_fit(&fit, asked));
    if (status == EXIT_DONE)
        status = exit_status_of(set_options(fit, &f, asked));
    if (status == EXIT_DONE)
        status = fit_job_run(fit, &f, asked);
    hardy_fit_free(fit);
    subject_clear(&f);
    free(program);
    return status;
}

static int fit(const arguments *given)
{
    const char *const *values = given->values;
    fit_request asked = {.path = values[FLAG_OUTPUT],
                         .interval = values[FIT_FLAG_INTERVAL],
                         .factor = values[FLAG_FACTOR],
                         .tolerance = values[FLAG_TOLERANCE] ? values[FLAG_TOLERANCE] : "1e-12",
                         .within = values[FLAG_WITHIN],
                         .table = values[FLAG_SAMPLES],
                         .is_for_integral = values[FLAG_INTEGRAL] != NULL,
                         .budget = DEFAULT_BUDGET,
                         .jobs = 1};
    const bool is_program = given->after_dashes > 0;
    if (given->count != (is_program ? given->after_dashes : 1) &&
        !(given->count == 0 && asked.table))
        return usage_error(
            given,
            "give either one expression, in quotes, or a program after '--', or --samples alone");
    if (!asked.interval || !asked.path)
        return usage_error(given, "give both --interval and -o");
    if (strcmp(asked.path, "-") == 0)
        return usage_error(given, "-o names a file, in which the samples are kept");
    if (!number_read_log10(&asked.log10_tolerance, asked.tolerance) ||
        !(asked.log10_tolerance < 0 && asked.log10_tolerance >= -MOST_DIGITS))
        return usage_error(
            given, "--tolerance takes a number below 1, down to the limit of 1e-%d, not '%s'",
            MOST_DIGITS, asked.tolerance);
    if (!flag_integer(&asked.budget, given, FLAG_BUDGET, 0, MOST_CALLS) ||
        !flag_integer(&asked.checks, given, FLAG_CHECKS, 0, MOST_CALLS) ||
        !flag_integer(&asked.jobs, given, FLAG_JOBS, 1, MOST_JOBS))
        return EXIT_BAD_INPUT;
    if (!values[FLAG_BUDGET])
        asked.budget += asked.checks;
    return fit_subject(given, &asked, is_program);
}

const command fit_command = {
    .name = "fit",
    .summary = "Recover a function on an interval from few samples",
    .usage = "EXPR --interval A,B -o FIT [FLAGS]\n"
             "       hardy fit --interval A,B -o FIT [FLAGS] -- PROGRAM [ARGUMENT...]\n"
             "       hardy fit --samples TABLE --interval A,B -o FIT [FLAGS]",
    .help =
        "  EXPR             the function, in t\n"
        "  PROGRAM          is given t as its last argument, and prints f(t) as its last line\n"
        "  --interval A,B   an end may be inf; A,C,B has a break point at C\n"
        "  -o FIT           keeps every sample; the same command goes on from those it finds\n"
        "  --tolerance EPS  relative to the largest |f|; default 1e-12\n"
        "  --integral       the tolerance is for the integral instead, relative to that of |f|\n"
        "  --samples TABLE  columns t and value to start from; alone, prints the next t to add\n"
        "  --within LO,HI   f is called in this range alone\n"
        "  --jobs J         calls that run at once, or t that are printed; default 1\n"
        "  --checks K       more calls, spread to find what the fit has missed\n"
        "  --budget CALLS   the most new samples in this run; default 1000, and the checks\n"
        "  --factor EXPR    fit f/EXPR, which keeps the digits where EXPR is small\n"
        "The error is estimated from the samples, not proved. Use the fit with 'hardy eval "
        "--fit',\n"
        "'hardy solve', 'hardy export' and 'hardy plot'.\n\n"
        "Example:\n"
        "  hardy fit 'acos(t)' --interval -1,1 -o acos.fit\n"
        "  hardy eval --fit acos.fit --at 0.5\n",
    .flags = {{NULL, "--interval"},
              {"-o", NULL},
              {NULL, "--tolerance"},
              {NULL, "--factor"},
              {NULL, "--budget"},
              {NULL, "--integral"},
              {NULL, "--within"},
              {NULL, "--jobs"},
              {NULL, "--samples"},
              {NULL, "--checks"}},
    .switches = {"--integral"},
    .takes_expression = true,
    .run = fit,
};
