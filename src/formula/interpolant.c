/* Builds an interpolant from samples, and evaluates it and its bound in MPFR. */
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
    p->depth = status == HARDY_OK ? fmax(0, -top.highest) : 0;
    peaks_clear(&top);
    const double lost = (growth + rational_log_loss(p->space->rate, nodes, count)) / M_LN2;
    if (status != HARDY_OK)
        return status;
    if (!(lost < MOST_LOST_BITS))
        return BAD_INPUT(error, "these nodes do not suit this weight: the formula on them would "
                                "amplify the samples' errors beyond any use");
    p->log10_lebesgue = growth / M_LN10;
    p->bits += GUARD_BITS + (slong)lost;
    return HARDY_OK;
}

static void power_at(arb_t s, const hardy_interpolant *p, const arb_t x, slong bits)
{
    arb_sub(s, x, p->nodes, bits + 64);
    arb_mul(s, s, p->rate, bits + 64);
    arb_exp(s, s, bits);
}

static bool make_forms(hardy_interpolant *p, arb_srcptr ratios)
{
    const weight_shape *shape = &p->space->shape;
    double *falls = array_new(p->count, sizeof *falls);
    for (long k = 0; falls && k < p->count; k++) {
        falls[k] = -ball_log(p->weights + k) - shape->floor;
        p->largest_value = fmax(p->largest_value, fabs(ball_to_double(p->values + k)));
    }
    p->long_form = rational_new(p->rate, shape->even.holds, p->nodes, ratios, p->count, p->bits);
    const bool made = falls && p->long_form &&
                      double_form_init(&p->short_form, p->long_form, p->rate, p->nodes, falls,
                                       p->count, -shape->floor);
    free(falls);
    return made;
}

static hardy_status fit(hardy_interpolant *p, const placed_node *order, arb_srcptr nodes,
                        arb_srcptr values, hardy_error *error)
{
    const long count = p->count;
    arb_ptr ratios = _arb_vec_init(count);
    hardy_status status = HARDY_OK;
    space_rate(p->rate, p->space, p->bits + 64);
    for (long k = 0; k < count && status == HARDY_OK; k++) {
        arb_set(p->nodes + k, nodes + order[k].index);
        arb_set(p->values + k, values + order[k].index);
        const value_outcome outcome = space_value(p->weights + k, p->space, p->space->weight,
                                                  p->nodes + k, (accuracy){.bits = p->bits});
        if (outcome != VALUE_OK)
            status = BAD_SAMPLE(error, order[k].index, "the weight %s at the node x = %.6g",
                                value_problem(outcome), order[k].x);
        arb_div(ratios + k, p->values + k, p->weights + k, p->bits);
        power_at(p->powers + k, p, p->nodes + k, p->bits);
    }
    if (status == HARDY_OK && !make_forms(p, ratios))
        status = NO_MEMORY(error);
    _arb_vec_clear(ratios, count);
    return status;
}

static hardy_interpolant *interpolant_new(const hardy_space *space, long count, slong bits)
{
    hardy_interpolant *p = array_new(1, sizeof *p);
    if (!p)
        return NULL;
    arb_ptr balls = _arb_vec_init(4 * count);
    *p = (hardy_interpolant){.space = space,
                             .count = count,
                             .asked_bits = bits,
                             .bits = FLINT_MAX(bits, 64),
                             .nodes = balls,
                             .values = balls + count,
                             .weights = balls + 2 * count,
                             .powers = balls + 3 * count};
    arb_init(p->rate);
    return p;
}

hardy_status interpolant_make(hardy_interpolant **result, const hardy_space *space,
                              arb_srcptr nodes, arb_srcptr values, long count, slong bits,
                              hardy_error *error)
{
    hardy_interpolant *p = interpolant_new(space, count, bits);
    placed_node *order = array_new(count, sizeof *order);
    double *rounded = array_new(count, sizeof *rounded);
    hardy_status status = p && order && rounded ? HARDY_OK : NO_MEMORY(error);
    if (status == HARDY_OK)
        status = sort_nodes(order, rounded, nodes, count, error);
    if (status == HARDY_OK)
        status = add_guard_bits(p, rounded, count, error);
    if (status == HARDY_OK)
        status = fit(p, order, nodes, values, error);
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
    tabulation_free(p->table);
    _arb_vec_clear(p->nodes, 4 * p->count);
    arb_clear(p->rate);
    free(p);
}

/* Multiplies `product` by B(x), in balls. Beside a node s - s_k cancels, and x - a_k does not. */
static void multiply_by_blaschke(arb_t product, const hardy_interpolant *p, const arb_t x,
                                 slong bits)
{
    arb_ptr s = _arb_vec_init(4), minus = s + 1, plus = s + 2, below = s + 3;
    power_at(s, p, x, bits);
    arb_one(below);
    /* So far out that s is lost, |B| is 1 to any precision. */
    for (long k = 0; k < p->count && arb_rel_accuracy_bits(s) > 0; k++) {
        arb_sub(minus, s, p->powers + k, bits);
        if (arb_rel_accuracy_bits(minus) < bits - GUARD_BITS) {
            arb_sub(minus, x, p->nodes + k, bits);
            arb_mul(minus, minus, p->rate, bits);
            arb_mul_2exp_si(minus, minus, -1);
            arb_tanh(minus, minus, bits);
        } else {
            arb_add(plus, s, p->powers + k, bits);
            arb_mul(below, below, plus, bits);
        }
        arb_mul(product, product, minus, bits);
    }
    arb_div(product, product, below, bits);
    _arb_vec_clear(s, 4);
}

static void bound_above(arb_t bound, const hardy_interpolant *p, const arb_t w, const arb_t x,
                        slong bits)
{
    arb_set(bound, w);
    if (arb_is_zero(w)) { /* negligible, which is below this */
        mag_set_exp(arb_radref(bound), -p->space->shape.floor - negligible_fall(p->bits));
    } else {
        bits = FLINT_MIN(bits + 2L * GUARD_BITS, p->bits);
        multiply_by_blaschke(bound, p, x, bits);
    }
    arb_get_abs_ubound_arf(arb_midref(bound), bound, bits);
    mag_zero(arb_radref(bound));
}

hardy_status interpolant_value(arb_t value, arb_t bound, slong bound_bits,
                               const hardy_interpolant *p, const arb_t x, hardy_error *error)
{
    arb_zero(value);
    if (bound)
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
        rational_eval(value, NULL, p->long_form, x);
        arb_mul(value, value, w, p->bits);
    }
    if (bound && value_is_known(outcome))
        bound_above(bound, p, w, x, bound_bits);
    arb_clear(w);
    if (!value_is_known(outcome))
        return BAD_INPUT(error, "the weight %s at x = %.6g", value_problem(outcome),
                         ball_to_double(x));
    return arb_is_finite(value)
               ? HARDY_OK
               : FAILED(error, "the formula has no value at x = %.6g", ball_to_double(x));
}
