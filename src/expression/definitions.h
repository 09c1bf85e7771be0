/* Names that stand for texts, such as a config's parameters. A text is read where its name is used,
 * so it may use the variable of that place, and other definitions. */
#ifndef HARDY_EXPRESSION_DEFINITIONS_H
#define HARDY_EXPRESSION_DEFINITIONS_H

#include "expression/expression.h"

typedef struct {
    const char *name, *text;
} definition;

/* As expression_parse. `defined` ends with a NULL name, and may itself be NULL; `names` take
 * precedence. A fault within a definition is placed at the name that led to it. */
hardy_status definitions_parse(expression **result, const char *text, const binding *names,
                               const definition *defined, hardy_error *error);

#endif
