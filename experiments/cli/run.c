/* `hardy run`: from configs to CSV files. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/command.h"
#include "cli/summary.h"
#include "config/sweep.h"
#include "csv/inputs.h"
#include "csv/record.h"
#include "measure/threads.h"
#include "publish/figures.h"
#include "publish/freshness.h"
#include "publish/tables.h"

enum { FLAG_OUTPUT, FLAG_THREADS };
enum { MOST_THREADS = 1024 };

static int store(const experiment *e, long cases, const char *parent)
{
    char *folder = text_format("%s/%s", parent, e->c->name);
    file_set files = {0};
    figures_claim(&files);
    tables_claim(&files);
    record_experiment(&files, e, cases);
    freshness_sign_run(&files, e->c);
    const bool stored = file_set_commit(&files, folder);
    for (long k = 0; k < cases && stored; k++)
        summary_print(&e[k], folder);
    file_set_clear(&files);
    free(folder);
    return stored ? EXIT_DONE : EXIT_FAILED;
}

static bool has_own_name(const sweep *configs, long index)
{
    const config *c = configs[index].cases;
    const location top = {&c->document.file, 1, -1};
    if (strcmp(c->name, "baseline") == 0)
        return REFUSE_AT(top,
                         "the name 'baseline' is kept for the regression curves; rename this file");
    for (long k = 0; k < index; k++)
        if (strcmp(configs[k].cases->name, c->name) == 0)
            return REFUSE_AT(top,
                             "this config has the same name, '%s', as %s, and would overwrite its "
                             "results; rename one",
                             c->name, configs[k].cases->document.file.name);
    return true;
}

static bool prepare(sweep *s, const char *path)
{
    if (!sweep_read(s, path))
        return false;
    for (config *c = s->cases; c < s->cases + s->count; c++)
        if (!inputs_read(c) || !config_can_run(c)) {
            config_note_case(c);
            return false;
        }
    return true;
}

/* The cases of one config, which are stored together or not at all. */
typedef struct {
    experiment cases[MOST_CASES];
    bool is_complete;
} outcome;

static int compute(outcome *result, const sweep *s)
{
    for (long k = 0; k < s->count; k++) {
        const int status = exit_status_of(experiment_run(&result->cases[k], &s->cases[k]));
        if (status != EXIT_DONE) {
            config_note_case(&s->cases[k]);
            return status;
        }
    }
    result->is_complete = true;
    return EXIT_DONE;
}

/* A fault of f can show only in the computation, so nothing is stored until all of it is over. */
static int compute_and_store(const sweep *configs, long count, const char *parent)
{
    outcome *outcomes = allocate(count, sizeof *outcomes);
    int status = EXIT_DONE;
    for (long k = 0; k < count && status != EXIT_BAD_INPUT; k++) {
        const int own = compute(&outcomes[k], &configs[k]);
        status = FLINT_MAX(status, own);
    }
    for (long k = 0; k < count; k++) {
        if (status != EXIT_BAD_INPUT && outcomes[k].is_complete &&
            store(outcomes[k].cases, configs[k].count, parent) != EXIT_DONE)
            status = EXIT_FAILED;
        for (long i = 0; i < configs[k].count; i++)
            experiment_clear(&outcomes[k].cases[i]);
    }
    free(outcomes);
    return status;
}

static int run(const arguments *given)
{
    long threads = 0;
    if (given->count == 0)
        return usage_error(given, "name a config file");
    if (!flag_integer(&threads, given, FLAG_THREADS, 1, MOST_THREADS))
        return EXIT_BAD_INPUT;
    threads_set(threads);
    sweep *configs = allocate(given->count, sizeof *configs);
    bool valid = true;
    for (long k = 0; k < given->count; k++)
        valid &= prepare(&configs[k], given->operands[k]);
    for (long k = 0; k < given->count && valid; k++)
        valid = has_own_name(configs, k);
    const char *parent = given->values[FLAG_OUTPUT] ? given->values[FLAG_OUTPUT] : "results";
    int status = valid ? EXIT_DONE : EXIT_BAD_INPUT;
    for (long k = 0; k < given->count && status == EXIT_DONE; k++) {
        char *folder = text_format("%s/%s", parent, configs[k].cases->name);
        status = folder_can_be_written(folder) ? EXIT_DONE : EXIT_FAILED;
        free(folder);
    }
    if (status == EXIT_DONE)
        status = compute_and_store(configs, given->count, parent);
    for (long k = 0; k < given->count; k++)
        sweep_clear(&configs[k]);
    free(configs);
    return status;
}

const command run_command = {
    .name = "run",
    .summary = "Measure the errors of a config's methods, and write CSV files",
    .usage = "CONFIG... [-o DIR] [-j THREADS]",
    .help = "  -o DIR      each config's files go into DIR/<its name>/ (default: results)\n"
            "  -j THREADS  default: all processors; the files are the same for any number\n\n"
            "Example:\n"
            "  printf '[space]\\nweight = exp(-x^4)\\nd = pi/8\\n' > quartic.ini\n"
            "  hardy run quartic.ini\n",
    .flags = {{"-o", NULL}, {"-j", NULL}},
    .run = run,
};
