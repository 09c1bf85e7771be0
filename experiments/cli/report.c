/* `hardy report`: experiments gathered into one document. */
#include "publish/report.h"

#include <stdlib.h>

#include "cli/command.h"
#include "publish/freshness.h"
#include "text/turn.h"

static int open_experiment(results *r, receipt *sources, const char *parent, const char *name)
{
    char *folder = text_format("%s/%s", parent, name);
    int status = EXIT_FAILED;
    if (turn_begin(folder)) {
        freshness_add_experiment(sources, folder, name);
        status = results_read(r, folder, RESULT_NODES) && freshness_is_one_run(folder)
                     ? EXIT_DONE
                     : EXIT_BAD_INPUT;
    }
    free(folder);
    return status;
}

/* It keeps its turn at every folder to the end, so that what it links to is what it read. */
static int report(const arguments *given)
{
    if (given->count < 2)
        return usage_error(given, "name the folder of results, and the experiments in it");
    const char *parent = given->operands[0];
    const long count = given->count - 1;
    results *experiments = allocate(count, sizeof *experiments);
    int status = turn_begin(parent) ? EXIT_DONE : EXIT_FAILED;
    long opened = 0;
    receipt sources = {0};
    for (; opened < count && status == EXIT_DONE; opened++)
        status =
            open_experiment(&experiments[opened], &sources, parent, given->operands[opened + 1]);
    file_set files = {0};
    if (status == EXIT_DONE) {
        report_write(&files, parent, experiments, count);
        freshness_sign_report(&files, &sources);
        status = file_set_commit(&files, parent) ? EXIT_DONE : EXIT_FAILED;
    }
    file_set_clear(&files);
    receipt_clear(&sources);
    for (long k = 0; k < opened; k++) {
        results_clear(&experiments[k]);
        turn_end();
    }
    turn_end();
    free(experiments);
    return status;
}

const command report_command = {
    .name = "report",
    .summary = "Gather experiments into one report, with a verdict on each claim",
    .usage = "DIR NAME...",
    .help = "Reads DIR/NAME/ for each NAME, after 'hardy plot', and writes DIR/REPORT.html\n"
            "and DIR/REPORT.md.\n\n"
            "Example:\n  hardy report results quartic\n",
    .run = report,
};
