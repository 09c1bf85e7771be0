/* An expression as a list of steps, each using only earlier ones, so evaluation needs no recursion.
 */
#ifndef HARDY_EXPRESSION_TREE_H
#define HARDY_EXPRESSION_TREE_H

#include "expression/decimal.h"
#include "expression/expression.h"
#include "expression/functions.h"

typedef enum {
    STEP_NUMBER,
    STEP_VARIABLE,
    STEP_PI,
    STEP_E,
    STEP_NEGATE,
    STEP_INVERT,
    STEP_CALL,
    STEP_ADD,
    STEP_SUBTRACT,
    STEP_MULTIPLY,
    STEP_DIVIDE,
    STEP_POWER,
    STEP_CALL_PAIR /* an order is the right operand */
} step_kind;

typedef struct {
    step_kind kind;
    long left, right; /* operands; 0 where unused */
    const function *call;
    decimal number;
    bool varies; /* with the variable */
} tree_step;

struct expression {
    tree_step *steps; /* the last is the result */
    long count, capacity;
    long cost; /* in elementary functions */
};

/* Each returns the index of its last step, or -1 when memory is short. */
long tree_add(expression *e, step_kind kind, long left, long right, const function *call);
/* A step of another expression, on new operands. */
long tree_add_like(expression *e, const tree_step *step, long left, long right);
long tree_add_copy(expression *e, const expression *source);
long tree_add_integer(expression *e, slong value);
/* The expression whose result is this step of e; NULL when memory is short. */
expression *tree_extract(const expression *e, long last);
/* Whether the steps up to `last` are a copy of `part`. */
bool tree_copy_ends_at(const expression *e, long last, const expression *part);

/* Whether a power's exponent is an exact integer that fits a slong. */
bool tree_integer_exponent(slong *power, const arb_t exponent);
/* One step over real balls. VALUE_UNRESOLVED means that more precision may help. */
value_outcome tree_step_value(arb_t result, const tree_step *step, const arb_t left,
                              const arb_t right, const arb_t x, slong bits);
/* `result` holds the step's value, and gets its higher terms if an operand has any. */
void tree_step_series(arb_poly_t result, const tree_step *step, const arb_poly_struct *series,
                      arb_srcptr values, slong length, slong bits);
/* One pass over all the steps, at a fixed precision. With `takes_ties`, an argument of floor or
 * ceil that cannot be told from an integer is that integer. */
value_outcome tree_value(arb_t result, const expression *e, const arb_t x, slong bits,
                         bool takes_ties);
value_outcome tree_series(arb_ptr coefficients, long length, const expression *e, const arb_t x,
                          slong bits);

#endif
