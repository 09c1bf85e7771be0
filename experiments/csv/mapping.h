/* What the readers of points need to know of a space's map. */
#ifndef HARDY_CSV_MAPPING_H
#define HARDY_CSV_MAPPING_H

#include <stdbool.h>

#include "hardy.h"

bool space_has_interval(const hardy_space *space);
/* NaN where the space has none. */
double space_t_in_double(const hardy_space *space, double x);

#endif
