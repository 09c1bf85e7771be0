/* A file that one command holds, adds lines to, and replaces whole. Whatever stops the program,
 * all that a finished call has written is on the disk. */
#ifndef HARDY_TEXT_JOURNAL_H
#define HARDY_TEXT_JOURNAL_H

#include <sys/stat.h>

#include "text/buffer.h"

typedef struct {
    char *path;          /* with any link followed */
    int descriptor;      /* holds the lock; -1 for none */
    bool was_empty;      /* or missing */
    struct stat written; /* as this command last left it */
} journal;

/* Each explains a failure on standard error. Close the journal in either case. */
bool journal_open(journal *j, const char *path);
bool journal_append(journal *j, const buffer *lines);
bool journal_replace(journal *j, const buffer *content);
/* Whether something else, such as an editor, has changed, replaced or removed the file. */
bool journal_is_disturbed(const journal *j);
/* Unless it is to be kept, a file that was empty is removed. */
void journal_close(journal *j, bool keep);

#endif
