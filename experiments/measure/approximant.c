/* Builds a method's formula from samples of f, and compares it with f. */
#include "measure/approximant.h"

#include <stdlib.h>

#include "expression/parity.h"

/* Sets values[k] to f at x[k], or to f/w for a weighted formula. */
static void sample_nodes(approximant *a, arb_ptr values, arb_srcptr x, long count)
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
        grid_sample_take(&s, a->c, a->basis, x + k, a->bits,
                         a->type->is_weighted ? SAMPLE_RATIO : SAMPLE_F);
        a->log_sizes[k] = ball_log(s.f);
        arb_set(values + k, s.f);
        if (a->type->is_weighted)
            arb_div(values + k, s.f, s.w, a->bits + 16);
    }
    a->fault = s.fault;
    grid_sample_clear(&s);
}

void approximant_init(approximant *a, const config *c, const node_set *nodes, slong bits)
{
    const long count = nodes->count;
    *a = (approximant){.c = c,
                       .basis = nodes->basis ? nodes->basis : c->space,
                       .bits = bits,
                       .type = formula_of(nodes),
                       .log_sizes = allocate(count, sizeof(double))};
    a->is_even = expression_is_even(a->basis->written_weight) &&
                 expression_is_even(c->f ? c->written_f : c->space->written_weight);
    arb_ptr x = balls_from_doubles(nodes->x, count), values = _arb_vec_init(count);
    if (a->type->place_exactly)
        a->type->place_exactly(x, a->basis, nodes, bits);
    sample_nodes(a, values, x, count);
    if (a->fault.outcome == VALUE_OK)
        a->form = required(a->type->make(a->basis, nodes, x, values, bits));
    _arb_vec_clear(x, count);
    _arb_vec_clear(values, count);
}

void approximant_clear(approximant *a)
{
    a->type->free(a->form);
    free(a->log_sizes);
}

static point_error compare(arb_t value, const approximant *a, const grid_sample *s)
{
    point_error result = {.log_size = ball_log(s->f), .fault = s->fault};
    if (a->type->is_weighted) {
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
    a->type->evaluate(values, mirrored, a->form, at);
    grid_sample fresh;
    grid_sample_init(&fresh);
    for (int side = 0; side < count; side++, arb_neg(at, at)) {
        if (!known && !(side > 0 && a->is_even))
            grid_sample_take(&fresh, a->c, a->basis, at, a->bits,
                             a->type->is_weighted ? SAMPLE_BOTH : SAMPLE_F);
        errors[side] = compare(values + side, a, known ? known[side] : &fresh);
    }
    grid_sample_clear(&fresh);
    _arb_vec_clear(values, 3);
}
