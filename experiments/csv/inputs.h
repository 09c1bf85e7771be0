/* The files that a config names: its grid, the nodes of `given` and the errors of `stored`. */
#ifndef HARDY_CSV_INPUTS_H
#define HARDY_CSV_INPUTS_H

#include "config/config.h"

/* These explain a refusal on standard error. */
bool inputs_read(config *c);
/* The nodes of one variant, if it names a file. */
bool inputs_read_nodes(variant *v, config *c);

#endif
