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

long tree_add_copy(expression *e, const expression *source)
{
    const long offset = e->count;
    for (long k = 0; k < source->count; k++) {
        const tree_step *step = &source->steps[k];
        if (tree_add(e, step->kind, step->left + offset, step->right + offset, step->call) < 0)
            return -1;
        decimal_set(&e->steps[offset + k].number, &step->number);
    }
    return e->count - 1;
}

static bool is_copy(const tree_step *step, const tree_step *source, long offset)
{
    return step->kind == source->kind && step->call == source->call &&
           step->left == source->left + offset && step->right == source->right + offset;
}

bool expression_contains(const expression *e, const expression *part)
{
    for (long offset = 0; offset + part->count <= e->count; offset++) {
        long k = 0;
        while (k < part->count && is_copy(&e->steps[offset + k], &part->steps[k], offset))
            k++;
        if (k == part->count)
            return true;
    }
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

static void add_landmark(landmarks *marks, double x)
{
    for (long k = 0; k < marks->count; k++)
        if (marks->x[k] == x)
            return;
    if (marks->count < MOST_LANDMARKS && fabs(x) < 1e100 && x != 0) {
        marks->x[marks->count++] = x;
        marks->x[marks->count++] = -x;
    }
}

landmarks expression_landmarks(const expression *e)
{
    landmarks marks = {0};
    arb_t value;
    arb_init(value);
    for (long k = 0; k < e->count; k++)
        if (e->steps[k].kind == STEP_NUMBER) {
            decimal_to_ball(value, &e->steps[k].number, 64);
            add_landmark(&marks, ball_to_double(value));
        }
    arb_clear(value);
    return marks;
}
