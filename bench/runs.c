/* Whole processes: the paper's configs on one thread and on two, rules, fits, and their memory. */
#include <fcntl.h>
#include <glob.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "config/config.h"
#include "csv/fit_reader.h"
#include "timing.h"

enum { MOST_WORDS = 32 };

extern char **environ;

typedef struct {
    const char *words[MOST_WORDS];
    struct rusage usage;
} invocation;

static void execute(void *context)
{
    invocation *call = context;
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t child;
    int status = posix_spawn(&child, call->words[0], &actions, NULL, (char **)call->words, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (status != 0 || wait4(child, &status, 0, &call->usage) != child || status != 0)
        exit(EXIT_FAILURE);
}

/* One mpfr_mul for each node and point of a config's curves, at its own precision. */
static double seconds_at_one_multiplication(const char *path)
{
    config c;
    if (!config_read(&c, path))
        exit(EXIT_FAILURE);
    long nodes = 0;
    for (long k = 0; k < c.variant_count * c.N_count; k++)
        nodes += method_points(c.variants[k / c.N_count].descriptor, c.N[k % c.N_count]);
    const double seconds =
        (double)(nodes * c.grid.points) * seconds_for_multiplication(bits_for_digits(c.digits));
    config_clear(&c);
    return seconds;
}

void bench_runs(const char *program, const char *folder)
{
    invocation large = {.words = {program, "run", "-o", folder, "configs/large/de.ini"}};
    const double seconds = seconds_for(execute, &large);
    record("run", "large/de", 0, 1000, seconds, (double)large.usage.ru_maxrss / 1000, "MB");

    invocation paper = {.words = {program, "run", "-o", folder, "-j", "1"}};
    glob_t configs;
    if (glob("configs/paper-*.ini", 0, NULL, &configs) != 0 || configs.gl_pathc > MOST_WORDS - 7)
        exit(EXIT_FAILURE);
    double unit = 0;
    for (size_t k = 0; k < configs.gl_pathc; k++) {
        paper.words[6 + k] = configs.gl_pathv[k];
        unit += seconds_at_one_multiplication(configs.gl_pathv[k]);
    }
    const double one = seconds_for(execute, &paper);
    paper.words[5] = "2";
    const double two = seconds_for(execute, &paper);
    record("run", "paper on one thread", 0, 0, one, one / unit, "mpfr_mul per node and point");
    record("run", "paper on two threads", 0, 0, two, one / two, "times faster");
    globfree(&configs);
}

static double seconds_for_config(const char *program, const char *folder, const char *space)
{
    char *path = text_format("%s.ini", folder);
    buffer text = {0};
    buffer_printf(&text, "[space]\n%s\nd = 1\n", space);
    if (!file_write(path, &text))
        exit(EXIT_FAILURE);
    invocation call = {.words = {program, "run", "-o", folder, "-j", "1", path}};
    const double seconds = seconds_for(execute, &call);
    free(text.data);
    free(path);
    return seconds;
}

void bench_own_map(const char *program, const char *folder)
{
    const double in_x = seconds_for_config(program, folder, "weight = sech(pi/2*sinh(x))");
    const double in_t = seconds_for_config(
        program, folder, "weight = sqrt(1-t^2)\ninterval = -1, 1\nmap = tanh(pi/2*sinh(x))");
    record("run", "a map of the user's own", 0, 0, in_t, in_t / in_x, "the same problem in x");
}

/* Each is a script, with the program as $0 and a file as $1. A later one may use an earlier one's.
 */
static const char *const scripts[][2] = {
    {"a rule of 41 points",
     "$0 rule --weight 't^(-1/2)' -d 1.4 --interval 0,1 --map de --points 41"},
    {"a rule of 201 points",
     "$0 rule --weight 't^(-1/2)' -d 1.4 --interval 0,1 --map de --points 201"},
    {"a fit of 1000 calls",
     "rm -f $1; $0 fit 'sin(1000*t)' --interval -1,1 --tolerance 1e-10 -o $1 || test $? = 1"},
    {"sqrt(t) to 1e-150", "rm -f $1; $0 fit 'sqrt(t)' --interval 0,1 --tolerance 1e-150 -o $1"},
    {"a fit of acos", "rm -f $1; $0 fit 'acos(t)' --interval -1,1 -o $1"},
    {"a million points of it",
     "seq 1000000 | sed s/$/e-6/ >$1.csv; $0 eval --fit $1 --at $1.csv --digits 15"}};

static void execute_script(const char *name, const char *script, const char *program,
                           const char *file)
{
    char *quiet = text_format("exec 2>/dev/null; %s", script);
    invocation call = {.words = {"/bin/sh", "-c", quiet, program, file}};
    const double seconds = seconds_for(execute, &call);
    record("command", name, 0, 0, seconds, (double)call.usage.ru_maxrss / 1000, "MB");
    free(quiet);
}

void bench_commands(const char *program, const char *folder)
{
    char *file = text_format("%s.fit", folder);
    for (long k = 0; k < COUNT_OF(scripts); k++)
        execute_script(scripts[k][0], scripts[k][1], program, file);
    for (int jobs = 1; jobs <= 4; jobs += 3) {
        char *script = text_format(
            "rm -f $1; $0 fit --interval 0,inf --tolerance 1e-10 --jobs %d -o $1 -- sh -c 'sleep "
            "0.2; "
            "awk -v t=$0 \"BEGIN { printf \\\"%%.17g\\\", sqrt(t) * exp(-t) / (1 + t) }\"'",
            jobs);
        invocation call = {.words = {"/bin/sh", "-c", script, program, file}};
        const double seconds = seconds_for(execute, &call);
        fit_file made;
        if (!fit_file_read(&made, file))
            exit(EXIT_FAILURE);
        record("command", jobs > 1 ? "a slow program in 4 jobs" : "a slow program in 1 job", 0, 0,
               seconds, (double)made.count, "calls");
        fit_file_clear(&made);
        free(script);
    }
    free(file);
}
