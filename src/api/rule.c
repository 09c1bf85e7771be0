/* The public face of a quadrature rule. */
#include "quadrature/optimal_rule.h"

#include "base/limits.h"

static hardy_status require_space(hardy_rule **rule, const hardy_space *space, mpfr_prec_t bits,
                                  hardy_error *error)
{
    if (rule)
        *rule = NULL;
    if (!rule || !space)
        return BAD_INPUT(error, "the rule or the space is NULL");
    if (bits < 0 || bits > bits_for_digits(MAX_DIGITS))
        return BAD_INPUT(error, "a rule has at most %d digits", MAX_DIGITS);
    return space->is_integrand
               ? HARDY_OK
               : BAD_INPUT(error, "a rule needs a space from hardy_space_new_integrand");
}

hardy_status hardy_rule_new(hardy_rule **rule, const hardy_space *space, size_t points,
                            mpfr_prec_t bits, hardy_error *error)
{
    const hardy_status status = require_space(rule, space, bits, error);
    return status == HARDY_OK
               ? rule_optimal(rule, space, points > MAX_POINTS ? 0 : (long)points, bits, error)
               : status;
}

hardy_status hardy_rule_new_tolerance(hardy_rule **rule, const hardy_space *space,
                                      double log10_tolerance, mpfr_prec_t bits, hardy_error *error)
{
    const hardy_status status = require_space(rule, space, bits, error);
    if (status == HARDY_OK &&
        (!isfinite(log10_tolerance) || (log10_tolerance > 0 && log10_tolerance <= 0.01)))
        return BAD_INPUT(error, "pass log10 of the tolerance, as in -8 for 1e-8");
    return status == HARDY_OK ? rule_for_tolerance(rule, space, log10_tolerance, bits, error)
                              : status;
}

size_t hardy_rule_points(const hardy_rule *rule)
{
    return rule ? (size_t)rule->count : 0;
}

mpfr_prec_t hardy_rule_bits(const hardy_rule *rule)
{
    return rule ? rule->bits : 0;
}

hardy_status hardy_rule_node(const hardy_rule *rule, size_t index, mpfr_ptr x, mpfr_ptr weight,
                             hardy_error *error)
{
    if (index >= hardy_rule_points(rule) || !x || !weight)
        return BAD_INPUT(error, "there is no such node, or an argument is NULL");
    const slong bits = rule->bits + 32;
    arb_t slope;
    arb_init(slope);
    arb_one(slope);
    const value_outcome outcome =
        rule->space->slope
            ? expression_value(slope, rule->space->slope, rule->x + index, (accuracy){.bits = bits})
            : VALUE_OK;
    arb_mul(slope, slope, rule->weights + index, bits);
    ball_to_mpfr(weight, slope, MPFR_RNDN);
    ball_to_mpfr(x, rule->x + index, MPFR_RNDN);
    arb_clear(slope);
    return outcome == VALUE_OK ? HARDY_OK
                               : FAILED(error, "dt/dx %s at this node", value_problem(outcome));
}

double hardy_rule_log10_lower(const hardy_rule *rule)
{
    return rule ? rule->bounds.log10_lower : NAN;
}

double hardy_rule_log10_upper(const hardy_rule *rule)
{
    return rule ? rule->bounds.log10_upper : NAN;
}

double hardy_rule_proved_to(const hardy_rule *rule)
{
    return rule ? rule->bounds.proved_to : NAN;
}

void hardy_rule_free(hardy_rule *rule)
{
    rule_free(rule);
}
