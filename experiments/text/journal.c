/* Durable appends and atomic replacement, under a lock. */
#include "text/journal.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "text/file.h"

/* False only if another command holds it; a file system without locks is let pass. */
static bool lock(int descriptor)
{
    return flock(descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

/* One name serves, under the lock; so a command that was killed leaves nothing for long. */
static char *draft_path(const journal *j)
{
    const char *name = strrchr(j->path, '/') + 1;
    return text_format("%.*s.%s.draft", (int)(name - j->path), j->path, name);
}

bool journal_open(journal *j, const char *path)
{
    *j = (journal){.descriptor = -1};
    struct stat named, held;
    if (stat(path, &named) == 0 && !S_ISREG(named.st_mode)) {
        fprintf(stderr, "%s: this is not an ordinary file\n", path);
        return false;
    }
    j->descriptor = open(path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0666);
    if (j->descriptor < 0 || !(j->path = realpath(path, NULL)))
        return file_failure("write", path);
    /* The holder may have replaced the file between the opening and the lock. */
    if (!lock(j->descriptor) || fstat(j->descriptor, &held) != 0 || stat(path, &named) != 0 ||
        held.st_ino != named.st_ino) {
        fprintf(stderr, "%s: another command is writing this file\n", path);
        return false;
    }
    j->was_empty = held.st_size == 0;
    j->written = held;
    char *draft = draft_path(j);
    unlink(draft);
    free(draft);
    return true;
}

bool journal_is_disturbed(const journal *j)
{
    struct stat now;
    return stat(j->path, &now) != 0 || now.st_ino != j->written.st_ino ||
           now.st_size != j->written.st_size || now.st_mtime != j->written.st_mtime;
}

static bool write_synced(int descriptor, const buffer *bytes)
{
    for (size_t done = 0; done < bytes->length;) {
        const ssize_t written = write(descriptor, bytes->data + done, bytes->length - done);
        if (written < 0 && errno != EINTR)
            return false;
        done += written > 0 ? (size_t)written : 0;
    }
    return fsync(descriptor) == 0;
}

bool journal_append(journal *j, const buffer *lines)
{
    return (write_synced(j->descriptor, lines) && fstat(j->descriptor, &j->written) == 0) ||
           file_failure("write", j->path);
}

/* Makes the new name last. Some file systems cannot, and have then done what they can. */
static void sync_parent(const char *path)
{
    char *folder = text_format("%.*s/", (int)(strrchr(path, '/') - path), path);
    file_sync_folder(folder);
    free(folder);
}

bool journal_replace(journal *j, const buffer *content)
{
    char *draft = draft_path(j);
    struct stat old;
    const int descriptor = open(draft, O_WRONLY | O_APPEND | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    const bool done = descriptor >= 0 && lock(descriptor) && fstat(j->descriptor, &old) == 0 &&
                      write_synced(descriptor, content) && rename(draft, j->path) == 0;
    if (done) {
        fchmod(descriptor, old.st_mode & 0777); /* where the file system has modes */
        sync_parent(j->path);
        close(j->descriptor);
        j->descriptor = descriptor;
        fstat(descriptor, &j->written);
    } else {
        file_failure("write", j->path);
        if (descriptor >= 0) {
            unlink(draft);
            close(descriptor);
        }
    }
    free(draft);
    return done;
}

void journal_close(journal *j, bool keep)
{
    if (j->was_empty && !keep)
        unlink(j->path);
    if (j->descriptor >= 0)
        close(j->descriptor);
    free(j->path);
}
