/* Arithmetic on end points, rounded outward. */
#include "expression/range.h"

#include <float.h>

void range_init(range *r)
{
    arf_init(r->low);
    arf_init(r->high);
}

void range_clear(range *r)
{
    arf_clear(r->low);
    arf_clear(r->high);
}

void range_set(range *r, const range *a)
{
    arf_set(r->low, a->low);
    arf_set(r->high, a->high);
}

void range_set_doubles(range *r, double low, double high)
{
    arf_set_d(r->low, low);
    arf_set_d(r->high, high);
}

void range_set_ball(range *r, const arb_t x, slong bits)
{
    if (arb_is_finite(x))
        arb_get_interval_arf(r->low, r->high, x, bits);
    else
        range_set_doubles(r, -INFINITY, INFINITY);
}

void range_get_ball(arb_t x, const range *r, slong bits)
{
    if (arf_is_finite(r->low) && arf_is_finite(r->high))
        arb_set_interval_arf(x, r->low, r->high, bits);
    else
        arb_zero_pm_inf(x);
}

void range_neg(range *r, const range *a)
{
    arf_neg(r->low, a->high);
    arf_neg(r->high, a->low);
}

void range_abs(range *r, const range *a)
{
    const bool is_low_larger = arf_cmpabs(a->low, a->high) > 0;
    arf_abs(r->low, is_low_larger ? a->high : a->low);
    arf_abs(r->high, is_low_larger ? a->low : a->high);
    if (arf_sgn(a->low) < 0 && arf_sgn(a->high) > 0)
        arf_zero(r->low);
}

/* No lower end is +inf and no upper end -inf, so this never meets inf - inf. */
void range_add(range *r, const range *a, const range *b, slong bits)
{
    arf_add(r->low, a->low, b->low, bits, ARF_RND_FLOOR);
    arf_add(r->high, a->high, b->high, bits, ARF_RND_CEIL);
}

/* An infinite end stands for finite values, so times 0 it is 0. */
static void multiply_ends(arf_t product, const arf_t a, const arf_t b, slong bits, arf_rnd_t way)
{
    if (arf_is_zero(a) || arf_is_zero(b))
        arf_zero(product);
    else
        arf_mul(product, a, b, bits, way);
}

void range_mul(range *r, const range *a, const range *b, slong bits)
{
    arf_t product;
    arf_init(product);
    range_set_doubles(r, INFINITY, -INFINITY);
    for (int corner = 0; corner < 4; corner++) {
        const arf_struct *left = corner & 1 ? a->high : a->low;
        const arf_struct *right = corner & 2 ? b->high : b->low;
        multiply_ends(product, left, right, bits, ARF_RND_FLOOR);
        arf_min(r->low, r->low, product);
        multiply_ends(product, left, right, bits, ARF_RND_CEIL);
        arf_max(r->high, r->high, product);
    }
    arf_clear(product);
}

void range_inv(range *r, const range *a, slong bits)
{
    const int low = arf_sgn(a->low), high = arf_sgn(a->high);
    range_set_doubles(r, -INFINITY, INFINITY);
    if (low < 0 && high > 0)
        return;
    if (high != 0)
        arf_ui_div(r->low, 1, a->high, bits, ARF_RND_FLOOR);
    if (low != 0)
        arf_ui_div(r->high, 1, a->low, bits, ARF_RND_CEIL);
}

/* `way` is ARF_RND_FLOOR or ARF_RND_CEIL, and the power is odd if the base is negative. */
static void power_of_end(arf_t result, const arf_t base, ulong power, slong bits, arf_rnd_t way)
{
    const bool is_negative = arf_sgn(base) < 0;
    const arf_rnd_t size_way = is_negative == (way == ARF_RND_FLOOR) ? ARF_RND_UP : ARF_RND_DOWN;
    arf_t square;
    arf_init(square);
    arf_abs(square, base);
    arf_set_si(result, is_negative ? -1 : 1);
    for (; power > 0; power /= 2) {
        if (power % 2)
            arf_mul(result, result, square, bits, size_way);
        arf_mul(square, square, square, bits, size_way);
    }
    arf_clear(square);
}

void range_pow_ui(range *r, const range *a, ulong power, slong bits)
{
    if (power % 2 == 0) {
        range_abs(r, a);
        a = r;
    }
    power_of_end(r->low, a->low, power, bits, ARF_RND_FLOOR);
    power_of_end(r->high, a->high, power, bits, ARF_RND_CEIL);
}

static double log_of_size(const range *r, bool is_upper)
{
    range sizes;
    arb_t size;
    range_init(&sizes);
    arb_init(size);
    range_abs(&sizes, r);
    arb_set_arf(size, is_upper ? sizes.high : sizes.low);
    double result = arb_is_zero(size) || !is_upper ? -INFINITY : INFINITY;
    if (!arf_is_special(arb_midref(size))) {
        arb_log(size, size, 64);
        result = is_upper ? fmax(ball_above(size), -DBL_MAX) : fmin(ball_below(size), DBL_MAX);
    }
    range_clear(&sizes);
    arb_clear(size);
    return result;
}

double range_log_below(const range *r)
{
    return log_of_size(r, false);
}

double range_log_above(const range *r)
{
    return log_of_size(r, true);
}

bool range_is_tight(const range *r, slong bits)
{
    arb_t x;
    arb_init(x);
    range_get_ball(x, r, bits + 16);
    const bool is_tight = arb_rel_accuracy_bits(x) >= bits;
    arb_clear(x);
    return is_tight;
}
