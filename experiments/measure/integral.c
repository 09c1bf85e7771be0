/* Makes each method's rule for the integral over x, and compares its sum with the true value. */
#include "measure/integral.h"

#include <stdlib.h>

#include "base/limits.h"
#include "base/scalar.h"
#include "config/rivals.h"
#include "quadrature/integral.h"
#include "quadrature/jensen.h"
#include "quadrature/optimal_rule.h"

enum { MOST_DOUBLINGS = 3, SPARE_DIGITS = 15, GUARD_BITS = 32 };

/* In the log: an error is the rule's own if it is a thousand times the noise. */
static const double clear_margin = 3 * M_LN10;

/* One measurement, at one precision. */
typedef struct {
    row *r;
    const config *c;
    slong bits;
    arb_t truth;
    measurement found;
} trial;

static hardy_status find_truth(trial *t)
{
    const config *c = t->c;
    if (c->integral)
        return value_is_known(
                   expression_value(t->truth, c->integral, NULL, (accuracy){.bits = t->bits}))
                   ? HARDY_OK
                   : BAD_INPUT(&t->r->error, "the integral cannot be evaluated");
    hardy_error why;
    return integral_of(t->truth, c->f ? c->f : c->space->weight, c->space,
                       c->log_norm - c->space->shape.floor, t->bits, &why) == HARDY_OK
               ? HARDY_OK
               : BAD_INPUT(&t->r->error,
                           "the true integral cannot be computed, since %s; check f, or give "
                           "'integral' in [function]",
                           why.message);
}

static void compare(trial *t, const hardy_rule *rule)
{
    error_search *found = &t->found.search;
    grid_sample s;
    grid_sample_init(&s);
    arb_t sum;
    arb_init(sum);
    arb_neg(sum, t->truth);
    found->log_size = -INFINITY;
    for (long k = 0; k < rule->count && s.fault.outcome == VALUE_OK; k++) {
        grid_sample_take(&s, t->c, t->c->space, rule->x + k, t->bits, SAMPLE_F);
        arb_addmul(sum, s.f, rule->weights + k, t->bits);
        found->log_size = log_sum(found->log_size, ball_log(s.f) + ball_log(rule->weights + k));
    }
    found->fault = s.fault;
    found->worst = (curve_point){NAN, ball_log(sum)};
    t->found.log_noise = fmax(found->log_size - (double)t->bits * M_LN2,
                              mag_get_d_log2_approx(arb_radref(t->truth)) * M_LN2);
    t->found.rounding_limited = !(found->worst.value >= t->found.log_noise + clear_margin);
    if (found->worst.value == -INFINITY)
        found->worst.value = t->found.log_noise;
    arb_clear(sum);
    grid_sample_clear(&s);
}

static hardy_rule *trapezoid_on(const node_set *nodes, const trial *t)
{
    hardy_rule *rule = required(rule_new(t->c->space, nodes->count, t->bits));
    for (long k = 0; k < nodes->count; k++) {
        arb_set_d(rule->weights + k, nodes->step);
        arb_set_d(rule->x + k, nodes->centre);
        arb_addmul_si(rule->x + k, rule->weights + k, k - nodes->left, ARF_PREC_EXACT);
    }
    return rule;
}

static double trapezoid_error(const node_set *nodes, void *context)
{
    trial *t = context;
    hardy_rule *rule = trapezoid_on(nodes, t);
    compare(t, rule);
    rule_free(rule);
    return t->found.search.worst.value;
}

/* Its weights in t are divided by dt/dx. */
static hardy_rule *gauss_legendre(long count, const trial *t)
{
    const hardy_space *space = t->c->space;
    const slong bits = t->bits + 2L * GUARD_BITS;
    hardy_rule *rule = required(rule_new(space, count, t->bits));
    arb_ptr low = _arb_vec_init(3), half = low + 1, slope = low + 2;
    interval_point(low, &space->range.whole, 0, 2 * bits);
    interval_point(half, &space->range.whole, 1, 2 * bits);
    arb_sub(half, half, low, 2 * bits);
    arb_mul_2exp_si(half, half, -1);
    for (long k = 0; k < count; k++) {
        arb_ptr x = rule->x + k, weight = rule->weights + k;
        arb_hypgeom_legendre_p_ui_root(x, weight, (ulong)count, (ulong)(count - 1 - k), bits);
        arb_add_ui(x, x, 1, bits);
        arb_fma(x, x, half, low, 2 * bits);
        point_of_t(x, space, x, 2 * bits);
        if (expression_value(slope, space->slope, x, (accuracy){.bits = bits}) != VALUE_OK)
            arb_indeterminate(slope);
        arb_mul(weight, weight, half, bits);
        arb_div(weight, weight, slope, bits);
    }
    _arb_vec_clear(low, 3);
    return rule;
}

static hardy_status make_rule(hardy_rule **rule, trial *t)
{
    row *r = t->r;
    const method *m = r->method->descriptor;
    const node_request wanted = {t->c->space, 2 * r->N + 1, r->method->options, trapezoid_error, t};
    if (m->is_certified)
        return rule_optimal(rule, wanted.space, wanted.points, t->bits, &r->error);
    if (m == &gauss_legendre_method) {
        *rule = gauss_legendre(wanted.points, t);
        return HARDY_OK;
    }
    const hardy_status status = method_place(&r->nodes, m, &wanted, &r->error);
    if (status != HARDY_OK || m == &trapezoid_method) {
        *rule = status == HARDY_OK ? trapezoid_on(&r->nodes, t) : NULL;
        return status;
    }
    *rule = required(rule_new(wanted.space, r->nodes.count, t->bits));
    for (long k = 0; k < r->nodes.count; k++)
        arb_set_d((*rule)->x + k, r->nodes.x[k]);
    return rule_weigh_nodes(*rule, &r->error);
}

static void keep_nodes(node_set *nodes, const hardy_rule *rule)
{
    if (nodes->x)
        return;
    *nodes = (node_set){
        .count = rule->count, .left = rule->count / 2, .x = allocate(rule->count, sizeof(double))};
    for (long k = 0; k < rule->count; k++)
        nodes->x[k] = ball_to_double(rule->x + k);
}

static void measure_at(row *r, const config *c, long digits)
{
    trial t = {r, c, bits_for_digits(digits) + GUARD_BITS,
               .found = {.search = {.on_grid = NAN, .unseen = NAN}, .digits = digits}};
    hardy_rule *rule = NULL;
    arb_init(t.truth);
    node_set_clear(&r->nodes);
    r->status = find_truth(&t);
    if (r->status == HARDY_OK)
        r->status = make_rule(&rule, &t);
    if (r->status == HARDY_OK) {
        compare(&t, rule);
        keep_nodes(&r->nodes, rule);
        r->points = rule->count;
        r->optimum = rule->bounds;
    }
    r->measured = t.found;
    rule_free(rule);
    arb_clear(t.truth);
}

void integral_measure(row *r, measure_request request)
{
    const config *c = request.c;
    const double depth = -jensen_estimate(c->space, 2 * r->N + 1) - c->space->shape.floor;
    long digits =
        c->digits ? c->digits : 5 * (long)ceil((fmax(depth, 0) / M_LN10 + SPARE_DIGITS) / 5);
    measure_at(r, c, digits);
    for (int k = 0; k < MOST_DOUBLINGS && c->digits == 0 && r->status == HARDY_OK &&
                    r->measured.rounding_limited && r->measured.search.fault.outcome == VALUE_OK &&
                    2 * digits <= MAX_DIGITS;
         k++)
        measure_at(r, c, digits *= 2);
    if (r->status == HARDY_OK && !r->method->descriptor->is_certified)
        r->floor = rule_log10_floor(c->space, r->nodes.x, r->nodes.count);
    else if (r->status == HARDY_OK && isnan(r->optimum.stuck_at))
        r->bound = r->optimum.log10_upper;
}
