/* Reads and writes whole files, and words the failures. */
#include "text/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool file_is_named(const char *file_name, const char *stem, const char *ending)
{
    const size_t length = strlen(stem);
    return strncmp(file_name, stem, length) == 0 && strcmp(file_name + length, ending) == 0;
}

bool file_exists(const char *folder, const char *name)
{
    char *path = text_format("%s/%s", folder, name);
    const bool exists = access(path, F_OK) == 0;
    free(path);
    return exists;
}

static bool write_whole(const char *path, const buffer *content, bool syncs)
{
    FILE *stream = fopen(path, "wb");
    if (!stream)
        return false;
    const bool written =
        (content->length == 0 || fwrite(content->data, content->length, 1, stream) == 1) &&
        fflush(stream) == 0 && (!syncs || fsync(fileno(stream)) == 0);
    return fclose(stream) == 0 && written;
}

bool file_write(const char *path, const buffer *content)
{
    return write_whole(path, content, false);
}

bool file_write_synced(const char *path, const buffer *content)
{
    return write_whole(path, content, true);
}

bool file_read(buffer *content, const char *path)
{
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return false;
    const bool read = buffer_add_stream(content, stream, SIZE_MAX);
    fclose(stream);
    return read;
}

/* Some file systems cannot sync a folder, and say so with EINVAL. */
bool file_sync_folder(const char *path)
{
    const int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    const bool synced = folder >= 0 && (fsync(folder) == 0 || errno == EINVAL);
    const int cause = errno;
    if (folder >= 0)
        close(folder);
    errno = cause;
    return synced;
}

bool file_failure(const char *action, const char *path)
{
    fprintf(stderr, "hardy: cannot %s %s: %s\n", action, path, strerror(errno));
    return false;
}
