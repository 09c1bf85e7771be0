/* Finds the program's file through the system where it offers that, and else as the shell did. */
#include "text/program.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "text/buffer.h"

/* On Linux this stays the running file even after a build has replaced it. */
static const char linux_link[] = "/proc/self/exe";
static const char *called_as = "";

void program_remember_name(const char *name)
{
    called_as = name;
}

char *program_locate(const char *name, const char *folders)
{
    if (strchr(name, '/'))
        return realpath(name, NULL);
    char *found = NULL;
    while (folders && !found) {
        const int length = (int)strcspn(folders, ":");
        char *path = text_format("%.*s%s%s", length, folders, length ? "/" : "", name);
        struct stat file;
        if (stat(path, &file) == 0 && S_ISREG(file.st_mode) && access(path, X_OK) == 0)
            found = realpath(path, NULL);
        free(path);
        folders = folders[length] ? folders + length + 1 : NULL;
    }
    return found;
}

static char *own_path(void)
{
    char *path = realpath(linux_link, NULL);
    return path ? path : program_locate(called_as, getenv("PATH"));
}

char *program_neighbour(const char *relative)
{
    char *program = own_path();
    if (!program)
        return NULL;
    *strrchr(program, '/') = '\0';
    char *path = text_format("%s/%s", program, relative);
    free(program);
    return path;
}

digest program_digest(void)
{
    static digest known = NO_DIGEST;
    if (known == NO_DIGEST)
        known = digest_of_file(linux_link);
    if (known == NO_DIGEST) {
        char *path = own_path();
        known = path ? digest_of_file(path) : NO_DIGEST;
        free(path);
    }
    return known;
}
