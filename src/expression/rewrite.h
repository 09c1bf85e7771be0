/* Equal forms of an expression in which less cancels. */
#ifndef HARDY_EXPRESSION_REWRITE_H
#define HARDY_EXPRESSION_REWRITE_H

#include "expression/expression.h"

/* part - constant = sign * form, where `part` is a name that was copied into the expression. */
typedef struct {
    const expression *part, *constant, *form;
    int sign;
} known_difference;

/* A copy of e with each known difference replaced, in any spelling such as c - t or t + (-c); NULL
 * when memory is short. Constants count as equal if 1,000 bits agree, so no proof may use this. The
 * list ends with a NULL part. */
expression *expression_with_differences(const expression *e, const known_difference *known);
/* A copy of e that is exactly equal to it, in which such differences as 1 - tanh(u) do not cancel.
 * NULL when memory is short. */
expression *expression_without_cancellation(const expression *e);

/* A copy of e with `new_part` for each copy of `part`, unless that is NULL, and `new_variable` for
 * the variable elsewhere. Neither is a constant. NULL when memory is short. */
expression *expression_substituted(const expression *e, const expression *part,
                                   const expression *new_part, const expression *new_variable);
/* f/w, with w struck out wherever it is a factor of f or of a term; NULL when memory is short. */
expression *expression_quotient(const expression *f, const expression *w);
/* Whether the variable occurs only within copies of `part`. */
bool expression_is_function_of(const expression *e, const expression *part);

#endif
