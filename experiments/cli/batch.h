/* Several configs, from their files to their CSV files in memory. */
#ifndef HARDY_CLI_BATCH_H
#define HARDY_CLI_BATCH_H

#include "cli/command.h"
#include "config/sweep.h"
#include "measure/experiment.h"
#include "text/folder.h"

typedef struct {
    sweep cases;
    experiment measured[MOST_CASES];
    bool is_complete; /* all its cases succeeded */
} batch_item;

typedef struct {
    batch_item *items;
    long count;
} batch;

/* These return an exit status, and explain a failure on standard error. */

/* Reads the operands, and checks that their results could go into `parent`, unless that is NULL.
 * `threads` is the index of that flag. Clear the batch in either case. */
int batch_read(batch *b, const arguments *given, int threads, const char *parent);
int batch_compute(batch_item *item);
void batch_clear(batch *b);

/* The files of a complete item, with their receipt. */
void batch_record(file_set *files, const batch_item *item);

#endif
