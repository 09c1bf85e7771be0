/* The program: picks the command, and checks that its output was written. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/balls.h"
#include "base/names.h"
#include "cli/command.h"
#include "measure/threads.h"
#include "text/program.h"

static const command *const commands[] = {
    &run_command,     &plot_command,  &report_command, &status_command, &regress_command,
    &compare_command, &check_command, &nodes_command,  &rule_command,   &fit_command,
    &eval_command,    &solve_command, &export_command};

static void show_overview(FILE *out)
{
    fputs("usage: hardy COMMAND [ARGUMENTS]\n\n"
          "Optimal interpolation of functions that are analytic in a strip.\n\n",
          out);
    for (long k = 0; k < COUNT_OF(commands); k++)
        fprintf(out, "  %-9s%s\n", commands[k]->name, commands[k]->summary);
    fputs("\nSee also 'hardy COMMAND --help' and 'hardy --version'.\n"
          "Exit status: 0 done, 1 a computation or comparison failed, 2 bad input or usage.\n\n"
          "Examples:\n  hardy fit 't*log(t)' --interval 0,1 -o entropy.fit\n"
          "  hardy nodes --weight 'sech(2*x)' -d pi/4 --tolerance 1e-8\n",
          out);
}

static int dispatch(int count, char **words)
{
    if (count < 2) {
        show_overview(stderr);
        return EXIT_BAD_INPUT;
    }
    if (strcmp(words[1], "--version") == 0) {
        puts("hardy " HARDY_VERSION);
        return EXIT_DONE;
    }
    if (count == 3 && strcmp(words[1], "help") == 0)
        return dispatch(count, (char *[]){words[0], words[2], "--help"});
    if (name_index(words[1], (const char *const[]){"--help", "-h", "help", NULL}) >= 0) {
        show_overview(stdout);
        return EXIT_DONE;
    }
    suggestion best = {.typed = words[1]};
    for (long k = 0; k < COUNT_OF(commands); k++) {
        if (strcmp(words[1], commands[k]->name) == 0)
            return command_execute(commands[k], words + 2, count - 2);
        suggestion_offer(&best, commands[k]->name);
    }
    fprintf(stderr, "hardy: unknown command '%s'; %s\nSee 'hardy --help'.\n", words[1],
            suggestion_hint(&best));
    return EXIT_BAD_INPUT;
}

/* A file that took the number of a closed stream would get what is printed there. Opened for
 * reading, a stand-in still fails every write. */
static void occupy_closed_streams(void)
{
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0)
            open("/dev/null", stream == STDERR_FILENO ? O_WRONLY : O_RDONLY);
}

int main(int count, char **words)
{
    signal(SIGXFSZ, SIG_IGN); /* a file size limit then fails a write, as a full disk does */
    signal(SIGCHLD, SIG_DFL); /* if it is inherited as ignored, no child can be waited for */
    occupy_closed_streams();
    exponent_range_widen();
    program_remember_name(count > 0 ? words[0] : "");
    const int status = dispatch(count, words);
    threads_finish();
    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    fprintf(stderr, "hardy: cannot write to standard output: %s\n", strerror(errno));
    return status == EXIT_DONE ? EXIT_FAILED : status;
}
