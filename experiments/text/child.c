/* Starts a program, reads its output through a pipe, and waits for it. */
#include "text/child.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "text/signals.h"

/* Of a longer output only the end is kept; one that never ends is stopped. */
enum { KEPT_BYTES = 1 << 16, MOST_BYTES = 1000000000 };
/* In milliseconds: between looks at a program whose pipe stays open, and for one to end itself. */
enum { LOOK_INTERVAL = 20, GRACE = 2000 };

extern char **environ;

/* Returns 0, or the errno of the failure. */
static int spawn(pid_t *id, char *const *words, int output)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    const int failure = posix_spawnp(id, words[0], &actions, &attributes, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return failure;
}

bool child_start(child *c, char *const *words)
{
    *c = (child){0};
    buffer_add(&c->output, "");
    int ends[2], failure = pipe(ends) == 0 ? 0 : errno;
    if (!failure) {
        for (int k = 0; k < 2; k++)
            fcntl(ends[k], F_SETFD, FD_CLOEXEC);
        fcntl(ends[0], F_SETFL, O_NONBLOCK);
        failure = spawn(&c->id, words, ends[1]);
        c->pipe = ends[0];
        for (int k = !failure; k < 2; k++)
            close(ends[k]);
    }
    if (failure) {
        c->id = 0;
        c->problem = text_format("cannot be started (%s)", strerror(failure));
    }
    return !failure;
}

/* Takes what is in the pipe, but no more than a pipe can hold, since a writer may never stop. */
static void drain(child *c)
{
    char block[KEPT_BYTES];
    for (int blocks = 0; blocks < 16 && c->pipe >= 0; blocks++) {
        const ssize_t count = read(c->pipe, block, sizeof block);
        if (count == 0) {
            close(c->pipe);
            c->pipe = -1;
        }
        if (count <= 0)
            break;
        c->printed += count;
        if (c->output.length > 2L * KEPT_BYTES) {
            memmove(c->output.data, c->output.data + c->output.length - KEPT_BYTES, KEPT_BYTES);
            c->output.length = KEPT_BYTES;
        }
        buffer_add_bytes(&c->output, block, (size_t)count);
    }
}

static bool has_ended(child *c)
{
    int status = 0;
    const pid_t ended = waitpid(c->id, &status, WNOHANG);
    drain(c);
    if (ended == 0 && c->printed > MOST_BYTES)
        kill(-c->id, SIGKILL);
    if (ended == 0)
        return false;
    if (c->printed > MOST_BYTES)
        c->problem = text_format("printed over a gigabyte");
    else if (ended < 0)
        c->problem = text_format("could not be followed to its end");
    else if (WIFSIGNALED(status))
        c->problem = text_format("was ended by signal %d (%s)", WTERMSIG(status),
                                 strsignal(WTERMSIG(status)));
    else if (WEXITSTATUS(status))
        c->problem = text_format("failed with status %d", WEXITSTATUS(status));
    if (c->pipe >= 0)
        close(c->pipe);
    c->id = 0;
    return true;
}

long child_wait(child *children, long count)
{
    struct pollfd *pipes = allocate(count, sizeof *pipes);
    long ended = -1;
    /* A program closes its pipe just before it ends, so the first pauses after that are short. */
    for (long pause = 0; ended < 0 && !signals_pending();) {
        bool is_ending = false;
        for (long k = 0; k < count && ended < 0; k++) {
            ended = children[k].id && has_ended(&children[k]) ? k : -1;
            pipes[k] = (struct pollfd){children[k].id ? children[k].pipe : -1, POLLIN, 0};
            is_ending |= children[k].id && children[k].pipe < 0;
        }
        if (ended < 0 && is_ending && pause < 1000)
            usleep((useconds_t)(pause += 50));
        else if (ended < 0)
            poll(pipes, (nfds_t)count, LOOK_INTERVAL);
    }
    free(pipes);
    return ended;
}

void children_clear(child *children, long count)
{
    for (const child *c = children; c < children + count; c++)
        if (c->id)
            kill(-c->id, signals_pending() ? signals_pending() : SIGTERM);
    int waited = 0;
    for (child *c = children; c < children + count; c++) {
        for (; c->id && !has_ended(c); waited += LOOK_INTERVAL) {
            if (waited >= GRACE)
                kill(-c->id, SIGKILL);
            poll(NULL, 0, LOOK_INTERVAL);
        }
        free(c->output.data);
        free(c->problem);
        *c = (child){0};
    }
}

void child_clear(child *c)
{
    children_clear(c, 1);
}
