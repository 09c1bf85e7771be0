/* Starts a program, reads its output through a pipe, and waits for it. */
#include "text/child.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* Far more than any number; a program that prints for ever must not fill the memory. */
enum { MOST_BYTES = 1000000 };

extern char **environ;

/* Returns 0, or the errno of the failure. */
static int start(pid_t *child, char *const *words, const int *pipe_ends)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, pipe_ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    for (int k = 0; k < 2; k++)
        fcntl(pipe_ends[k], F_SETFD, FD_CLOEXEC);
    const int failure = posix_spawnp(child, words[0], &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

char *child_run(buffer *output, char *const *words)
{
    int pipe_ends[2], status = 0;
    pid_t child;
    if (pipe(pipe_ends) != 0)
        return text_format("cannot be started (%s)", strerror(errno));
    const int failure = start(&child, words, pipe_ends);
    close(pipe_ends[1]);
    FILE *stream = required(fdopen(pipe_ends[0], "rb"));
    const bool is_read = buffer_add_stream(output, stream, MOST_BYTES);
    fclose(stream);
    if (failure)
        return text_format("cannot be started (%s)", strerror(failure));
    if (output->length > MOST_BYTES)
        kill(child, SIGKILL);
    pid_t ended;
    while ((ended = waitpid(child, &status, 0)) < 0 && errno == EINTR)
        continue;
    if (output->length > MOST_BYTES)
        return text_format("printed over a megabyte");
    if (ended < 0 || !is_read)
        return text_format("could not be followed to its end");
    if (WIFSIGNALED(status))
        return text_format("was ended by signal %d (%s)", WTERMSIG(status),
                           strsignal(WTERMSIG(status)));
    return WEXITSTATUS(status) ? text_format("failed with status %d", WEXITSTATUS(status)) : NULL;
}
