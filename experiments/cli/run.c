/* `hardy run`: from configs to CSV files. */
#include <stdlib.h>

#include "cli/batch.h"
#include "cli/summary.h"

enum { FLAG_OUTPUT, FLAG_THREADS };

static bool store(const batch_item *item, const char *parent)
{
    char *folder = text_format("%s/%s", parent, item->cases.cases->name);
    file_set files = {0};
    batch_record(&files, item);
    const bool stored = file_set_commit(&files, folder);
    for (long k = 0; k < item->cases.count && stored; k++)
        summary_print(&item->measured[k], folder);
    file_set_clear(&files);
    free(folder);
    return stored;
}

/* A fault of f can show only in the computation, so nothing is stored until all of it is over. */
static int run(const arguments *given)
{
    const char *parent = given->values[FLAG_OUTPUT] ? given->values[FLAG_OUTPUT] : "results";
    batch b;
    int status = batch_read(&b, given, FLAG_THREADS, parent);
    const long count = status == EXIT_DONE ? b.count : 0;
    for (long k = 0; k < count && status != EXIT_BAD_INPUT; k++) {
        const int own = batch_compute(&b.items[k]);
        status = FLINT_MAX(status, own);
    }
    for (long k = 0; k < count && status != EXIT_BAD_INPUT; k++)
        if (b.items[k].is_complete && !store(&b.items[k], parent))
            status = EXIT_FAILED;
    batch_clear(&b);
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
