/* Takes divided differences in long numbers, since samples may be closer than doubles tell. */
#include "fit/search_differences.h"

#include "base/scalar.h"

difference difference_at(const piece *p, long first, int order)
{
    const slong bits = p->terms->bits;
    arb_ptr v = _arb_vec_init(order + 4), sum = v + order + 1, product = sum + 1, gap = sum + 2;
    for (int i = 0; i <= order; i++)
        span_v(v + i, p->map.over, p->good.at[first + i]->t, bits);
    double squares = -INFINITY;
    for (int i = 0; i <= order; i++) {
        arb_one(product);
        for (int j = 0; j <= order; j++) {
            arb_sub(gap, v + i, v + j, bits);
            if (j != i)
                arb_mul(product, product, gap, bits);
        }
        squares = log_sum(squares, -2 * ball_log(product));
        arb_div(product, p->good.at[first + i]->ratio, product, bits);
        arb_add(sum, sum, product, bits);
    }
    const double size = arb_is_finite(sum) ? ball_log(sum) : -INFINITY;
    _arb_vec_clear(v, order + 4);
    return (difference){size, size - squares / 2};
}

difference difference_across(const piece *p, long gap)
{
    if (gap < ORDER_ACROSS || gap - 1 + ORDER_ACROSS >= p->good.count)
        return (difference){-INFINITY, -INFINITY};
    const difference left = difference_at(p, gap - ORDER_ACROSS, ORDER_ACROSS),
                     right = difference_at(p, gap - 1, ORDER_ACROSS);
    return (difference){fmin(left.size, right.size), fmin(left.noise, right.noise)};
}
