/* The running program's own file. */
#ifndef HARDY_TEXT_PROGRAM_H
#define HARDY_TEXT_PROGRAM_H

#include "text/digest.h"

/* argv[0], for systems that have no other way to the file. It is borrowed. */
void program_remember_name(const char *name);
/* The file that a shell with this PATH would run, without links; or NULL. Free it. */
char *program_locate(const char *name, const char *folders);
/* The path of what lies at `relative` from the program's folder; NULL if that folder is unknown. */
char *program_neighbour(const char *relative);
digest program_digest(void);

#endif
