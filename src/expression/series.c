/* One pass over an expression in power series of real balls. */
#include <stdlib.h>

#include "expression/tree.h"

static void power_series(arb_poly_t result, const arb_poly_t base, const arb_poly_t exponent,
                         const arb_t exponent_value, slong length, slong bits)
{
    slong power;
    if (exponent->length <= 1 && tree_integer_exponent(&power, exponent_value)) {
        arb_poly_pow_ui_trunc_binexp(result, base, (ulong)FLINT_ABS(power), length, bits);
        if (power < 0)
            arb_poly_inv_series(result, result, length, bits);
        return;
    }
    arb_poly_log_series(result, base, length, bits);
    arb_poly_mullow(result, result, exponent, length, bits);
    arb_poly_exp_series(result, result, length, bits);
}

void tree_step_series(arb_poly_t result, const tree_step *step, const arb_poly_struct *series,
                      arb_srcptr values, slong length, slong bits)
{
    const arb_poly_struct *left = series + step->left, *right = series + step->right;
    if (step->kind == STEP_VARIABLE)
        arb_poly_set_coeff_si(result, 1, 1);
    if (step->kind < STEP_NEGATE ||
        (left->length <= 1 && (step->kind < STEP_ADD || right->length <= 1)))
        return;
    switch (step->kind) {
    case STEP_NEGATE:
        arb_poly_neg(result, left);
        break;
    case STEP_INVERT:
        arb_poly_inv_series(result, left, length, bits);
        break;
    case STEP_CALL:
        step->call->series(result, left, length, bits);
        break;
    case STEP_CALL_PAIR:
        step->call->pair.series(result, left, right, length, bits);
        break;
    case STEP_ADD:
        arb_poly_add(result, left, right, bits);
        break;
    case STEP_SUBTRACT:
        arb_poly_sub(result, left, right, bits);
        break;
    case STEP_MULTIPLY:
        arb_poly_mullow(result, left, right, length, bits);
        break;
    case STEP_DIVIDE:
        arb_poly_div_series(result, left, right, length, bits);
        break;
    default:
        power_series(result, left, right, values + step->right, length, bits);
    }
}

value_outcome tree_series(arb_ptr coefficients, long length, const expression *e, const arb_t x,
                          slong bits)
{
    arb_poly_struct *series = array_new(e->count, sizeof *series);
    if (!series)
        return VALUE_OVERFLOW;
    for (long k = 0; k < e->count; k++)
        arb_poly_init(series + k);
    /* The plain values come first: they apply the guards against huge arguments. */
    arb_ptr values = _arb_vec_init(e->count);
    value_outcome outcome = VALUE_OK;
    for (long k = 0; k < e->count && outcome == VALUE_OK; k++) {
        const tree_step *step = &e->steps[k];
        outcome =
            tree_step_value(values + k, step, values + step->left, values + step->right, x, bits);
        if (outcome != VALUE_OK)
            break;
        arb_poly_set_arb(series + k, values + k);
        tree_step_series(series + k, step, series, values, length, bits);
        for (long i = 0; i < series[k].length; i++)
            if (!arb_is_finite(series[k].coeffs + i))
                outcome = VALUE_UNRESOLVED;
    }
    for (long i = 0; i < length; i++)
        arb_poly_get_coeff_arb(coefficients + i, series + e->count - 1, i);
    for (long k = 0; k < e->count; k++)
        arb_poly_clear(series + k);
    free(series);
    _arb_vec_clear(values, e->count);
    return outcome;
}
