/* Replaces files of a folder all together, whatever stops the program.
 *
 * The changes gather in the subfolder .staged. Renaming that to .decided is the one step that
 * commits them: before it they are discarded, and after it they are carried out, if need be by the
 * next command. The caller must have its turn at the folder. */
#ifndef HARDY_TEXT_STAGING_H
#define HARDY_TEXT_STAGING_H

#include "text/buffer.h"

/* Each explains a failure on standard error. */
bool staging_begin(const char *folder);
/* A NULL content removes the file. New files appear in the order of `place`. */
bool staging_add(const char *folder, long place, const char *name, const buffer *content);
bool staging_decide(const char *folder);
/* Carries out what was decided, and discards what was only staged. */
bool staging_settle(const char *folder);

#endif
