/* Stages new files, decides once, and carries the decision out, also after a crash. */
#include "text/staging.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "text/file.h"

/* A change is a file named by its place, then '+' or '-', then the name that it writes or removes.
 */
enum { PLACE_DIGITS = 6, WRITES = '+', REMOVES = '-' };

static const char staged[] = ".staged", decided[] = ".decided";

static bool sync_folder(const char *path)
{
    return file_sync_folder(path) || file_failure("sync", path);
}

bool staging_begin(const char *folder)
{
    char *path = text_format("%s/%s", folder, staged);
    const bool made = mkdir(path, 0777) == 0 || file_failure("write in", folder);
    free(path);
    return made;
}

bool staging_add(const char *folder, long place, const char *name, const buffer *content)
{
    char *final = text_format("%s/%s", folder, name);
    char *change = text_format("%s/%s/%0*ld%c%s", folder, staged, PLACE_DIGITS, place,
                               content ? WRITES : REMOVES, name);
    struct stat old;
    const bool exists = lstat(final, &old) == 0, is_folder = exists && S_ISDIR(old.st_mode);
    bool added = true;
    if (content && is_folder) {
        errno = EISDIR;
        added = false;
    } else if (content) {
        added = file_write_synced(change, content);
    } else if (exists && !is_folder) {
        added = file_write(change, &(buffer){0});
    }
    if (!added)
        file_failure("write", final);
    free(final);
    free(change);
    return added;
}

bool staging_decide(const char *folder)
{
    char *from = text_format("%s/%s", folder, staged), *to = text_format("%s/%s", folder, decided);
    const bool done = sync_folder(from) && (rename(from, to) == 0 || file_failure("create", to)) &&
                      sync_folder(folder);
    free(from);
    free(to);
    return done;
}

static int is_change(const struct dirent *entry)
{
    const char *name = entry->d_name;
    return strspn(name, "0123456789") == PLACE_DIGITS &&
           (name[PLACE_DIGITS] == WRITES || name[PLACE_DIGITS] == REMOVES);
}

typedef struct {
    char *own, *final;
    bool writes;
} change;

/* The old files all go before a new one comes, so that even other programs never see a mixture. */
static bool carry_out(const change *changes, long count, const char *folder)
{
    for (long k = count - 1; k >= 0; k--)
        if (unlink(changes[k].final) != 0 && errno != ENOENT)
            return file_failure("replace", changes[k].final);
    for (long k = 0; k < count; k++)
        if (changes[k].writes && rename(changes[k].own, changes[k].final) != 0)
            return file_failure("replace", changes[k].final);
    return sync_folder(folder);
}

static bool settle(const char *folder, const char *path, bool is_decided)
{
    struct stat found;
    if (lstat(path, &found) != 0 || !S_ISDIR(found.st_mode))
        return true;
    struct dirent **entries;
    const long count = scandir(path, &entries, is_change, alphasort);
    if (count < 0)
        return !is_decided || file_failure("read", path);
    change *changes = allocate(count, sizeof *changes);
    for (long k = 0; k < count; k++) {
        const char *name = entries[k]->d_name;
        changes[k] = (change){text_format("%s/%s", path, name),
                              text_format("%s/%s", folder, name + PLACE_DIGITS + 1),
                              name[PLACE_DIGITS] == WRITES};
        free(entries[k]);
    }
    const bool done = !is_decided || carry_out(changes, count, folder);
    for (long k = 0; k < count; k++) {
        if (done)
            unlink(changes[k].own);
        free(changes[k].own);
        free(changes[k].final);
    }
    free(changes);
    free((void *)entries);
    rmdir(path);
    return done;
}

bool staging_settle(const char *folder)
{
    char *first = text_format("%s/%s", folder, decided);
    char *second = text_format("%s/%s", folder, staged);
    const bool settled = settle(folder, first, true) && settle(folder, second, false);
    free(first);
    free(second);
    return settled;
}
