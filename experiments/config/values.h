/* Numbers in a config. Each is left alone if `entry` is NULL, and a refusal is explained on
 * standard error. */
#ifndef HARDY_CONFIG_VALUES_H
#define HARDY_CONFIG_VALUES_H

#include "config/ini.h"
#include "space/space.h"

/* A constant expression. */
bool entry_read_constant(arb_t value, const ini_entry *entry, const hardy_space *space);
/* A whole number, or "auto", which leaves it alone too. */
bool entry_read_count(long *count, const ini_entry *entry, long least, long most);
/* An expression in `variable`, or a constant one if that is NULL. */
bool entry_read_expression(expression **e, const ini_entry *entry, const hardy_space *space,
                           const char *variable);

#endif
