/* What a set of files was made from, and what it was, as lines of "role digest name". */
#ifndef HARDY_TEXT_RECEIPT_H
#define HARDY_TEXT_RECEIPT_H

#include "text/digest.h"
#include "text/folder.h"

typedef enum {
    RECEIPT_FROM,  /* a source, such as the program */
    RECEIPT_NAMED, /* a file that a config names, as it names it */
    RECEIPT_MADE,  /* a file in the receipt's own folder */
    RECEIPT_ROLES
} receipt_role;

typedef struct {
    receipt_role role;
    digest content;
    char *name;
} receipt_line;

/* Starts as {0}. */
typedef struct {
    receipt_line *lines;
    long count;
} receipt;

/* NO_DIGEST adds nothing. */
void receipt_add(receipt *r, receipt_role role, const char *name, digest content);
void receipt_add_file(receipt *r, receipt_role role, const char *folder, const char *name);
void receipt_add_all(receipt *r, const receipt *others);
void receipt_clear(receipt *r);

/* Adds the file `name` to the set: the sources, and every file that the set has so far. */
void receipt_write(file_set *files, const char *name, const receipt *sources);
/* False if it is missing or damaged. Clear the receipt in either case. */
bool receipt_read(receipt *r, const char *folder, const char *name);
/* NO_DIGEST if there is no such line. */
digest receipt_digest(const receipt *r, receipt_role role, const char *name);
/* The first difference in this role, such as "errors.png is missing"; or NULL. */
char *receipt_difference(const receipt *stored, const receipt *now, receipt_role role);

#endif
