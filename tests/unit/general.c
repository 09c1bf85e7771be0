/* The optimum for weights whose log is not concave. The figures come from an independent
 * implementation in SciPy. */
#include "support/check.h"
#include "support/potential.h"

enum { HIDDEN_HUMPS = 80 };

TEST(general_optima_match_the_reference)
{
    static const struct {
        const char *weight, *d;
        double optima[3];
    } cases[] = {{"1/(1+x^2)", "0.5", {-1.2934707, -2.2466374, -2.9805289}},
                 {"exp(-(1+x^2)^(1/4))", "0.5", {-1.0968929, -1.7591127, -2.4379464}},
                 {"exp(-(x-4)^2)+exp(-(x+4)^2)/10", "0.5", {-1.6565839, -3.7796916, -6.7829041}},
                 {"exp(-x^2)+exp(-(2*x-600)^2)", "1", {-2.4558604, -6.3943859, -12.1480144}},
                 {"sech(pi/2*sinh(x))/(1+25*tanh(pi/2*sinh(x))^2)",
                  "pi/2",
                  {-6.2318028, -15.2142762, -29.8988713}}};
    static const long counts[] = {11, 41, 101};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        hardy_space *space = space_of(cases[k].weight, cases[k].d);
        for (long j = 0; j < COUNT_OF(counts); j++) {
            hardy_design *design = design_of(space, "optimal", counts[j]);
            const double lower = hardy_design_log10_lower(design);
            assert_between(cases[k].weight, hardy_design_log10_upper(design), lower, lower + 1e-8);
            assert_near(cases[k].weight, lower, cases[k].optima[j], 6e-8);
            hardy_design_free(design);
        }
        hardy_space_free(space);
    }
}

TEST(the_proof_reaches_infinity_or_says_how_far)
{
    static const struct {
        const char *weight, *ends;
        bool is_whole;
    } cases[] = {{"sech(2*x)", NULL, true},
                 {"exp(-x^2)", NULL, true},
                 {"sech(pi/2*sinh(2*x))", NULL, true},
                 {"sech(x/2)", NULL, true},
                 {"sech(pi/2*sinh(x))", NULL, true},
                 {"(1+exp(x))^(-1/2)*(1+exp(-x))^(-3/2)", NULL, true},
                 {"(1+exp(pi*sinh(x)))^(-1/2)*(1+exp(-pi*sinh(x)))^(-3/2)", NULL, true},
                 {"sqrt(1-t^2)", "-1,1", true},
                 {"x/sinh(x)", NULL, false},
                 {"exp(-x-exp(-x))", NULL, false},
                 {"sqrt(t)*exp(-t)", "0,inf", false}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        hardy_space *space =
            space_on(cases[k].weight, "1", cases[k].ends, cases[k].ends ? "se" : NULL);
        for (long count = 20; count <= 21; count++) {
            hardy_design *design = design_of(space, "optimal", count);
            assert_between(cases[k].weight, hardy_design_proved_to(design),
                           cases[k].is_whole ? INFINITY : 1e20,
                           cases[k].is_whole ? INFINITY : 1e301);
            assert_near(cases[k].weight, hardy_design_log10_upper(design),
                        hardy_design_log10_lower(design), 1e-8);
            hardy_design_free(design);
        }
        hardy_space_free(space);
    }
}

/* The bound must hold around x, and be sharp. */
static void assert_covers(const char *what, const hardy_space *space, long count, double x,
                          double width)
{
    hardy_design *design = design_of(space, "optimal", count);
    const double upper = hardy_design_log10_upper(design);
    for (int k = -16; k <= 16; k++)
        assert_between(what, log10_potential(space, design->nodes.x, count, x + k * width / 8),
                       -INFINITY, upper);
    assert_near(what, upper, hardy_design_log10_lower(design), 1e-6);
    hardy_design_free(design);
}

TEST(humps_written_in_t_are_served)
{
    hardy_space *space = space_on("t*exp(-t)+t*exp(-(t-500)^2)", "1", "0,inf", "se");
    assert_covers("half line", space, 21, log(500), 0.002);
    hardy_space_free(space);
    space = space_on("t*(1-t)*(1+100*exp(-((t-0.9)/0.001)^2))", "1", "0,1", "de");
    assert_covers("interval", space, 21, asinh(log(9) / M_PI), 0.003);
    hardy_space_free(space);
}

/* The last kind is too low for the survey, and only the proof can find it. */
TEST(no_hidden_hump_rises_above_a_certified_bound)
{
    uint64_t seed = 11;
    for (int trial = 0; trial < HIDDEN_HUMPS; trial++) {
        const int kind = trial % 4;
        const double x = copysign(pow(10, random_between(&seed, -1, kind < 2 ? 3 : 0.5)),
                                  random_between(&seed, -1, 1));
        const double width = pow(10, random_between(&seed, -4, 0)), a = random_between(&seed, 2, 9);
        const double height = pow(10, random_between(&seed, -6, 2));
        char *u = text_format("((%.17g*x-(%.17g))/%.17g)", a, a * x, a * width);
        char *weight = kind == 0   ? text_format("exp(-x^2)+%g*exp(-%s^2)", height, u)
                       : kind == 1 ? text_format("sech(x)+%g*sech(%s)", height, u)
                       : kind == 2 ? text_format("exp(-x^2)*(1+%g/(1+%s^4))", height, u)
                                   : text_format("sech(x)*(7+tanh(3*%s+3)-tanh(3*%s-3))", u, u);
        hardy_space *space = space_of(weight, "1");
        assert_covers(weight, space, 3 + random_below(&seed, 40), x, width);
        hardy_space_free(space);
        free(weight);
        free(u);
    }
}

TEST(kinks_ripples_and_equal_humps_converge)
{
    static const char *const weights[] = {"exp(-x^2)*(1+4*x^2)",
                                          "sech(x)+max(0,1-x^2)^1.5",

                                          "sech(x)*(2+sin(10*x))",
                                          "(1+x^2)^(-0.05)",
                                          "exp(-sqrt(abs(x-0.3)))",
                                          "exp(-abs(x-2))+exp(-abs(x+3))/2",
                                          "sech(x)*(2+sin(3*x))",
                                          "exp(-(x-90)^2)+exp(-(x+90)^2)",
                                          "exp(-(x-70)^2)+exp(-x^2)+sech(x+200)"};
    for (long k = 0; k < COUNT_OF(weights); k++) {
        hardy_space *space = space_of(weights[k], "1");
        for (long count = 1; count < 50; count += 1 + count)
            assert_covers(weights[k], space, count, space->shape.mode, 1);
        hardy_space_free(space);
    }
}

TEST(a_tolerance_gets_the_fewest_points_for_a_hidden_hump)
{
    hardy_space *space = space_of("sech(x)*(7+tanh(900*x-700)-tanh(900*x-706))", "1");
    for (int digits = 1; digits <= 5; digits++) {
        hardy_design *design;
        assert_int_equal(hardy_design_new_tolerance(&design, space, NULL, -digits, NULL), HARDY_OK);
        hardy_design *fewer = design_of(space, "optimal", design->nodes.count - 1);
        assert_between("tolerance", -digits, design->bounds.log10_upper, fewer->bounds.log10_lower);
        hardy_design_free(design);
        hardy_design_free(fewer);
    }
    hardy_space_free(space);
}

/* No exact arithmetic shows the two zeros at 0.3 to be the same. */
TEST(a_proof_that_sticks_certifies_nothing_and_says_where)
{
    hardy_space *space = space_of("(x-0.3)/sinh(x-0.3)", "1");
    hardy_design *design;
    hardy_error error;
    assert_int_equal(hardy_design_new(&design, space, NULL, 8, &error), HARDY_OK);
    assert_between("upper", hardy_design_log10_upper(design), INFINITY, INFINITY);
    assert_contains(error.message, "stuck near x = 0.3");
    hardy_design_free(design);
    assert_int_equal(hardy_design_new_tolerance(&design, space, NULL, -3, &error), HARDY_FAILED);
    assert_contains(error.message, "stuck near x = 0.3");
    hardy_space_free(space);
}

TEST(a_method_takes_options_after_its_name)
{
    hardy_space *space = space_of("sech(2*x)", "pi/4");
    hardy_design *right = design_of(space, "potential; M = 2^12 ;rule=right", 21);
    hardy_design *plain = design_of(space, "potential", 21);
    hardy_design *left = design_of(space, "potential; rule = left", 21), *none;
    assert_memory_equal(right->nodes.x, plain->nodes.x, 21 * sizeof(double));
    assert_memory_not_equal(left->nodes.x, plain->nodes.x, 21 * sizeof(double));
    static const char *const bad[][2] = {{"potential; rul = left", "'rule'"},
                                         {"potential; M = 2.5", "whole number"},
                                         {"potential; M", "needs '='"},
                                         {"energy; M = 99", "has no option"}};
    hardy_error error;
    for (long k = 0; k < COUNT_OF(bad); k++) {
        assert_int_equal(hardy_design_new(&none, space, bad[k][0], 21, &error), HARDY_BAD_INPUT);
        assert_contains(error.message, bad[k][1]);
    }
    hardy_design_free(right);
    hardy_design_free(plain);
    hardy_design_free(left);
    hardy_space_free(space);
}

TEST(nodes_that_miss_a_hump_are_not_called_optimal)
{
    hardy_space *space = space_of("sech(x)+exp(-1e14*(x-5.3)^2)", "1");
    assert_covers("a hump that doubles resolve", space, 9, 5.3, 1e-7);
    hardy_space_free(space);
    space = space_of("sech(x)+exp(-1e32*(x-5.3)^2)", "1");
    hardy_design *design;
    if (hardy_design_new(&design, space, NULL, 9, NULL) == HARDY_OK)
        assert_between("upper", hardy_design_log10_upper(design), INFINITY, INFINITY);
    hardy_design_free(design);
    hardy_space_free(space);
}

TEST(a_tail_that_ripples_or_creeps_still_decays)
{
    hardy_space_free(space_of("(2+sin(x))/(1+x^2)", "1"));
    hardy_space_free(space_of("1/log(2+x^2)", "1"));
    hardy_space *space;
    assert_int_equal(hardy_space_new(&space, "1e-9*(2+sin(x))+sech(x)", "1", NULL),
                     HARDY_BAD_INPUT);
}

/* Each base has a part that is too large for a ball, let alone a double, before the hump. */
TEST(no_certificate_lies_below_a_hump_beyond_an_overflow)
{
    static const char *const bases[] = {"1/cosh(sinh(x))", "1/(1+exp(sinh(x)))/(1+exp(-sinh(x)))",
                                        "1/exp(cosh(x))", "exp(cosh(x))/exp(2*cosh(x))",
                                        "1/(exp(cosh(x))-1)"};
    uint64_t seed = 12;
    long certified = 0;
    for (int trial = 0; trial < 20; trial++) {
        const double x = copysign(pow(10, random_between(&seed, 1.9, 4)), trial % 3 - 0.5);
        const double height = pow(10, random_between(&seed, -1, 2));
        char *hump =
            text_format(trial % 2 ? "%g*sech(x-(%.17g))" : "%g*exp(-(x-(%.17g))^2)", height, x);
        char *weight = text_format("%s+%s", bases[trial % COUNT_OF(bases)], hump);
        hardy_space *space = space_of(weight, "1"), *alone = space_of(hump, "1");
        hardy_design *design;
        if (hardy_design_new(&design, space, NULL, 1 + random_below(&seed, 9), NULL) == HARDY_OK) {
            const double upper = hardy_design_log10_upper(design);
            for (int k = -8; k <= 8; k++)
                assert_between(
                    weight,
                    log10_potential(alone, design->nodes.x, design->nodes.count, x + k / 4.0),
                    -INFINITY, upper);
            certified += isfinite(upper) != 0;
        }
        hardy_design_free(design);
        hardy_space_free(space);
        hardy_space_free(alone);
        free(weight);
        free(hump);
    }
    assert_between("certified", (double)certified, 8, 20);
}

TEST(a_weight_with_a_far_pole_is_refused)
{
    static const char *const weights[] = {"exp(-x^2)*(1+1/(x-20.3)^2)", "sech(x)*(1+1/(x+4096)^2)",
                                          "exp(-x^2)*(1+log(abs(x-12.1))^2)",
                                          "exp(-x^4)/abs(x-9.7)^0.05"};
    for (long k = 0; k < COUNT_OF(weights); k++) {
        hardy_space *space;
        hardy_error error;
        assert_int_equal(hardy_space_new(&space, weights[k], "1", &error), HARDY_BAD_INPUT);
        assert_contains(error.message, "must be positive and finite");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(general_optima_match_the_reference),
        cmocka_unit_test(the_proof_reaches_infinity_or_says_how_far),
        cmocka_unit_test(humps_written_in_t_are_served),
        cmocka_unit_test(no_hidden_hump_rises_above_a_certified_bound),
        cmocka_unit_test(kinks_ripples_and_equal_humps_converge),
        cmocka_unit_test(a_tolerance_gets_the_fewest_points_for_a_hidden_hump),
        cmocka_unit_test(a_proof_that_sticks_certifies_nothing_and_says_where),
        cmocka_unit_test(a_method_takes_options_after_its_name),
        cmocka_unit_test(nodes_that_miss_a_hump_are_not_called_optimal),
        cmocka_unit_test(a_tail_that_ripples_or_creeps_still_decays),
        cmocka_unit_test(no_certificate_lies_below_a_hump_beyond_an_overflow),
        cmocka_unit_test(a_weight_with_a_far_pole_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, free_caches);
}
