/* Finds the copies of a named part, and rewrites the sums and products around them. */
#include "expression/rewrite.h"

#include <stdlib.h>

#include "expression/tree.h"

enum { AGREEING_BITS = 1000, SHORT_BITS = 12 };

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

/* Adds to `result` what replaces step k of e, or returns 0 to keep that step. */
typedef long (*rewriting_rule)(expression *result, const expression *e, long k,
                               const void *context);

static expression *rewritten(const expression *e, rewriting_rule rule, const void *context)
{
    expression *whole = array_new(1, sizeof *whole);
    long *places = array_new(e->count, sizeof *places), last = whole && places ? 0 : -1;
    for (long k = 0; k < e->count && last >= 0; k++) {
        const tree_step *step = &e->steps[k];
        last = rule(whole, e, k, context);
        last = places[k] =
            last ? last : tree_add_like(whole, step, places[step->left], places[step->right]);
    }
    expression *result = last >= 0 ? tree_extract(whole, last) : NULL;
    expression_free(whole);
    free(places);
    return result;
}

static long add_known_difference(expression *result, const expression *e, long k, const void *list)
{
    for (const known_difference *known = list; known->part; known++) {
        const int sign = sign_of_match(e, &e->steps[k], known);
        if (sign == 0)
            continue;
        const long form = tree_add_copy(result, known->form);
        return sign > 0 || form < 0 ? form : tree_add(result, STEP_NEGATE, form, 0, NULL);
    }
    return 0;
}

expression *expression_with_differences(const expression *e, const known_difference *known)
{
    return rewritten(e, add_known_difference, known);
}

static long add_substitute(expression *result, const expression *e, long k, const void *list)
{
    const expression *const *given = list;
    if (given[0] && tree_copy_ends_at(e, k, given[0]))
        return tree_add_copy(result, given[1]);
    return e->steps[k].kind == STEP_VARIABLE ? tree_add_copy(result, given[2]) : 0;
}

expression *expression_substituted(const expression *e, const expression *part,
                                   const expression *new_part, const expression *new_variable)
{
    return rewritten(e, add_substitute, (const expression *const[]){part, new_part, new_variable});
}

/* The value of a constant step if it is a short binary fraction, with which doubles are exact. */
static double exact_constant(const expression *e, long k)
{
    expression *own = e->steps[k].varies ? NULL : tree_extract(e, k);
    arb_t value;
    arb_init(value);
    const bool is_exact = own && tree_value(value, own, NULL, 128, false) == VALUE_OK &&
                          arb_is_exact(value) && arb_bits(value) <= SHORT_BITS &&
                          (arb_is_zero(value) || fabs(ball_log(value)) < SHORT_BITS * M_LN2);
    const double result = is_exact ? ball_to_double(value) : NAN;
    arb_clear(value);
    expression_free(own);
    return result;
}

/* offset + scale * (the step `core`, or its reciprocal) */
typedef struct {
    double offset, scale;
    long core;
    bool is_inverted;
} affine_form;

static bool is_short(double x)
{
    return fabs(x) < ldexp(1, SHORT_BITS) && ldexp(x, SHORT_BITS) == floor(ldexp(x, SHORT_BITS));
}

static affine_form affine_form_of(const expression *e, long k)
{
    const tree_step *step = &e->steps[k];
    const affine_form itself = {0, 1, k, false};
    if (step->kind == STEP_NEGATE) {
        const affine_form inner = affine_form_of(e, step->left);
        return (affine_form){-inner.offset, -inner.scale, inner.core, inner.is_inverted};
    }
    if (step->kind < STEP_ADD || step->kind > STEP_DIVIDE)
        return itself;
    const bool is_first = e->steps[step->left].varies;
    const double c = exact_constant(e, is_first ? step->right : step->left);
    if (!is_short(c))
        return itself;
    if (step->kind == STEP_DIVIDE && !is_first)
        return (affine_form){0, c, step->right, true};
    affine_form own = affine_form_of(e, is_first ? step->left : step->right);
    const bool is_sum = step->kind == STEP_ADD || step->kind == STEP_SUBTRACT;
    const double sign = step->kind == STEP_SUBTRACT ? -1 : 1;
    const double factor = step->kind == STEP_MULTIPLY ? c : !is_sum ? 1 / c : is_first ? 1 : sign;
    own.offset = factor * own.offset + (is_sum ? (is_first ? sign * c : c) : 0);
    own.scale *= factor;
    return is_short(factor) && is_short(own.offset) && is_short(own.scale) ? own : itself;
}

/* Adds the text, in which u is a step of e, and c is `constant`. */
static long add_form(expression *result, const char *text, const expression *e, long u,
                     double constant)
{
    char exact[48];
    snprintf(exact, sizeof exact, "%lld/%ld", (long long)ldexp(constant, SHORT_BITS),
             1L << SHORT_BITS);
    expression *part = tree_extract(e, u), *c = NULL, *form = NULL;
    if (part && expression_parse(&c, exact, NULL, NULL) == HARDY_OK)
        expression_parse(&form, text, (const binding[]){{"u", part}, {"c", c}, {NULL, NULL}}, NULL);
    const long last = form ? tree_add_copy(result, form) : -1;
    expression_free(part);
    expression_free(c);
    expression_free(form);
    return last;
}

static bool calls(const tree_step *step, const char *name)
{
    return step->kind == STEP_CALL && step->call == function_find(name).call;
}

/* u/sqrt(1 + u^2) = tanh(asinh u), in which u occurs once. */
static long add_hyperbolic(expression *result, const expression *e, long k, const void *unused)
{
    (void)unused;
    const tree_step *step = &e->steps[k], *root = &e->steps[step->right];
    if (step->kind != STEP_DIVIDE || !step->varies || !calls(root, "sqrt"))
        return 0;
    const affine_form f = affine_form_of(e, root->left);
    const tree_step *square = &e->steps[f.core];
    expression *u = tree_extract(e, step->left);
    const bool matches = u && f.offset == 1 && f.scale == 1 && !f.is_inverted &&
                         square->kind == STEP_POWER && exact_constant(e, square->right) == 2 &&
                         tree_copy_ends_at(e, square->left, u);
    expression_free(u);
    return matches ? add_form(result, "tanh(asinh(u))", e, step->left, 0) : 0;
}

/* c - u^2 = (r - u)(r + u), whose factors the next rule may know. */
static long add_factored(expression *result, const expression *e, long k, const void *unused)
{
    (void)unused;
    if (e->steps[k].kind != STEP_SUBTRACT)
        return 0;
    const tree_step *square = &e->steps[e->steps[k].right];
    const double root = sqrt(exact_constant(e, e->steps[k].left));
    return square->kind == STEP_POWER && square->varies && is_short(root) &&
                   exact_constant(e, square->right) == 2
               ? add_form(result, "(c-u)*(c+u)", e, square->left, root)
               : 0;
}

/* A function that tends to a limit, less that limit; and log(1 + u). */
static long add_complement(expression *result, const expression *e, long k, const void *unused)
{
    (void)unused;
    const tree_step *step = &e->steps[k];
    const bool is_log = calls(step, "log");
    if (!step->varies || !(is_log || step->kind == STEP_ADD || step->kind == STEP_SUBTRACT))
        return 0;
    const affine_form f = affine_form_of(e, is_log ? step->left : k);
    const tree_step *core = &e->steps[f.core];
    const bool is_limit = fabs(f.offset) == fabs(f.scale), rises = f.offset == f.scale;
    if (is_log)
        return f.offset == 1 && calls(core, "exp") && !f.is_inverted && f.scale > 0
                   ? add_form(result, "log1p(c*u)", e, f.core, f.scale)
                   : 0;
    if (f.offset == 0 && f.core != k)
        return add_form(result, f.is_inverted ? "c/u" : "c*u", e, f.core, f.scale);
    if (is_limit && !f.is_inverted && calls(core, "tanh"))
        return add_form(result, rises ? "2*c/(1+exp(-2*u))" : "2*c/(1+exp(2*u))", e, core->left,
                        f.offset);
    if (is_limit && !f.is_inverted && calls(core, "erf"))
        return add_form(result, rises ? "c*erfc(-u)" : "c*erfc(u)", e, core->left, f.offset);
    const affine_form below = f.is_inverted ? affine_form_of(e, f.core) : f;
    return is_limit && !rises && f.is_inverted && below.offset == 1 && below.scale == 1 &&
                   !below.is_inverted && calls(&e->steps[below.core], "exp")
               ? add_form(result, "c/(1+exp(-u))", e, e->steps[below.core].left, f.offset)
               : 0;
}

expression *expression_without_cancellation(const expression *e)
{
    static const rewriting_rule rules[] = {add_hyperbolic, add_factored, add_complement};
    expression *result = NULL;
    for (long k = 0; k < COUNT_OF(rules) && e; k++) {
        expression *next = rewritten(e, rules[k], NULL);
        expression_free(result);
        e = result = next;
    }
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
