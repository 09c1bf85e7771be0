/* `hardy compare`: error curves against a baseline. */
#include <libgen.h>
#include <stdlib.h>
#include <string.h>

#include "cli/command.h"
#include "publish/drift.h"
#include "publish/regression.h"
#include "publish/results.h"
#include "text/turn.h"

enum { FLAG_FIGURE };

/* Such a file may lie in a folder that another command is filling. */
static bool read_rows(csv_table *table, const char *path)
{
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    if (strcmp(name, "errors.csv") != 0 && strcmp(name, "optimum.csv") != 0)
        return results_read_guarded(table, path);
    char *copy = text_format("%s", path);
    const bool read = turn_begin(dirname(copy)) && results_read_guarded(table, path);
    turn_end();
    free(copy);
    return read;
}

/* A folder stands for its file of the kind that the baseline is, or else for `name`. */
static bool read_operand(csv_table *table, const char *operand, const char *name)
{
    char *path = file_exists(operand, ".") ? text_format("%s/%s", operand, name)
                                           : text_format("%s", operand);
    const bool read = read_rows(table, path);
    free(path);
    return read;
}

static int compare_files(const arguments *given, const char *name)
{
    csv_table baseline = {0}, current = {0};
    bool valid = read_operand(&baseline, given->operands[0], name);
    const bool is_optimum = valid && table_is_optimum(&baseline);
    valid = valid &&
            read_operand(&current, given->operands[1], is_optimum ? "optimum.csv" : name) &&
            (baseline.count > 0 ||
             REFUSE_AT(((location){&baseline.file, 1, -1}), "the baseline has no rows")) &&
            (is_optimum == table_is_optimum(&current) ||
             REFUSE_AT(((location){&current.file, 1, -1}),
                       "one file has errors, and the other certificates"));
    const bool has_drifted = valid && regression_check(&baseline, &current).faults > 0;
    if (has_drifted && !is_optimum && given->values[FLAG_FIGURE])
        drift_store(given->values[FLAG_FIGURE], &baseline, &current);
    csv_clear(&baseline);
    csv_clear(&current);
    return !valid ? EXIT_BAD_INPUT : has_drifted ? EXIT_FAILED : EXIT_DONE;
}

static int compare(const arguments *given)
{
    if (given->count != 2)
        return usage_error(given, "name two CSV files, or two folders of results");
    const int status = compare_files(given, "errors.csv");
    if (status == EXIT_BAD_INPUT || !file_exists(given->operands[0], "optimum.csv") ||
        !file_exists(given->operands[1], "."))
        return status;
    if (file_exists(given->operands[1], "optimum.csv"))
        return compare_files(given, "optimum.csv") == EXIT_DONE ? status : EXIT_FAILED;
    fprintf(stderr, "%s: the certificates are missing\n", given->operands[1]);
    return EXIT_FAILED;
}

const command compare_command = {
    .name = "compare",
    .summary = "Check error curves against a baseline",
    .usage = "BASELINE CURRENT [--figure NAME]",
    .help =
        "  --figure NAME  on a failure, draw both sets of curves in NAME.png and NAME.pdf\n\n"
        "Each is an errors.csv, an optimum.csv, or a folder of results that holds them.\n"
        "Fails on a missing row, a NaN, a changed status, or a drift above 0.002 in log10 of an\n"
        "error, a bound or a Lebesgue constant. A rounding-limited error may drift by 1.\n\n"
        "Example:\n  cp results/quartic/errors.csv before.csv\n"
        "  hardy compare before.csv results/quartic/errors.csv\n",
    .flags = {{NULL, "--figure"}},
    .run = compare,
};
