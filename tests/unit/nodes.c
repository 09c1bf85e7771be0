/* The figures here come from an independent implementation in SciPy and gmpy2. */
#include "support/check.h"

#define SE "sech(2*x)"
#define GAUSS "exp(-x^2)"
#define DE "sech(pi/2*sinh(2*x))"

TEST(potential_has_the_reference_nodes)
{
    static const struct {
        const char *weight;
        long N;
        double alpha, K, nodes[3];
    } cases[] = {{SE, 10, 4.70548066, 9.7178141, {0.238679, 1.338103, 3.585154}},
                 {SE, 50, 10.71575111, 21.7383550, {0.110078, 3.196693, 9.601909}},
                 {SE, 100, 15.28490190, 30.8766566, {0.078179, 4.560746, 14.179683}},
                 {GAUSS, 10, 2.94364490, 11.6086902, {0.205518, 1.059373, 2.465530}},
                 {GAUSS, 50, 5.23759072, 32.6699473, {0.074591, 1.938081, 4.941518}},
                 {GAUSS, 100, 6.70442287, 51.6537088, {0.047392, 2.465600, 6.467308}},
                 {DE, 10, 1.28642031, 19.8889849, {0.112377, 0.571971, 1.166795}},
                 {DE, 50, 1.87480577, 66.0728713, {0.036200, 0.914299, 1.837856}},
                 {DE, 100, 2.14941863, 114.9396888, {0.021084, 1.061280, 2.128083}}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        const long N = cases[k].N, places[] = {1, N / 2, N};
        hardy_space *space = space_of(cases[k].weight, "pi/4");
        hardy_design *design = design_of(space, "potential", 2 * N + 1);
        assert_near("alpha", design->nodes.alpha / cases[k].alpha, 1, 1e-6);
        assert_near("K", design->nodes.level / cases[k].K, 1, 1e-6);
        for (long j = 0; j < COUNT_OF(places); j++)
            assert_near("node", design->nodes.x[N + places[j]], cases[k].nodes[j], 1e-5);
        hardy_design_free(design);
        hardy_space_free(space);
    }
}

/* `figure` is rounded to seven decimals. */
static void assert_encloses(const char *what, const hardy_design *design, double figure)
{
    assert_between(what, design->bounds.log10_upper - design->bounds.log10_lower, 0, 1e-8);
    assert_between(what, figure, design->bounds.log10_lower - 5e-8,
                   design->bounds.log10_upper + 5e-8);
}

TEST(worst_cases_match_the_reference)
{
    static const struct {
        const char *weight;
        long N;
        double potential, energy, optimum, potential_lebesgue, optimal_lebesgue;
    } cases[] = {{SE, 10, -3.7288, -3.7363, -3.8570770, 0.33, 0.33},
                 {SE, 50, -8.9542, -8.8160, -9.1110660, 0.42, 0.42},
                 {SE, 100, -12.9295, -12.7148, -13.0881174, 0.46, 0.46},
                 {GAUSS, 10, -4.4246, -4.5770, -4.6378110, 0.35, 0.35},
                 {GAUSS, 50, -13.5133, -13.6199, -13.8300304, 0.46, 0.46},
                 {GAUSS, 100, -21.7324, -21.8077, -22.0891123, 0.50, 0.50},
                 {DE, 10, -7.7743, -8.1855, -8.2349583, 0.51, 0.41},
                 {DE, 50, -27.2478, -28.5352, -28.5877873, 1.82, 0.52},
                 {DE, 100, -47.8550, -49.9528, -50.0517245, 3.30, 0.57}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        const char *weight = cases[k].weight;
        hardy_space *space = space_of(weight, "pi/4");
        hardy_design *potential = design_of(space, "potential", 2 * cases[k].N + 1);
        hardy_design *energy = design_of(space, "energy", 2 * cases[k].N + 1);
        hardy_design *optimal = design_of(space, "optimal", 2 * cases[k].N + 1);
        assert_near(weight, potential->bounds.log10_upper, cases[k].potential, 0.002);
        assert_near(weight, energy->bounds.log10_upper, cases[k].energy, 0.002);
        assert_encloses(weight, optimal, cases[k].optimum);
        assert_near(weight, potential->log10_lebesgue, cases[k].potential_lebesgue, 0.05);
        assert_near(weight, optimal->log10_lebesgue, cases[k].optimal_lebesgue, 0.05);
        hardy_design_free(potential);
        hardy_design_free(energy);
        hardy_design_free(optimal);
        hardy_space_free(space);
    }
}

TEST(optima_of_other_weights_match_the_reference)
{
    static const struct {
        const char *weight, *d;
        double optima[3]; /* at N = 1, 10 and 100 */
    } cases[] = {
        {"sech(x/2)", "pi", {-1.1670580, -3.8570770, -13.0881174}},
        {"sech(pi/2*sinh(x))", "pi/2", {-1.7975454, -8.2349583, -50.0517245}},
        {"(1+exp(x))^(-1/2)*(1+exp(-x))^(-3/2)", "pi", {-1.8580620, -5.1522305, -16.4633017}},
        {"(1+exp(pi*sinh(x)))^(-1/2)*(1+exp(-pi*sinh(x)))^(-3/2)",
         "pi/2",
         {-2.5744037, -9.9516450, -56.0916392}},
        {"exp(-1000*x^2)", "pi/4", {-5.1445333, -28.2993853, -177.8421746}},
        {"exp(-x^2/1000)", "pi/4", {-0.0252024, -0.2667047, -1.9596735}}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        hardy_space *space = space_of(cases[k].weight, cases[k].d);
        for (long j = 0, N = 1; j < 3; j++, N *= 10) {
            hardy_design *design = design_of(space, "optimal", 2 * N + 1);
            assert_encloses(cases[k].weight, design, cases[k].optima[j]);
            hardy_design_free(design);
        }
        hardy_space_free(space);
    }
}

TEST(optima_at_N_1000_match_the_reference)
{
    static const char *const weights[] = {SE, GAUSS, DE};
    static const double optima[] = {-42.55801, -103.56442, -346.94472};
    for (long k = 0; k < COUNT_OF(weights); k++) {
        hardy_space *space = space_of(weights[k], "pi/4");
        hardy_design *design = design_of(space, "optimal", 2001);
        assert_near(weights[k], design->bounds.log10_upper, optima[k], 5e-6);
        assert_near(weights[k], design->bounds.log10_lower, design->bounds.log10_upper, 1e-8);
        hardy_design_free(design);
        hardy_space_free(space);
    }
}

TEST(enclosures_contain_the_closed_forms)
{
    const double exact[] = {(double)(-2.5L * log10l((1 + sqrtl(5)) / 2)),
                            (double)log10l(tanl(acosl(-1) / 24))};
    hardy_space *space = space_of(SE, "pi/4");
    for (long n = 1; n <= 2; n++) {
        hardy_design *design = design_of(space, "optimal", n);
        assert_between("closed form", exact[n - 1], design->bounds.log10_lower,
                       design->bounds.log10_upper);
        assert_encloses("closed form", design, exact[n - 1]);
        hardy_design_free(design);
    }
    hardy_space_free(space);
}

TEST(an_even_weight_gets_exactly_symmetric_nodes)
{
    static const char *const names[] = {"optimal", "energy", "potential", "optimal", "ganelius"};
    hardy_space *space = space_of("sech(x)^3", "1");
    for (long k = 0; k < COUNT_OF(names); k++) {
        hardy_design *design = design_of(space, names[k], k < 3 ? 31 : 30);
        assert_true(nodes_are_symmetric(design->nodes.x, design->nodes.count));
        hardy_design_free(design);
    }
    hardy_space_free(space);
}

TEST(nodes_scale_with_the_strip)
{
    static const char *const names[] = {"optimal", "energy", "potential", "ganelius"};
    hardy_space *narrow = space_of(SE, "pi/4"), *wide = space_of("sech(x/50)", "25*pi");
    for (long k = 0; k < COUNT_OF(names); k++) {
        const long count = k < 3 ? 41 : 40;
        hardy_design *a = design_of(narrow, names[k], count), *b = design_of(wide, names[k], count);
        for (long j = 0; j < count; j++)
            assert_near(names[k], b->nodes.x[j] / 100, a->nodes.x[j], 1e-9);
        hardy_design_free(a);
        hardy_design_free(b);
    }
    hardy_space_free(narrow);
    hardy_space_free(wide);
}

TEST(flat_tops_and_kinks_converge)
{
    static const char *const weights[] = {"tanh(x+30)-tanh(x-30)", "exp(-|x|)"};
    for (long k = 0; k < COUNT_OF(weights); k++) {
        hardy_space *space = space_of(weights[k], "1");
        for (long count = 1; count < 12; count++) {
            hardy_design *energy = design_of(space, "energy", count),
                         *best = design_of(space, "optimal", count);
            assert_between(weights[k], energy->bounds.log10_upper, best->bounds.log10_lower, 0.31);
            hardy_design_free(energy);
            hardy_design_free(best);
        }
        hardy_space_free(space);
    }
}

/* Doubles near 1e14 are too coarse to level the peaks of a weight of width 1. */
TEST(without_convergence_there_is_no_optimum)
{
    hardy_space *space = space_of("exp(-(x-1e14)^2)", "1");
    hardy_design *design;
    hardy_error error;
    assert_int_equal(hardy_design_new(&design, space, "optimal", 21, &error), HARDY_FAILED);
    assert_null(design);
    assert_contains(error.message, "did not converge");
    hardy_space_free(space);
}

TEST(a_tolerance_gets_the_fewest_points)
{
    static const char *const weights[] = {SE, DE, "exp(-x-exp(-x))", "1e6*exp(-x^2/100)"};
    for (long k = 0; k < COUNT_OF(weights); k++) {
        hardy_space *space = space_of(weights[k], "pi/4");
        for (int digits = 0; digits <= 12; digits += 3) {
            hardy_design *design;
            assert_int_equal(hardy_design_new_tolerance(&design, space, NULL, -digits, NULL),
                             HARDY_OK);
            const long count = (long)hardy_design_points(design);
            assert_between(weights[k], hardy_design_log10_upper(design), -INFINITY, -digits);
            hardy_design_free(design);
            design = count > 1 ? design_of(space, "optimal", count - 1) : NULL;
            assert_true(!design || hardy_design_log10_lower(design) > -digits);
            hardy_design_free(design);
        }
        hardy_space_free(space);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(potential_has_the_reference_nodes),
        cmocka_unit_test(worst_cases_match_the_reference),
        cmocka_unit_test(optima_of_other_weights_match_the_reference),
        cmocka_unit_test(optima_at_N_1000_match_the_reference),
        cmocka_unit_test(enclosures_contain_the_closed_forms),
        cmocka_unit_test(an_even_weight_gets_exactly_symmetric_nodes),
        cmocka_unit_test(nodes_scale_with_the_strip),
        cmocka_unit_test(flat_tops_and_kinks_converge),
        cmocka_unit_test(without_convergence_there_is_no_optimum),
        cmocka_unit_test(a_tolerance_gets_the_fewest_points),
    };
    return cmocka_run_group_tests(tests, NULL, free_caches);
}
