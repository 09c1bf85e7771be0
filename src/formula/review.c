/* Encloses the samples, judges their misses, and words the finding. */
#include "formula/review.h"

#include <float.h>
#include <stdlib.h>

#include "base/scalar.h"
#include "bound/lebesgue.h"
#include "bound/misses.h"

enum {
    DOUBLE_DIGITS = 17,
    SAMPLE_ULPS =
        4,        /* a computed value is seldom worse, in units of the largest one's last place */
    END_SHARE = 8 /* the outer eighth of the nodes counts as an end */
};

/* For an f well inside the space the D_k stay below the samples of f/w. Past the first factor they
 * may come from a large norm, or from a narrow feature in the middle of a gap, which samples cannot
 * tell apart; past the second the bound misleads either way. */
static const double doubtful_excess = 2.5, tolerated_excess = 10;
/* Of f/w over its samples in the middle. t log t over t^0.99 rises about tenfold. */
static const double tolerated_growth = 50;

static bool fit_in(arb_srcptr numbers, long count, slong bits)
{
    for (long k = 0; k < count; k++)
        if (arb_bits(numbers + k) > bits)
            return false;
    return true;
}

/* Half a unit in the last of `digits` places of a number this large; in the log. */
static double log_rounding(double log_size, long digits)
{
    return digits > 0 ? (floor(log_size / M_LN10) + 1 - (double)digits) * M_LN10 - M_LN2
                      : -INFINITY;
}

/* The bits of the arithmetic that made the samples. */
static slong sampled_bits(const hardy_interpolant *p, long value_digits)
{
    if (fit_in(p->values, p->count, FLT_MANT_DIG) && value_digits == 0)
        return FLT_MANT_DIG;
    if (fit_in(p->values, p->count, DBL_MANT_DIG) ||
        (value_digits > 0 && value_digits <= DOUBLE_DIGITS))
        return DBL_MANT_DIG;
    return p->asked_bits;
}

/* Twice the steeper chord at node k, which stands for |f'| there. */
static double log_slope(const hardy_interpolant *p, const double *nodes, long k)
{
    double steepest = -INFINITY;
    arb_t rise;
    arb_init(rise);
    for (long j = FLINT_MAX(k, 1); j <= k + 1 && j < p->count; j++) {
        arb_sub(rise, p->values + j, p->values + j - 1, 32);
        steepest = fmax(steepest, ball_log(rise) - log((nodes[j] - nodes[j - 1]) / 2));
    }
    arb_clear(rise);
    return steepest;
}

/* Sets ratios[k] to f/w, with the error of the sample and of its node as the radius. */
static void enclose_samples(arb_ptr ratios, hardy_review *r, const hardy_interpolant *p,
                            long value_digits, long node_digits)
{
    double log_largest = -INFINITY;
    for (long k = 0; k < p->count; k++)
        log_largest = fmax(log_largest, ball_log(p->values + k));
    const double log_ulp = (double)(1 - sampled_bits(p, value_digits)) * M_LN2;
    const double of_values =
        fmax(log_largest + log(SAMPLE_ULPS) + log_ulp, log_rounding(log_largest, value_digits));
    mag_t radius;
    mag_init(radius);
    r->log_noise = of_values;
    for (long k = 0; k < p->count; k++) {
        const double size = log(fabs(r->nodes[k]));
        const double of_node =
            fmax(size + log_ulp, log_rounding(size, node_digits)) + log_slope(p, r->nodes, k);
        r->log_noise = fmax(r->log_noise, of_node);
        arb_set(ratios + k, p->values + k);
        for (int part = 0; part < 2; part++) {
            mag_set_exp(radius, part ? of_node : of_values);
            arb_add_error_mag(ratios + k, radius);
        }
        arb_div(ratios + k, ratios + k, p->weights + k, p->bits);
    }
    mag_clear(radius);
}

static long count_at_end(const hardy_review *r, const hardy_space *space, int side)
{
    long count = 0;
    while (space->range.t && count < r->count &&
           map_rounds_to_end(&space->range, r->nodes[side ? r->count - 1 - count : count]))
        count++;
    return count;
}

static void blame_end(hardy_review *r, const hardy_space *space, int side, const char *place)
{
    const bool has_t = space->range.t != NULL;
    finding_add(&r->finding, "towards %s (most at %s). ",
                has_t ? (side ? "the upper end" : "the lower end") : (side ? "+inf" : "-inf"),
                place);
    const long rounded = count_at_end(r, space, side);
    if (rounded > 0 && space->range.distances[side])
        finding_add(&r->finding,
                    "There %ld node%s to the end in double precision: compute f from the distance "
                    "%s, not from t. If you did: ",
                    rounded, rounded > 1 ? "s round" : " rounds", side ? "b_minus_t" : "t_minus_a");
    finding_add(&r->finding, "f may vanish more slowly than the weight, so try a slower weight%s",
                has_t ? " or subtract the end value" : "");
}

/* The D_k are somewhat or far above the samples of f/w, or these themselves grow outward. */
typedef enum { SIGN_DOUBT, SIGN_EXCESS, SIGN_GROWTH } sign_kind;

static void blame(hardy_review *r, const hardy_space *space, long worst, sign_kind sign)
{
    char place[64];
    const double x = r->nodes[worst];
    snprintf(place, sizeof place, "%s = %.4g", space->range.t ? "t" : "x",
             space->range.t ? expression_double(space->range.t, x) : x);
    r->finding =
        (hardy_finding){.verdict = sign == SIGN_DOUBT ? HARDY_UNDECIDED : HARDY_NO, .x = x};
    if (sign == SIGN_DOUBT) {
        finding_add(&r->finding,
                    "the norm is well above f/w at the samples, most near %s; if f may have a "
                    "narrow feature there, test the result with one more sample, or more nodes",
                    place);
        return;
    }
    finding_add(&r->finding, "the bounds cannot be taken at face value: the samples show that f/w "
                             "is very large, or not analytic, in the strip ");
    const long outer = (r->count + END_SHARE - 1) / END_SHARE;
    const int side = worst >= r->count / 2;
    if (sign == SIGN_GROWTH) {
        blame_end(r, space, side, place);
        finding_add(&r->finding, "; or f lies farther out than the weight, so centre that on f");
        return;
    }
    /* Rounding t spoils the samples well before the nodes that round to the end itself. */
    if ((side ? r->count - 1 - worst : worst) < outer + 2 * count_at_end(r, space, side)) {
        blame_end(r, space, side, place);
        finding_add(&r->finding, "; or f/w may grow off the axis, so try a smaller d%s",
                    space->range.t ? " or another map" : "");
    } else {
        finding_add(&r->finding,
                    "near %s. Try a smaller d; if f or the weight has a kink or a jump there, "
                    "treat each side on its own; and look for a wrong sample",
                    place);
    }
    if (space->range.is_de && !(space->range.distances[0] && space->range.distances[1]))
        finding_add(&r->finding, ". Under the map de, terms such as exp(-t) are unbounded in the "
                                 "strip: subtract a power such as 1/(1+t)^2 instead");
}

static void judge(hardy_review *r, const hardy_interpolant *p, const miss *misses,
                  arb_srcptr ratios)
{
    long worst = 0;
    double middle = -INFINITY, largest = -INFINITY;
    for (long k = 0; k < r->count; k++) {
        worst = misses[k].log_norm > misses[worst].log_norm ? k : worst;
        largest = fmax(largest, ball_log_below(ratios + k));
        if (k >= r->count / 4 && k < r->count - r->count / 4)
            middle = fmax(middle, ball_log(ratios + k));
    }
    r->log_norm = misses[worst].log_norm;
    const double excess = r->log_norm - fmax(largest, middle);
    if (excess > log(tolerated_excess)) {
        blame(r, p->space, worst, SIGN_EXCESS);
    } else if (r->log_norm > middle + log(tolerated_growth)) {
        blame(r, p->space, worst, excess > log(doubtful_excess) ? SIGN_EXCESS : SIGN_GROWTH);
    } else if (excess > log(doubtful_excess)) {
        blame(r, p->space, worst, SIGN_DOUBT);
    } else if (r->log_norm == -INFINITY) {
        r->finding = (hardy_finding){.verdict = HARDY_NO, .x = NAN};
        finding_add(&r->finding, "the samples are all 0, or within their own error of it, so they "
                                 "show nothing of f");
    } else {
        r->finding = (hardy_finding){.verdict = HARDY_YES, .x = NAN};
    }
}

/* With well placed nodes, the misses at the two around a gap exceed its error. Otherwise |wB| may
 * peak there, or the formula may amplify the rounding of the samples. */
static hardy_status estimate_gaps(hardy_review *r, const hardy_interpolant *p, const miss *misses,
                                  arb_srcptr ratios, hardy_error *error)
{
    peaks top;
    hardy_status status = peaks_of(&top, p->space, r->nodes, r->count, error);
    double *log_noise = array_new(r->count, sizeof *log_noise);
    for (long k = 0; k < r->count && log_noise; k++)
        log_noise[k] = mag_get_d_log2_approx(arb_radref(ratios + k)) * M_LN2 +
                       ball_log(p->weights + k) - log(2 * SAMPLE_ULPS);
    if (status == HARDY_OK &&
        (!log_noise || isnan(lebesgue_log_by_gap(r->log_errors, &top, log_noise))))
        status = NO_MEMORY(error);
    const double log_unit = status == HARDY_OK ? peaks_log10_bound(&top) * M_LN10 - top.highest : 0;
    for (long k = 0; k < r->count && status == HARDY_OK; k++) {
        const double log_d_k = misses[k].log_miss + kernel_log_lambda(&top.row, &top.nodes, k);
        for (long gap = k; gap <= k + 1; gap++)
            r->log_errors[gap] =
                fmax(r->log_errors[gap], fmax(misses[k].log_miss + ball_log(p->weights + k),
                                              top.height[gap] + log_unit + log_d_k));
    }
    free(log_noise);
    peaks_clear(&top);
    return status;
}

hardy_status review_make(hardy_review **result, const hardy_interpolant *p, long value_digits,
                         long node_digits, hardy_error *error)
{
    const long count = p->count;
    hardy_review *r = array_new(1, sizeof *r);
    double *nodes = array_new(2 * count + 1, sizeof *nodes);
    miss *misses = array_new(count, sizeof *misses);
    if (!r || !nodes || !misses) {
        free(r);
        free(nodes);
        free(misses);
        return NO_MEMORY(error);
    }
    *r = (hardy_review){.count = count, .nodes = nodes, .log_errors = nodes + count};
    for (long k = 0; k < count; k++)
        nodes[k] = ball_to_double(p->nodes + k);
    arb_ptr ratios = _arb_vec_init(count + 1), rate = ratios + count;
    enclose_samples(ratios, r, p, value_digits, node_digits);
    space_rate(rate, p->space, p->bits + 64);
    misses_find(misses, p->nodes, ratios, count, rate, p->bits);
    judge(r, p, misses, ratios);
    const hardy_status status = estimate_gaps(r, p, misses, ratios, error);
    _arb_vec_clear(ratios, count + 1);
    free(misses);
    if (status == HARDY_OK)
        *result = r;
    else
        review_free(r);
    return status;
}

double review_log_estimate(const hardy_review *r, double x)
{
    return r->log_errors[doubles_below(r->nodes, r->count, x)];
}

void review_free(hardy_review *r)
{
    if (r)
        free(r->nodes);
    free(r);
}
