/* Whole files, read and written at once. */
#ifndef HARDY_TEXT_FILE_H
#define HARDY_TEXT_FILE_H

#include "text/buffer.h"

bool file_is_named(const char *file_name, const char *stem, const char *ending);
bool file_exists(const char *folder, const char *name);

/* These set errno on failure. */
bool file_write(const char *path, const buffer *content);
/* Returns once the bytes are on the disk. */
bool file_write_synced(const char *path, const buffer *content);
bool file_sync_folder(const char *path);
bool file_read(buffer *content, const char *path);

/* Explains errno on standard error, and returns false. */
bool file_failure(const char *action, const char *path);

#endif
