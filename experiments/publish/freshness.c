/* Signs results with what they were made from, and compares that with the present. */
#include "publish/freshness.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "publish/figures.h"
#include "publish/results.h"
#include "publish/tables.h"
#include "text/program.h"

static const char run_receipt[] = "run.receipt", plot_receipt[] = "plot.receipt",
                  report_receipt[] = "report.receipt";

static void add_program(receipt *sources)
{
    receipt_add(sources, RECEIPT_FROM, "the program", program_digest());
}

static void add_run_sources(receipt *sources, digest config_text)
{
    receipt_add(sources, RECEIPT_FROM, "the config", config_text);
    add_program(sources);
}

static void add_tables(receipt *r, receipt_role role, const char *folder)
{
    for (result_kind kind = RESULT_ERRORS; kind < RESULT_KINDS; kind++)
        receipt_add_file(r, role, folder, result_file_name(kind));
}

void freshness_add_plot_sources(receipt *sources, const char *folder)
{
    add_tables(sources, RECEIPT_FROM, folder);
    add_program(sources);
    figures_add_scripts(sources);
}

/* A report shows what the tables say, and links to the other files that are there. */
void freshness_add_experiment(receipt *experiments, const char *folder, const char *name)
{
    receipt tables = {0};
    add_tables(&tables, RECEIPT_FROM, folder);
    file_set derived = {0};
    figures_claim(&derived);
    tables_claim(&derived);
    char *doubts[] = {freshness_of_tables(folder), freshness_of_figures(folder)};
    buffer state = {0};
    buffer_printf(&state, "%s %d %d", name, doubts[0] != NULL, doubts[1] != NULL);
    for (long k = 0; k < tables.count; k++)
        buffer_printf(&state, " %" PRIx64, tables.lines[k].content);
    for (long k = 0; k < derived.count; k++)
        buffer_add(&state, file_exists(folder, derived.files[k]->name) ? "+" : "-");
    receipt_add(experiments, RECEIPT_FROM, name, digest_of(state.data, state.length));
    free(state.data);
    free(doubts[0]);
    free(doubts[1]);
    file_set_clear(&derived);
    receipt_clear(&tables);
}

void freshness_sign_run(file_set *files, const config *c)
{
    receipt sources = {0};
    add_run_sources(&sources, c->document.file.as_saved);
    receipt_add_all(&sources, &c->named_files);
    file_set_claim_derived(files, "plot", "receipt");
    receipt_write(files, run_receipt, &sources);
    receipt_clear(&sources);
}

void freshness_sign_plot(file_set *files, const receipt *sources)
{
    receipt_write(files, plot_receipt, sources);
}

void freshness_sign_report(file_set *files, const receipt *experiments)
{
    receipt sources = {0};
    add_program(&sources);
    receipt_add_all(&sources, experiments);
    receipt_write(files, report_receipt, &sources);
    receipt_clear(&sources);
}

/* Completes `now` with the files that the stored receipt lists, compares the two, and clears it. */
static char *compare_with_stored(receipt *now, const char *folder, const char *name,
                                 const char *config_path)
{
    receipt stored;
    char *fault = NULL;
    if (!receipt_read(&stored, folder, name))
        fault = text_format("%s is missing or damaged", name);
    for (long k = 0; k < stored.count && !fault; k++) {
        const receipt_line *line = &stored.lines[k];
        if (line->role == RECEIPT_MADE)
            receipt_add_file(now, RECEIPT_MADE, folder, line->name);
        if (line->role == RECEIPT_NAMED && config_path) {
            char *path = config_path_of(config_path, line->name);
            receipt_add(now, RECEIPT_NAMED, line->name, digest_of_file(path));
            free(path);
        }
    }
    for (receipt_role role = RECEIPT_FROM; role < RECEIPT_ROLES && !fault; role++)
        fault = receipt_difference(&stored, now, role);
    receipt_clear(&stored);
    receipt_clear(now);
    return fault;
}

/* The same text names the same files, so the config need not be parsed. */
char *freshness_of_run(const char *folder, const char *config_path)
{
    receipt now = {0};
    add_run_sources(&now, digest_of_file(config_path));
    add_tables(&now, RECEIPT_MADE, folder); /* a stray one would be drawn with the rest */
    return compare_with_stored(&now, folder, run_receipt, config_path);
}

char *freshness_of_plot(const char *folder)
{
    receipt now = {0};
    freshness_add_plot_sources(&now, folder);
    return compare_with_stored(&now, folder, plot_receipt, NULL);
}

char *freshness_of_report(const char *folder, const receipt *experiments)
{
    receipt now = {0};
    add_program(&now);
    receipt_add_all(&now, experiments);
    return compare_with_stored(&now, folder, report_receipt, NULL);
}

/* Release 1.0 renamed experiment.csv into place first, and errors.csv last. */
static bool was_cut_short_in_1_0(const char *folder)
{
    return file_exists(folder, ".errors.csv.part") && !file_exists(folder, ".experiment.csv.part");
}

/* experiment.csv holds titles and claims, which a user may well edit; that gets only a warning. */
bool freshness_is_one_run(const char *folder)
{
    receipt stored, now = {0};
    const bool has_receipt = receipt_read(&stored, folder, run_receipt);
    bool is_one = has_receipt || !was_cut_short_in_1_0(folder);
    if (!is_one)
        fprintf(stderr, "%s: a run was killed while it replaced these files; run it again\n",
                folder);
    if (has_receipt)
        add_tables(&now, RECEIPT_MADE, folder);
    for (long k = 0; k < now.count && is_one; k++) {
        const receipt_line *file = &now.lines[k];
        is_one = file->content == receipt_digest(&stored, RECEIPT_MADE, file->name) ||
                 strcmp(file->name, result_file_name(RESULT_DESCRIPTION)) == 0;
        if (!is_one)
            fprintf(stderr,
                    "%s/%s: this file is not from the run that filled its folder; run the "
                    "config again, or remove %s to use the files as they are\n",
                    folder, file->name, run_receipt);
    }
    receipt_clear(&stored);
    receipt_clear(&now);
    return is_one;
}

static char *change_in_tables(const char *folder, const char *name, receipt_role role,
                              const char *consequence)
{
    receipt stored, then = {0}, now = {0};
    char *change = NULL;
    if (receipt_read(&stored, folder, name)) {
        for (result_kind kind = RESULT_ERRORS; kind < RESULT_KINDS; kind++)
            receipt_add(&then, role, result_file_name(kind),
                        receipt_digest(&stored, role, result_file_name(kind)));
        add_tables(&now, role, folder);
        change = receipt_difference(&then, &now, role);
    }
    char *warning = change ? text_format("%s %s", change, consequence) : NULL;
    free(change);
    receipt_clear(&stored);
    receipt_clear(&then);
    receipt_clear(&now);
    return warning;
}

char *freshness_of_tables(const char *folder)
{
    return change_in_tables(folder, run_receipt, RECEIPT_MADE,
                            "since 'hardy run', so these files may not belong together");
}

char *freshness_of_figures(const char *folder)
{
    return change_in_tables(folder, plot_receipt, RECEIPT_FROM,
                            "since 'hardy plot', so the figures may show other numbers");
}
