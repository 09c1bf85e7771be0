/* Polynomial interpolation at the Chebyshev points of the first kind: in t, or without an
 * interval in x. */
#include <stdlib.h>

#include "base/chebyshev.h"
#include "measure/rivals.h"

enum { GUARD_BITS = 32 };

typedef struct {
    const interval_map *range;
    arb_ptr series, ends; /* ends: the middle of the interval, and half its length */
    long terms;
    slong bits;
} polynomial;

static void variable_at(arb_t t, const interval_map *range, const arb_t x, slong bits)
{
    arb_set(t, x);
    if (!range->t)
        return;
    mpfr_t value;
    map_init_t(value, range, x, bits);
    ball_from_mpfr(t, value);
    mpfr_clear(value);
}

static arb_ptr middle_and_radius(const hardy_space *space, slong bits)
{
    arb_ptr ends = _arb_vec_init(2);
    for (int side = 0; side < 2; side++) {
        arb_set_d(ends + side, shape_has_set(&space->shape) ? space->shape.set[side] : 0);
        if (shape_has_set(&space->shape))
            variable_at(ends + side, &space->range, ends + side, 128);
        else
            interval_point(ends + side, &space->range.whole, side, bits);
    }
    arb_sub(ends + 1, ends + 1, ends, ARF_PREC_EXACT);
    arb_mul_2exp_si(ends + 1, ends + 1, -1);
    arb_add(ends, ends, ends + 1, ARF_PREC_EXACT);
    return ends;
}

static void place_exactly(arb_ptr x, const hardy_space *space, const node_set *nodes, slong bits)
{
    const long n = nodes->count;
    bits = 2 * bits + GUARD_BITS; /* an interval may be short beside its ends */
    arb_ptr ends = middle_and_radius(space, bits);
    for (long k = 0; k < n; k++) {
        arb_set_si(x + k, 2 * k + 1 - n);
        arb_div_si(x + k, x + k, 2 * n, bits);
        arb_sin_pi(x + k, x + k, bits);
        arb_mul(x + k, x + k, ends + 1, bits);
        arb_add(x + k, x + k, ends, bits);
        mag_zero(arb_radref(x + k));
        if (space->range.t)
            point_of_t(x + k, space, x + k, bits);
    }
    _arb_vec_clear(ends, 2);
}

static void *make(const hardy_space *space, const node_set *nodes, arb_srcptr x, arb_srcptr values,
                  slong bits)
{
    (void)x;
    polynomial *p = allocate(1, sizeof *p);
    *p = (polynomial){&space->range, _arb_vec_init(nodes->count),
                      middle_and_radius(space, 2 * bits + GUARD_BITS), nodes->count, bits};
    arb_ptr cosines = chebyshev_long_cosines(p->terms, bits);
    chebyshev_long_fit(p->series, cosines, values, p->terms, bits);
    _arb_vec_clear(cosines, 4 * p->terms);
    return p;
}

/* The series has its points in falling order, so its variable falls as t rises. */
static void evaluate(arb_t at_x, arb_t at_minus_x, const void *form, const arb_t x)
{
    const polynomial *p = form;
    arb_t y;
    arb_init(y);
    if (at_minus_x) {
        arb_neg(y, x);
        evaluate(at_minus_x, NULL, p, y);
    }
    variable_at(y, p->range, x, p->bits + GUARD_BITS);
    arb_sub(y, p->ends, y, p->bits);
    arb_div(y, y, p->ends + 1, p->bits);
    chebyshev_long_value(at_x, p->series, p->terms, y, p->bits);
    arb_clear(y);
}

static void release(void *form)
{
    polynomial *p = form;
    if (!p)
        return;
    _arb_vec_clear(p->series, p->terms);
    _arb_vec_clear(p->ends, 2);
    free(p);
}

/* Clenshaw's recurrence loses up to n^2 near the ends. */
static double log_loss(const hardy_space *space, const node_set *nodes)
{
    (void)space;
    return 2 * log(2 * (double)nodes->count);
}

/* The Lebesgue function is largest at the ends, where it is a sum of cotangents. */
static double log_lebesgue(long count)
{
    double sum = 0;
    for (long k = 0; k < count; k++)
        sum += 1 / tan(M_PI * (double)(2 * k + 1) / (double)(4 * count));
    return log(sum / (double)count);
}

static const formula_type chebyshev_formula = {.has_end_values = true,
                                               .most_digits_per_node = 4,
                                               .place_exactly = place_exactly,
                                               .make = make,
                                               .evaluate = evaluate,
                                               .free = release,
                                               .log_loss = log_loss,
                                               .log_lebesgue = log_lebesgue};

void chebyshev_measure(row *r, measure_request request)
{
    const long count = 2 * r->N + 1;
    r->nodes = (node_set){.formula = FORMULA_OTHER,
                          .other = &chebyshev_formula,
                          .count = count,
                          .x = allocate(count, sizeof(double)),
                          .left = r->N};
    arb_ptr x = _arb_vec_init(count);
    place_exactly(x, request.c->space, &r->nodes, 64);
    for (long k = 0; k < count; k++)
        r->nodes.x[k] = ball_to_double(x + k);
    _arb_vec_clear(x, count);
    r->points = count;
    request.log_lebesgue = log_lebesgue(count);
    r->lebesgue = request.log_lebesgue / M_LN10;
    r->measured = measure_error(&request);
}
