/* Continuation into the strip, the search for singularities, and the norm. */
#include "bound/norm.h"
#include "expression/path.h"
#include "support/check.h"

/* Each inverse must undo its function far beyond the principal branch. */
TEST(inverse_functions_follow_their_branches)
{
    static const char *const identities[] = {"log(exp(9*x))/9",
                                             "asinh(sinh(9*x))/9",
                                             "acosh(cosh(9*x))/9",
                                             "atanh(tanh(9*x))/9",
                                             "asin(sin(x))",
                                             "acos(cos(x))",
                                             "atan(tan(x))",
                                             "log(exp(1e9*x))/1e9",
                                             "asinh(log(exp(1e4*sinh(x)))/1e4)",
                                             "-asinh(sinh(-900*x))/900"};
    hardy_space *space = space_of("sech(x)", "1");
    acb_t value;
    acb_init(value);
    for (long k = 0; k < COUNT_OF(identities); k++) {
        expression *e;
        assert_int_equal(space_parse_function(&e, space, identities[k], NULL), HARDY_OK);
        assert_true(expression_continue(value, e, 0.25, 1.25));
        assert_near(identities[k], ball_to_double(acb_realref(value)), 0.25, 1e-8);
        assert_near(identities[k], ball_to_double(acb_imagref(value)), 1.25, 1e-8);
        expression_free(e);
    }
    acb_clear(value);
    hardy_space_free(space);
}

TEST(the_nearest_singularity_is_placed_and_named)
{
    static const struct {
        const char *weight, *kind;
        double x, y;
    } cases[] = {{"sech(2*x)", "a pole", 0, M_PI_4},
                 {"sech(x/50)", "a pole", 0, 25 * M_PI},
                 {"exp(-x^2)*((x-1)^2+0.09)", "a zero", 1, 0.3},
                 {"(1+exp(x))^(-1/2)*(1+exp(-x))^(-1/4)", "a branch point", 0, M_PI},
                 {"exp(-sqrt(1+x^2))", "a branch point", 0, 1},
                 {"exp(-x*asinh(x))", "a branch point", 0, 1},
                 {"sech(x)^0.001", "a branch point", 0, M_PI_2},
                 {"exp(x/100)/(1+exp(10*x))", "a pole", 0, M_PI / 10},
                 {"exp(-x^2)+exp(-(x-3)^2)", "a zero", 1.5, M_PI / 6},
                 {"exp(-x^2)*(1+1e-12/(0.04+(x-4)^2))", NULL, 4, 0.2},
                 {"x/sinh(x)", "a pole", 0, M_PI},
                 {"exp(-|x|^3)", "a kink", 0, 0},
                 {"exp(-|x-0.5|)", "a kink", 0.5, 0}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        hardy_space *space = space_of(cases[k].weight, "1");
        const search_region region = {1.5 * cases[k].y + 1, usual_depth, false, 0};
        const singularity s = singularity_of_weight(space, region);
        assert_int_equal(s.outcome, SEARCH_FOUND);
        assert_near(cases[k].weight, s.x, cases[k].x, 1e-6);
        assert_near(cases[k].weight, s.y, cases[k].y, 1e-6 * cases[k].y);
        if (cases[k].kind)
            assert_string_equal(singularity_kind(s), cases[k].kind);
        hardy_space_free(space);
    }
}

TEST(the_library_checks_the_strip)
{
    static const struct {
        const char *weight, *d, *ends, *map;
        hardy_verdict verdict;
        const char *cause;
    } cases[] = {
        {"sech(2*x)", "pi/4", NULL, NULL, HARDY_YES, ""},
        {"exp(x/1000-exp(x))", "0.01", NULL, NULL, HARDY_YES, ""},
        {"t*(1-t)", "1.5", "0,1", "de", HARDY_YES, ""},
        {"t^3*(1-t)^0.05", "1", "0,1", "de", HARDY_YES, ""},
        {"(pi+t)^0.01*(0.1-t)^0.02", "1.2", "-pi,0.1", "de", HARDY_YES, ""},
        {"exp(-abs(x))", "1", NULL, NULL, HARDY_NO, "a kink at x = 0,"},
        {"sqrt(1-abs(t))", "1", "-1,1", "se", HARDY_NO, "a kink at t = 0,"},
        {"sin(pi*t)", "1.3", "0,1", "de", HARDY_NO, "0.4779 \u00b1 1.11011i"},
        {"exp(-x^2)/sqrt(1+exp(8*(x-3)))", "1", NULL, NULL, HARDY_NO, "a branch point"},
        {"sqrt(1-t^2)", "pi/2", "-1,1", "de", HARDY_NO, "at the map's own limit of 1.57"},
        {"t*(1-t)", "4", "0,1", "se", HARDY_NO, "past the map's own limit of 3.14"},
        {"exp(-x^2)*(1+exp(-exp(exp(x+2))))", "1", NULL, NULL, HARDY_UNDECIDED, "followed"}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        hardy_space *space = space_on(cases[k].weight, cases[k].d, cases[k].ends, cases[k].map);
        hardy_finding finding;
        assert_int_equal(hardy_space_check(space, &finding, NULL), HARDY_OK);
        assert_contains(finding.message, cases[k].cause);
        assert_int_equal(finding.verdict, cases[k].verdict);
        hardy_space_free(space);
    }
}

TEST(the_norm_is_estimated_or_shown_infinite)
{
    const struct {
        const char *ratio;
        norm_verdict verdict;
        double norm;
    } cases[] = {{"3", NORM_FINITE, 3},
                 {"cos(x)", NORM_FINITE, cosh(M_PI_4)},
                 {"1/(1+x^2)", NORM_FINITE, 1 / (1 - M_PI_4 * M_PI_4)},
                 {"0", NORM_FINITE, 0},
                 {"sin(2*x)", NORM_FINITE, cosh(M_PI_2)},
                 {"sin(3*x)", NORM_FINITE, cosh(3 * M_PI_4)},
                 {"sech(x-60)", NORM_FINITE, M_SQRT2},
                 {"exp(-50-2*(x-5)^2)/w", NORM_FINITE, exp(M_PI_4 * M_PI_4)},
                 {"1/(0.01+(x-90)^2)", NORM_SINGULAR_INSIDE, 0},
                 {"x*sin(x)", NORM_GROWS, 0},
                 {"log(2+x^2)", NORM_GROWS, 0},
                 {"1/(1/4+x^2)", NORM_SINGULAR_INSIDE, 0},
                 {"x^2/((pi/4)^2+x^2)", NORM_SINGULAR_ON_BOUNDARY, 0},
                 {"1+1e-3/((pi/4)^2+(x-1)^2)", NORM_SINGULAR_ON_BOUNDARY, 0},
                 {"x", NORM_GROWS, 0},
                 {"sin(exp(exp(x)))", NORM_GROWS, 0},
                 /* Entire, and at most 1 on the axis and the boundary, but not between them. */
                 {"exp(-exp(8*x))", NORM_CONTRADICTED, 0},
                 {"atan(log(log(3+x^2)))", NORM_STILL_RISING, 0}};
    hardy_space *space = space_of("exp(-x^2)", "pi/4");
    for (long k = 0; k < COUNT_OF(cases); k++) {
        expression *ratio;
        assert_int_equal(space_parse_function(&ratio, space, cases[k].ratio, NULL), HARDY_OK);
        const norm_estimate estimate = norm_of(ratio, space, M_PI_4);
        assert_near(cases[k].ratio, estimate.verdict, cases[k].verdict, 0);
        if (estimate.verdict == NORM_FINITE)
            assert_near(cases[k].ratio, pow(10, estimate.log10_norm), cases[k].norm, 1e-4);
        expression_free(ratio);
    }
    hardy_space_free(space);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(inverse_functions_follow_their_branches),
        cmocka_unit_test(the_nearest_singularity_is_placed_and_named),
        cmocka_unit_test(the_library_checks_the_strip),
        cmocka_unit_test(the_norm_is_estimated_or_shown_infinite),
    };
    return cmocka_run_group_tests(tests, NULL, free_caches);
}
