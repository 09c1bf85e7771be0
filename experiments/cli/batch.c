/* Reads, checks and computes the configs that a command names. */
#include "cli/batch.h"

#include <stdlib.h>
#include <string.h>

#include "csv/inputs.h"
#include "csv/record.h"
#include "measure/threads.h"
#include "publish/figures.h"
#include "publish/freshness.h"
#include "publish/tables.h"

enum { MOST_THREADS = 1024 };

static bool has_own_name(const batch_item *items, long index)
{
    const config *c = items[index].cases.cases;
    const location top = {&c->document.file, 1, -1};
    if (strcmp(c->name, "baseline") == 0)
        return REFUSE_AT(top,
                         "the name 'baseline' is kept for the regression curves; rename this file");
    for (long k = 0; k < index; k++)
        if (strcmp(items[k].cases.cases->name, c->name) == 0)
            return REFUSE_AT(top,
                             "this config has the same name, '%s', as %s, and would overwrite its "
                             "results; rename one",
                             c->name, items[k].cases.cases->document.file.name);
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

int batch_read(batch *b, const arguments *given, int threads, const char *parent)
{
    *b = (batch){0};
    long thread_count = 0;
    if (given->count == 0)
        return usage_error(given, "name a config file");
    if (!flag_integer(&thread_count, given, threads, 1, MOST_THREADS))
        return EXIT_BAD_INPUT;
    threads_set(thread_count);
    *b = (batch){allocate(given->count, sizeof *b->items), given->count};
    bool valid = true;
    for (long k = 0; k < b->count; k++)
        valid &= prepare(&b->items[k].cases, given->operands[k]);
    for (long k = 0; k < b->count && valid; k++)
        valid = has_own_name(b->items, k);
    int status = valid ? EXIT_DONE : EXIT_BAD_INPUT;
    for (long k = 0; k < b->count && parent && status == EXIT_DONE; k++) {
        char *folder = text_format("%s/%s", parent, b->items[k].cases.cases->name);
        status = folder_can_be_written(folder) ? EXIT_DONE : EXIT_FAILED;
        free(folder);
    }
    return status;
}

int batch_compute(batch_item *item)
{
    for (long k = 0; k < item->cases.count; k++) {
        const int status =
            exit_status_of(experiment_run(&item->measured[k], &item->cases.cases[k]));
        if (status != EXIT_DONE) {
            config_note_case(&item->cases.cases[k]);
            return status;
        }
    }
    item->is_complete = true;
    return EXIT_DONE;
}

void batch_record(file_set *files, const batch_item *item)
{
    figures_claim(files);
    tables_claim(files);
    record_experiment(files, item->measured, item->cases.count);
    freshness_sign_run(files, item->cases.cases);
}

void batch_clear(batch *b)
{
    for (batch_item *item = b->items; b->count > 0 && item < b->items + b->count; item++) {
        for (long k = 0; k < item->cases.count; k++)
            experiment_clear(&item->measured[k]);
        sweep_clear(&item->cases);
    }
    free(b->items);
}
