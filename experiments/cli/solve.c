/* `hardy solve`: the roots, inverse and extrema of a fit. */
#include <stdlib.h>

#include "cli/command.h"
#include "csv/fit_reader.h"
#include "csv/fit_restore.h"
#include "csv/points.h"

enum { FLAG_VALUE, FLAG_EXTREMA };

static void print_row(const hardy_fit *fit, mpfr_srcptr t, mpfr_srcptr level, long digits)
{
    mpfr_t value;
    mpfr_init2(value, mpfr_get_prec(t));
    if (!level)
        hardy_fit_eval(fit, value, NULL, t, NULL);
    buffer line = {0};
    number_add_long(&line, t, digits, MPFR_RNDN);
    buffer_add(&line, ",");
    number_add_long(&line, level ? level : value, digits, MPFR_RNDN);
    puts(line.data);
    free(line.data);
    mpfr_clear(value);
}

/* The level is NULL for the extrema. */
static hardy_status print_solutions(const hardy_fit *fit, mpfr_srcptr level, long digits)
{
    hardy_finding finding;
    hardy_error error;
    size_t room = 0, count = hardy_fit_samples(fit);
    mpfr_ptr numbers = NULL, *t = NULL;
    hardy_status status = HARDY_OK;
    while (status == HARDY_OK && count > room) {
        free(numbers);
        free((void *)t);
        room = count;
        numbers = required(floats_new((long)room, bits_for_digits(digits) + 32));
        t = allocate((long)room, sizeof(mpfr_ptr));
        for (size_t k = 0; k < room; k++)
            t[k] = numbers + k;
        status = hardy_fit_solve(fit, !level, level, room, t, &count, &finding, &error);
    }
    if (status == HARDY_OK && t) {
        puts("t,value");
        for (size_t k = 0; k < count; k++)
            print_row(fit, t[k], level, digits);
        fflush(stdout);
        fprintf(stderr, "%s%s\n", finding.verdict == HARDY_YES ? "" : "note: ", finding.message);
    } else if (status != HARDY_OK) {
        fprintf(stderr, "hardy solve: %s\n", error.message);
    }
    free(numbers);
    free((void *)t);
    return status;
}

static int solve(const arguments *given)
{
    const char *text = given->values[FLAG_VALUE] ? given->values[FLAG_VALUE] : "0";
    if (given->count != 1)
        return usage_error(given, "name one file that 'hardy fit' has written");
    if (given->values[FLAG_VALUE] && given->values[FLAG_EXTREMA])
        return usage_error(given, "give --value or --extrema, not both");
    fit_file file;
    hardy_fit *fit = NULL;
    mpfr_t level;
    mpfr_init2(level, 64);
    int status = exit_status_of(
        fit_file_read(&file, given->operands[0]) ? fit_file_restore(&fit, &file) : HARDY_BAD_INPUT);
    if (status == EXIT_DONE &&
        (point_read(level, text, fit_file_digits(&file)) < 0 || mpfr_inf_p(level)))
        status = usage_error(
            given, "--value takes a finite number or a constant expression, not '%s'", text);
    if (status == EXIT_DONE)
        status = exit_status_of(print_solutions(fit, given->values[FLAG_EXTREMA] ? NULL : level,
                                                fit_file_digits(&file)));
    mpfr_clear(level);
    hardy_fit_free(fit);
    fit_file_clear(&file);
    return status;
}

const command solve_command = {
    .name = "solve",
    .summary = "Find the roots, the inverse or the extrema of a fit",
    .usage = "FIT [--value V | --extrema]",
    .help =
        "  --value V  every t at which f(t) = V; default 0\n"
        "  --extrema  every maximum and minimum inside the interval\n"
        "The columns are t and value, in increasing t. Standard error has the estimated error of\n"
        "t, and any stretch where the fit's own error could hide more.\n\n"
        "Example:\n"
        "  hardy fit 't*log(t)' --interval 0,1 -o entropy.fit\n"
        "  hardy solve entropy.fit --extrema\n",
    .flags = {{NULL, "--value"}, {NULL, "--extrema"}},
    .switches = {"--extrema"},
    .run = solve,
};
