/* All the cases of one config file. Without a list among its parameters there is one. */
#ifndef HARDY_CONFIG_SWEEP_H
#define HARDY_CONFIG_SWEEP_H

#include "config/config.h"

typedef struct {
    config *cases;
    long count;
} sweep;

/* Explains a refusal on standard error. Clear the sweep in either case. */
bool sweep_read(sweep *s, const char *path);
void sweep_clear(sweep *s);

#endif
