/* Places the nodes roughly, and then to the working precision. */
#include "quadrature/optimal_rule.h"

#include <stdlib.h>

#include "base/limits.h"
#include "quadrature/descent.h"
#include "quadrature/jensen.h"

enum { SPARE_DIGITS = 10, FEWEST_DIGITS = 20 };

/* From nodes that are near the minimum. */
static hardy_status finish(hardy_rule **result, const hardy_space *space, const double *nodes,
                           long count, slong bits, hardy_error *error)
{
    const double log_integral = descent_log_integral(nodes, count, space);
    const double log_size = descent_log_integral((const double[]){space->shape.mode}, 1, space);
    const double digits =
        fmax(FEWEST_DIGITS,
             (fmax(log_size, -space->shape.floor) - log_integral) / M_LN10 + SPARE_DIGITS);
    if (!(digits < MAX_DIGITS))
        return FAILED(error, "the bound of this rule is beyond the limit of %d digits", MAX_DIGITS);
    bits = FLINT_MAX(bits, bits_for_digits((long)ceil(digits)));
    hardy_rule *rule = rule_new(space, count, bits);
    if (!rule)
        return NO_MEMORY(error);
    moments m;
    moments_init(&m, space, count, bits + RULE_GUARD_BITS);
    for (long k = 0; k < count; k++)
        arb_set_d(m.nodes + k, nodes[k]);
    const fine_request range =
        rule_range(space, (const double[]){nodes[0], nodes[count - 1]},
                   log_integral - (double)bits * M_LN2 - log(8 * (double)count), m.bits);
    fine_rule fine;
    hardy_status status = fine_rule_make(&fine, &range, error);
    if (status == HARDY_OK) {
        moments_prepare(&fine, &m);
        descent_finely(&m, &fine, bits);
        rule_certify(rule, &m, &fine, &range, error);
        status = rule_require_weights(rule, error);
    }
    if (status == HARDY_OK)
        *result = rule;
    else
        rule_free(rule);
    fine_rule_clear(&fine);
    moments_clear(&m);
    return status;
}

/* Free the nodes whatever the status. */
static hardy_status place_roughly(double **nodes, const hardy_space *space, long count,
                                  hardy_error *error)
{
    if (!(*nodes = array_new(count, sizeof **nodes)))
        return NO_MEMORY(error);
    const hardy_status status = descent_start(*nodes, count, space, error);
    if (status == HARDY_OK)
        descent_roughly(*nodes, count, space);
    return status;
}

hardy_status rule_optimal(hardy_rule **result, const hardy_space *space, long count, slong bits,
                          hardy_error *error)
{
    *result = NULL;
    if (count < 1 || count > MOST_RULE_POINTS)
        return BAD_INPUT(error, "an optimal rule has from 1 to %d points", MOST_RULE_POINTS);
    double *nodes;
    hardy_status status = place_roughly(&nodes, space, count, error);
    if (status == HARDY_OK)
        status = finish(result, space, nodes, count, bits, error);
    free(nodes);
    return status;
}

/* The fewest points between `misses` and `meets` at which the lower bound is at most the level. */
static long count_for_level(const hardy_space *space, double level, long misses, long meets)
{
    while (meets - misses > 1) {
        const long count = FLINT_MIN((misses + meets) / 2, 2 * misses + 8);
        *(jensen_estimate(space, count) <= level ? &meets : &misses) = count;
    }
    return meets;
}

hardy_status rule_for_tolerance(hardy_rule **result, const hardy_space *space,
                                double log10_tolerance, slong bits, hardy_error *error)
{
    *result = NULL;
    const double level = log10_tolerance * M_LN10;
    long misses = 0, meets = MOST_RULE_POINTS + 1;
    double excess = M_LN2, *best = NULL; /* of the integral over the lower bound */
    hardy_status status = HARDY_OK;
    while (status == HARDY_OK && meets - misses > 1) {
        const long guess = count_for_level(space, level - excess, misses, meets);
        if (guess > MOST_RULE_POINTS)
            break;
        const long count = FLINT_MIN(guess, meets - 1);
        double *nodes;
        status = place_roughly(&nodes, space, count, error);
        const double found = status == HARDY_OK ? descent_log_integral(nodes, count, space) : NAN;
        excess = found - jensen_estimate(space, count);
        if (found <= level) {
            meets = count;
            free(best);
            best = nodes;
        } else {
            misses = count;
            free(nodes);
        }
    }
    if (status == HARDY_OK)
        status = best
                     ? finish(result, space, best, meets, bits, error)
                     : BAD_INPUT(error, "a bound of 10^%.6g needs more than the limit of %d points",
                                 log10_tolerance, MOST_RULE_POINTS);
    free(best);
    /* The proved bound lies a little above the integral. */
    for (int tries = 0; status == HARDY_OK && (*result)->bounds.log10_upper > log10_tolerance;
         tries++) {
        const certificate bounds = (*result)->bounds;
        rule_free(*result);
        *result = NULL;
        if (isnan(bounds.stuck_at) && tries < 3)
            status = rule_optimal(result, space, meets += 1 + meets * tries / 16, bits, error);
        else if (isnan(bounds.stuck_at))
            status = FAILED(error, "the proof gives no bound below 10^%.3g", bounds.log10_upper);
        else
            status = HARDY_FAILED;
    }
    return status;
}
