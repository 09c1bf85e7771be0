/* Each step under a rule's certificate: bounds on a box, rates of decay, tails, and the panels. */
#include <complex.h>

#include "expression/analytic.h"
#include "expression/decay.h"
#include "expression/derivative.h"
#include "quadrature/panels.h"
#include "quadrature/tail.h"
#include "support/check.h"

static double bound_on(const char *text, double middle, double half, double height)
{
    expression *e = parsed(text);
    acb_t box;
    acb_init(box);
    acb_set_d_d(box, middle, height / 2);
    mag_set_d(arb_radref(acb_realref(box)), half);
    mag_set_d(arb_radref(acb_imagref(box)), height / 2);
    const double bound = analytic_log_bound(e, box, 64);
    acb_clear(box);
    expression_free(e);
    return bound;
}

static const char *const texts[] = {
    "sech(2*sinh(x))",    "(1+exp(-3*x))^(-0.5)*cosh(x)",  "sinh(x)*exp(-x^2)",
    "log1p(exp(x))^(-3)", "atan(x)-sqrt(4+x^2)/cbrt(x-9)", "abs(x-7)^3*tanh(x)"};

static double complex value_of(long k, double complex z)
{
    const double complex values[] = {1 / ccosh(2 * csinh(z)),
                                     cpow(1 + cexp(-3 * z), -0.5) * ccosh(z),
                                     csinh(z) * cexp(-z * z),
                                     cpow(clog(1 + cexp(z)), -3),
                                     catan(z) + csqrt(4 + z * z) / cpow(9 - z, 1.0 / 3),
                                     cpow(7 - z, 3) * ctanh(z)};
    return values[k];
}

TEST(a_bound_holds_on_its_box)
{
    uint64_t seed = 5;
    int finite = 0;
    for (long trial = 0; trial < 600; trial++) {
        const long k = trial % COUNT_OF(texts);
        const double middle = random_between(&seed, -5, 5),
                     half = pow(10, random_between(&seed, -3, -0.5));
        const double height = random_between(&seed, 0, 0.4),
                     bound = bound_on(texts[k], middle, half, height);
        for (int point = 0; point < 9; point++) {
            const div_t at = div(point, 3);
            const double complex z = middle + half * (at.quot - 1) + I * height * at.rem / 2;
            assert_between(texts[k], log(cabs(value_of(k, z))), -INFINITY, bound + 1e-9);
        }
        finite += isfinite(bound);
    }
    assert_between("finite bounds", finite, 540, 600);
}

TEST(a_singularity_in_the_box_gives_no_bound)
{
    static const char *const singular[] = {
        "1/(1+x^2)",       "sqrt(1+x^2)",  "log(1+x^2)",        "atan(x)",
        "asinh(x)",        "sech(2*x)",    "tanh(2*x)",         "abs(x)",
        "cbrt(x)",         "max(x,0.01)",  "floor(x)",          "(1+exp(3*x))^0.5",
        "log1p(exp(3*x))", "gamma(x)",     "besselk(0,x+0.05)", "ellipk(x+0.95)",
        "asin(x+0.95)",    "(x+0.05)^0.3", "1/(exp(x)-1)",      "1/(cosh(6*x)+2)"};
    for (long k = 0; k < COUNT_OF(singular); k++)
        assert_between(singular[k],
                       bound_on(singular[k], 0, k + 1 < COUNT_OF(singular) ? 0.1 : 0.3, 1.2),
                       INFINITY, INFINITY);
}

TEST(a_proved_rate_is_never_too_fast)
{
    static const struct {
        const char *text;
        int side;
        double least, most;
    } cases[] = {{"sech(2*x)", 0, 1.99, 2 * 0.9999999959},
                 {"exp(-x^2)", 1, 9.9, 10},
                 {"exp(-x)*(2+sin(x)/4)", 1, 0.5, 0.875},
                 {"exp(-x)+exp(-3*x)", 1, 0.9, 1},
                 {"exp(-x)-exp(-3*x)", 1, 0, 0.99991},
                 {"(1+exp(-sinh(x)))^0.5*sech(sinh(x)/2)^2*cosh(x)", 0, 0.4, 37},
                 {"1/(1+x^2)", 1, 0, 0},
                 {"sech(x)+sech(x-40)", 1, 0, 0},
                 {"exp(x)", 1, 0, 0},
                 {"exp(-x-atan(tan(x/9)))", 1, 0, 0},
                 {"exp(-x+atan((x-9)^(-1)))", 1, 0, 0},
                 {"sqrt(exp(-x))*log(x)/x", 1, 0.3, 0.5}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        expression *e = parsed(cases[k].text);
        assert_between(cases[k].text, decay_rate_beyond(e, cases[k].side ? 5 : -5, cases[k].side),
                       cases[k].least, cases[k].most);
        expression_free(e);
    }
}

TEST(a_tail_is_bounded_closely_or_not_at_all)
{
    const struct {
        const char *text;
        double mass;
        bool is_whole;
    } cases[] = {{"exp(-x)", exp(-2), true},
                 {"x^(-2)", 0.5, false},
                 {"exp(-x)+exp(-(x-40)^2)", exp(-2) + sqrt(M_PI), true},
                 {"1/x", INFINITY, false},
                 {"exp(-x^2)+exp(-(x-300)^2)*(1+sin(x-150.3)/(x-150.3))", INFINITY, false},
                 {"exp(-x)/abs(x-3)", INFINITY, false}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        expression *e = parsed(cases[k].text);
        const tail_bound found = tail_mass(e, 2, 1, -40);
        assert_between(cases[k].text, found.log_mass, log(cases[k].mass), log(cases[k].mass) + 0.1);
        assert_int_equal(isinf(found.reached) != 0, cases[k].is_whole);
        expression_free(e);
    }
}

/* g = cos(x v)/cosh(d v) is at most 1 in the strip, and as fast as such a function can be. */
TEST(the_error_of_a_fine_rule_covers_every_bounded_function)
{
    expression *e = parsed("exp(-abs(x-0.3))");
    arb_t total;
    arb_init(total);
    for (int depth = -2; depth < 26; depth += 3) {
        fine_rule rule;
        assert_int_equal(fine_rule_make(&rule, &(fine_request){e, -50, 50, 0.5, -depth, 80}, NULL),
                         HARDY_OK);
        assert_between("error", rule.log_error, -INFINITY, -depth);
        for (int v = 0; v < 60; v += 3) {
            double sum = -2 * cos(0.3 * v) / (1 + v * v);
            for (long j = 0; j < rule.count; j++)
                sum += ball_to_double(rule.weights + j) * cos(v * ball_to_double(rule.x + j));
            assert_between("miss", fabs(sum) / cosh(v / 2.0), 0, exp(rule.log_error) + 1e-14);
        }
        fine_rule_total(total, &rule, 80);
        assert_true(arb_contains_si(total, 2));
        fine_rule_clear(&rule);
    }
    arb_clear(total);
    expression_free(e);
}

/* With a loose goal, each part is all that there is. */
TEST(what_is_left_out_is_still_counted)
{
    expression *e = parsed("exp(-x)");
    assert_between("a tail that is negligible at once", tail_mass(e, 2, 1, 0).log_mass, -2, -1.9);
    arb_ptr total = _arb_vec_init(2), exact = total + 1;
    arb_set_si(exact, -1);
    arb_expm1(exact, exact, 80);
    arb_neg(exact, exact);
    for (int is_negligible = 0; is_negligible < 2; is_negligible++) {
        fine_rule rule;
        const fine_request request = {e, 0, 1, INFINITY, is_negligible ? 10 : 0, 80};
        assert_int_equal(fine_rule_make(&rule, &request, NULL), HARDY_OK);
        assert_int_equal(rule.count == 0, is_negligible);
        fine_rule_total(total, &rule, 80);
        assert_true(arb_contains(total, exact));
        fine_rule_clear(&rule);
    }
    _arb_vec_clear(total, 2);
    expression_free(e);
}

TEST(a_pole_on_the_axis_proves_nothing)
{
    expression *e = parsed("1/(x-0.3)");
    fine_rule rule;
    assert_int_equal(fine_rule_make(&rule, &(fine_request){e, 0, 1, 1, -10, 64}, NULL), HARDY_OK);
    assert_true(rule.log_error == INFINITY);
    assert_near("place", rule.stuck_at, 0.3, 1e-12);
    fine_rule_clear(&rule);
    expression_free(e);
}

TEST(derivatives_agree_with_series)
{
    static const char *const all[] = {
        "exp(x)*expm1(2*x)/log(3+x)-log1p(x^2)", "sqrt(x)^x+cbrt(-x)+2^x-1/x",
        "sin(x)-cos(2*x)*tan(x)+atan(3*x)",      "sinh(x)/cosh(2*x)+tanh(3*x)*sech(x)+csch(x)",
        "asin(x)*acos(x/2)+asinh(x)-atanh(x)",   "erf(x)*erfc(2*x)"};
    arb_ptr x = _arb_vec_init(3);
    arb_set_d(x, 0.4);
    for (long k = 0; k < COUNT_OF(all); k++) {
        expression *e = parsed(all[k]), *derived;
        assert_int_equal(expression_derivative(&derived, e, NULL), HARDY_OK);
        assert_int_equal(expression_series(x + 1, 2, e, x, (accuracy){.bits = 60}), VALUE_OK);
        assert_near(all[k], expression_double(derived, 0.4), ball_to_double(x + 2), 1e-14);
        expression_free(e);
        expression_free(derived);
    }
    _arb_vec_clear(x, 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bound_holds_on_its_box),
        cmocka_unit_test(a_singularity_in_the_box_gives_no_bound),
        cmocka_unit_test(a_proved_rate_is_never_too_fast),
        cmocka_unit_test(a_tail_is_bounded_closely_or_not_at_all),
        cmocka_unit_test(the_error_of_a_fine_rule_covers_every_bounded_function),
        cmocka_unit_test(what_is_left_out_is_still_counted),
        cmocka_unit_test(a_pole_on_the_axis_proves_nothing),
        cmocka_unit_test(derivatives_agree_with_series)};
    return cmocka_run_group_tests_name("fine_rule", tests, NULL, free_caches);
}
