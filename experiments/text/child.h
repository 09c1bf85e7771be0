/* Runs a user's programs directly, with no shell and no input, and collects what they print. */
#ifndef HARDY_TEXT_CHILD_H
#define HARDY_TEXT_CHILD_H

#include <sys/types.h>

#include "text/buffer.h"

/* Starts as {0}. Its standard error is ours. */
typedef struct {
    pid_t id; /* also of its process group; 0 unless it is running */
    int pipe;
    long printed;  /* bytes */
    buffer output; /* the last of them */
    char *problem; /* completes "the program ..."; NULL if it has succeeded */
} child;

/* `words` ends with NULL. False, with the problem set, if it cannot be started. */
bool child_start(child *c, char *const *words);
/* Waits until one of those that are running ends, and returns its index. Whatever it has left
 * running is not waited for. Returns -1 if a deferred signal comes first. */
long child_wait(child *children, long count);
/* If it is still running, ends it and all that it has started. */
void child_clear(child *c);
/* The same for several, which are told to end all at once. */
void children_clear(child *children, long count);

#endif
