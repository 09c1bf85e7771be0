/* Carries the sign s of e(-x) = s e(x) through the steps; 0 stands for neither sign. */
#include "expression/parity.h"

#include <stdlib.h>

#include "expression/tree.h"

/* 1 or -1 if the step is a written whole number that is even or odd; else 0. */
static int sign_of_power(const expression *e, long exponent)
{
    const tree_step *step = &e->steps[exponent];
    if (step->kind != STEP_NUMBER || step->number.exponent != 0)
        return 0;
    return fmpz_is_even(step->number.mantissa) ? 1 : -1;
}

static int sign_of_step(const expression *e, const tree_step *step, const int *signs)
{
    if (!step->varies)
        return 1;
    if (step->kind == STEP_VARIABLE)
        return -1;
    const int left = signs[step->left];
    switch (step->kind) {
    case STEP_NEGATE:
    case STEP_INVERT:
        return left;
    case STEP_CALL:
        return left < 0 ? (int)step->call->parity : left;
    case STEP_ADD:
    case STEP_SUBTRACT:
        return left == signs[step->right] ? left : 0;
    case STEP_MULTIPLY:
    case STEP_DIVIDE:
        return left * signs[step->right];
    default:
        if (step->kind == STEP_POWER && left < 0)
            return sign_of_power(e, step->right);
        return left > 0 && signs[step->right] > 0;
    }
}

bool expression_is_even(const expression *e)
{
    int *signs = array_new(e->count, sizeof *signs);
    for (long k = 0; signs && k < e->count; k++)
        signs[k] = sign_of_step(e, &e->steps[k], signs);
    const bool is_even = signs && signs[e->count - 1] > 0;
    free(signs);
    return is_even;
}
