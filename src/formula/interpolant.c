#include "formula/interpolant.h"

#include <stdlib.h>

#include "bound/lebesgue.h"

enum { GUARD_BITS = 24, MOST_LOST_BITS = 1 << 17 };

typedef struct {
    double x;
    long index;
} placed_node;

static int compare_nodes(const void *first, const void *second)
{
    const placed_node *a = first, *b = second;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x)
                        : (a->index > b->index) - (a->index < b->index);
}

static hardy_status sort_nodes(placed_node *order, double *rounded, arb_srcptr nodes, long count,
                               hardy_error *error)
{
    for (long k = 0; k < count; k++) {
        order[k] = (placed_node){ball_to_double(nodes + k), k};
        if (!(fabs(order[k].x) < 1e100))
            return BAD_SAMPLE(error, k, "the node is too large");
    }
    qsort(order, (size_t)count, sizeof *order, compare_nodes);
    for (long k = 0; k < count; k++) {
        rounded[k] = order[k].x;
        if (k > 0 && rounded[k] - rounded[k - 1] <= 0x1p-50 * fabs(rounded[k]))
            return BAD_SAMPLE(error, FLINT_MAX(order[k].index, order[k - 1].index),
                              "the node x = %.15g is repeated", rounded[k]);
    }
    return HARDY_OK;
}

static hardy_status add_guard_bits(hardy_interpolant *p, const double *nodes, long count,
                                   hardy_error *error)
{
    peaks top;
    const hardy_status status = peaks_of(&top, p->space, nodes, count, error);
    const double growth = status == HARDY_OK ? lebesgue_log(&top, NULL) : NAN;
    peaks_clear(&top);
    const double lost = (growth + rational_log_loss(p->space, nodes, count)) / M_LN2;
    if (status != HARDY_OK)
        return status;
    if (!(lost < MOST_LOST_BITS))
        return BAD_INPUT(error, "these nodes do not suit this weight: the formula on them would "
                                "amplify the samples' errors beyond any use");
    p->log10_lebesgue = growth / M_LN10;
    p->bits += GUARD_BITS + (slong)lost;
    return HARDY_OK;
}

static hardy_status fit(hardy_interpolant *p, const placed_node *order, arb_srcptr nodes,
                        arb_srcptr values, long count, hardy_error *error)
{
    arb_ptr sorted = _arb_vec_init(2 * count), ratios = sorted + count;
    hardy_status status = HARDY_OK;
    for (long k = 0; k < count && status == HARDY_OK; k++) {
        arb_set(sorted + k, nodes + order[k].index);
        const value_outcome outcome = space_value(ratios + k, p->space, p->space->weight,
                                                  sorted + k, (accuracy){.bits = p->bits});
        if (outcome != VALUE_OK)
            status = BAD_SAMPLE(error, order[k].index, "the weight %s at the node x = %.6g",
                                value_problem(outcome), order[k].x);
        arb_div(ratios + k, values + order[k].index, ratios + k, p->bits);
        const double size = ball_log(ratios + k) / M_LN10;
        p->log10_largest_ratio = fmax(p->log10_largest_ratio, size);
        if (k >= count / 4 && k < count - count / 4)
            p->log10_inner_ratio = fmax(p->log10_inner_ratio, size);
    }
    if (status == HARDY_OK) {
        p->long_form = rational_new(p->space, sorted, ratios, count, p->bits);
        if (!p->long_form ||
            !double_form_init(&p->short_form, p->space, p->long_form, sorted, count))
            status = NO_MEMORY(error);
    }
    _arb_vec_clear(sorted, 2 * count);
    return status;
}

hardy_status interpolant_make(hardy_interpolant **result, const hardy_space *space,
                              arb_srcptr nodes, arb_srcptr values, long count, slong bits,
                              hardy_error *error)
{
    hardy_interpolant *p = array_new(1, sizeof *p);
    placed_node *order = array_new(count, sizeof *order);
    double *rounded = array_new(count, sizeof *rounded);
    hardy_status status = p && order && rounded ? HARDY_OK : NO_MEMORY(error);
    if (status == HARDY_OK) {
        *p = (hardy_interpolant){.space = space,
                                 .bits = FLINT_MAX(bits, 64),
                                 .log10_largest_ratio = -INFINITY,
                                 .log10_inner_ratio = -INFINITY};
        status = sort_nodes(order, rounded, nodes, count, error);
    }
    if (status == HARDY_OK)
        status = add_guard_bits(p, rounded, count, error);
    if (status == HARDY_OK)
        status = fit(p, order, nodes, values, count, error);
    if (status != HARDY_OK)
        interpolant_free(p);
    *result = status == HARDY_OK ? p : NULL;
    free(order);
    free(rounded);
    return status;
}

void interpolant_free(hardy_interpolant *p)
{
    if (!p)
        return;
    rational_free(p->long_form);
    double_form_clear(&p->short_form);
    free(p);
}

hardy_status interpolant_value(arb_t value, arb_t bound, const hardy_interpolant *p, const arb_t x,
                               hardy_error *error)
{
    arb_zero(value);
    arb_zero(bound);
    if (arf_is_nan(arb_midref(x)))
        return BAD_INPUT(error, "x is not a number");
    if (!arb_is_finite(x))
        return HARDY_OK;
    arb_t w;
    arb_init(w);
    const value_outcome outcome =
        space_value(w, p->space, p->space->weight, x, (accuracy){.bits = p->bits});
    if (outcome == VALUE_OK) {
        rational_eval(value, NULL, bound, p->long_form, x);
        arb_mul(value, value, w, p->bits);
        arb_mul(bound, bound, w, p->bits);
        arb_abs(bound, bound);
    }
    arb_clear(w);
    if (!value_is_known(outcome))
        return BAD_INPUT(error, "the weight %s at x = %.6g", value_problem(outcome),
                         ball_to_double(x));
    return arb_is_finite(value)
               ? HARDY_OK
               : FAILED(error, "the formula has no value at x = %.6g", ball_to_double(x));
}
