/* Evaluates Q and its first derivatives over Arb. */
#include "space/weight.h"

enum { JET_BITS = 72 };

value_outcome weight_log_series(arb_ptr terms, long length, const expression *weight, const arb_t x,
                                accuracy goal)
{
    arb_ptr w = _arb_vec_init(length);
    value_outcome outcome = expression_series(w, length, weight, x, goal);
    if (outcome == VALUE_OK && !arb_is_positive(w))
        outcome = VALUE_UNDEFINED;
    if (outcome == VALUE_OK) {
        const slong size = FLINT_MIN(64, (slong)fmpz_bits(ARF_EXPREF(arb_midref(w))));
        _arb_poly_log_series(terms, w, length, length, goal.bits + 16 + size);
        _arb_vec_neg(terms, terms, length);
    }
    _arb_vec_clear(w, length);
    return outcome;
}

/* A derivative that the precision cannot tell from 0 is reported as 0. */
static double settled(const arb_t term)
{
    return arb_contains_zero(term) ? 0 : ball_to_double(term);
}

jet weight_jet(const expression *weight, const arb_t x, double floor, long order, slong spare_bits)
{
    arb_ptr terms = _arb_vec_init(4);
    const accuracy goal = {.bits = JET_BITS, .spare_bits = spare_bits};
    const value_outcome outcome = weight_log_series(terms, order + 1, weight, x, goal);
    jet result = {outcome == VALUE_UNDEFINED ? NAN : INFINITY, NAN, NAN};
    if (outcome == VALUE_OK) {
        arb_set_d(terms + 3, floor);
        arb_sub(terms, terms, terms + 3, JET_BITS);
        result = (jet){ball_to_double(terms), settled(terms + 1), 2 * settled(terms + 2)};
    }
    _arb_vec_clear(terms, 4);
    return result;
}

jet weight_jet_at(const expression *weight, double x, double floor, long order, slong spare_bits)
{
    if (!isfinite(x))
        return (jet){fabs(x), NAN, NAN};
    arb_t at;
    arb_init(at);
    arb_set_d(at, x);
    const jet result = weight_jet(weight, at, floor, order, spare_bits);
    arb_clear(at);
    return result;
}
