/* The special functions: values, derivatives, complex values, enclosures and refusals. */
#include "expression/curvature.h"
#include "expression/enclosure.h"
#include "expression/path.h"
#include "space/weight.h"
#include "support/check.h"

static double value_of(const char *text, double x)
{
    expression *e = parsed(text);
    const double value = expression_double(e, x);
    expression_free(e);
    return value;
}

/* Abramowitz and Stegun, tables 5.1, 9.1, 9.8, 10.11 and 17.1, and the omega constant. */
TEST(values_are_the_published_ones)
{
    static const struct {
        const char *text;
        double value;
    } cases[] = {{"besselj(0,1)", 0.7651976866},
                 {"bessely(0,1)", 0.0882569642},
                 {"besseli(0,1)", 1.2660658778},
                 {"besselk(0,1)", 0.4210244382},
                 {"besselk(1,2)", 0.1398658818},
                 {"airyai(1)", 0.1352924163},
                 {"ellipk(1/2)", 1.8540746773},
                 {"ellipe(1/2)", 1.3506438810},
                 {"ellipe(1)", 1},
                 {"lambertw(1)", 0.5671432904},
                 {"expint(1)", 0.2193839344},
                 {"expint(2,1)", 0.1484955068},
                 {"expint(3,0)", 0.5},
                 {"erfc(1)", 0.1572992071},
                 {"besseli(-1,-1)", -0.5651591040},
                 {"besselj(1,-1)", -0.4400505857},
                 {"cbrt(-8)+cbrt(0)", -2}};
    for (long k = 0; k < COUNT_OF(cases); k++)
        assert_near(cases[k].text, value_of(cases[k].text, 0), cases[k].value, 1e-10);
}

/* Each holds for 0 < x < 1. */
static const char *const identities[][2] = {
    {"erfc(x)", "1-erf(x)"},
    {"lgamma(3*x)", "log(gamma(3*x))"},
    {"pow(x+1,x)", "exp(x*log(x+1))"},
    {"cbrt(-x^3)", "-x"},
    {"log1p(x)", "log(1+x)"},
    {"expm1(x)", "exp(x)-1"},
    {"floor(x+2)*x+ceil(x-3)", "2*x-2"},
    {"min(x,2)*max(exp(x),x)", "x*exp(x)"},
    {"besselj(1/2,x)", "sqrt(2/(pi*x))*sin(x)"},
    {"bessely(1/2,x)", "-sqrt(2/(pi*x))*cos(x)"},
    {"besseli(-1/2,x)", "sqrt(2/(pi*x))*cosh(x)"},
    {"besselk(1/2,50*x)", "sqrt(pi/(100*x))*exp(-50*x)"},
    {"besselj(1,x)*bessely(0,x)-besselj(0,x)*bessely(0.3+0.7,x)", "2/(pi*x)"},
    {"besselj(1.3,x)*bessely(0.3,x)-besselj(0.3,x)*bessely(1.3,x)", "2/(pi*x)"},
    {"besseli(1,x)*besselk(0,x)+besseli(0,x)*besselk(1,x)", "1/x"},
    {"airyai(x)", "sqrt(x/3)/pi*besselk(1/3,2/3*x^(3/2))"},
    {"expint(2,x)+x*expint(x)", "exp(-x)"},
    {"expint(1/2,x)", "sqrt(pi/x)*erfc(sqrt(x))"},
    {"lambertw(x)*exp(lambertw(x))", "x"},
    {"ellipe(x)*ellipk(1-x)+(ellipe(1-x)-ellipk(1-x))*ellipk(x)+x", "pi/2+x"}};

TEST(identities_hold_for_values_and_four_derivatives)
{
    enum { TERMS = 5 };
    arb_ptr terms = _arb_vec_init(2 * TERMS + 1), x = terms + 2L * TERMS;
    arb_set_d(x, 0.7);
    for (long k = 0; k < COUNT_OF(identities); k++) {
        for (long side = 0; side < 2; side++) {
            expression *e = parsed(identities[k][side]);
            assert_int_equal(
                expression_series(terms + side * TERMS, TERMS, e, x, (accuracy){.bits = 300}),
                VALUE_OK);
            expression_free(e);
        }
        for (long i = 0; i < TERMS; i++) {
            arb_sub(terms + i, terms + i, terms + TERMS + i, 300);
            assert_between(identities[k][0], ball_log_above(terms + i) - ball_log(terms + TERMS),
                           -INFINITY, -170);
        }
    }
    _arb_vec_clear(terms, 2 * TERMS + 1);
}

static double complex continued(const char *text, double x, double y)
{
    expression *e = parsed(text);
    long work = 1000000;
    path *p = path_new(e, (path_rules){.longest = 0.25, .work = &work});
    acb_t z;
    acb_init(z);
    acb_set_d_d(z, x, y);
    const bool is_known = path_start(p, x + I * y) && path_value(z, p, z, 60);
    const double complex value =
        ball_to_double(acb_realref(z)) + I * ball_to_double(acb_imagref(z));
    acb_clear(z);
    path_free(p);
    expression_free(e);
    return is_known ? value : NAN;
}

TEST(identities_hold_off_the_axis)
{
    for (long k = 0; k < COUNT_OF(identities); k++)
        assert_near(
            identities[k][0],
            cabs(continued(identities[k][0], 0.7, 0.9) / continued(identities[k][1], 0.7, 0.9) - 1),
            0, 1e-13);
}

/* Each argument circles a branch point as y grows, and crosses the cut at y = pi and 3 pi. A jump
 * there, or a wrong term for a turn, breaks the mean value of an analytic function. */
TEST(values_continue_across_their_cuts)
{
    static const char *const texts[] = {
        "besselj(0.3,exp(x))", "bessely(0.3,exp(x))",    "bessely(1,exp(x))",
        "besseli(0.3,exp(x))", "besselk(0.3,exp(x))",    "besselk(2,exp(x))",
        "expint(exp(x))",      "expint(0.3,exp(x))",     "ellipk(1-exp(x)/2)",
        "ellipe(1-exp(x)/2)",  "lambertw(exp(x)/9-1/e)", "lgamma(exp(x)/2)",
        "cbrt(-exp(x))",       "log1p(exp(x)-1)"};
    const double h = 1e-3, heights[] = {M_PI, -M_PI, 3 * M_PI};
    for (long k = 0; k < COUNT_OF(texts); k++)
        for (long i = 0; i < COUNT_OF(heights); i++) {
            const double y = heights[i];
            const double complex bend = continued(texts[k], 0, y + h) +
                                        continued(texts[k], 0, y - h) -
                                        2 * continued(texts[k], 0, y + h * h);
            assert_near(texts[k], cabs(bend), 0, 1e-3);
        }
    assert_true(isnan(creal(continued("ellipk(1-2*exp(x))", 0, 7))));
    assert_true(isnan(creal(continued("lambertw(exp(x)-1/e)", 0, 7))));
}

static const char *const plain[] = {
    "erfc(x)",        "lgamma(x)",       "cbrt(x)",      "log1p(x)",       "expm1(x)",
    "floor(x)",       "ceil(x)",         "min(x,1-x)",   "max(x,x^2)",     "airyai(x)",
    "lambertw(x)",    "ellipk(x)",       "ellipe(x)",    "expint(x)",      "expint(-1.3,x)",
    "besselj(2,x)",   "besselj(-0.3,x)", "bessely(1,x)", "besseli(-1,x)",  "besseli(2,x)",
    "besseli(0.3,x)", "besseli(-1.3,x)", "besselk(0,x)", "besselk(-0.3,x)"};

TEST(enclosures_hold_values_and_curvatures)
{
    uint64_t seed = 5;
    for (long k = 0; k < COUNT_OF(plain); k++) {
        expression *e = parsed(plain[k]);
        enclosure values;
        assert_true(enclosure_init(&values, e));
        for (int trial = 0; trial < 40; trial++) {
            const double low = random_between(&seed, -2, 4),
                         width = pow(10, random_between(&seed, -4, 0.5));
            const range *r = enclosure_over(&values, trial % 7 ? low : -INFINITY,
                                            trial % 5 ? low + width : INFINITY, 20);
            const double bound = curvature_above(e, low, low + width, -INFINITY, 64);
            for (int i = 0; i <= 2; i++) {
                const double x = low + width * i / 2, value = expression_double(e, x);
                if (!isnan(value))
                    assert_between(plain[k], value, arf_get_d(r->low, ARF_RND_FLOOR),
                                   arf_get_d(r->high, ARF_RND_CEIL));
                if (value > 0 && isfinite(bound))
                    assert_between(plain[k], -weight_jet_at(e, x, 0, 2, 0).curvature, -INFINITY,
                                   bound + 1e-12 * fabs(bound));
            }
        }
        enclosure_clear(&values);
        expression_free(e);
    }
}

TEST(a_function_that_decays_encloses_its_tail)
{
    static const char *const texts[] = {"erfc(x)",   "besselk(1/3,x)", "besselk(0,exp(x/9))",
                                        "airyai(x)", "expint(x)",      "1/besseli(0,x)"};
    for (long k = 0; k < COUNT_OF(texts); k++) {
        expression *e = parsed(texts[k]);
        enclosure values;
        assert_true(enclosure_init(&values, e));
        assert_near(texts[k], range_log_above(enclosure_over(&values, 25, INFINITY, 64)),
                    log(expression_double(e, 25)), 1e-12);
        assert_between(texts[k], range_log_above(enclosure_over(&values, 1e25, INFINITY, 64)),
                       -INFINITY, -1e17);
        enclosure_clear(&values);
        expression_free(e);
    }
}

TEST(no_curvature_is_bounded_over_a_step_or_a_singularity)
{
    static const char *const texts[] = {"2+floor(x)",  "2+ceil(x)",   "2+min(x,0)",
                                        "2+max(x,-x)", "2+cbrt(x)",   "2+besselj(7.5,x)",
                                        "expint(9,x)", "ellipe(1-x)", "2+lambertw(x-1/e)"};
    for (long k = 0; k < COUNT_OF(texts); k++) {
        expression *e = parsed(texts[k]);
        assert_between(texts[k], curvature_above(e, -0.01, 0.02, 0, 128), INFINITY, INFINITY);
        assert_between(texts[k], curvature_above(e, 0.25, 0.26, 0, 128), -INFINITY, 100);
        expression_free(e);
    }
}

TEST(the_strip_check_places_their_singularities)
{
    const struct {
        const char *weight;
        double y;
    } cases[] = {{"sech(x)*ellipk(-4*x^2)", 0.5},
                 {"sech(x)*(2+lambertw(x^2))", exp(-0.5)},
                 {"sech(x)*cbrt(1+4*x^2)", 0.5},
                 {"sech(x)*(2+floor(tanh(x)))", 0}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        hardy_space *space = space_of(cases[k].weight, "1");
        hardy_finding finding;
        assert_int_equal(hardy_space_check(space, &finding, NULL), HARDY_OK);
        assert_near(cases[k].weight, finding.verdict, HARDY_NO, 0);
        assert_near(cases[k].weight, finding.y, cases[k].y, 1e-6);
        hardy_space_free(space);
    }
}

TEST(a_count_that_is_whole_but_for_rounding_is_whole)
{
    assert_near("ceil", value_of("ceil(0.1*x)", 30), 3, 0);
    assert_near("floor", value_of("floor(x/(2/3))", 6), 9, 0);
    assert_near("logs", value_of("ceil(log(x)/log(2))", 8), 3, 0);
    assert_near("just above", value_of("ceil(0.1*x+1e-300)", 30), 4, 0);
    assert_near("zero", value_of("floor(0.1*x)", 3), 0, 0);
}

TEST(bad_arguments_are_placed_and_explained)
{
    static const struct {
        const char *text, *cause;
        long position;
    } cases[] = {{"besselk(x,0)", "comes first, and must be a constant", 8},
                 {"besselj(x)", "two arguments, the order first", 8},
                 {"besseli(1e9,x)", "from -1000 to 1000", 8},
                 {"expint(log(-1),x)", "a real number", 7},
                 {"pow(x)", "two arguments", 4},
                 {"max(x,1,x)", "none takes more", 7},
                 {"besselk(0,0,5)", "the number 0.5", 11},
                 {"min(exp(x,1),2)", "unexpected ','", 9}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        expression *e;
        hardy_error error;
        assert_int_equal(expression_parse(&e, cases[k].text, in_x, &error), HARDY_BAD_INPUT);
        assert_contains(error.message, cases[k].cause);
        assert_int_equal(error.position, cases[k].position);
    }
    static const char *const undefined[] = {"besselk(0,-1)", "bessely(0,0)", "besselj(1/2,-1)",
                                            "lambertw(-1)",  "ellipk(1)",    "ellipe(2)",
                                            "expint(0)",     "lgamma(-1/2)", "log1p(-1)"};
    for (long k = 0; k < COUNT_OF(undefined); k++)
        assert_near(undefined[k], isnan(value_of(undefined[k], 0)) != 0, true, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_are_the_published_ones),
        cmocka_unit_test(identities_hold_for_values_and_four_derivatives),
        cmocka_unit_test(identities_hold_off_the_axis),
        cmocka_unit_test(values_continue_across_their_cuts),
        cmocka_unit_test(enclosures_hold_values_and_curvatures),
        cmocka_unit_test(a_function_that_decays_encloses_its_tail),
        cmocka_unit_test(no_curvature_is_bounded_over_a_step_or_a_singularity),
        cmocka_unit_test(the_strip_check_places_their_singularities),
        cmocka_unit_test(a_count_that_is_whole_but_for_rounding_is_whole),
        cmocka_unit_test(bad_arguments_are_placed_and_explained),
    };
    return cmocka_run_group_tests(tests, NULL, free_caches);
}
