/* `hardy regress`: configs against their baselines. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/batch.h"
#include "publish/drift.h"
#include "publish/regression.h"
#include "publish/results.h"
#include "publish/verdict.h"

enum { FLAG_BASELINE, FLAG_OUTPUT, FLAG_THREADS, FLAG_UPDATE, FLAG_STRICT };

typedef struct {
    char *folder, *certificates; /* of the baselines: NAME.csv lies in each */
    const char *output;
    bool is_strict;
    long passed, failed, skipped;
} regression;

static bool claims_hold(const results *r)
{
    bool hold = true;
    for (long k = -1; (k = results_next_setting(r, "claims", k)) >= 0;) {
        buffer evidence = {0};
        const verdict v = verdict_of(&evidence, r, k);
        if (!verdict_holds(v))
            fprintf(stderr, "claim %s: %s: %s (%s)\n", verdict_word(v), r->name,
                    csv_text(&r->tables[RESULT_DESCRIPTION], k, "key"), evidence.data);
        hold &= verdict_holds(v);
        free(evidence.data);
    }
    return hold;
}

static void draw_drift(const regression *run, const results *r, const csv_table *baseline,
                       bool has_drifted)
{
    char *stem = text_format("%s-drift/%s", run->folder, r->name);
    for (int k = 0; k < 2; k++) {
        char *old = text_format("%s.%s", stem, k ? "pdf" : "png");
        unlink(old);
        free(old);
    }
    if (has_drifted)
        drift_store(stem, baseline, &r->tables[RESULT_ERRORS]);
    free(stem);
}

static int check_table(const regression *run, const results *r, result_kind kind, const char *file)
{
    const char *folder = kind == RESULT_ERRORS ? run->folder : run->certificates;
    char *path = text_format("%s/%s", folder, file);
    csv_table baseline, current = r->tables[kind];
    current.file.name = current.file.name ? current.file.name : r->name;
    const bool valid =
        results_read_guarded(&baseline, path) &&
        ((baseline.count > 0 && table_is_optimum(&baseline) == (kind == RESULT_OPTIMUM)) ||
         REFUSE_AT(((location){&baseline.file, 1, -1}), "the baseline has no rows of %s",
                   result_file_name(kind)));
    const regression_tally tally =
        valid ? regression_check(&baseline, &current) : (regression_tally){0};
    if (valid && kind == RESULT_ERRORS)
        draw_drift(run, r, &baseline, tally.faults > 0);
    csv_clear(&baseline);
    free(path);
    return !valid                                               ? EXIT_BAD_INPUT
           : tally.faults + run->is_strict * tally.new_rows > 0 ? EXIT_FAILED
                                                                : EXIT_DONE;
}

static int check(const regression *run, const results *r, const char *file)
{
    int status = check_table(run, r, RESULT_ERRORS, file);
    if (file_exists(run->certificates, file)) {
        const int own = check_table(run, r, RESULT_OPTIMUM, file);
        status = FLINT_MAX(status, own);
    } else if (r->tables[RESULT_OPTIMUM].count > 0) {
        fprintf(stderr, "%s: note: its certificates have no baseline; --update records one\n",
                r->name);
    }
    return !claims_hold(r) && run->is_strict && status == EXIT_DONE ? EXIT_FAILED : status;
}

static int check_item(const regression *run, batch_item *item, const char *file)
{
    int status = batch_compute(item);
    if (status != EXIT_DONE)
        return status;
    const char *name = item->cases.cases->name;
    char *folder = run->output ? text_format("%s/%s", run->output, name) : NULL;
    file_set files = {0};
    results r;
    batch_record(&files, item);
    status = results_of_files(&r, name, &files) ? check(run, &r, file) : EXIT_FAILED;
    if (folder && !file_set_commit(&files, folder))
        status = FLINT_MAX(status, EXIT_FAILED);
    results_clear(&r);
    file_set_clear(&files);
    free(folder);
    return status;
}

static int check_all(regression *run, batch *b)
{
    int status = EXIT_DONE;
    for (batch_item *item = b->items; item < b->items + b->count; item++) {
        char *file = text_format("%s.csv", item->cases.cases->name);
        const bool is_guarded = file_exists(run->folder, file);
        if (!is_guarded)
            fprintf(stderr, "%s has no baseline %s/%s; --update records one\n",
                    item->cases.cases->name, run->folder, file);
        const int own = is_guarded       ? check_item(run, item, file)
                        : run->is_strict ? EXIT_FAILED
                                         : EXIT_DONE;
        ++*(own != EXIT_DONE ? &run->failed : is_guarded ? &run->passed : &run->skipped);
        status = FLINT_MAX(status, own);
        fflush(stdout);
        free(file);
    }
    printf("regress: %ld passed, %ld failed", run->passed, run->failed);
    printf(run->skipped ? ", %ld without a baseline\n" : "\n", run->skipped);
    return run->skipped == b->count ? EXIT_FAILED : status;
}

/* Adds the item's two baselines to their sets. */
static bool record_item(file_set sets[2], const regression *run, const batch_item *item)
{
    const char *name = item->cases.cases->name;
    char *file = text_format("%s.csv", name),
         *folder = text_format("%s/%s", run->output ? run->output : "", name);
    file_set files = {0};
    batch_record(&files, item);
    for (int k = 0; k < 2; k++) {
        const buffer *content =
            file_set_find(&files, result_file_name(k ? RESULT_OPTIMUM : RESULT_ERRORS));
        file_set_claim(&sets[k], file);
        if (content)
            buffer_add(file_set_write(&sets[k], file), content->data);
    }
    results r;
    const bool holds = results_of_files(&r, name, &files) && (claims_hold(&r) || !run->is_strict);
    const bool is_stored = !run->output || file_set_commit(&files, folder);
    results_clear(&r);
    file_set_clear(&files);
    free(file);
    free(folder);
    return holds && is_stored;
}

/* No baseline changes unless every config succeeds. */
static int update_all(const regression *run, batch *b)
{
    file_set sets[2] = {{0}};
    int status = folder_can_be_written(run->folder) ? EXIT_DONE : EXIT_FAILED;
    for (long k = 0; k < b->count && status == EXIT_DONE; k++)
        status = batch_compute(&b->items[k]);
    for (long k = 0; k < b->count && status == EXIT_DONE; k++)
        status = record_item(sets, run, &b->items[k]) ? EXIT_DONE : EXIT_FAILED;
    if (status == EXIT_DONE &&
        !(file_set_commit(&sets[0], run->folder) && file_set_commit(&sets[1], run->certificates)))
        status = EXIT_FAILED;
    if (status == EXIT_DONE)
        printf("Recorded the curves of %ld config%s in %s/\n", b->count, b->count > 1 ? "s" : "",
               run->folder);
    for (int k = 0; k < 2; k++)
        file_set_clear(&sets[k]);
    return status;
}

static int regress(const arguments *given)
{
    const char *const *values = given->values;
    regression run = {.folder = text_format("%s", values[FLAG_BASELINE] ? values[FLAG_BASELINE]
                                                                        : "results/baseline"),
                      .output = values[FLAG_OUTPUT],
                      .is_strict = values[FLAG_STRICT]};
    for (char *end = run.folder + strlen(run.folder) - 1; end > run.folder && *end == '/';)
        *end-- = '\0';
    run.certificates = text_format("%s/optimum", run.folder);
    batch b;
    int status = batch_read(&b, given, FLAG_THREADS, run.output);
    if (status == EXIT_DONE)
        status = values[FLAG_UPDATE] ? update_all(&run, &b) : check_all(&run, &b);
    batch_clear(&b);
    free(run.folder);
    free(run.certificates);
    return status;
}

const command regress_command = {
    .name = "regress",
    .summary = "Run configs, and check their errors and certificates against baselines",
    .usage = "CONFIG... [--baseline DIR] [-o DIR] [-j THREADS] [--update] [--strict]",
    .help =
        "  --baseline DIR  holds NAME.csv and optimum/NAME.csv (default: results/baseline)\n"
        "  -o DIR          keep the new results there, as 'hardy run' would\n"
        "  -j THREADS      default: all processors\n"
        "  --update        write the baselines, in place of checking them\n"
        "  --strict        also fail on a claim that does not hold, and on a config or a row\n"
        "                  without a baseline\n"
        "A drift is drawn in DIR-drift/NAME.png. 'hardy compare --help' has the tolerances.\n\n"
        "Example:\n  hardy regress quartic.ini --update\n  hardy regress quartic.ini --strict\n",
    .flags =
        {{NULL, "--baseline"}, {"-o", NULL}, {"-j", NULL}, {NULL, "--update"}, {NULL, "--strict"}},
    .switches = {"--update", "--strict"},
    .run = regress,
};
