#include "bound/certificate.h"

#include "space/weight.h"

enum { BASE_BITS = 110, MOST_WIDENINGS = 80 };

/* A tangent that gains less than this over its whole gap needs no narrower bracket. */
static const double small_gain = 2e-10;

typedef struct {
    const hardy_space *space;
    long count;
    slong bits;
    arb_ptr nodes, powers; /* a_k, and s_k = exp(2c(a_k - mode)) */
    arb_t rate, mode;
} prover;

static void exponential(arb_t s, const prover *p, const arb_t x)
{
    arb_sub(s, x, p->mode, p->bits);
    arb_mul(s, s, p->rate, p->bits);
    arb_exp(s, s, p->bits);
}

/* terms = (log |wB|, its derivative, Q') at x; indeterminate if the weight fails there. */
static void potential_at(arb_ptr terms, const prover *p, const arb_t x)
{
    const slong bits = p->bits;
    arb_ptr work = _arb_vec_init(8), s = work, minus = work + 1, plus = work + 2;
    arb_ptr above = work + 3, below = work + 4, sum = work + 5, q = work + 6;
    exponential(s, p, x);
    arb_one(above);
    arb_one(below);
    for (long k = 0; k < p->count; k++) {
        arb_sub(minus, s, p->powers + k, bits);
        arb_add(plus, s, p->powers + k, bits);
        arb_mul(above, above, minus, bits);
        arb_mul(below, below, plus, bits);
        arb_mul(minus, minus, plus, bits);
        arb_div(minus, p->powers + k, minus, bits);
        arb_add(sum, sum, minus, bits);
    }
    const accuracy goal = {.bits = bits, .rigorous = true};
    if (weight_log_series(q, 2, p->space->weight, x, goal) != VALUE_OK)
        _arb_vec_indeterminate(q, 2);
    arb_div(above, above, below, bits);
    arb_abs(above, above);
    arb_log(above, above, bits);
    arb_sub(terms, above, q, bits);
    /* (log |B|)' = 2c sum 2 s s_k/(s^2 - s_k^2) */
    arb_mul(sum, sum, s, bits);
    arb_mul(sum, sum, p->rate, bits);
    arb_mul_2exp_si(sum, sum, 1);
    arb_sub(terms + 1, sum, q + 1, bits);
    arb_set(terms + 2, q + 1);
    _arb_vec_clear(work, 8);
}

static bool is_in_gap(const prover *p, long j, const arb_t x)
{
    return (j == 0 || arb_gt(x, p->nodes + j - 1)) && (j == p->count || arb_lt(x, p->nodes + j));
}

/* Raises `gain` to the most that the tangent at x gains on one side before the peak must have come:
 * at the next node, or where the slope has certainly turned. */
static void bound_gain(mag_t gain, const prover *p, long j, const arb_t x, const arb_t slope,
                       int sign, double first_reach)
{
    if (sign > 0 ? arb_is_nonpositive(slope) : arb_is_nonnegative(slope))
        return;
    arb_ptr work = _arb_vec_init(5), reach = work + 3, probe = work + 4;
    mag_t best, trial;
    mag_init(best);
    mag_init(trial);
    mag_inf(best);
    if (sign > 0 ? j < p->count : j > 0) {
        arb_sub(reach, p->nodes + j - (sign < 0), x, p->bits);
        arb_mul(reach, reach, slope, p->bits);
        arb_get_mag(best, reach);
    }
    arb_set_d(reach, sign * first_reach);
    for (int tries = 0; tries < MOST_WIDENINGS && mag_get_d(best) > small_gain; tries++) {
        arb_add(probe, x, reach, ARF_PREC_EXACT);
        if (!is_in_gap(p, j, probe))
            break;
        potential_at(work, p, probe);
        if (sign > 0 ? arb_is_nonpositive(work + 1) : arb_is_nonnegative(work + 1)) {
            arb_mul(reach, reach, slope, p->bits);
            arb_get_mag(trial, reach);
            mag_min(best, best, trial);
            break;
        }
        arb_mul_2exp_si(reach, reach, 3);
    }
    mag_max(gain, gain, best);
    mag_clear(best);
    mag_clear(trial);
    _arb_vec_clear(work, 5);
}

static double to_log10(const arb_t logarithm, const prover *p, bool upward)
{
    arb_t value;
    arf_t end;
    arb_init(value);
    arf_init(end);
    arb_const_log10(value, p->bits);
    arb_div(value, logarithm, value, p->bits);
    (upward ? arb_get_ubound_arf : arb_get_lbound_arf)(end, value, p->bits);
    const double result =
        arb_is_finite(value) ? arf_get_d(end, upward ? ARF_RND_CEIL : ARF_RND_FLOOR) : NAN;
    arb_clear(value);
    arf_clear(end);
    return result;
}

/* Encloses peak j, and leaves Q' there in `field_slope`. */
static certificate enclose_peak(const prover *p, const peaks *found, long j, arb_t field_slope)
{
    const double *nodes = found->nodes.node, near = found->x[j];
    const double room =
        fmin(j > 0 ? near - nodes[j - 1] : INFINITY, j < p->count ? nodes[j] - near : INFINITY);
    arb_ptr terms = _arb_vec_init(5), x = terms + 3, nudge = terms + 4;
    mag_t gain;
    mag_init(gain);
    /* Any point of the gap serves. One just beside a double misses a 0/0 or a kink in the weight.
     */
    arb_set_d(x, near);
    arb_set_d(nudge, room * 0x1.3p-64);
    arb_add(x, x, nudge, ARF_PREC_EXACT);
    certificate peak = {NAN, NAN};
    if (is_in_gap(p, j, x)) {
        potential_at(terms, p, x);
        arb_set(field_slope, terms + 2);
        peak.log10_lower = to_log10(terms, p, false);
        const double first_reach = 1e-12 * room + 1e-14 * fabs(near);
        for (int sign = -1; sign <= 1 && !isnan(peak.log10_lower); sign += 2)
            bound_gain(gain, p, j, x, terms + 1, sign, first_reach);
        arb_add_error_mag(terms, gain);
        peak.log10_upper = to_log10(terms, p, true);
    }
    mag_clear(gain);
    _arb_vec_clear(terms, 5);
    return peak;
}

static void prover_init(prover *p, const peaks *found)
{
    const double *nodes = found->nodes.node;
    const double span = found->space->rate * (found->x[found->nodes.count] - found->x[0]);
    *p = (prover){.space = found->space, .count = found->nodes.count};
    p->bits = BASE_BITS + (slong)fmin(1000, fabs(log2(span)));
    arb_init(p->rate);
    arb_init(p->mode);
    space_rate(p->rate, p->space, p->bits);
    arb_set_d(p->mode, p->space->shape.mode);
    p->nodes = balls_from_doubles(nodes, p->count);
    p->powers = _arb_vec_init(p->count);
    for (long k = 0; k < p->count; k++) {
        mag_set_d(arb_radref(p->nodes + k), fabs(nodes[k]) * 0x1p-53);
        exponential(p->powers + k, p, p->nodes + k);
    }
}

static void prover_clear(prover *p)
{
    arb_clear(p->rate);
    arb_clear(p->mode);
    _arb_vec_clear(p->nodes, p->count);
    _arb_vec_clear(p->powers, p->count);
}

hardy_status certificate_make(certificate *result, const peaks *found, hardy_error *error)
{
    prover p;
    prover_init(&p, found);
    arb_t slope, last_slope;
    arb_init(slope);
    arb_init(last_slope);
    arb_neg_inf(last_slope);
    *result = (certificate){INFINITY, -INFINITY};
    hardy_status status = HARDY_OK;
    /* Both halves are proved even for an even weight, whose evenness is only sampled. */
    for (long j = 0; j <= p.count && status == HARDY_OK; j++) {
        const certificate peak = enclose_peak(&p, found, j, slope);
        if (isnan(peak.log10_lower) || isnan(peak.log10_upper))
            status = FAILED(error, "the peak near x = %.6g cannot be certified", found->x[j]);
        else if (arb_lt(slope, last_slope))
            status = BAD_INPUT(error,
                               "the bound needs a weight with a concave log, which fails "
                               "near x = %.6g",
                               found->x[j]);
        result->log10_lower = fmin(result->log10_lower, peak.log10_lower);
        result->log10_upper = fmax(result->log10_upper, peak.log10_upper);
        arb_swap(slope, last_slope);
    }
    arb_clear(slope);
    arb_clear(last_slope);
    prover_clear(&p);
    return status;
}
