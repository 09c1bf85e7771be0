/* Takes the weights of a rule from the moments, and bounds its worst error. */
#include "quadrature/rule.h"

#include <stdlib.h>

#include "base/scalar.h"
#include "quadrature/descent.h"
#include "quadrature/jensen.h"
#include "quadrature/tail.h"

enum { FLOOR_BITS = 96 };

hardy_rule *rule_new(const hardy_space *space, long count, slong bits)
{
    hardy_rule *rule = array_new(1, sizeof *rule);
    if (!rule)
        return NULL;
    arb_ptr numbers = _arb_vec_init(2 * count);
    *rule = (hardy_rule){space,   count,           bits,
                         numbers, numbers + count, {.proved_to = NAN, .stuck_at = NAN}};
    return rule;
}

void rule_free(hardy_rule *rule)
{
    if (rule)
        _arb_vec_clear(rule->x, 2 * rule->count);
    free(rule);
}

fine_request rule_range(const hardy_space *space, const double outer[2], double log_goal,
                        slong bits)
{
    const double level = -log_goal - space->shape.floor + 5;
    double ends[2];
    for (int side = 0; side < 2; side++) {
        const double sign = side ? 1 : -1, beyond = sign * outer[side] + 2 / space->rate;
        const double fall = fmax(level - field_value(space->field, outer[side]), 0);
        const double crossing =
            sign * field_crossing(space->field, side, fmax(level, 1) + log1p(fabs(beyond)));
        ends[side] =
            sign * fmax(beyond - 1 / space->rate, fmin(crossing, beyond + fall / space->rate));
    }
    return (fine_request){space->weight, ends[0], ends[1], space->half_width, log_goal, bits};
}

/* Widens the moments by the errors of the fine rule and by the tails. In the strip, B^2 csch y and
 * B^2 csch y coth y are at most 1; on the axis, for |y| >= 1, at most 4 exp(-|y|). */
static void add_errors(moments *m, certificate *bounds, const fine_rule *fine,
                       const fine_request *range)
{
    bounds->proved_to = INFINITY;
    bounds->stuck_at = fine->stuck_at;
    double of_total = fine->log_error, of_others = fine->log_error;
    for (int side = 0; side < 2; side++) {
        const double end = side ? range->high : range->low;
        const tail_bound tail = tail_mass(range->e, end, side, range->log_goal);
        const double outer = ball_to_double(m->nodes + (side ? m->count - 1 : 0));
        const double y = 0.999 * ball_to_double(m->rate) * (side ? end - outer : outer - end);
        of_total = log_sum(of_total, tail.log_mass);
        of_others = log_sum(of_others, tail.log_mass + fmin(0, log(4) - y));
        bounds->proved_to = fmin(bounds->proved_to, fabs(tail.reached));
        bounds->stuck_at = tail.log_mass < INFINITY ? bounds->stuck_at : tail.reached;
    }
    /* The survey only samples the sign of the weight, and the proof needs it positive. */
    for (long j = 0; j < fine->count; j++)
        of_total = arb_is_negative(fine->weights + j) ? INFINITY : of_total;
    ball_add_log_error(m->total, of_total + 1e-9);
    for (long k = 0; k < m->count; k++) {
        ball_add_log_error(m->csch + k, of_others + 1e-9);
        ball_add_log_error(m->csch_coth + k, of_others + 1e-9);
    }
}

/* At a 0/0 the midpoint is the limit, which serves the rule but proves nothing. */
static void weight_at(arb_t w, const hardy_rule *rule, long k)
{
    accuracy goal = {.bits = rule->bits + RULE_GUARD_BITS, .rigorous = true};
    if (expression_value(w, rule->space->weight, rule->x + k, goal) == VALUE_OK)
        return;
    goal.rigorous = false;
    if (expression_value(w, rule->space->weight, rule->x + k, goal) != VALUE_OK)
        arb_indeterminate(w);
    mag_inf(arb_radref(w));
}

/* Of the midpoints. */
static void set_weight(hardy_rule *rule, long k, const arb_t top, const arb_t product,
                       const arb_t w)
{
    arf_ptr weight = arb_midref(rule->weights + k);
    const slong bits = rule->bits + RULE_GUARD_BITS;
    arf_div(weight, arb_midref(top), arb_midref(product), bits, ARF_RND_NEAR);
    arf_div(weight, weight, arb_midref(w), bits, ARF_RND_NEAR);
}

hardy_status rule_require_weights(const hardy_rule *rule, hardy_error *error)
{
    for (long k = 0; k < rule->count; k++)
        if (!arb_is_finite(rule->weights + k))
            return FAILED(error, "the rule has no finite weight at x = %.6g",
                          ball_to_double(rule->x + k));
    return HARDY_OK;
}

/* With g = f/w, Hermite's rule errs by at most the total. It weighs g(a_k) by 4 (R - 2 L S)/P^2 and
 * g'(a_k) by 2 S/(c P^2), for the moments R of csch coth and S of csch, and the product P at a_k
 * with its log-slope 2c L. Ours has 4R/P^2 alone, rounded; and |g'| <= c. */
static void weigh_and_bound(hardy_rule *rule, arb_t bound, const moments *m)
{
    const slong bits = m->bits;
    arb_ptr product = _arb_vec_init(4), slope = product + 1, exact = product + 2, w = product + 3;
    arb_set(bound, m->total);
    for (long k = 0; k < m->count; k++) {
        arb_set(rule->x + k, m->nodes + k);
        moments_product_at(product, slope, m, k);
        arb_sqr(product, product, bits);
        arb_mul_2exp_si(product, product, -2);
        weight_at(w, rule, k);
        set_weight(rule, k, m->csch_coth + k, product, w);
        arb_div(exact, m->csch_coth + k, product, bits);
        arb_submul(exact, rule->weights + k, w, bits);
        arb_add_error(bound, exact);
        arb_abs(slope, slope);
        arb_mul_2exp_si(slope, slope, 2);
        arb_add_ui(slope, slope, 1, bits);
        arb_mul(slope, slope, m->csch + k, bits);
        arb_div(slope, slope, product, bits);
        arb_mul_2exp_si(slope, slope, -1);
        arb_add_error(bound, slope);
    }
    _arb_vec_clear(product, 4);
}

void rule_certify(hardy_rule *rule, moments *m, const fine_rule *fine, const fine_request *range,
                  hardy_error *error)
{
    certificate reach;
    add_errors(m, &reach, fine, range);
    arb_t bound;
    arb_init(bound);
    weigh_and_bound(rule, bound, m);
    arb_get_ubound_arf(arb_midref(bound), bound, m->bits);
    mag_zero(arb_radref(bound));
    arb_log(bound, bound, m->bits);
    const bool is_proved = arb_is_finite(bound);
    rule->bounds = certificate_in_log10(jensen_bound(rule->space, rule->count), ball_above(bound));
    rule->bounds.proved_to = is_proved ? reach.proved_to : 0;
    rule->bounds.stuck_at = is_proved               ? NAN
                            : isnan(reach.stuck_at) ? rule->space->shape.mode
                                                    : reach.stuck_at;
    if (!is_proved)
        certificate_explain(error, &rule->bounds, rule->space);
    else if (isfinite(reach.proved_to))
        certificate_explain_reach(error, reach.proved_to);
    arb_clear(bound);
}

/* The cardinal function of a_k is 2 w B csch(y_k) over the product and the weight at a_k. */
hardy_status rule_weigh_nodes(hardy_rule *rule, hardy_error *error)
{
    const long count = rule->count;
    moments m;
    moments_init(&m, rule->space, count, rule->bits + RULE_GUARD_BITS);
    _arb_vec_set(m.nodes, rule->x, count);
    moments_find_total(&m, &(fine_rule){0});
    arb_ptr products = _arb_vec_init(count + 1), other = products + count;
    double log_goal = 0;
    for (long k = 0; k < count; k++) {
        moments_product_at(products + k, other, &m, k);
        log_goal = fmin(log_goal, ball_log(products + k));
    }
    log_goal -= rule->space->shape.floor + (double)rule->bits * M_LN2;
    const double outer[] = {ball_to_double(rule->x), ball_to_double(rule->x + count - 1)};
    const fine_request range = rule_range(rule->space, outer, log_goal, m.bits);
    fine_rule fine;
    const hardy_status status = fine_rule_make(&fine, &range, error);
    if (status == HARDY_OK) {
        moments_prepare(&fine, &m);
        moments_find(&m, &fine, 1);
    }
    for (long k = 0; k < count; k++) {
        weight_at(other, rule, k);
        arb_mul_2exp_si(products + k, products + k, -1);
        set_weight(rule, k, m.csch + k, products + k, other);
    }
    _arb_vec_clear(products, count + 1);
    fine_rule_clear(&fine);
    moments_clear(&m);
    return status == HARDY_OK ? rule_require_weights(rule, error) : status;
}

double rule_log10_floor(const hardy_space *space, const double *nodes, long count)
{
    const double log_goal = descent_log_integral(nodes, count, space) + log(1e-7);
    if (!isfinite(log_goal))
        return NAN;
    const fine_request range =
        rule_range(space, (const double[]){nodes[0], nodes[count - 1]}, log_goal, FLOOR_BITS);
    moments m;
    moments_init(&m, space, count, FLOOR_BITS);
    for (long k = 0; k < count; k++) {
        arb_set_d(m.nodes + k, nodes[k]);
        mag_set_d(arb_radref(m.nodes + k),
                  0x1p-52 * fabs(nodes[k])); /* they may have been rounded */
    }
    fine_rule fine;
    double floor = NAN;
    if (fine_rule_make(&fine, &range, NULL) == HARDY_OK) {
        moments_prepare(&fine, &m);
        moments_find_total(&m, &fine);
        ball_add_log_error(m.total, fine.log_error);
        arb_log(m.total, m.total, FLOOR_BITS);
        floor =
            arb_is_finite(m.total) ? certificate_in_log10(ball_below(m.total), 0).log10_lower : NAN;
    }
    fine_rule_clear(&fine);
    moments_clear(&m);
    return floor;
}
