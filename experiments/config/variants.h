/* The methods of a config, with their options. */
#ifndef HARDY_CONFIG_VARIANTS_H
#define HARDY_CONFIG_VARIANTS_H

#include "config/own_space.h"
#include "nodes/method.h"

/* A method with its options, under the label that results show. */
typedef struct {
    char *label;
    const method *descriptor;
    option_value options[MOST_OPTIONS];
    own_space own;
    location at;
    bool is_default; /* chosen by the program, not named in the file */
} variant;

/* Fills the list from the key `methods`, or with the defaults that suit the weight.
 * These explain a refusal on standard error. */
bool variants_read(variant **list, long *count, variant_source from);
/* The method or section `name`, which stands at `at`. Clear the variant in either case. */
bool variant_read(variant *v, variant_source from, const char *name, location at);

bool variants_have(const variant *list, long count, const char *name);
/* Its own, or else that of the config. */
const hardy_space *variant_space(const variant *v, const hardy_space *of_config);

/* A section that does not run, or a default method that the weight rules out. */
typedef struct {
    const char *label, *reason;
    location at;
} omission;
void variants_each_omission(const variant *list, long count, variant_source from,
                            void (*visit)(const omission *, void *), void *context);
bool variant_can_run(const variant *v, const long *N, long N_count, variant_source from);
/* The variant as hardy_design_new takes it: "potential; rule = left". Free it. */
char *variant_with_options(const variant *v, const ini *document);
void variant_clear(variant *v);

#endif
