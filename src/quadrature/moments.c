/* With s = exp(2cx) and q = 1/(s^2 - s_k^2): csch y_k = 2 s s_k q, and coth y_k = 1 + 2 s_k^2 q. So
 * no function is called per node and point. */
#include "quadrature/moments.h"

enum { VECTORS = 6 };

void moments_init(moments *m, const hardy_space *space, long count, slong bits)
{
    arb_ptr all = _arb_vec_init(VECTORS * count + 2);
    *m = (moments){count,
                   bits,
                   all,
                   all + count,
                   all + 2 * count,
                   all + 3 * count,
                   all + 4 * count,
                   all + 5 * count,
                   all + VECTORS * count,
                   all + VECTORS * count + 1};
    space_rate(m->rate, space, bits + 64);
}

void moments_clear(moments *m)
{
    _arb_vec_clear(m->nodes, VECTORS * m->count + 2);
}

static void set_power(arb_t s, const moments *m, const arb_t x)
{
    arb_mul(s, x, m->rate, m->bits + 64);
    arb_exp(s, s, m->bits);
}

void moments_prepare(fine_rule *rule, const moments *m)
{
    for (long j = 0; j < rule->count; j++)
        set_power(rule->x + j, m, rule->x + j);
}

/* Sets terms[j] to the weight times B^power, and the total to their sum. */
static void find_terms(arb_ptr terms, moments *m, const fine_rule *rule, int power)
{
    arb_ptr bottom = _arb_vec_init(2), factor = bottom + 1;
    for (long k = 0; k < m->count; k++)
        set_power(m->powers + k, m, m->nodes + k);
    arb_zero(m->total);
    for (long j = 0; j < rule->count; j++) {
        arb_one(terms + j);
        arb_one(bottom);
        for (long k = 0; k < m->count; k++) {
            arb_sub(factor, rule->x + j, m->powers + k, m->bits);
            arb_mul(terms + j, terms + j, factor, m->bits);
            arb_add(factor, rule->x + j, m->powers + k, m->bits);
            arb_mul(bottom, bottom, factor, m->bits);
        }
        arb_div(terms + j, terms + j, bottom, m->bits);
        arb_pow_ui(terms + j, terms + j, (ulong)power, m->bits);
        arb_mul(terms + j, terms + j, rule->weights + j, m->bits);
        arb_add(m->total, m->total, terms + j, m->bits);
    }
    _arb_vec_clear(bottom, 2);
}

void moments_find_total(moments *m, const fine_rule *rule)
{
    arb_ptr terms = _arb_vec_init(rule->count + 1);
    find_terms(terms, m, rule, 2);
    _arb_vec_clear(terms, rule->count + 1);
}

void moments_find(moments *m, const fine_rule *rule, int power)
{
    const long points = rule->count;
    const slong bits = m->bits;
    arb_ptr v = _arb_vec_init(6 * points + 2), vs = v + points, vss = vs + points,
            ss = vss + points;
    arb_ptr q = ss + points, qq = q + points, square = qq + points, twice = square + 1;
    find_terms(v, m, rule, power);
    for (long j = 0; j < points; j++) {
        arb_mul(vs + j, v + j, rule->x + j, bits);
        arb_sqr(ss + j, rule->x + j, bits);
        arb_mul(vss + j, v + j, ss + j, bits);
    }
    for (long k = 0; k < m->count; k++) {
        arb_sqr(square, m->powers + k, bits);
        for (long j = 0; j < points; j++) {
            arb_sub(q + j, ss + j, square, bits);
            arb_inv(q + j, q + j, bits);
            arb_sqr(qq + j, q + j, bits);
        }
        arb_mul_2exp_si(square, square, 1);
        arb_mul_2exp_si(twice, m->powers + k, 1);
        arb_dot(m->csch + k, NULL, 0, vs, 1, q, 1, points, bits);
        arb_dot(m->csch_coth + k, NULL, 0, vs, 1, qq, 1, points, bits);
        arb_fma(m->csch_coth + k, m->csch_coth + k, square, m->csch + k, bits);
        arb_mul(m->csch_coth + k, m->csch_coth + k, twice, bits);
        arb_mul(m->csch + k, m->csch + k, twice, bits);
        arb_dot(m->coth + k, NULL, 0, v, 1, q, 1, points, bits);
        arb_fma(m->coth + k, m->coth + k, square, m->total, bits);
        arb_dot(m->csch2 + k, NULL, 0, vss, 1, qq, 1, points, bits);
        arb_mul_2exp_si(square, square, 1);
        arb_mul(m->csch2 + k, m->csch2 + k, square, bits);
    }
    _arb_vec_clear(v, 6 * points + 2);
}

void moments_product_at(arb_t product, arb_t log_slope, const moments *m, long k)
{
    arb_ptr tanh = _arb_vec_init(2), other = tanh + 1;
    arb_one(product);
    arb_zero(log_slope);
    for (long j = 0; j < m->count; j++) {
        if (j == k)
            continue;
        arb_sub(tanh, m->powers + k, m->powers + j, m->bits);
        arb_add(other, m->powers + k, m->powers + j, m->bits);
        arb_div(tanh, tanh, other, m->bits);
        arb_mul(product, product, tanh, m->bits);
        arb_inv(other, tanh, m->bits);
        arb_sub(other, other, tanh, m->bits); /* 2 csch */
        arb_add(log_slope, log_slope, other, m->bits);
    }
    arb_mul_2exp_si(log_slope, log_slope, -1);
    _arb_vec_clear(tanh, 2);
}
