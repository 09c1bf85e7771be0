#include <stdlib.h>

#include "cli/command.h"
#include "publish/figures.h"
#include "publish/freshness.h"
#include "publish/tables.h"
#include "text/turn.h"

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

static int plot_folder(const char *folder)
{
    receipt sources = {0};
    freshness_add_plot_sources(&sources, folder);
    results r;
    int status = EXIT_BAD_INPUT;
    if (results_read(&r, folder, RESULT_KINDS) && freshness_is_one_run(folder))
        status = draw_and_store(&r, &sources) ? EXIT_DONE : EXIT_FAILED;
    results_clear(&r);
    receipt_clear(&sources);
    return status;
}

static int plot(const arguments *given)
{
    if (given->count == 0)
        return usage_error(given, "name a folder that 'hardy run' has filled");
    int status = EXIT_DONE;
    for (long k = 0; k < given->count; k++) {
        const char *folder = given->operands[k];
        const int own = turn_begin(folder) ? plot_folder(folder) : EXIT_FAILED;
        turn_end();
        status = own > status ? own : status;
    }
    return status;
}

const command plot_command = {
    .name = "plot",
    .summary = "Make figures and tables from an experiment's CSV files",
    .usage = "DIR...",
    .help = "Figures (PNG and PDF, by gnuplot) and tables (Markdown and LaTeX) go beside them.\n\n"
            "Example:\n  hardy plot results/quartic\n",
    .run = plot,
};
