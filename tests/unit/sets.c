/* The optimum on a stretch of the line: Zolotarev's closed form, independent figures, and the ends.
 */
#include "support/check.h"
#include "support/potential.h"

static hardy_space *space_with_set(const char *weight, const char *d, const char *set)
{
    hardy_space *space;
    assert_int_equal(hardy_space_new_set(&space, weight, d, NULL, NULL, set, NULL), HARDY_OK);
    return space;
}

static double agm(double a, double b)
{
    return fabs(a - b) < 1e-15 * a ? a : agm((a + b) / 2, sqrt(a * b));
}

/* theta_2(q^n)/theta_3(q^n), for the nome q of the modulus tanh^2(ch). */
static double log10_zolotarev(double ch, long n)
{
    const double k = pow(tanh(ch), 2), complement = sqrt(1 + k) / cosh(ch);
    const double log_q = -M_PI * (double)n * agm(1, complement) / agm(1, k);
    double two = 0, three = 1;
    for (int j = 0; j < 40; j++) {
        two += 2 * exp(log_q * j * (j + 1));
        three += 2 * exp(log_q * (j + 1) * (j + 1));
    }
    return (log_q / 4 + log(two / three)) / M_LN10;
}

TEST(the_bounds_enclose_the_closed_form)
{
    uint64_t seed = 1877;
    for (int trial = 0; trial < 24; trial++) {
        const double half = pow(10, random_between(&seed, -2, 1)),
                     middle = random_between(&seed, -3, 3);
        const long points = 1 + random_below(&seed, 60);
        char *set = text_format("%.17g-%.17g, %.17g+%.17g", middle, half, middle, half);
        hardy_space *space = space_with_set("1", "1", set);
        hardy_design *design = design_of(space, "optimal", points);
        const double exact = log10_zolotarev(M_PI / 4 * half, points);
        assert_between(set, hardy_design_log10_lower(design), exact - 1e-7, exact + 1e-12);
        assert_between(set, hardy_design_log10_upper(design), exact - 1e-12, exact + 1e-7);
        assert_true(isinf(hardy_design_proved_to(design)));
        hardy_design_free(design);
        hardy_space_free(space);
        free(set);
    }
}

TEST(a_weight_matches_independent_figures)
{
    static const double expected[][2] = {{3, -1.0914457}, {11, -3.3454207}, {41, -10.2164684}};
    hardy_space *space = space_with_set("exp(-x^2)", "pi/4", "-1, 3");
    for (long k = 0; k < COUNT_OF(expected); k++) {
        hardy_design *design = design_of(space, "optimal", (long)expected[k][0]);
        assert_near("lower", hardy_design_log10_lower(design), expected[k][1], 1e-6);
        assert_near("upper", hardy_design_log10_upper(design), expected[k][1], 1e-6);
        hardy_design_free(design);
    }
    hardy_space_free(space);
}

/* The second has a hump between its nodes and the end, which only the cover can find. */
TEST(the_upper_bound_reaches_the_ends)
{
    static const struct {
        const char *weight, *nodes;
        double worst;
    } cases[] = {{"exp(x)", "given; x = k/2", 2},
                 {"1+1e3*exp(-((x+1.9)*1e4)^2)", "given; x = k/2", -1.9},
                 {"1", "given; x = 2*k", 1}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        hardy_space *space = space_with_set(cases[k].weight, "1", "-2, 2");
        hardy_design *design = design_of(space, cases[k].nodes, 3);
        const double seen = log10_shifted_potential(space, hardy_design_nodes(design),
                                                    (const double[3]){0}, 3, cases[k].worst);
        assert_between(cases[k].weight, hardy_design_log10_upper(design), seen - 1e-12,
                       seen + 0.01);
        hardy_design_free(design);
        hardy_space_free(space);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_bounds_enclose_the_closed_form),
                                       cmocka_unit_test(a_weight_matches_independent_figures),
                                       cmocka_unit_test(the_upper_bound_reaches_the_ends)};
    return cmocka_run_group_tests_name("sets", tests, NULL, free_caches);
}
