/* The running program's own file. */
#ifndef HARDY_PROGRAM_H
#define HARDY_PROGRAM_H

#include "text/digest.h"

/* The path of what lies at `relative` from the program's folder; NULL if that folder is unknown. */
char *program_neighbour(const char *relative);
digest program_digest(void);

#endif
