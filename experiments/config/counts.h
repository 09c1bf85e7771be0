/* Lists of N: 10:10:100, 10:100, 10..100, "5, 20, 80", "10, 20, ..., 100", "2, 4, 8, ..., 128",
 * and any mix of them. */
#ifndef HARDY_CONFIG_COUNTS_H
#define HARDY_CONFIG_COUNTS_H

#include "config/ini.h"

/* Sets *values to a new increasing array without repeats. Explains a refusal on standard error. */
bool counts_read(long **values, long *count, const ini_entry *entry);

#endif
