/* `hardy compare`: error curves against a baseline. */
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/command.h"
#include "publish/drift.h"
#include "publish/regression.h"
#include "publish/results.h"
#include "text/turn.h"

enum { FLAG_FIGURE };

static int judge(const csv_table *baseline, const csv_table *current)
{
    if (baseline->count == 0) {
        complain((location){&baseline->file, 1, -1}, "the baseline has no rows");
        return EXIT_BAD_INPUT;
    }
    buffer faults = {0};
    const long count = regression_check(&faults, current->file.name, baseline, current);
    if (count > 0)
        fprintf(stderr, "%s%s: %ld of %ld rows do not match\n", faults.data, baseline->file.name,
                count, baseline->count);
    else
        printf("%s: %ld rows match within %g in log10\n", baseline->file.name, baseline->count,
               regression_tolerance);
    free(faults.data);
    return count > 0 ? EXIT_FAILED : EXIT_DONE;
}

static void draw(const char *stem, const csv_table *baseline, const csv_table *current)
{
    const char *slash = strrchr(stem, '/');
    char *folder = slash ? text_format("%.*s/", (int)(slash - stem), stem) : text_format(".");
    file_set files = {0};
    if (drift_draw(&files, slash ? slash + 1 : stem, baseline, current) &&
        file_set_commit(&files, folder))
        fprintf(stderr, "%s.png shows the baseline and the new curves together\n", stem);
    file_set_clear(&files);
    free(folder);
}

/* An errors.csv may lie in a folder that another command is filling. */
static bool read_curves(csv_table *table, const char *path)
{
    const char *slash = strrchr(path, '/');
    if (strcmp(slash ? slash + 1 : path, "errors.csv") != 0)
        return results_read_errors(table, path);
    char *copy = text_format("%s", path);
    const bool read = turn_begin(dirname(copy)) && results_read_errors(table, path);
    turn_end();
    free(copy);
    return read;
}

static int compare(const arguments *given)
{
    if (given->count != 2)
        return usage_error(given, "name two CSV files");
    csv_table baseline = {0}, current = {0};
    const bool read =
        read_curves(&baseline, given->operands[0]) && read_curves(&current, given->operands[1]);
    const int status = read ? judge(&baseline, &current) : EXIT_BAD_INPUT;
    if (status == EXIT_FAILED && given->values[FLAG_FIGURE])
        draw(given->values[FLAG_FIGURE], &baseline, &current);
    csv_clear(&baseline);
    csv_clear(&current);
    return status;
}

const command compare_command = {
    .name = "compare",
    .summary = "Check error curves against a baseline",
    .usage = "BASELINE.csv CURRENT.csv [--figure NAME]",
    .help =
        "  --figure NAME  on a failure, draw both sets of curves in NAME.png and NAME.pdf\n\n"
        "Fails on a missing row, a NaN, a changed status, or a drift above 0.002 in log10 of an\n"
        "error, a bound or a Lebesgue constant. A rounding-limited error may drift by 1.\n\n"
        "Example:\n  cp results/quartic/errors.csv before.csv\n"
        "  hardy compare before.csv results/quartic/errors.csv\n",
    .flags = {{NULL, "--figure"}},
    .run = compare,
};
