/* Computes each D_k and miss in balls. */
#include "bound/misses.h"

void misses_lambdas(arb_ptr lambda, arb_srcptr s, long count, slong bits)
{
    arb_ptr below = _arb_vec_init(count + 1), factor = below + count;
    for (long k = 0; k < count; k++) {
        arb_one(lambda + k);
        arb_set_si(below + k, k % 2 ? -1 : 1); /* for the differences that come reversed */
    }
    for (long k = 0; k < count; k++) {
        for (long j = k + 1; j < count; j++) {
            arb_add(factor, s + k, s + j, bits);
            arb_mul(lambda + k, lambda + k, factor, bits);
            arb_mul(lambda + j, lambda + j, factor, bits);
            arb_sub(factor, s + k, s + j, bits);
            arb_mul(below + k, below + k, factor, bits);
            arb_mul(below + j, below + j, factor, bits);
        }
        arb_div(lambda + k, lambda + k, below + k, bits);
    }
    _arb_vec_clear(below, count + 1);
}

/* sech^2(c(a_k - a_j)) = 4 s_k s_j/(s_k + s_j)^2 */
void misses_sums(arb_ptr sums, arb_srcptr terms, long columns, arb_srcptr s, long count, slong bits)
{
    arb_t above, below;
    arb_init(above);
    arb_init(below);
    _arb_vec_set(sums, terms, columns * count);
    for (long k = 0; k < count; k++)
        for (long j = k + 1; j < count; j++) {
            arb_add(below, s + k, s + j, bits);
            arb_sqr(below, below, bits);
            arb_mul(above, s + k, s + j, bits);
            arb_mul_2exp_si(above, above, 2);
            arb_div(above, above, below, bits);
            for (long first = 0; first < columns * count; first += count) {
                arb_addmul(sums + first + k, terms + first + j, above, bits);
                arb_addmul(sums + first + j, terms + first + k, above, bits);
            }
        }
    arb_clear(above);
    arb_clear(below);
}

void misses_find(miss *result, arb_srcptr nodes, arb_srcptr ratios, long count, const arb_t rate,
                 slong bits)
{
    arb_ptr s = _arb_vec_init(4 * count), lambda = s + count, terms = lambda + count;
    arb_ptr sums = terms + count;
    for (long k = 0; k < count; k++) {
        arb_sub(s + k, nodes + k, nodes + count / 2, bits + 64);
        arb_mul(s + k, s + k, rate, bits + 64);
        arb_exp(s + k, s + k, bits);
    }
    misses_lambdas(lambda, s, count, bits);
    for (long k = 0; k < count; k++)
        arb_mul(terms + k, lambda + k, ratios + k, bits);
    misses_sums(sums, terms, 1, s, count, bits);
    for (long k = 0; k < count; k++)
        result[k] = (miss){fmax(ball_log_below(sums + k), ball_log_below(ratios + k)),
                           ball_log(sums + k) - ball_log(lambda + k)};
    _arb_vec_clear(s, 4 * count);
}
