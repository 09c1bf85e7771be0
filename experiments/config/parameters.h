/* The section [parameters]: names for expressions, and the cases that lists of them make. */
#ifndef HARDY_CONFIG_PARAMETERS_H
#define HARDY_CONFIG_PARAMETERS_H

#include "config/ini.h"
#include "expression/definitions.h"

/* Each case has a run and a set of figures of its own, so this many take minutes. */
enum { MOST_CASES = 64 };

/* One case. Cases run through all combinations of the lists, the first list slowest. */
typedef struct {
    definition *defined; /* NULL if there is none but d */
    char *d;             /* from [space] or [parameters]; NULL if neither has it */
    location d_at;
    long case_count;
    char *case_name;   /* such as "rate=3/2; d=1"; NULL unless there is a list */
    const char *swept; /* this case's item of the first list */
    location swept_at;
} parameters;

/* Explains a refusal on standard error. Clear the parameters in either case. */
bool parameters_read(parameters *p, const ini *document, long case_index);
void parameters_clear(parameters *p);

#endif
