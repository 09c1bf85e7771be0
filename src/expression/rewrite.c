/* Finds the copies of a named part, and rewrites the sums and products around them. */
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

/* Adds step k of f over w, if w is a factor of it; `over` has the same for the earlier steps.
 * Returns 0 if w is no factor, and -1 when memory is short. */
static long add_over(expression *all, const expression *f, long k, const long *over,
                     const expression *w)
{
    const tree_step *step = &f->steps[k];
    const long left = over[step->left], right = over[step->right];
    if (tree_copy_ends_at(f, k, w))
        return tree_add_integer(all, 1);
    const bool is_sum = step->kind == STEP_ADD || step->kind == STEP_SUBTRACT;
    if (is_sum && (left || right)) {
        const long whole = f->count + w->count - 1, other = left ? step->right : step->left;
        const long rest = left && right ? right : tree_add(all, STEP_DIVIDE, other, whole, NULL);
        return rest < 0 ? -1 : tree_add_like(all, step, left ? left : rest, left ? rest : right);
    }
    if (left &&
        (step->kind == STEP_MULTIPLY || step->kind == STEP_DIVIDE || step->kind == STEP_NEGATE))
        return tree_add_like(all, step, left, step->right);
    return right && step->kind == STEP_MULTIPLY ? tree_add_like(all, step, step->left, right) : 0;
}

expression *expression_quotient(const expression *f, const expression *w)
{
    expression *all = array_new(1, sizeof *all);
    long *over = array_new(f->count, sizeof *over);
    long last = all && over && tree_add_copy(all, f) >= 0 ? tree_add_copy(all, w) : -1;
    for (long k = 0; k < f->count && last >= 0; k++)
        last = over[k] = add_over(all, f, k, over, w);
    if (last == 0)
        last = tree_add(all, STEP_DIVIDE, f->count - 1, f->count + w->count - 1, NULL);
    expression *result = last >= 0 ? tree_extract(all, last) : NULL;
    expression_free(all);
    free(over);
    return result;
}

bool expression_is_function_of(const expression *e, const expression *part)
{
    for (long k = e->count - 1; k >= 0; k--)
        if (tree_copy_ends_at(e, k, part))
            k -= part->count - 1;
        else if (e->steps[k].kind == STEP_VARIABLE)
            return false;
    return true;
}
