/* `hardy status`: which results no longer match what they were made from. */
#include <stdlib.h>
#include <unistd.h>

#include "cli/command.h"
#include "publish/freshness.h"
#include "text/turn.h"

enum { FLAG_OUTPUT };

/* One line, whatever the names hold. Frees the reason, and returns whether there was none. */
static bool print_state(const char *step, const char *subject, char *reason)
{
    char *line = reason ? text_format("%-6s %s: %s", step, subject, reason)
                        : text_format("%-6s %s", "fresh", subject);
    for (const char *c = line; *c; c++)
        putchar((unsigned char)*c < ' ' ? '?' : *c);
    putchar('\n');
    const bool is_fresh = !reason;
    free(line);
    free(reason);
    return is_fresh;
}

static bool examine(receipt *experiments, const char *parent, const char *config_path)
{
    char *name = config_name(config_path), *folder = text_format("%s/%s", parent, name);
    char *reason = turn_begin(folder) ? freshness_of_run(folder, config_path)
                                      : text_format("its folder cannot be used");
    const bool is_fresh = reason ? print_state("run", config_path, reason)
                                 : print_state("plot", config_path, freshness_of_plot(folder));
    freshness_add_experiment(experiments, folder, name);
    turn_end();
    free(name);
    free(folder);
    return is_fresh;
}

static int status(const arguments *given)
{
    if (given->count == 0)
        return usage_error(given, "name a config file");
    const char *parent = given->values[FLAG_OUTPUT] ? given->values[FLAG_OUTPUT] : "results";
    for (long k = 0; k < given->count; k++)
        if (access(given->operands[k], R_OK) != 0) {
            file_failure("read", given->operands[k]);
            return EXIT_BAD_INPUT;
        }
    receipt experiments = {0};
    bool is_fresh = turn_begin(parent);
    for (long k = 0; k < given->count; k++)
        is_fresh &= examine(&experiments, parent, given->operands[k]);
    is_fresh &= print_state("report", parent,
                            is_fresh ? freshness_of_report(parent, &experiments)
                                     : text_format("some of its results are not fresh"));
    turn_end();
    receipt_clear(&experiments);
    return is_fresh ? EXIT_DONE : EXIT_FAILED;
}

const command status_command = {
    .name = "status",
    .summary = "Say which results differ from what their configs would give now",
    .usage = "CONFIG... [-o DIR]",
    .help = "  -o DIR  as for 'hardy run' (default: results)\n\n"
            "Prints a line for each config, and one for the report of them all. Each starts with\n"
            "'fresh', or with the command that is due. The exit status is 1 if any is due.\n\n"
            "Example:\n  hardy status quartic.ini || echo 'There is work to do'\n",
    .flags = {{"-o", NULL}},
    .run = status,
};
