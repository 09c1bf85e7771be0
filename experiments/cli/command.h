/* The program's commands, and the parsing of their arguments. */
#ifndef HARDY_CLI_COMMAND_H
#define HARDY_CLI_COMMAND_H

#include "text/buffer.h"

enum { EXIT_DONE = 0, EXIT_FAILED = 1, EXIT_BAD_INPUT = 2 };
enum { MOST_FLAGS = 14 };

/* A flag takes a value, unless it is a switch of its command. Either spelling may be NULL. */
typedef struct {
    const char *short_form, *long_form;
} flag;

typedef struct command command;

typedef struct {
    const command *called;
    const char *values[MOST_FLAGS]; /* in the order of the command's flags; NULL if not given */
    char **operands;
    long count, after_dashes; /* all operands, and those of them that follow "--" */
} arguments;

struct command {
    const char *name, *summary, *usage, *help;
    flag flags[MOST_FLAGS];
    const char *switches[3];            /* the long forms of flags that take no value */
    bool takes_expression;              /* so an operand may start with one minus sign */
    int (*run)(const arguments *given); /* returns the exit status */
};

extern const command run_command, plot_command, report_command, status_command, compare_command,
    regress_command, check_command, nodes_command, rule_command, eval_command, fit_command,
    solve_command, export_command;

/* Parses the words after the command's name, and runs it or shows its help. */
int command_execute(const command *called, char **words, long count);
/* Prints the cause and the usage, and returns EXIT_BAD_INPUT. */
int usage_error(const arguments *given, const char *format, ...) PRINTF_LIKE(2, 3);
const char *flag_name(const flag *f);
/* Leaves *value alone if the flag was not given. Explains a refusal. */
bool flag_integer(long *value, const arguments *given, int index, long least, long most);
int exit_status_of(hardy_status status);

#endif
