/* Commands that share a folder take turns at it. */
#ifndef HARDY_TEXT_TURN_H
#define HARDY_TEXT_TURN_H

#include <stdbool.h>

/* Waits until no other command uses the folder, and finishes the commit of one that was killed.
 * A folder that is not there needs no turn. Explains a failure on standard error.
 * Turns nest, a folder's before those of its subfolders; end each in either case. */
bool turn_begin(const char *folder);
/* Ends the turn that began last. */
void turn_end(void);

#endif
