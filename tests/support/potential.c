/* Multiplies w by each factor of B in turn. */
#include "support/potential.h"

enum { BITS = 256 };

void plain_blaschke(arb_t value, arb_t slope, const hardy_space *space, const double *nodes,
                    const double *shifts, long count, double x)
{
    arb_ptr rate = _arb_vec_init(3), y = rate + 1, term = rate + 2;
    space_rate(rate, space, BITS);
    arb_one(value);
    arb_zero(slope);
    for (long k = 0; k < count; k++) {
        arb_set_d(y, x);
        for (int part = 0; part < (shifts ? 2 : 1); part++) {
            arb_set_d(term, part ? shifts[k] : nodes[k]);
            arb_sub(y, y, term, BITS);
        }
        arb_mul(y, y, rate, BITS);
        arb_csch(term, y, BITS);
        arb_addmul(slope, term, rate, BITS);
        arb_mul_2exp_si(y, y, -1);
        arb_tanh(y, y, BITS);
        arb_mul(value, value, y, BITS);
    }
    arb_abs(value, value);
    arb_log(value, value, BITS);
    _arb_vec_clear(rate, 3);
}

double log10_shifted_potential(const hardy_space *space, const double *nodes, const double *shifts,
                               long count, double x)
{
    arb_ptr value = _arb_vec_init(3), at = value + 1, w = value + 2;
    plain_blaschke(value, w, space, nodes, shifts, count, x);
    arb_set_d(at, x);
    expression_value(w, space->weight, at, (accuracy){.bits = BITS});
    arb_log(w, w, BITS);
    arb_add(value, value, w, BITS);
    arb_const_log10(w, BITS);
    arb_div(value, value, w, BITS);
    const double result = ball_below(value);
    _arb_vec_clear(value, 3);
    return result;
}

double log10_potential(const hardy_space *space, const double *nodes, long count, double x)
{
    return log10_shifted_potential(space, nodes, NULL, count, x);
}
