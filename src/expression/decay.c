/* Encloses the derivative of each step, and that of its logarithm, over the tail. Under a double
 * exponential map these are sums of unbounded terms of both signs, but with respect to sinh x they
 * are bounded. Either variable moves at least as fast as x does. */
#include "expression/decay.h"

#include <stdlib.h>
#include <string.h>

#include "expression/derivative.h"
#include "expression/enclosure.h"
#include "expression/tree.h"

enum { BITS = 128 };

typedef struct {
    range slope, log_slope;
} slopes;

typedef struct {
    enclosure values;
    slopes *steps;
    range a, b, c; /* scratch */
    bool is_in_sinh;
} tail;

static void intersect(range *r, const range *other)
{
    arf_max(r->low, r->low, other->low);
    arf_min(r->high, r->high, other->high);
}

static void quotient(range *r, const range *top, const range *bottom, range *scratch)
{
    range_inv(scratch, bottom, BITS);
    range_mul(r, top, scratch, BITS);
}

/* r = factor * (the text in x and p, or its derivative, over the range u). It stays if that fails.
 */
static void chain_with(range *r, const char *text, bool is_derived, const range *u,
                       const range *factor, const expression *p)
{
    expression *e, *derived = NULL;
    const binding names[] = {{"x", NULL}, {p ? "p" : NULL, p}, {NULL, NULL}};
    if (expression_parse(&e, text, names, NULL) != HARDY_OK)
        return;
    enclosure values = {0};
    if ((!is_derived || expression_derivative(&derived, e, NULL) == HARDY_OK) &&
        enclosure_init(&values, is_derived ? derived : e))
        range_mul(r,
                  enclosure_over(&values, arf_get_d(u->low, ARF_RND_FLOOR),
                                 arf_get_d(u->high, ARF_RND_CEIL), BITS),
                  factor, BITS);
    enclosure_clear(&values);
    expression_free(derived);
    expression_free(e);
}

static void chain(range *r, const char *text, const range *u, const range *factor)
{
    chain_with(r, text, false, u, factor, NULL);
}

static void of_call(slopes *own, tail *t, const tree_step *step)
{
    static const char *const of_logs[][2] = {
        {"exp", "1"}, {"cosh", "tanh(x)"}, {"sech", "-tanh(x)"}, {"sinh", "1/tanh(x)"}};
    const slopes *inner = &t->steps[step->left];
    const range *u = &t->values.steps[step->left];
    const char *name = step->call->name;
    char text[32];
    snprintf(text, sizeof text, "%s(x)", name);
    chain_with(&own->slope, text, true, u, &inner->slope, NULL);
    for (long k = 0; k < COUNT_OF(of_logs); k++)
        if (strcmp(name, of_logs[k][0]) == 0)
            chain(&own->log_slope, of_logs[k][1], u, &inner->slope);
    if (strcmp(name, "log") == 0)
        intersect(&own->slope, &inner->log_slope);
    if (strcmp(name, "sqrt") == 0 || strcmp(name, "abs") == 0)
        chain(&own->log_slope, name[0] == 's' ? "1/2" : "1", u, &inner->log_slope);
    if (t->is_in_sinh && strcmp(name, "sinh") == 0 &&
        t->values.e->steps[step->left].kind == STEP_VARIABLE)
        range_set_doubles(&own->slope, 1, 1);
}

/* Where the terms have one sign, the log-slope of their sum is a weighted mean of theirs. */
static void of_sum(slopes *own, tail *t, const tree_step *step)
{
    const slopes *first = &t->steps[step->left], *second = &t->steps[step->right];
    const range *u = &t->values.steps[step->left], *v = &t->values.steps[step->right];
    void (*orient)(range *, const range *) = step->kind == STEP_ADD ? range_set : range_neg;
    orient(&t->a, &second->slope);
    range_add(&own->slope, &first->slope, &t->a, BITS);
    if (arf_is_zero(u->low) && arf_is_zero(u->high)) {
        range_set(&own->log_slope, &second->log_slope);
        return;
    }
    quotient(&t->b, u, v, &t->a);
    orient(&t->a, &t->b);
    if (arf_sgn(t->a.low) < 0)
        return;
    range_set_doubles(&t->b, 1, 1);
    range_add(&t->c, &t->a, &t->b, BITS);
    range_neg(&t->a, &first->log_slope);
    range_add(&t->b, &second->log_slope, &t->a, BITS);
    quotient(&own->log_slope, &t->b, &t->c, &t->a);
    range_add(&t->a, &own->log_slope, &first->log_slope, BITS);
    arf_min(own->log_slope.low, first->log_slope.low, second->log_slope.low);
    arf_max(own->log_slope.high, first->log_slope.high, second->log_slope.high);
    intersect(&own->log_slope, &t->a);
}

static void of_product(slopes *own, tail *t, const tree_step *step)
{
    const slopes *first = &t->steps[step->left], *second = &t->steps[step->right];
    const range *u = &t->values.steps[step->left], *v = &t->values.steps[step->right];
    const bool is_product = step->kind == STEP_MULTIPLY;
    (is_product ? range_set : range_neg)(&t->a, &second->log_slope);
    range_add(&own->log_slope, &first->log_slope, &t->a, BITS);
    if (is_product) {
        range_mul(&t->a, &first->slope, v, BITS);
        range_mul(&t->b, u, &second->slope, BITS);
        range_add(&own->slope, &t->a, &t->b, BITS);
    } else if (!t->values.e->steps[step->right].varies) {
        quotient(&own->slope, &first->slope, v, &t->a);
    }
}

static void of_step(tail *t, long k)
{
    const tree_step *step = &t->values.e->steps[k];
    slopes *own = &t->steps[k];
    const slopes *first = &t->steps[step->left];
    const double most = step->varies ? INFINITY : 0;
    range_set_doubles(&own->slope, -most, most);
    range_set_doubles(&own->log_slope, -most, most);
    range_set_doubles(&t->a, 1, 1);
    /* A value with no bound on either side may jump through a pole, as tan does while it rises. */
    const range *value = &t->values.steps[k];
    if (!step->varies || (arf_is_inf(value->low) && arf_is_inf(value->high)))
        return;
    if (step->kind == STEP_VARIABLE) {
        chain(&own->slope, t->is_in_sinh ? "sech(x)" : "1", &t->values.steps[k], &t->a);
    } else if (step->kind == STEP_NEGATE) {
        range_neg(&own->slope, &first->slope);
        range_set(&own->log_slope, &first->log_slope);
    } else if (step->kind == STEP_INVERT) {
        range_neg(&own->log_slope, &first->log_slope);
    } else if (step->kind == STEP_CALL) {
        of_call(own, t, step);
    } else if (step->kind == STEP_ADD || step->kind == STEP_SUBTRACT) {
        of_sum(own, t, step);
    } else if (step->kind == STEP_MULTIPLY || step->kind == STEP_DIVIDE) {
        of_product(own, t, step);
    } else if (step->kind == STEP_POWER && !t->values.e->steps[step->right].varies) {
        range_mul(&own->log_slope, &first->log_slope, &t->values.steps[step->right], BITS);
        expression *exponent = tree_extract(t->values.e, step->right);
        chain_with(&own->slope, "x^p", true, &t->values.steps[step->left], &first->slope, exponent);
        expression_free(exponent);
    }
    range_mul(&t->a, &own->log_slope, &t->values.steps[k], BITS);
    intersect(&own->slope, &t->a);
    quotient(&t->a, &own->slope, &t->values.steps[k], &t->b);
    intersect(&own->log_slope, &t->a);
}

static void each_range(tail *t, long count, void (*visit)(range *))
{
    for (long k = 0; k < count; k++) {
        visit(&t->steps[k].slope);
        visit(&t->steps[k].log_slope);
    }
    visit(&t->a);
    visit(&t->b);
    visit(&t->c);
}

double decay_rate_beyond(const expression *e, double from, int side)
{
    tail t = {.steps = array_new(e->count, sizeof(slopes))};
    double rate = 0;
    if (enclosure_init(&t.values, e) && t.steps) {
        each_range(&t, e->count, range_init);
        enclosure_over(&t.values, side ? from : -INFINITY, side ? INFINITY : from, BITS);
        for (int variable = 0; variable < 2; variable++) {
            t.is_in_sinh = variable;
            for (long k = 0; k < e->count; k++)
                of_step(&t, k);
            const range *found = &t.steps[e->count - 1].log_slope;
            rate = fmax(rate, side ? -arf_get_d(found->high, ARF_RND_CEIL)
                                   : arf_get_d(found->low, ARF_RND_FLOOR));
        }
        each_range(&t, e->count, range_clear);
    }
    enclosure_clear(&t.values);
    free(t.steps);
    return rate;
}
