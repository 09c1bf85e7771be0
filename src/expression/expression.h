/* Expressions in one variable: parsed once, evaluated over Arb to any precision. */
#ifndef HARDY_EXPRESSION_EXPRESSION_H
#define HARDY_EXPRESSION_EXPRESSION_H

#include "base/balls.h"
#include "base/status.h"

typedef struct expression expression;

/* A name that the text may use: the variable if `value` is NULL, or else a copy of `value`. */
typedef struct {
    const char *name;
    const expression *value;
} binding;

/* `names` ends with a NULL name, and may itself be NULL. */
hardy_status expression_parse(expression **result, const char *text, const binding *names,
                              hardy_error *error);
/* NULL when memory is short. */
expression *expression_copy(const expression *e);
expression *expression_of_double(double value); /* exactly; it must be finite */
void expression_free(expression *e);
bool expression_is_constant(const expression *e);
/* Whether `part` was copied into e, as a name that it uses. */
bool expression_contains(const expression *e, const expression *part);

typedef enum {
    VALUE_OK,
    VALUE_NEGLIGIBLE, /* too small to resolve, and set to 0 */
    VALUE_UNDEFINED,  /* outside a function's domain, or a pole */
    VALUE_OVERFLOW,
    VALUE_UNRESOLVED /* still uncertain at the highest precision */
} value_outcome;

static inline bool value_is_known(value_outcome outcome)
{
    return outcome <= VALUE_NEGLIGIBLE;
}

/* Completes "the weight ...". */
const char *value_problem(value_outcome outcome);

typedef struct {
    slong bits;            /* relative accuracy wanted */
    slong spare_bits;      /* cancellation to allow for; 0 means as much as is affordable */
    const mag_struct *nil; /* if not NULL, a value that stays uncertain below this counts as 0 */
    bool rigorous;         /* take no limits and no ties, which are numerical evidence only */
} accuracy;

/* x must be exact, and may be NULL for a constant. */
value_outcome expression_value(arb_t result, const expression *e, const arb_t x, accuracy goal);
/* The Taylor coefficients at x. The first three meet the goal, relative to themselves or the value.
 */
value_outcome expression_series(arb_ptr coefficients, long length, const expression *e,
                                const arb_t x, accuracy goal);
/* The value rounded to a double, or NaN. */
double expression_double(const expression *e, double x);

#endif
