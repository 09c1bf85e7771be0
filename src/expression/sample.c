/* Evaluates an expression as a black box would be. */
#include "expression/sample.h"

/* In the log: beyond this size, the exponent of a number has more digits than a file may hold. */
static const double widest_value = 2e8;

value_outcome expression_sample(arb_t value, const expression *f, const arb_t t, slong bits)
{
    mag_t nil; /* lets sin(t)^2 + cos(t)^2 - 1 be 0; no double, and no tolerance, is near it */
    mag_init(nil);
    mag_set_ui_2exp_si(nil, 1, -2 * bits - 4096);
    value_outcome outcome = expression_value(value, f, t, (accuracy){.bits = bits});
    if (outcome == VALUE_UNRESOLVED)
        outcome = expression_value(value, f, t, (accuracy){.bits = bits, .nil = nil});
    if (value_is_known(outcome) && ball_log(value) > widest_value)
        outcome = VALUE_OVERFLOW;
    if (!value_is_known(outcome))
        arb_indeterminate(value);
    else if (ball_log(value) < -widest_value)
        arb_zero(value);
    mag_zero(arb_radref(value));
    mag_clear(nil);
    return outcome;
}
