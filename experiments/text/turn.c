/* Locks a folder for one command. */
#include "text/turn.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "text/file.h"
#include "text/staging.h"

typedef struct turn {
    int descriptor; /* holds the lock, which so ends with the process; -1 for none */
    struct stat folder;
    struct turn *outer;
} turn;

static turn *innermost;

/* A second lock on the same folder would wait for the first for ever. */
static bool is_held_already(const turn *own)
{
    for (const turn *t = own->outer; t; t = t->outer)
        if (t->descriptor >= 0 && t->folder.st_dev == own->folder.st_dev &&
            t->folder.st_ino == own->folder.st_ino)
            return true;
    return false;
}

static bool lock(int descriptor, const char *folder)
{
    int status = flock(descriptor, LOCK_EX | LOCK_NB);
    if (status != 0 && errno == EWOULDBLOCK) {
        fprintf(stderr, "%s: note: waiting for another command that uses this folder\n", folder);
        while ((status = flock(descriptor, LOCK_EX)) != 0 && errno == EINTR)
            continue;
    }
    return status == 0;
}

/* NFS locks only what is open for writing, which a folder cannot be; so there a file serves. */
static void lock_folder(turn *own, const char *folder)
{
    if (lock(own->descriptor, folder))
        return;
    const int file =
        errno == EBADF ? openat(own->descriptor, ".lock", O_RDWR | O_CREAT | O_CLOEXEC, 0666) : -1;
    if (file >= 0) {
        close(own->descriptor);
        own->descriptor = file;
    }
    if (file < 0 || !lock(file, folder))
        fprintf(stderr, "%s: note: this file system has no locks; run one command at a time\n",
                folder);
}

bool turn_begin(const char *folder)
{
    turn *own = allocate(1, sizeof *own);
    own->outer = innermost;
    innermost = own;
    own->descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (own->descriptor < 0 || fstat(own->descriptor, &own->folder) != 0)
        return errno == ENOENT || errno == ENOTDIR || file_failure("open", folder);
    if (is_held_already(own))
        return true;
    lock_folder(own, folder);
    return staging_settle(folder);
}

void turn_end(void)
{
    turn *own = innermost;
    innermost = own->outer;
    if (own->descriptor >= 0)
        close(own->descriptor);
    free(own);
}
