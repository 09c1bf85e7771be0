/* The SPACE of `nodes`, `eval` and `check`: a config file, or flags. */
#ifndef HARDY_CLI_SPACE_FLAGS_H
#define HARDY_CLI_SPACE_FLAGS_H

#include "cli/command.h"
#include "config/config.h"

/* These come first among a command's flags. */
enum {
    FLAG_WEIGHT,
    FLAG_D,
    FLAG_INTERVAL,
    FLAG_MAP,
    FLAG_SINGULARITIES,
    FLAG_SET,
    SPACE_FLAG_COUNT
};
// clang-format off
#define SPACE_FLAGS \
    {NULL, "--weight"}, {"-d", NULL}, {NULL, "--interval"}, {NULL, "--map"}, {NULL, "--singularities"}, \
    {NULL, "--set"}
// clang-format on
#define SPACE_HELP                                                                                 \
    "SPACE is a config file, or --weight EXPR -d EXPR [--interval A,B --map se|de|EXPR].\n"        \
    "  --singularities shared  f has the weight's poles and kinks, so do not warn of them\n"       \
    "  --set LO,HI      nodes and errors lie on this stretch of x alone\n"

/* From flags, the config holds only its space. Explains a refusal on standard error. Clear the
 * config in either case. */
bool space_as_given(config *c, const arguments *given, bool is_integrand);
/* The same, but it refuses a weight that cannot be used, and warns if the strip does not suit it.
 */
bool space_from_arguments(config *c, const arguments *given);
/* The same, with the weight as an integrand. */
bool integrand_from_arguments(config *c, const arguments *given);
/* Makes a flag's value a source of one line, for messages to point into. */
location flag_location(source *file, const char *name, const char *value);

/* Good nodes for one smooth hump stay below 10 for any count within the limits. */
static const double worrying_log10_lebesgue = 2;

#endif
