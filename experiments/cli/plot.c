#include "cli/command.h"
#include "publish/figures.h"
#include "publish/tables.h"
#include "text/turn.h"

static int plot_folder(const char *folder)
{
    results r;
    file_set files = {0};
    int status = EXIT_BAD_INPUT;
    if (results_read(&r, folder, RESULT_KINDS)) {
        tables_write(&files, &r);
        status =
            figures_draw(&files, &r) && file_set_commit(&files, folder) ? EXIT_DONE : EXIT_FAILED;
    }
    file_set_clear(&files);
    results_clear(&r);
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
