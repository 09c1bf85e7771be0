/* Builds, copies and compares lists of steps. */
#include "expression/tree.h"

#include <stdlib.h>

long tree_add(expression *e, step_kind kind, long left, long right, const function *call)
{
    if (e->count == e->capacity) {
        const long capacity = 2 * e->capacity + 16;
        tree_step *steps = realloc(e->steps, (size_t)capacity * sizeof *steps);
        if (!steps)
            return -1;
        e->steps = steps;
        e->capacity = capacity;
    }
    tree_step *step = &e->steps[e->count];
    *step = (tree_step){.kind = kind, .left = left, .right = right, .call = call};
    decimal_init(&step->number);
    step->varies = kind == STEP_VARIABLE || (kind >= STEP_NEGATE && e->steps[left].varies) ||
                   (kind >= STEP_ADD && e->steps[right].varies);
    e->cost += call ? call->cost : kind >= STEP_DIVIDE;
    return e->count++;
}

long tree_add_like(expression *e, const tree_step *step, long left, long right)
{
    const long added = tree_add(e, step->kind, left, right, step->call);
    if (added >= 0)
        decimal_set(&e->steps[added].number, &step->number);
    return added;
}

long tree_add_copy(expression *e, const expression *source)
{
    const long offset = e->count;
    for (long k = 0; k < source->count; k++) {
        const tree_step *step = &source->steps[k];
        if (tree_add_like(e, step, step->left + offset, step->right + offset) < 0)
            return -1;
    }
    return e->count - 1;
}

long tree_add_integer(expression *e, slong value)
{
    const long step = tree_add(e, STEP_NUMBER, 0, 0, NULL);
    if (step >= 0)
        fmpz_set_si(e->steps[step].number.mantissa, value);
    return step;
}

expression *tree_extract(const expression *e, long last)
{
    expression *part = array_new(1, sizeof *part);
    long *places = array_new(last + 1, sizeof *places); /* first a mark, then the new index */
    bool is_whole = part && places;
    for (long k = last; k >= 0 && is_whole; k--) {
        const tree_step *step = &e->steps[k];
        places[k] |= k == last;
        places[step->left] |= places[k] && step->kind >= STEP_NEGATE;
        places[step->right] |= places[k] && step->kind >= STEP_ADD;
    }
    for (long k = 0; k <= last && is_whole; k++) {
        const tree_step *step = &e->steps[k];
        if (!places[k])
            continue;
        places[k] = tree_add_like(part, step, step->kind >= STEP_NEGATE ? places[step->left] : 0,
                                  step->kind >= STEP_ADD ? places[step->right] : 0);
        is_whole = places[k] >= 0;
    }
    free(places);
    if (!is_whole)
        expression_free(part);
    return is_whole ? part : NULL;
}

expression *expression_copy(const expression *e)
{
    return tree_extract(e, e->count - 1);
}

bool expression_is_constant(const expression *e)
{
    return !e->steps[e->count - 1].varies;
}

static bool is_copy(const tree_step *step, const tree_step *source, long offset)
{
    return step->kind == source->kind && step->call == source->call &&
           (step->kind < STEP_NEGATE || step->left == source->left + offset) &&
           (step->kind < STEP_ADD || step->right == source->right + offset) &&
           fmpz_equal(step->number.mantissa, source->number.mantissa) &&
           step->number.exponent == source->number.exponent;
}

bool tree_copy_ends_at(const expression *e, long last, const expression *part)
{
    const long offset = last + 1 - part->count;
    for (long k = 0; k < part->count; k++)
        if (offset < 0 || !is_copy(&e->steps[offset + k], &part->steps[k], offset))
            return false;
    return true;
}

bool expression_contains(const expression *e, const expression *part)
{
    for (long last = 0; last < e->count; last++)
        if (tree_copy_ends_at(e, last, part))
            return true;
    return false;
}

void expression_free(expression *e)
{
    if (!e)
        return;
    for (long k = 0; k < e->count; k++)
        decimal_clear(&e->steps[k].number);
    free(e->steps);
    free(e);
}
