/* Checks the order of a special function. */
#include "expression/order.h"

#include "base/limits.h"

/* Arb needs a precision that grows with the order, and takes seconds for a value well above this.
 */
enum { LARGEST_ORDER = 1000 };

/* Whether it differs from `whole` by less than the most digits of any result could show. Extends
 * the expression. */
static bool cannot_be_told_from(expression *order, slong whole)
{
    const long last = order->count - 1, other = tree_add_integer(order, whole);
    if (other < 0 || tree_add(order, STEP_SUBTRACT, last, other, NULL) < 0)
        return false;
    arb_t excess;
    arb_init(excess);
    const accuracy goal = {.bits = 8, .spare_bits = bits_for_digits(MAX_DIGITS)};
    const bool is_tie = expression_value(excess, order, NULL, goal) == VALUE_UNRESOLVED;
    arb_clear(excess);
    return is_tie;
}

hardy_status order_settle(long *step, expression *e, const char *name, long position,
                          hardy_error *error)
{
    if (e->steps[*step].varies)
        return BAD_SYNTAX(error, position,
                          "the order of %s comes first, and must be a constant, as in %s(0, x)",
                          name, name);
    expression *order = tree_extract(e, *step);
    if (!order)
        return NO_MEMORY(error);
    const double value = expression_double(order, 0);
    const bool is_moderate = fabs(value) <= LARGEST_ORDER;
    if (is_moderate && value == round(value) && cannot_be_told_from(order, (slong)value))
        *step = tree_add_integer(e, (slong)value);
    expression_free(order);
    if (!is_moderate)
        return BAD_SYNTAX(error, position, "the order of %s must be a real number from %d to %d",
                          name, -LARGEST_ORDER, LARGEST_ORDER);
    return *step < 0 ? NO_MEMORY(error) : HARDY_OK;
}
