/* Gathers a set of files, and puts it in the place of the last one. */
#include "text/folder.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "text/signals.h"
#include "text/staging.h"
#include "text/turn.h"

char *file_name_in_case(const char *name, long number)
{
    return text_format("case-%ld-%s", number, name);
}

const char *file_name_without_case(const char *name, long *number)
{
    const size_t start = strlen("case-");
    const size_t digits =
        strncmp(name, "case-", start) == 0 ? strspn(name + start, "0123456789") : 0;
    *number = digits > 0 && name[start + digits] == '-' ? strtol(name + start, NULL, 10) : 0;
    return *number > 0 ? name + start + digits + 1 : name;
}

static folder_file *find(const file_set *set, const char *name)
{
    for (long k = 0; k < set->count; k++)
        if (strcmp(set->files[k]->name, name) == 0)
            return set->files[k];
    return NULL;
}

static folder_file *named(file_set *set, const char *name)
{
    folder_file *known = find(set, name);
    if (known)
        return known;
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

buffer *file_set_write_aside(file_set *set, const char *name)
{
    named(set, name)->derived = true;
    return file_set_write(set, name);
}

const buffer *file_set_find(const file_set *set, const char *name)
{
    for (long k = 0; k < set->count; k++)
        if (set->files[k]->present && strcmp(set->files[k]->name, name) == 0)
            return &set->files[k]->content;
    return NULL;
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

static bool make_folder(const char *folder)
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
    return !failure || file_failure("create the folder", folder);
}

bool folder_can_be_written(const char *folder)
{
    char *path = text_format("%s", folder);
    struct stat found = {0};
    while (stat(path, &found) != 0 && errno == ENOENT && strrchr(path + 1, '/'))
        *strrchr(path, '/') = '\0';
    const bool is_new = stat(path, &found) != 0 && errno == ENOENT;
    char *trial = text_format("%s/.trial-XXXXXX", !is_new ? path : path[0] == '/' ? "" : ".");
    signals_defer();
    /* In a folder that is there, even a kill must leave nothing. */
    const bool is_there = !is_new && strcmp(path, folder) == 0 && S_ISDIR(found.st_mode);
    const bool can = (is_there ? access(folder, W_OK) == 0 : mkdtemp(trial) && rmdir(trial) == 0) ||
                     file_failure("write in", folder);
    signals_resume();
    free(path);
    free(trial);
    return can;
}

static bool differs_from_disk(const folder_file *file, const char *folder)
{
    buffer old = {0};
    char *path = text_format("%s/%s", folder, file->name);
    const bool existed = file_read(&old, path);
    const bool differs = existed != file->present || old.length != file->content.length ||
                         (old.length > 0 && memcmp(old.data, file->content.data, old.length) != 0);
    free(path);
    free(old.data);
    return differs;
}

/* An earlier sweep may have had any number of cases, so only the folder can list their files. */
static bool stage_removal_of_cases(const file_set *set, const char *folder)
{
    DIR *listing = opendir(folder);
    if (!listing)
        return file_failure("list", folder);
    bool staged = true;
    for (const struct dirent *entry; staged && (entry = readdir(listing));) {
        long number;
        const folder_file *kind = find(set, file_name_without_case(entry->d_name, &number));
        if (number > 0 && kind && kind->derived && !find(set, entry->d_name))
            staged = staging_add(folder, set->count, entry->d_name, NULL);
    }
    closedir(listing);
    return staged;
}

static bool stage(const file_set *set, const char *folder)
{
    bool changed = false, staged = staging_begin(folder);
    for (long k = 0; k < set->count && !changed; k++)
        changed = !set->files[k]->derived && differs_from_disk(set->files[k], folder);
    for (long k = 0; k < set->count && staged; k++) {
        const folder_file *file = set->files[k];
        if (file->present || changed || !file->derived)
            staged = staging_add(folder, k, file->name, file->present ? &file->content : NULL);
    }
    return staged && (!changed || stage_removal_of_cases(set, folder));
}

bool file_set_commit(const file_set *set, const char *folder)
{
    if (!make_folder(folder))
        return false;
    bool done = turn_begin(folder);
    if (done) {
        signals_defer();
        done = stage(set, folder) && staging_decide(folder);
        done = staging_settle(folder) && done;
        signals_resume();
    }
    turn_end();
    return done;
}
