/* Optimal rules against closed forms, independent figures, and the functions that they bound. */
#include "base/scalar.h"
#include "quadrature/descent.h"
#include "quadrature/integral.h"
#include "quadrature/optimal_rule.h"
#include "support/check.h"

static hardy_space *integrand(const char *weight, const char *d, const char *map)
{
    hardy_space *space;
    assert_int_equal(hardy_space_new_integrand(&space, weight, d, map ? "0, 1" : NULL, map, NULL),
                     HARDY_OK);
    return space;
}

static hardy_rule *rule_of(const hardy_space *space, size_t points)
{
    hardy_rule *rule;
    assert_int_equal(hardy_rule_new(&rule, space, points, 0, NULL), HARDY_OK);
    return rule;
}

/* log10 of the rule's error for a function of the space. */
static double error_for(const hardy_rule *rule, const char *text)
{
    expression *written;
    assert_int_equal(space_parse_function(&written, rule->space, text, NULL), HARDY_OK);
    expression *f = space_prepare(rule->space, written);
    arb_ptr sum = _arb_vec_init(2), value = sum + 1;
    assert_int_equal(integral_of(sum, f, rule->space, 0, rule->bits, NULL), HARDY_OK);
    for (long k = 0; k < rule->count; k++) {
        assert_true(value_is_known(
            expression_value(value, f, rule->x + k, (accuracy){.bits = rule->bits + 32})));
        arb_submul(sum, value, rule->weights + k, rule->bits + 32);
    }
    const double error = ball_log(sum) / M_LN10;
    _arb_vec_clear(sum, 2);
    expression_free(written);
    expression_free(f);
    return error;
}

TEST(bounds_and_nodes_match_independent_figures)
{
    static const struct {
        const char *weight, *d, *map;
        size_t points;
        double lower, upper, first, last;
    } cases[] = {
        {"sech(2*x)", "pi/4", NULL, 1, -0.6173975, -0.3673366, 0, 0},
        {"sech(2*x)", "pi/4", NULL, 11, -3.2318754, -2.9521134, -3.3653381, 3.3653381},
        {"sech(2*x)", "pi/4", NULL, 41, -7.1461889, -6.8568055, -8.1613488, 8.1613488},
        {"exp(-x^2)", "pi/4", NULL, 1, -0.5734590, -0.3141879, 0, 0},
        {"exp(-x^2)", "pi/4", NULL, 11, -4.2871537, -3.9952443, -2.3677503, 2.3677503},
        {"exp(-x^2)", "pi/4", NULL, 41, -11.2896300, -10.9922454, -4.4362130, 4.4362130},
        {"exp(-x^2)", "pi/4", NULL, 101, -21.3277772, -21.0286985, -6.4003523, 6.4003523},
        {"sech(pi/2*sinh(2*x))", "pi/4", NULL, 1, -1.4183032, -1.1471898, 0.0000000, 0.0000000},
        {"sech(pi/2*sinh(2*x))", "pi/4", NULL, 11, -8.4033442, -8.1070032, -1.1629657, 1.1629657},
        {"sech(pi/2*sinh(2*x))", "pi/4", NULL, 41, -23.9156384, -23.6160273, -1.7866843, 1.7866843},
        {"1", "pi/2", "se", 1, -0.7285719, -0.4771213, 0, 0},
        {"1", "pi/2", "se", 11, -3.2778955, -2.9979240, -6.8460165, 6.8460165},
        {"1", "pi/2", "se", 41, -7.1714233, -6.8820066, -16.3835893, 16.3835893},
        {"t^(-1/2)", "1.4", "de", 1, -0.9669157, -0.6952083, -0.3485195, -0.3485195},
        {"t^(-1/2)", "1.4", "de", 11, -7.7422038, -7.4458696, -2.5135717, 1.7804048},
        {"t^(-1/2)", "1.4", "de", 41, -22.7736796, -22.4740931, -3.6616874, 2.9547225}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        hardy_space *space = integrand(cases[k].weight, cases[k].d, cases[k].map);
        hardy_rule *rule = rule_of(space, cases[k].points);
        const double lower = hardy_rule_log10_lower(rule), upper = hardy_rule_log10_upper(rule);
        assert_near(cases[k].weight, lower, cases[k].lower, 0.001);
        assert_near(cases[k].weight, upper, cases[k].upper, 1e-6);
        assert_between(cases[k].weight, upper - lower, 0, log10(2.2));
        assert_near(cases[k].weight, ball_to_double(rule->x), cases[k].first, 1e-5);
        assert_near(cases[k].weight, ball_to_double(rule->x + rule->count - 1), cases[k].last,
                    1e-5);
        assert_true(isinf(hardy_rule_proved_to(rule)));
        hardy_rule_free(rule);
        hardy_space_free(space);
    }
}

TEST(one_point_has_a_closed_form)
{
    hardy_space *space = integrand("sech(2*x)", "pi/4", NULL);
    hardy_rule *rule = rule_of(space, 1);
    assert_between("bound", hardy_rule_log10_upper(rule) - log10(2 - M_PI / 2), -1e-15, 1e-12);
    hardy_rule_free(rule);
    hardy_space_free(space);
}

/* w times a factor for each node, squared, or else for each of some random zeros. */
static char *blaschke_text(const hardy_rule *rule, uint64_t *seed)
{
    buffer text = {0};
    buffer_add(&text, "w");
    for (long k = seed ? random_below(seed, 2 * rule->count) : rule->count - 1; k >= 0; k--) {
        const double zero = ball_to_double(rule->x + k % rule->count);
        if (seed)
            buffer_printf(&text, "*tanh(pi/(4*d)*(x-(%.4f)))",
                          zero + random_between(seed, -0.2, 0.2));
        else
            buffer_printf(&text, "*tanh(pi/(4*d)*(x-(%.17g)))^2", zero);
    }
    return buffer_take(&text);
}

TEST(blaschke_products_stay_below_the_bound_and_wB2_attains_it)
{
    static const char *const spaces[][3] = {{"sech(2*x)", "pi/4"},
                                            {"t^(-1/2)", "1.4", "de"},
                                            {"exp(-abs(x-0.3))", "2"},
                                            {"-log(t)", "2", "se"},
                                            {"exp(-(x-4)^2)+exp(-(x+4)^2)", "1"}};
    uint64_t seed = 1974;
    for (long k = 0; k < COUNT_OF(spaces); k++) {
        hardy_space *space = integrand(spaces[k][0], spaces[k][1], spaces[k][2]);
        hardy_rule *rule = rule_of(space, (size_t)(3 + random_below(&seed, 6)));
        for (int trial = 0; trial < 5; trial++) {
            char *f = blaschke_text(rule, trial ? &seed : NULL);
            assert_between(f, error_for(rule, f) - hardy_rule_log10_upper(rule),
                           trial ? -INFINITY : -1e-7, 1e-12);
            free(f);
        }
        assert_true(hardy_rule_log10_lower(rule) < hardy_rule_log10_upper(rule));
        hardy_rule_free(rule);
        hardy_space_free(space);
    }
}

TEST(errors_follow_the_bound_far_below_doubles)
{
    hardy_space *space = integrand("t^(-1/2)", "1.4", "de");
    hardy_rule *rule;
    assert_int_equal(hardy_rule_new_tolerance(&rule, space, -30, 0, NULL), HARDY_OK);
    hardy_rule *fewer = rule_of(space, hardy_rule_points(rule) - 1);
    assert_true(hardy_rule_log10_upper(rule) <= -30 && hardy_rule_log10_upper(fewer) > -30);
    assert_between("error", error_for(rule, "w*tanh(pi/(4*d)*x)"), -45,
                   hardy_rule_log10_upper(rule));
    hardy_rule_free(rule);
    hardy_rule_free(fewer);
    hardy_space_free(space);
}

/* The rule for these very nodes, from a fine rule with this goal, which ends at `end` if that is
 * not 0. */
static hardy_rule *certified_on(const hardy_space *space, const double nodes[3], double log_goal,
                                double end)
{
    hardy_rule *rule = rule_new(space, 3, 64);
    moments m;
    moments_init(&m, space, 3, 128);
    for (long k = 0; k < 3; k++)
        arb_set_d(m.nodes + k, nodes[k]);
    fine_request range = rule_range(space, (const double[]){nodes[0], nodes[2]}, log_goal, 128);
    range.high = end ? end : range.high;
    fine_rule fine;
    assert_int_equal(fine_rule_make(&fine, &range, NULL), HARDY_OK);
    moments_prepare(&fine, &m);
    moments_find(&m, &fine, 2);
    rule_certify(rule, &m, &fine, &range, NULL);
    fine_rule_clear(&fine);
    moments_clear(&m);
    return rule;
}

TEST(the_bound_holds_off_the_minimum_and_with_a_poor_fine_rule)
{
    hardy_space *space = integrand("sech(x)", "1", NULL);
    double best[3] = {-1, 0, 1};
    descent_roughly(best, 3, space);
    hardy_rule *rules[] = {certified_on(space, (const double[]){0.5, 1, 1.5}, -30, 0),
                           certified_on(space, (const double[]){-9, 2, 13}, -30, 0),
                           certified_on(space, best, 3, 0),
                           certified_on(space, best, -30, best[2] + 0.7)};
    for (long k = 0; k < COUNT_OF(rules); k++) {
        char *extremal = blaschke_text(rules[k], NULL);
        const char *const functions[] = {"w", "w*tanh(pi/4*(x-1))", "w*tanh(pi/4*(x-2))", extremal};
        for (long i = 0; i < COUNT_OF(functions); i++)
            assert_between(functions[i], error_for(rules[k], functions[i]), -INFINITY,
                           hardy_rule_log10_upper(rules[k]));
        free(extremal);
        hardy_rule_free(rules[k]);
    }
    hardy_space_free(space);
}

TEST(given_nodes_integrate_their_interpolants_and_have_a_floor)
{
    hardy_space *space = integrand("exp(-x^2)", "pi/4", NULL);
    const double nodes[] = {-1, 0.25, 0.5};
    hardy_rule *rule = rule_new(space, 3, 100);
    for (long k = 0; k < 3; k++)
        arb_set_d(rule->x + k, nodes[k]);
    assert_int_equal(rule_weigh_nodes(rule, NULL), HARDY_OK);
    assert_between("cardinal", error_for(rule, "w*tanh(x+1)*sech(x-0.25)^2*tanh(x-0.5)"), -INFINITY,
                   -28);
    char *extremal = blaschke_text(rule, NULL);
    assert_between("floor", rule_log10_floor(space, nodes, 3) - error_for(rule, extremal), -1e-6,
                   0);
    free(extremal);
    hardy_rule_free(rule);
    hardy_space_free(space);
}

TEST(a_plain_space_has_no_rule)
{
    hardy_space *space = space_on("t*(1-t)", "1", "0, 1", "de");
    hardy_rule *rule;
    assert_int_equal(hardy_rule_new(&rule, space, 5, 0, NULL), HARDY_BAD_INPUT);
    assert_null(rule);
    hardy_space_free(space);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bounds_and_nodes_match_independent_figures),
        cmocka_unit_test(one_point_has_a_closed_form),
        cmocka_unit_test(blaschke_products_stay_below_the_bound_and_wB2_attains_it),
        cmocka_unit_test(errors_follow_the_bound_far_below_doubles),
        cmocka_unit_test(the_bound_holds_off_the_minimum_and_with_a_poor_fine_rule),
        cmocka_unit_test(given_nodes_integrate_their_interpolants_and_have_a_floor),
        cmocka_unit_test(a_plain_space_has_no_rule)};
    return cmocka_run_group_tests_name("rule", tests, NULL, free_caches);
}
