/* Evaluates the factor, so that it agrees with f on where the ends are. */
#include "fit/model_factor.h"

/* To an f in doubles, its end 0.1 is the nearest double; to the factor it is 0.1. Moving t by the
 * difference, which is a rounding, lets the two agree on the distance to the nearest end. */
static void align_with_end(arb_t moved, const interval *whole, const arb_t t, slong bits)
{
    const double at = ball_to_double(t);
    const interval_end *end = whole->ends;
    for (long k = 1; k <= whole->pieces; k++)
        if (fabs(whole->ends[k].rounded - at) < fabs(end->rounded - at))
            end = &whole->ends[k];
    arb_set(moved, t);
    if (!whole->in_doubles || end->rest == 0)
        return;
    arb_t exact;
    arb_init(exact);
    arb_set_d(exact, end->rounded);
    arb_sub(moved, t, exact, ARF_PREC_EXACT);
    if (!arb_is_zero(moved))
        bits += FLINT_MAX(0, (slong)((ball_log(exact) - ball_log(moved)) / M_LN2));
    expression_value(exact, end->value, NULL, (accuracy){.bits = bits});
    arb_add(moved, moved, exact, bits);
    mag_zero(arb_radref(moved));
    arb_clear(exact);
}

value_outcome factor_value(arb_t result, const interval *whole, const arb_t t, slong bits)
{
    arb_one(result);
    if (!whole->factor)
        return VALUE_OK;
    if (!arb_is_finite(t))
        return VALUE_UNDEFINED;
    arb_t moved;
    arb_init(moved);
    align_with_end(moved, whole, t, bits + 16);
    const value_outcome outcome =
        expression_value(result, whole->factor, moved, (accuracy){.bits = bits});
    arb_clear(moved);
    return outcome;
}
