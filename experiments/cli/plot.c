/* `hardy plot`: the figures and tables of an experiment, or the figure of a fit. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/names.h"
#include "cli/command.h"
#include "csv/fit_reader.h"
#include "csv/fit_restore.h"
#include "publish/figures.h"
#include "publish/fit_figure.h"
#include "publish/freshness.h"
#include "publish/tables.h"
#include "text/turn.h"

enum { FLAG_STYLE };

static bool draw_and_store(const results *r, const receipt *sources)
{
    char *warning = freshness_of_tables(r->folder);
    if (warning)
        fprintf(stderr, "%s: warning: %s\n", r->folder, warning);
    free(warning);
    file_set files = {0};
    tables_write(&files, r);
    const bool drawn = figures_draw(&files, r);
    freshness_sign_plot(&files, sources);
    const bool stored = drawn && file_set_commit(&files, r->folder);
    file_set_clear(&files);
    return stored;
}

static int plot_folder(const char *folder, bool is_for_paper)
{
    receipt sources = {0};
    freshness_add_plot_sources(&sources, folder);
    results r;
    int status = EXIT_BAD_INPUT;
    if (results_read(&r, folder, RESULT_KINDS) && freshness_is_one_run(folder)) {
        r.is_for_paper = is_for_paper;
        for (long k = 0; k < r.case_count; k++)
            r.cases[k].is_for_paper = is_for_paper;
        status = draw_and_store(&r, &sources) ? EXIT_DONE : EXIT_FAILED;
    }
    results_clear(&r);
    receipt_clear(&sources);
    return status;
}

/* The figures take the place of the name's ending, unless they would then replace the fit. */
static bool draw_beside(const char *path, const hardy_fit *fit, const fit_file *file,
                        bool is_for_paper)
{
    const char *slash = strrchr(path, '/'), *base = slash ? slash + 1 : path;
    const char *ending = strrchr(base, '.');
    const bool keeps_ending = !ending || ending == base || !is_letter(ending[1]) ||
                              name_index(ending, (const char *const[]){".png", ".pdf", NULL}) >= 0;
    char *folder = slash ? text_format("%.*s", (int)(base - path), path) : text_format(".");
    char *name =
        text_format("%.*s", (int)(keeps_ending ? strlen(base) : (size_t)(ending - base)), base);
    char *title = fit_file_function(file);
    file_set files = {0};
    const bool is_stored =
        fit_figure_draw(&files, name, fit, title, is_for_paper) && file_set_commit(&files, folder);
    file_set_clear(&files);
    free(folder);
    free(name);
    free(title);
    return is_stored;
}

static int plot_fit(const char *path, bool is_for_paper)
{
    fit_file file;
    hardy_fit *fit = NULL;
    int status =
        fit_file_read(&file, path) ? exit_status_of(fit_file_restore(&fit, &file)) : EXIT_BAD_INPUT;
    if (status == EXIT_DONE && !draw_beside(path, fit, &file, is_for_paper))
        status = EXIT_FAILED;
    hardy_fit_free(fit);
    fit_file_clear(&file);
    return status;
}

static int plot_operand(const char *path, bool is_for_paper)
{
    struct stat kind;
    if (stat(path, &kind) == 0 && S_ISREG(kind.st_mode))
        return plot_fit(path, is_for_paper);
    const int status = turn_begin(path) ? plot_folder(path, is_for_paper) : EXIT_FAILED;
    turn_end();
    return status;
}

static int plot(const arguments *given)
{
    if (given->count == 0)
        return usage_error(given,
                           "name a folder that 'hardy run' has filled, or a file of 'hardy fit'");
    const char *style = given->values[FLAG_STYLE];
    if (style && !name_equals(style, "paper"))
        return usage_error(given, "the only --style is paper, not '%s'", style);
    int status = EXIT_DONE;
    for (long k = 0; k < given->count; k++) {
        const int own = plot_operand(given->operands[k], style != NULL);
        status = own > status ? own : status;
    }
    return status;
}

const command plot_command = {
    .name = "plot",
    .summary = "Make figures and tables from an experiment's CSV files, or draw a fit",
    .usage = "DIR|FIT... [--style paper]",
    .help =
        "Figures (PNG and PDF, by gnuplot) and tables (Markdown and LaTeX) go beside them.\n"
        "The figure of a fit, such as f.fit, goes to f.png and f.pdf.\n\n"
        "  --style paper  figures 3.4 inches wide, for one column and for grey print, without a\n"
        "                 title; and errors in tables as powers of ten\n\n"
        "Example:\n  hardy plot results/quartic\n",
    .flags = {{NULL, "--style"}},
    .run = plot,
};
