/* A set of files that replaces an earlier one in a folder: wholly, or not at all. */
#ifndef HARDY_TEXT_FOLDER_H
#define HARDY_TEXT_FOLDER_H

#include "text/file.h"

typedef struct {
    char *name;
    buffer content;
    bool present; /* if not, a file of this name is removed */
    bool derived; /* removed only if some other file changes, and never such a change itself */
} folder_file;

/* Starts as {0}. */
typedef struct {
    folder_file **files;
    long count;
} file_set;

/* The content of the file `name`, which will be written. Files appear in the order in which they
 * were first named, so the last one vouches for the others. */
buffer *file_set_write(file_set *set, const char *name);
/* The same for a file that tells about the others, and whose change does not count as one. */
buffer *file_set_write_aside(file_set *set, const char *name);
/* NULL unless it will be written. */
const buffer *file_set_find(const file_set *set, const char *name);
/* Claims the name: unless it is written later, an older file of that name goes. */
void file_set_claim(file_set *set, const char *name);
/* This claims the same name in every case of a sweep too. */
void file_set_claim_derived(file_set *set, const char *stem, const char *extension);
/* Creates the folder if need be, and waits for its turn. Explains a failure on standard error. */
bool file_set_commit(const file_set *set, const char *folder);
void file_set_clear(file_set *set);

/* Whether a commit could write there, or create it. Explains a no on standard error. */
bool folder_can_be_written(const char *folder);

/* "errors.png" in the second case of a sweep is "case-2-errors.png". */
char *file_name_in_case(const char *name, long number);
/* The inverse: returns the rest of the name, and sets *number to 0 if there is no such start. */
const char *file_name_without_case(const char *name, long *number);

#endif
