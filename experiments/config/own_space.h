/* A method's own map, d and weight. */
#ifndef HARDY_CONFIG_OWN_SPACE_H
#define HARDY_CONFIG_OWN_SPACE_H

#include "config/ini.h"
#include "space/space.h"

/* What variants are read from. */
typedef struct {
    const ini *document;
    const hardy_space *space;
    const expression *written_f; /* NULL for f = w */
} variant_source;

/* All NULL where the method has the config's space. */
typedef struct {
    hardy_space *space;
    space_text text;           /* what differs from the config's; borrowed */
    expression *written_f, *f; /* the config's f, in this x; NULL if it is this w */
    char *lower_d, *warning;   /* where the config's d is too large for this map */
} own_space;

/* Of the variant `label`, which stands at `at` and names its method as `name`. Explains a refusal
 * on standard error. Clear it in either case. */
bool own_space_read(own_space *own, variant_source from, const char *label, const char *name,
                    location at);
void own_space_clear(own_space *own);

#endif
