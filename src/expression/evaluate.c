/* Raises the precision until a value is certain, and takes limits where it is not defined. */
#include "expression/enclosure.h"
#include "expression/log_series.h"
#include "expression/tree.h"

enum {
    GUARD_BITS = 24,
    MOST_SPARE_BITS = 1 << 17,
    FEW_SPARE_BITS = 512,
    CHEAP_COST = 16,
    JUDGED_TERMS = 3
};

const char *value_problem(value_outcome outcome)
{
    switch (outcome) {
    case VALUE_NEGLIGIBLE:
        return "is too small to represent";
    case VALUE_OVERFLOW:
        return "needs numbers too large to compute with";
    case VALUE_UNRESOLVED:
        return "cannot be resolved (it is singular there, or cancels too many digits)";
    default:
        return "has no real value";
    }
}

/* Costly expressions get less room, so that none takes long to fail. */
static slong spare_bits(const expression *e, accuracy goal)
{
    const double asked = goal.spare_bits ? (double)goal.spare_bits : MOST_SPARE_BITS;
    return (slong)fmax(FEW_SPARE_BITS, asked / pow(fmax(1, (double)e->cost / CHEAP_COST), 0.7));
}

static bool is_accurate(arb_srcptr terms, long length, slong bits)
{
    if (arb_rel_accuracy_bits(terms) < bits)
        return false;
    mag_t allowed;
    mag_init(allowed);
    arf_get_mag(allowed, arb_midref(terms));
    mag_mul_2exp_si(allowed, allowed, -bits);
    bool accurate = true;
    for (long i = 1; i < length && i < JUDGED_TERMS && !arb_is_zero(terms); i++)
        accurate &= arb_rel_accuracy_bits(terms + i) >= bits ||
                    mag_cmp(arb_radref(terms + i), allowed) <= 0;
    mag_clear(allowed);
    return accurate;
}

static bool is_negligible(const arb_t value, const mag_struct *nil)
{
    mag_t size;
    mag_init(size);
    arb_get_mag(size, value);
    const bool negligible =
        mag_cmp_2exp_si(size, -(WORD_MAX >> 8)) < 0 || (nil && mag_cmp(size, nil) <= 0);
    mag_clear(size);
    return negligible;
}

/* A part that overflows need not spoil the whole, as in 1/cosh(sinh x) + sech(x - 100). Intervals
 * still hold the value, and the series of its logarithm gives the higher terms. */
static bool series_past_overflow(arb_ptr terms, long length, const expression *e, const arb_t x,
                                 slong bits)
{
    if (!x || !enclosure_ball(terms, e, x, bits))
        return false;
    if (length == 1 || arb_contains_zero(terms)) {
        _arb_vec_indeterminate(terms + 1, length - 1);
        return true;
    }
    arb_ptr logs = _arb_vec_init(2 * length), ratios = logs + length;
    const bool known = log_series_over(logs, length, e, x, bits);
    if (known) {
        arb_zero(logs);
        _arb_poly_exp_series(ratios, logs, length, length, bits);
        _arb_vec_scalar_mul(terms + 1, ratios + 1, length - 1, terms, bits);
    }
    _arb_vec_clear(logs, 2 * length);
    return known;
}

/* Tries working precisions from goal.bits + `extra`, doubling up to goal.bits + `most_extra`. */
static value_outcome refine(arb_ptr terms, long length, const expression *e, const arb_t x,
                            accuracy goal, slong extra, slong most_extra)
{
    for (;; extra = FLINT_MIN(most_extra, 2 * extra + goal.bits)) {
        const slong bits = goal.bits + extra;
        /* No precision shows that 0.1*30 is whole, and ceil must still make 3 of it. */
        const bool takes_ties = !goal.rigorous && extra >= most_extra;
        value_outcome outcome = length == 1 ? tree_value(terms, e, x, bits, takes_ties)
                                            : tree_series(terms, length, e, x, bits);
        const bool overflows = outcome == VALUE_OVERFLOW;
        if (overflows && series_past_overflow(terms, length, e, x, bits))
            outcome = VALUE_OK;
        if (outcome != VALUE_OK && outcome != VALUE_UNRESOLVED)
            return outcome;
        if (outcome == VALUE_OK && is_accurate(terms, length, goal.bits))
            return VALUE_OK;
        if (outcome == VALUE_OK &&
            is_negligible(terms, extra >= FEW_SPARE_BITS ? goal.nil : NULL)) {
            _arb_vec_zero(terms, length);
            return VALUE_NEGLIGIBLE;
        }
        if (extra >= most_extra || (overflows && extra >= FEW_SPARE_BITS))
            return overflows ? VALUE_OVERFLOW : VALUE_UNRESOLVED;
    }
}

/* The terms at x + side * 2^-depth. */
static bool terms_beside(arb_ptr terms, long length, const expression *e, const arb_t x,
                         accuracy goal, int side, slong depth)
{
    arb_t moved;
    arb_init(moved);
    arb_set_si(moved, side);
    arb_mul_2exp_si(moved, moved, -depth);
    arb_add(moved, moved, x, 2 * depth + 2048 + arb_bits(x));
    const slong lost = depth * length;
    const value_outcome outcome = refine(terms, length, e, moved, goal, lost, 8 * lost);
    arb_clear(moved);
    return value_is_known(outcome);
}

static bool terms_agree(arb_srcptr first, arb_srcptr second, long length, slong bits)
{
    arb_ptr both = _arb_vec_init(length);
    for (long i = 0; i < length; i++)
        arb_union(both + i, first + i, second + i, bits + GUARD_BITS);
    const bool agree = is_accurate(both, length, bits);
    _arb_vec_clear(both, length);
    return agree;
}

/* A removable singularity: the values just left of x, just right, and far closer still must
 * agree, or fall towards 0. */
static bool take_limit(arb_ptr terms, long length, const expression *e, const arb_t x,
                       accuracy goal)
{
    const slong wanted = goal.bits, depth = wanted + 128;
    goal.bits += GUARD_BITS;
    arb_ptr left = _arb_vec_init(2 * length), right = left + length;
    bool found = terms_beside(left, length, e, x, goal, -1, depth) &&
                 terms_beside(right, length, e, x, goal, 1, depth) &&
                 terms_beside(terms, length, e, x, goal, 1, 2 * depth);
    if (found &&
        !(terms_agree(left, terms, length, wanted) && terms_agree(right, terms, length, wanted))) {
        const double fall = (double)depth / 8;
        found = length == 1 && ball_log(terms) <= ball_log(right) - fall &&
                terms_beside(terms, 1, e, x, goal, -1, 2 * depth) &&
                ball_log(terms) <= ball_log(left) - fall;
        arb_zero(terms);
    }
    _arb_vec_clear(left, 2 * length);
    return found;
}

value_outcome expression_series(arb_ptr coefficients, long length, const expression *e,
                                const arb_t x, accuracy goal)
{
    const slong most = spare_bits(e, goal), modest = FLINT_MIN(most, 8L * FEW_SPARE_BITS);
    const value_outcome outcome = refine(coefficients, length, e, x, goal, GUARD_BITS, modest);
    if (value_is_known(outcome) || outcome == VALUE_OVERFLOW)
        return outcome;
    if (x && !goal.rigorous && take_limit(coefficients, length, e, x, goal))
        return VALUE_OK;
    if (outcome == VALUE_UNDEFINED || modest == most)
        return outcome;
    return refine(coefficients, length, e, x, goal, FLINT_MIN(most, 2 * modest), most);
}

value_outcome expression_value(arb_t result, const expression *e, const arb_t x, accuracy goal)
{
    return expression_series(result, 1, e, x, goal);
}

double expression_double(const expression *e, double x)
{
    arb_t at, value;
    mag_t nil;
    arb_init(at);
    arb_init(value);
    mag_init(nil);
    arb_set_d(at, x);
    mag_set_ui_2exp_si(nil, 1, -1100);
    const value_outcome outcome =
        expression_value(value, e, at, (accuracy){.bits = 80, .nil = nil});
    const double result = value_is_known(outcome) ? ball_to_double(value) : NAN;
    arb_clear(at);
    arb_clear(value);
    mag_clear(nil);
    return result;
}
