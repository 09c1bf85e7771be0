/* Finds the scripts, runs several gnuplots side by side, and collects their files. */
#include "publish/gnuplot.h"

#include <dirent.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "text/file.h"
#include "text/program.h"
#include "text/signals.h"

/* Where the build took its libraries from a conda environment, that has gnuplot too. */
#ifndef TOOL_FOLDER
#define TOOL_FOLDER NULL
#endif

/* Under the prefix that the program was installed in, or beside the build folder. */
static const char *const script_places[] = {"../share/hardy/plots", "../plots"};

static bool find_script(buffer *content, const char *name)
{
    bool found = false;
    for (long k = 0; k < COUNT_OF(script_places) && !found; k++) {
        char *relative = text_format("%s/%s.gp", script_places[k], name);
        char *path = program_neighbour(relative);
        found = path && file_read(content, path);
        free(relative);
        free(path);
    }
    return found;
}

static bool read_script(buffer *content, const char *name)
{
    if (find_script(content, name))
        return true;
    fprintf(stderr, "hardy: %s.gp is in neither %s nor %s, seen from the program's folder\n", name,
            script_places[0], script_places[1]);
    return false;
}

void gnuplot_add_script(receipt *sources, const char *name)
{
    buffer content = {0};
    char *file_name = text_format("%s.gp", name);
    if (find_script(&content, name))
        receipt_add(sources, RECEIPT_FROM, file_name, digest_of(content.data, content.length));
    free(file_name);
    free(content.data);
}

static char *temporary_folder_new(void)
{
    const char *parent = getenv("TMPDIR");
    char *folder = text_format("%s/hardy-XXXXXX", parent && *parent ? parent : "/tmp");
    if (mkdtemp(folder))
        return folder;
    file_failure("create", folder);
    free(folder);
    return NULL;
}

static void temporary_folder_remove(char *folder)
{
    DIR *listing = opendir(folder);
    for (const struct dirent *entry; listing && (entry = readdir(listing));)
        unlinkat(dirfd(listing), entry->d_name, 0);
    if (listing)
        closedir(listing);
    rmdir(folder);
    free(folder);
}

static bool put(const char *folder, const char *name, const buffer *content)
{
    char *path = text_format("%s/%s", folder, name);
    const bool written = file_write(path, content) || file_failure("write", path);
    free(path);
    return written;
}

static bool put_script(const char *folder, const char *name, const char *script)
{
    buffer content = {0};
    const bool done = read_script(&content, script) && put(folder, name, &content);
    free(content.data);
    return done;
}

static bool fetch(buffer *content, const char *folder, const char *name)
{
    char *path = text_format("%s/%s", folder, name);
    const bool read = file_read(content, path) && content->length > 0;
    free(path);
    return read;
}

extern char **environ; /* POSIX has no header for it */

/* The user's environment with a UTF-8 locale, without which gnuplot warns of its degree sign. */
static char **child_environment(void)
{
    long count = 0;
    while (environ[count])
        count++;
    char **variables = allocate(count + 2, sizeof *variables), **next = variables;
    *next++ = "LC_ALL=C.UTF-8";
    for (long k = 0; k < count; k++)
        if (strncmp(environ[k], "LC_ALL=", strlen("LC_ALL=")) != 0)
            *next++ = environ[k];
    return variables;
}

/* Its output goes to the file "log". -d keeps the user's start-up file out. 0 if it cannot start.
 */
static pid_t start(const char *folder, const char *argument)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addchdir_np(&actions, folder);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "log", O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    char *const arguments[] = {"gnuplot", "-d", (char *)argument, NULL};
    char **variables = child_environment();
    pid_t child;
    /* It is found here, since a relative entry of PATH means another folder to the child. */
    char *program = program_locate(arguments[0], getenv("PATH"));
    program = program ? program : program_locate(arguments[0], TOOL_FOLDER);
    const int status = posix_spawnp(&child, program ? program : arguments[0], &actions, NULL,
                                    arguments, variables);
    free(program);
    free((void *)variables);
    posix_spawn_file_actions_destroy(&actions);
    if (status != 0)
        fprintf(stderr, "hardy: cannot run gnuplot (the package gnuplot-nox): %s\n",
                strerror(status));
    return status == 0 ? child : 0;
}

static bool succeeds(pid_t child)
{
    int status;
    return child != 0 && waitpid(child, &status, 0) == child && status == 0;
}

/* gnuplot exits with 0 after a write that fell short, so look for the format's last word. */
static bool collect(file_set *files, const char *folder, const char *name, const char *format,
                    const char *last_word)
{
    char *drawn = text_format("figure.%s", format), *final = text_format("%s.%s", name, format);
    buffer *content = file_set_write(files, final);
    const size_t tail = 16;
    const bool whole =
        fetch(content, folder, drawn) && content->length > tail &&
        memmem(content->data + content->length - tail, tail, last_word, strlen(last_word));
    free(drawn);
    free(final);
    return whole;
}

/* Waits for the oldest, so that files and messages come in the order of the requests. */
static void finish_oldest(gnuplot_pool *s)
{
    const gnuplot_job oldest = s->busy[0];
    memmove(s->busy, s->busy + 1, (size_t)--s->count * sizeof *s->busy);
    const bool drawn = succeeds(oldest.child) &&
                       collect(oldest.files, oldest.folder, oldest.name, "pdf", "%%EOF") &&
                       collect(oldest.files, oldest.folder, oldest.name, "png", "IEND");
    buffer log = {0};
    if (fetch(&log, oldest.folder, "log") && !s->has_failed)
        fputs(log.data, stderr);
    if (!drawn && !s->has_failed)
        fprintf(stderr, "hardy: the figure '%s' was not drawn\n", oldest.name);
    s->has_failed |= !drawn;
    free(log.data);
    free(oldest.name);
    temporary_folder_remove(oldest.folder);
}

void gnuplot_pool_open(gnuplot_pool *s)
{
    /* One more than the processors, since the oldest is not always the first to end. */
    const long room = sysconf(_SC_NPROCESSORS_ONLN) + 1;
    *s = (gnuplot_pool){.room = room < 1 ? 1 : room < MOST_GNUPLOTS ? room : MOST_GNUPLOTS};
    signals_defer();
}

bool gnuplot_pool_draw(gnuplot_pool *s, file_set *files, const char *name, const char *script,
                       const chart *c)
{
    if (s->count == s->room)
        finish_oldest(s);
    char *folder = s->has_failed ? NULL : temporary_folder_new();
    if (!folder) {
        s->has_failed = true;
        return false;
    }
    buffer settings = {0};
    chart_add_script(&settings, c);
    const bool is_ready = put(folder, "settings.gp", &settings) && put(folder, "data", &c->data) &&
                          put_script(folder, "style.gp", "style") &&
                          put_script(folder, "render.gp", "render") &&
                          put_script(folder, "figure.gp", script);
    free(settings.data);
    const pid_t child = is_ready ? start(folder, "render.gp") : 0;
    s->busy[s->count++] = (gnuplot_job){files, text_format("%s", name), folder, child};
    return child != 0;
}

bool gnuplot_pool_close(gnuplot_pool *s)
{
    while (s->count > 0)
        finish_oldest(s);
    signals_resume();
    return !s->has_failed;
}

bool gnuplot_draw(file_set *files, const char *name, const char *script, const chart *c)
{
    gnuplot_pool s;
    gnuplot_pool_open(&s);
    gnuplot_pool_draw(&s, files, name, script, c);
    return gnuplot_pool_close(&s);
}

char *gnuplot_version(void)
{
    signals_defer();
    char *folder = temporary_folder_new(), *version = NULL;
    buffer log = {0};
    if (folder && succeeds(start(folder, "--version")) && fetch(&log, folder, "log")) {
        const char *number = log.data + strcspn(log.data, " ");
        version = text_trimmed(number, strcspn(number, "\n"));
    }
    free(log.data);
    if (folder)
        temporary_folder_remove(folder);
    signals_resume();
    return version;
}
