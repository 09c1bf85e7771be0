/* The methods of a config, with their options. */
#ifndef HARDY_VARIANTS_H
#define HARDY_VARIANTS_H

#include "config/config.h"

/* Fills c->variants from the key `methods`, or with the defaults that suit the weight.
 * These explain a refusal on standard error. */
bool variants_read(config *c);
/* The method or section `name`, which stands at `at`. Clear the variant in either case. */
bool variant_read(variant *v, const config *c, const char *name, location at);

/* A section that does not run, or a default method that the weight rules out. */
typedef struct {
    const char *label, *reason;
    location at;
} omission;
void variants_each_omission(const config *c, void (*visit)(const omission *, void *),
                            void *context);
/* Notes each on standard error. */
void variants_note_omissions(const config *c);
bool variant_can_run(const variant *v, const config *c);
/* The variant as hardy_design_new takes it: "potential; rule = left". Free it. */
char *variant_with_options(const variant *v, const config *c);
void variant_clear(variant *v);

#endif
