/* A method's options from text. */
#ifndef HARDY_NODES_OPTIONS_H
#define HARDY_NODES_OPTIONS_H

#include "nodes/method.h"

/* `text` is a name, and then any "; key = value". Clear the options whether or not it succeeds. */
hardy_status options_parse(const method **m, option_value *options, const char *text,
                           const hardy_space *space, hardy_error *error);
hardy_status option_read(option_value *value, const option_spec *spec, const char *text,
                         const hardy_space *space, hardy_error *error);
void options_clear(option_value *options);

#endif
