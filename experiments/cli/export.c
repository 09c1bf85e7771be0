/* `hardy export`: a fit as source text. */
#include <stdlib.h>

#include "cli/command.h"
#include "csv/fit_reader.h"
#include "csv/fit_restore.h"

enum { FLAG_LANGUAGE, FLAG_NAME, FLAG_WITH };

static hardy_status print_source(const hardy_fit *fit, const fit_file *file, const arguments *given)
{
    const char *language = given->values[FLAG_LANGUAGE], *name = given->values[FLAG_NAME];
    char *text, *title = fit_file_function(file);
    hardy_finding finding;
    hardy_error error;
    const hardy_status status =
        hardy_fit_export_with(&text, fit, language ? language : "c", name ? name : "fit", title,
                              given->values[FLAG_WITH], &finding, &error);
    free(title);
    if (status != HARDY_OK) {
        fprintf(stderr, "hardy export: %s\n", error.message);
        return status;
    }
    fputs(text, stdout);
    free(text);
    if (finding.verdict != HARDY_YES)
        fprintf(stderr, "warning: %s\n", finding.message);
    return HARDY_OK;
}

static int export_source(const arguments *given)
{
    if (given->count != 1)
        return usage_error(given, "name one file that 'hardy fit' has written");
    fit_file file;
    hardy_fit *fit = NULL;
    hardy_status status =
        fit_file_read(&file, given->operands[0]) ? fit_file_restore(&fit, &file) : HARDY_BAD_INPUT;
    if (status == HARDY_OK)
        status = print_source(fit, &file, given);
    hardy_fit_free(fit);
    fit_file_clear(&file);
    return exit_status_of(status);
}

const command export_command = {
    .name = "export",
    .summary = "Write a fit as a C or Python function that needs nothing of hardy",
    .usage = "FIT [--language c|python] [--name NAME] [--with derivative,integral]",
    .help = "  --language L  c (the default): C99 with libm; python: for numbers and NumPy arrays\n"
            "  --name NAME   of the function, 'double NAME(double t)' in C; default fit\n"
            "  --with LIST   also NAME_derivative, and NAME_integral from the lower end\n"
            "The function works in doubles, and gives NaN outside the interval.\n\n"
            "Example:\n"
            "  hardy fit 't^t' --interval 0,1 -o power.fit\n"
            "  hardy export power.fit --name self_power > self_power.c\n",
    .flags = {{NULL, "--language"}, {NULL, "--name"}, {NULL, "--with"}},
    .run = export_source,
};
