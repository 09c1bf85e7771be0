#include "text/folder.h"

#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "text/signals.h"

static folder_file *named(file_set *set, const char *name)
{
    for (long k = 0; k < set->count; k++)
        if (strcmp(set->files[k]->name, name) == 0)
            return set->files[k];
    set->files = extend((void *)set->files, set->count, sizeof(folder_file *));
    folder_file *file = set->files[set->count++] = allocate(1, sizeof *file);
    file->name = text_format("%s", name);
    return file;
}

buffer *file_set_write(file_set *set, const char *name)
{
    folder_file *file = named(set, name);
    file->present = true;
    buffer_add(&file->content, "");
    return &file->content;
}

void file_set_claim(file_set *set, const char *name)
{
    named(set, name);
}

void file_set_claim_derived(file_set *set, const char *stem, const char *extension)
{
    char *name = text_format("%s.%s", stem, extension);
    named(set, name)->derived = true;
    free(name);
}

void file_set_clear(file_set *set)
{
    for (long k = 0; k < set->count; k++) {
        free(set->files[k]->name);
        free(set->files[k]->content.data);
        free(set->files[k]);
    }
    free((void *)set->files);
    *set = (file_set){0};
}

bool file_is_named(const char *file_name, const char *stem, const char *ending)
{
    const size_t length = strlen(stem);
    return strncmp(file_name, stem, length) == 0 && strcmp(file_name + length, ending) == 0;
}

bool file_write(const char *path, const buffer *content)
{
    FILE *stream = fopen(path, "wb");
    if (!stream)
        return false;
    const bool written =
        content->length == 0 || fwrite(content->data, content->length, 1, stream) == 1;
    return fclose(stream) == 0 && written;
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

static bool report_failure(const char *action, const char *path)
{
    fprintf(stderr, "hardy: cannot %s %s: %s\n", action, path, strerror(errno));
    return false;
}

/* A descriptor of the folder, made if need be; or -1. */
static int open_folder(const char *folder)
{
    char *path = text_format("%s/", folder);
    int failure = 0;
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        failure = mkdir(path, 0777) != 0 && errno != EEXIST ? errno : 0;
        *slash = '/';
    }
    free(path);
    errno = failure;
    return failure ? -1 : open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
}

static bool differs_from_disk(const folder_file *file, const char *path)
{
    buffer old = {0};
    const bool existed = file_read(&old, path);
    const bool differs = existed != file->present || old.length != file->content.length ||
                         (old.length > 0 && memcmp(old.data, file->content.data, old.length) != 0);
    free(old.data);
    return differs;
}

typedef struct {
    char *final, *staged;
} file_paths;

static bool stage(const file_set *set, const file_paths *paths, bool *changed)
{
    for (long k = 0; k < set->count; k++) {
        const folder_file *file = set->files[k];
        struct stat old;
        unlink(paths[k].staged);
        if (file->present && stat(paths[k].final, &old) == 0 && S_ISDIR(old.st_mode)) {
            errno = EISDIR;
            return report_failure("write", paths[k].final);
        }
        if (file->present && !file_write(paths[k].staged, &file->content))
            return report_failure("write", paths[k].final);
        *changed = *changed || (!file->derived && differs_from_disk(file, paths[k].final));
    }
    return true;
}

static bool put_in_place(const file_set *set, const file_paths *paths, bool changed)
{
    for (long k = 0; k < set->count; k++)
        if (!set->files[k]->present && (changed || !set->files[k]->derived))
            unlink(paths[k].final);
    for (long k = 0; k < set->count; k++)
        if (set->files[k]->present && rename(paths[k].staged, paths[k].final) != 0)
            return report_failure("replace", paths[k].final);
    return true;
}

bool file_set_commit(const file_set *set, const char *folder)
{
    const int lock = open_folder(folder);
    if (lock < 0)
        return report_failure("create the folder", folder);
    flock(lock, LOCK_EX); /* two runs share the staged names */
    file_paths *paths = allocate(set->count, sizeof *paths);
    for (long k = 0; k < set->count; k++)
        paths[k] = (file_paths){text_format("%s/%s", folder, set->files[k]->name),
                                text_format("%s/.%s.part", folder, set->files[k]->name)};
    signals_defer();
    bool changed = false;
    const bool done = stage(set, paths, &changed) && put_in_place(set, paths, changed);
    for (long k = 0; k < set->count; k++) {
        unlink(paths[k].staged);
        free(paths[k].final);
        free(paths[k].staged);
    }
    free(paths);
    close(lock);
    signals_resume();
    return done;
}
