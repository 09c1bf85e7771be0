/* Builds a method's formula from samples of f, and compares it with f. */
#include "measure/approximant.h"

#include <stdlib.h>

#include "expression/parity.h"

/* A series with unequal sides is an even one whose missing terms are 0. */
static sinc_series *series_of(const node_set *nodes, arb_srcptr values, slong bits)
{
    const long N = FLINT_MAX(nodes->left, nodes->count - 1 - nodes->left);
    arb_ptr padded = _arb_vec_init(2 * N + 1);
    _arb_vec_set(padded + N - nodes->left, values, nodes->count);
    sinc_series *series = required(sinc_series_new(nodes->centre, nodes->step, padded, N, bits));
    _arb_vec_clear(padded, 2 * N + 1);
    return series;
}

/* Sets values[k] to f at x[k] for a sinc series, and to f/w for a rational formula. */
static void sample_nodes(approximant *a, arb_ptr values, arb_srcptr x, long count, bool is_sinc)
{
    grid_sample s;
    grid_sample_init(&s);
    for (long k = 0; k < count && s.fault.outcome == VALUE_OK; k++) {
        const long mirror = count - 1 - k;
        if (a->is_even && mirror < k &&
            arf_cmpabs(arb_midref(x + k), arb_midref(x + mirror)) == 0) {
            a->log_sizes[k] = a->log_sizes[mirror];
            arb_set(values + k, values + mirror);
            continue;
        }
        grid_sample_take(&s, a->c, a->basis, x + k, a->bits, is_sinc ? SAMPLE_F : SAMPLE_RATIO);
        a->log_sizes[k] = ball_log(s.f);
        arb_set(values + k, s.f);
        if (!is_sinc)
            arb_div(values + k, s.f, s.w, a->bits + 16);
    }
    a->fault = s.fault;
    grid_sample_clear(&s);
}

void approximant_init(approximant *a, const config *c, const node_set *nodes, slong bits)
{
    const long count = nodes->count;
    const bool is_sinc = nodes->step > 0;
    *a = (approximant){.c = c,
                       .basis = nodes->basis ? nodes->basis : c->space,
                       .bits = bits,
                       .log_sizes = allocate(count, sizeof(double))};
    a->is_even =
        expression_is_even(a->basis->weight) && expression_is_even(c->f ? c->f : c->space->weight);
    arb_ptr x = balls_from_doubles(nodes->x, count), values = _arb_vec_init(count);
    for (long k = 0; k < count && is_sinc; k++)
        sinc_series_node(x + k, nodes->centre, nodes->step, k - nodes->left);
    sample_nodes(a, values, x, count, is_sinc);
    if (a->fault.outcome == VALUE_OK && is_sinc)
        a->series = series_of(nodes, values, bits);
    else if (a->fault.outcome == VALUE_OK)
        a->rational_form = required(rational_new(a->basis, x, values, count, bits));
    _arb_vec_clear(x, count);
    _arb_vec_clear(values, count);
}

void approximant_clear(approximant *a)
{
    rational_free(a->rational_form);
    sinc_series_free(a->series);
    free(a->log_sizes);
}

static point_error compare(arb_t value, const approximant *a, const grid_sample *s)
{
    point_error result = {.log_size = ball_log(s->f), .fault = s->fault};
    if (a->rational_form) {
        arb_mul(value, value, s->w, a->bits);
        result.log_size = fmax(result.log_size, ball_log(value));
    }
    arb_sub(value, value, s->f, a->bits);
    result.log_error = ball_log(value);
    return result;
}

void approximant_errors(point_error *errors, int count, const approximant *a, double x,
                        const grid_sample *const *known)
{
    arb_ptr values = _arb_vec_init(3), at = values + 2, mirrored = count == 2 ? values + 1 : NULL;
    arb_set_d(at, x);
    if (a->series)
        sinc_series_eval(values, mirrored, a->series, at);
    else
        rational_eval(values, mirrored, a->rational_form, at);
    grid_sample fresh;
    grid_sample_init(&fresh);
    for (int side = 0; side < count; side++, arb_neg(at, at)) {
        if (!known && !(side > 0 && a->is_even))
            grid_sample_take(&fresh, a->c, a->basis, at, a->bits,
                             a->series ? SAMPLE_F : SAMPLE_BOTH);
        errors[side] = compare(values + side, a, known ? known[side] : &fresh);
    }
    grid_sample_clear(&fresh);
    _arb_vec_clear(values, 3);
}
