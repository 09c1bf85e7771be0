/* Replaces the differences in an expression that cancel by forms that do not. */
#ifndef HARDY_REWRITE_H
#define HARDY_REWRITE_H

#include "expression/expression.h"

/* part - constant = sign * form, where `part` is a name that was copied into the expression. */
typedef struct {
    const expression *part, *constant, *form;
    int sign;
} known_difference;

/* A copy of e with each known difference replaced, in any spelling such as c - t or t + (-c); NULL
 * when memory is short. Constants count as equal if 1,000 bits agree, so no proof may use this. */
expression *expression_with_differences(const expression *e, const known_difference *known,
                                        long count);

#endif
