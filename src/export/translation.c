/* Writes a factor's steps as source text. A sum such as 1 - t^2 would cancel beside the end at
 * which it vanishes, so it is written as a polynomial in the distance to that end. */
#include "export/translation.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "expression/tree.h"

enum { BITS = 256, HIGHEST_DEGREE = 12 };
typedef enum { AS_SUM, AS_PRODUCT, AS_ATOM } binding_strength;

/* Of 53 bits, a power of a tiny t loses ten to the rounding of its exponent; so allow 16. */
static const slong fewest_bits = 37;

static const char *const in_libm[] = {
    "exp",  "log", "sqrt",  "sin",   "cos",   "tan",   "sinh",  "cosh", "tanh",   "asin", "acos",
    "atan", "erf", "asinh", "acosh", "atanh", "expm1", "log1p", "erfc", "lgamma", "cbrt", NULL};

typedef struct {
    arb_poly_t terms; /* in the distance to the end */
    bool is_polynomial;
} expansion;

typedef struct {
    const writer *w;
    const char *distance;
    const expression *factor;
    expansion *of_step;
    buffer *out;
    const char *unknown; /* a function that the language lacks */
} translation;

bool translation_needs_sech(const expression *factor)
{
    for (const tree_step *step = factor->steps; step < factor->steps + factor->count; step++)
        if (step->varies && step->kind == STEP_CALL && strcmp(step->call->name, "sech") == 0)
            return true;
    return false;
}

static bool expand_constant(arb_poly_t result, const tree_step *step, const expansion *all)
{
    arb_ptr value = _arb_vec_init(3);
    arb_poly_get_coeff_arb(value + 1, all[step->left].terms, 0);
    arb_poly_get_coeff_arb(value + 2, all[step->right].terms, 0);
    const bool is_known =
        tree_step_value(value, step, value + 1, value + 2, NULL, BITS) == VALUE_OK;
    arb_poly_set_coeff_arb(result, 0, value);
    _arb_vec_clear(value, 3);
    return is_known;
}

static bool expand_step(arb_poly_t result, const tree_step *step, const expansion *all)
{
    const arb_poly_struct *left = all[step->left].terms, *right = all[step->right].terms;
    slong power;
    if (!step->varies)
        return expand_constant(result, step, all);
    if (!all[step->left].is_polynomial ||
        (step->kind >= STEP_ADD && !all[step->right].is_polynomial))
        return false;
    if (step->kind == STEP_NEGATE)
        arb_poly_neg(result, left);
    else if (step->kind == STEP_ADD || step->kind == STEP_SUBTRACT)
        (step->kind == STEP_ADD ? arb_poly_add : arb_poly_sub)(result, left, right, BITS);
    else if (step->kind == STEP_MULTIPLY)
        arb_poly_mul(result, left, right, BITS);
    else if (step->kind == STEP_DIVIDE && right->length == 1)
        arb_poly_scalar_div(result, left, right->coeffs, BITS);
    else if (step->kind == STEP_POWER && right->length == 1 &&
             tree_integer_exponent(&power, right->coeffs) && power > 0 && power <= HIGHEST_DEGREE)
        arb_poly_pow_ui(result, left, (ulong)power, BITS);
    else
        return false;
    return result->length <= HIGHEST_DEGREE + 1;
}

static void expand(translation *job, const interval_end *end, int side)
{
    arb_t value;
    arb_init(value);
    if (end->value && end->rounded != 0)
        expression_value(value, end->value, NULL, (accuracy){.bits = BITS});
    for (long k = 0; k < job->factor->count; k++) {
        expansion *own = &job->of_step[k];
        const tree_step *step = &job->factor->steps[k];
        arb_poly_init(own->terms);
        if (step->kind == STEP_VARIABLE) {
            arb_poly_set_coeff_arb(own->terms, 0, value);
            arb_poly_set_coeff_si(own->terms, 1, side ? -1 : 1);
            own->is_polynomial = end->value != NULL;
        } else {
            own->is_polynomial = expand_step(own->terms, step, job->of_step);
        }
    }
    arb_clear(value);
}

static bool is_rewritten(const translation *job, long index)
{
    const tree_step *step = &job->factor->steps[index];
    const expansion *own = &job->of_step[index];
    return (step->kind == STEP_ADD || step->kind == STEP_SUBTRACT) && own->is_polynomial &&
           own->terms->length > 1 && arb_contains_zero(own->terms->coeffs);
}

static numeral coefficient(const translation *job, long index, long degree)
{
    const arb_poly_struct *terms = job->of_step[index].terms;
    const bool is_zero = degree >= terms->length || arb_contains_zero(terms->coeffs + degree);
    return writer_literal(job->w, is_zero ? 0 : ball_to_double(terms->coeffs + degree));
}

static void add_polynomial(const translation *job, long index)
{
    const long degree = job->of_step[index].terms->length - 1;
    if (degree == 1 && strcmp(coefficient(job, index, 1).text, "1.0") == 0) {
        buffer_format(job->out, "%s", job->distance);
        return;
    }
    for (long k = 1; k <= degree; k++)
        buffer_format(job->out, "%s * (%s%s", job->distance, coefficient(job, index, k).text,
                      k < degree ? " + " : "");
    for (long k = 1; k <= degree; k++)
        buffer_format(job->out, ")");
}

static void add_step(translation *job, long index, binding_strength needed);

static void add_call(translation *job, const tree_step *step)
{
    const language *to = job->w->to;
    const char *called = step->kind == STEP_POWER ? "pow" : step->call->name;
    if (step->kind == STEP_POWER || strcmp(called, "sech") == 0)
        writer_fill(job->out, job->w, step->kind == STEP_POWER ? to->power : "@_sech(", NULL);
    else if (strcmp(called, "abs") == 0 || strcmp(called, "gamma") == 0)
        FILL(job->out, job->w, to->call, *called == 'a' ? "fabs" : "tgamma");
    else if (name_index(called, in_libm) >= 0)
        FILL(job->out, job->w, to->call, called);
    else
        job->unknown = called;
    add_step(job, step->left, AS_SUM);
    if (step->kind == STEP_POWER) {
        buffer_format(job->out, ", ");
        add_step(job, step->right, AS_SUM);
    }
    buffer_format(job->out, ")");
}

static void add_division(translation *job, const tree_step *step)
{
    buffer_format(job->out, "%s%s", job->w->to->divide, step->kind == STEP_INVERT ? "1.0" : "");
    if (step->kind == STEP_DIVIDE)
        add_step(job, step->left, AS_SUM);
    buffer_format(job->out, ", ");
    add_step(job, step->kind == STEP_DIVIDE ? step->right : step->left, AS_SUM);
    buffer_format(job->out, ")");
}

static void add_step(translation *job, long index, binding_strength needed)
{
    const tree_step *step = &job->factor->steps[index];
    const step_kind kind = step->kind;
    const bool is_sum = kind == STEP_ADD || kind == STEP_SUBTRACT;
    const bool is_product = kind == STEP_MULTIPLY || kind == STEP_DIVIDE;
    const bool is_prefix = kind == STEP_NEGATE || kind == STEP_INVERT;
    const binding_strength own = is_sum || is_prefix ? AS_SUM : is_product ? AS_PRODUCT : AS_ATOM;
    buffer_format(job->out, own < needed ? "(" : "");
    if (!step->varies) {
        const numeral constant = coefficient(job, index, 0);
        buffer_format(job->out,
                      *constant.text == '-' && own >= needed && needed > AS_SUM ? "(%s)" : "%s",
                      constant.text);
    } else if (is_rewritten(job, index)) {
        add_polynomial(job, index);
    } else if (kind == STEP_VARIABLE) {
        buffer_format(job->out, "t");
    } else if ((kind == STEP_DIVIDE || kind == STEP_INVERT) && job->w->to->divide) {
        add_division(job, step);
    } else if (is_prefix) {
        buffer_format(job->out, kind == STEP_NEGATE ? "-" : "1.0 / ");
        add_step(job, step->left, AS_ATOM);
    } else if (is_sum || is_product) {
        add_step(job, step->left, own);
        buffer_format(job->out, " %c ",
                      is_sum ? "-+"[kind == STEP_ADD] : "*/"[kind == STEP_DIVIDE]);
        add_step(job, step->right, is_sum ? AS_PRODUCT : AS_ATOM);
    } else {
        add_call(job, step);
    }
    buffer_format(job->out, own < needed ? ")" : "");
}

/* Follows the steps in balls of a double's precision, as the exported code takes them. */
static bool keeps_digits(const translation *job, double t)
{
    const long count = job->factor->count;
    arb_ptr values = _arb_vec_init(count + 1), point = values + count;
    arb_set_d(point, t);
    for (long k = 0; k < count; k++) {
        const tree_step *step = &job->factor->steps[k];
        if (is_rewritten(job, k)) {
            const expression part = {.steps = job->factor->steps, .count = k + 1};
            tree_value(values + k, &part, point, BITS, false);
            arb_set_round(values + k, values + k, DBL_MANT_DIG);
        } else {
            tree_step_value(values + k, step, values + step->left, values + step->right, point,
                            DBL_MANT_DIG);
        }
    }
    const bool keeps = arb_rel_accuracy_bits(values + count - 1) >= fewest_bits;
    _arb_vec_clear(values, count + 1);
    return keeps;
}

static void check_digits(hardy_finding *finding, const translation *job, const piece *p, int side)
{
    for (long k = 0; k < p->nodes.count && finding->verdict == HARDY_YES; k++) {
        const sample *node = p->nodes.at[k];
        const double t = ball_to_double(node->t);
        const bool is_inside =
            t > span_end(p->map.over, 0)->rounded && t < span_end(p->map.over, 1)->rounded;
        /* Beyond this size of its log, the factor is no double in any case. */
        const bool is_double = fabs(node->log_factor) < 700;
        if (is_inside && is_double &&
            (isinf(span_length(p->map.over)) || (node->at.v > 0) == side) &&
            !keeps_digits(job, t)) {
            *finding = (hardy_finding){HARDY_NO, t, 0, ""};
            finding_add(finding,
                        "in doubles the factor loses digits, as at t = %s; write it with "
                        "powers of the distances to the ends",
                        numeral_exact(t).text);
        }
    }
}

hardy_status translation_add(buffer *out, hardy_finding *finding, const writer *w, const piece *p,
                             int side, hardy_error *error)
{
    const expression *factor = p->terms->factor;
    translation job = {w, side ? "below" : "above", factor,
                       array_new(factor->count, sizeof(expansion)), .out = out};
    if (!job.of_step)
        return NO_MEMORY(error);
    expand(&job, span_end(p->map.over, side), side);
    add_step(&job, factor->count - 1, AS_PRODUCT);
    if (!job.unknown)
        check_digits(finding, &job, p, side);
    for (long k = 0; k < factor->count; k++)
        arb_poly_clear(job.of_step[k].terms);
    free(job.of_step);
    return job.unknown ? BAD_INPUT(error,
                                   "the factor uses %s, which cannot be exported; "
                                   "fit with a factor of powers and exponentials",
                                   job.unknown)
                       : HARDY_OK;
}
