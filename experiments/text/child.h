/* Runs a user's program directly, with no shell and no input, and collects what it prints. */
#ifndef HARDY_CHILD_H
#define HARDY_CHILD_H

#include "text/buffer.h"

/* `words` ends with NULL. Returns NULL if the program succeeds, and else what completes "the
 * program ...", to be freed. Its standard error is ours. */
char *child_run(buffer *output, char *const *words);

#endif
