/* The CSV that tells a user where to sample. */
#ifndef HARDY_CSV_NODE_LIST_H
#define HARDY_CSV_NODE_LIST_H

#include "text/buffer.h"

/* The printed x is the node, exactly. The distances to the ends get `digits` digits, and t enough
 * to give them too. */
hardy_status node_list_write(buffer *out, const hardy_space *space, const hardy_design *design,
                             long digits, hardy_error *error);
/* How many nodes have a t that rounds to an end of the interval in double precision. */
long node_list_count_at_ends(const hardy_space *space, const hardy_design *design);
/* The same, with a last column of weights. */
hardy_status node_list_write_rule(buffer *out, const hardy_space *space, const hardy_rule *rule,
                                  long digits, hardy_error *error);

#endif
