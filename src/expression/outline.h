/* An expression with its names as they were written, for showing it. It cannot be evaluated. */
#ifndef HARDY_EXPRESSION_OUTLINE_H
#define HARDY_EXPRESSION_OUTLINE_H

#include "expression/tree.h"

/* Each bound name is a STEP_VARIABLE, and each function one STEP_CALL, even sec or acot. */
typedef struct {
    expression *tree;
    char **names; /* for each step; NULL where none was written, as in |x| and e^x */
} outline;

/* The values of `names` are not used. Clear the outline whatever the status. */
hardy_status outline_parse(outline *result, const char *text, const binding *names,
                           hardy_error *error);
void outline_clear(outline *shape);

#endif
