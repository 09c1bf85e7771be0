/* Finds the sums of a named part and a constant, and puts known forms in their place. */
#include "expression/rewrite.h"

#include <stdlib.h>

#include "expression/tree.h"

enum { AGREEING_BITS = 1000 };

/* Whether the constant that ends at this step, times `sign`, equals the other. */
static bool constant_equals(const expression *e, long step, int sign, const expression *other)
{
    expression *own = tree_extract(e, step);
    arb_ptr values = _arb_vec_init(2);
    const accuracy goal = {.bits = AGREEING_BITS};
    const bool known = own && expression_value(values, own, NULL, goal) == VALUE_OK &&
                       expression_value(values + 1, other, NULL, goal) == VALUE_OK;
    if (sign < 0)
        arb_neg(values, values);
    const bool equal = known && arb_overlaps(values, values + 1);
    _arb_vec_clear(values, 2);
    expression_free(own);
    return equal;
}

/* The sign s with step = s * form, or 0 if the step is not that difference. */
static int sign_of_match(const expression *e, const tree_step *step, const known_difference *known)
{
    if (step->kind != STEP_ADD && step->kind != STEP_SUBTRACT)
        return 0;
    const bool is_first = e->steps[step->left].varies, is_sum = step->kind == STEP_ADD;
    const long part = is_first ? step->left : step->right,
               constant = is_first ? step->right : step->left;
    if (e->steps[constant].varies || !tree_copy_ends_at(e, part, known->part) ||
        !constant_equals(e, constant, is_sum ? -1 : 1, known->constant))
        return 0;
    return is_first || is_sum ? known->sign : -known->sign;
}

/* Adds step k of e, or what replaces it. `places` says where the earlier steps went. */
static long add_step(expression *result, const expression *e, long k, const long *places,
                     const known_difference *known, long count)
{
    const tree_step *step = &e->steps[k];
    for (long j = 0; j < count; j++) {
        const int sign = sign_of_match(e, step, known + j);
        if (sign == 0)
            continue;
        const long form = tree_add_copy(result, known[j].form);
        return sign > 0 || form < 0 ? form : tree_add(result, STEP_NEGATE, form, 0, NULL);
    }
    return tree_add_like(result, step, places[step->left], places[step->right]);
}

expression *expression_with_differences(const expression *e, const known_difference *known,
                                        long count)
{
    expression *whole = array_new(1, sizeof *whole);
    long *places = array_new(e->count, sizeof *places), last = whole && places ? 0 : -1;
    for (long k = 0; k < e->count && last >= 0; k++)
        last = places[k] = add_step(whole, e, k, places, known, count);
    expression *result = last >= 0 ? tree_extract(whole, last) : NULL;
    expression_free(whole);
    free(places);
    return result;
}
