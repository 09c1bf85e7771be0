/* Parsing and evaluating expressions, and the refusals. */
#include "expression/parity.h"
#include "expression/path.h"
#include "support/check.h"

static value_outcome evaluate(arb_ptr terms, long length, const char *text, double x, slong bits)
{
    expression *e = parsed(text);
    arb_ptr at = balls_from_doubles(&x, 1);
    const value_outcome outcome = expression_series(terms, length, e, at, (accuracy){.bits = bits});
    _arb_vec_clear(at, 1);
    expression_free(e);
    return outcome;
}

static double value_of(const char *text, double x)
{
    expression *e = parsed(text);
    const double value = expression_double(e, x);
    expression_free(e);
    return value;
}

static void assert_same(const char *text, const char *plain, double x, slong bits)
{
    arb_ptr values = _arb_vec_init(2);
    assert_int_equal(evaluate(values, 1, text, x, bits), VALUE_OK);
    assert_int_equal(evaluate(values + 1, 1, plain, x, bits), VALUE_OK);
    arb_sub(values, values, values + 1, 2 * bits);
    assert_between(text, (ball_log(values) - ball_log(values + 1)) / M_LN2, -INFINITY,
                   2 - (double)bits);
    _arb_vec_clear(values, 2);
}

TEST(operators_have_the_usual_precedence)
{
    static const struct {
        const char *text;
        double at_3;
    } cases[] = {{"-x^2", -9},     {"2^x^2", 512},  {"2^-1*x", 1.5},  {"1-x-1", -3}, {"12/x/2", 2},
                 {"1+2*x", 7},     {"(-x)^3", -27}, {"--x", 3},       {"2*-x", -6},  {"||x|-5|", 2},
                 {"1e1+.5", 10.5}, {"2x^2", 18},    {"(x+1)(x-1)", 8}};
    for (long k = 0; k < COUNT_OF(cases); k++)
        assert_near(cases[k].text, value_of(cases[k].text, 3), cases[k].at_3, 0);
}

/* Values against libm, and two derivatives against differences of those values. */
TEST(every_function_has_its_value_and_series)
{
    const double u = 0.625, v = 1.5, h = 0x1p-12;
    const struct {
        const char *text;
        double x, value;
    } cases[] = {{"exp(x)", u, exp(u)},         {"log(x)", u, log(u)},
                 {"sqrt(x)", u, sqrt(u)},       {"abs(x)", -u, u},
                 {"sin(x)", u, sin(u)},         {"cos(x)", u, cos(u)},
                 {"tan(x)", u, tan(u)},         {"sec(x)", u, 1 / cos(u)},
                 {"csc(x)", u, 1 / sin(u)},     {"cot(x)", u, 1 / tan(u)},
                 {"sinh(x)", u, sinh(u)},       {"cosh(x)", u, cosh(u)},
                 {"tanh(x)", u, tanh(u)},       {"sech(x)", u, 1 / cosh(u)},
                 {"csch(x)", u, 1 / sinh(u)},   {"coth(x)", u, 1 / tanh(u)},
                 {"asin(x)", u, asin(u)},       {"acos(x)", u, acos(u)},
                 {"atan(x)", u, atan(u)},       {"asec(x)", v, acos(1 / v)},
                 {"acsc(x)", v, asin(1 / v)},   {"acot(x)", v, atan(1 / v)},
                 {"asinh(x)", u, asinh(u)},     {"acosh(x)", v, acosh(v)},
                 {"atanh(x)", u, atanh(u)},     {"asech(x)", u, acosh(1 / u)},
                 {"acsch(x)", u, asinh(1 / u)}, {"acoth(x)", v, atanh(1 / v)},
                 {"erf(x)", u, erf(u)},         {"gamma(x)", u, tgamma(u)},
                 {"x^x", u, pow(u, u)},         {"pi*e*x", u, M_PI * M_E * u}};
    arb_ptr terms = _arb_vec_init(3);
    for (long k = 0; k < COUNT_OF(cases); k++) {
        const char *text = cases[k].text;
        const double x = cases[k].x, right = value_of(text, x + h), left = value_of(text, x - h);
        assert_int_equal(evaluate(terms, 3, text, x, 80), VALUE_OK);
        assert_near(text, ball_to_double(terms), cases[k].value, 2e-15);
        assert_near(text, ball_to_double(terms + 1), (right - left) / (2 * h), 1e-5);
        assert_near(text, ball_to_double(terms + 2),
                    (right + left - 2 * cases[k].value) / (2 * h * h), 1e-5);
    }
    _arb_vec_clear(terms, 3);
}

TEST(forms_that_people_type_mean_the_plain_ones)
{
    static const char *const cases[][2] = {{"x**2", "x^2"},
                                           {"2.*x.^2", "2*x^2"},
                                           {"Exp[-2 x^2]", "exp(-2*x^2)"},
                                           {"e^(-2x^2)", "exp(-2*x^2)"},
                                           {"sech(2x)", "1/cosh(2*x)"},
                                           {"sech^2(x)", "1/cosh(x)^2"},
                                           {"|x-1|", "1-x"},
                                           {"ln(x)", "log(x)"},
                                           {"arcsinh(x)", "asinh(x)"},
                                           {"ArcSinh[x]", "asinh(x)"},
                                           {"\u03c0\u00b7x\u00b2 \u2212 1", "pi*x^2-1"},
                                           {"2\u03c0x", "2*pi*x"},
                                           {"1./x", "1/x"},
                                           {"SECH(X)", "sech(x)"},
                                           {"0.04", "1/25"},
                                           {"x^2 exp(x)", "x*x*exp(x)"}};
    for (long k = 0; k < COUNT_OF(cases); k++)
        assert_same(cases[k][0], cases[k][1], 0.75, 400);
}

TEST(cancellation_costs_no_accuracy)
{
    for (int x = 0; x <= 4; x++)
        assert_same("sqrt(1-tanh(pi/2*sinh(2*x))^2)", "sech(pi/2*sinh(2*x))", x, 300);
    assert_same("(1e500+x)-1e500", "x", 0.3, 300);
}

TEST(values_far_below_a_double_work)
{
    arb_ptr terms = _arb_vec_init(2);
    assert_int_equal(evaluate(terms, 1, "sech(pi/2*sinh(2*x))", 15, 100), VALUE_OK);
    assert_near("log w", ball_log(terms) / (M_LN2 - M_PI_2 * sinh(30)), 1, 1e-14);
    assert_int_equal(evaluate(terms, 2, "tanh(x)", 1000, 100), VALUE_OK);
    assert_near("log tanh'", ball_log(terms + 1), log(4) - 2000, 1e-9);
    _arb_vec_clear(terms, 2);
}

TEST(a_removable_singularity_takes_its_limit_and_no_other_does)
{
    assert_same("sin(x)/x", "1", 0, 300);
    assert_same("(1-cos(x))/x^2", "1/2", 0, 300);
    assert_same("(x^2-1)/(x-1)", "2", 1, 300);
    static const char *const singular[] = {"1/x", "x/abs(x)", "log(x)", "sin(1/x)", "sqrt(x-1)"};
    for (long k = 0; k < COUNT_OF(singular); k++)
        assert_true(isnan(value_of(singular[k], 0)));
}

TEST(huge_values_are_refused)
{
    assert_true(isnan(value_of("9^9^9^9", 0)));
    assert_true(isnan(value_of("sin(exp(exp(x)))", 30)));
    assert_true(isnan(value_of("gamma(exp(exp(x)))", 30)));
}

static void assert_refused(const char *text, long position, const char *cause)
{
    expression *e;
    hardy_error error;
    assert_int_equal(expression_parse(&e, text, in_x, &error), HARDY_BAD_INPUT);
    assert_null(e);
    assert_contains(error.message, cause);
    assert_int_equal(error.position, position);
}

TEST(mistakes_are_placed_and_explained)
{
    assert_refused("1/2x", 3, "(1/2)*x or 1/(2*x)");
    assert_refused("e^2x", 3, "(e^2)*x or e^(2*x)");
    assert_refused("0,5*x", 1, "the number 0.5, or the two values 0 and 5");
    assert_refused("1.5D-1*x", 3, "1.5e-1 or 1.5*d-1");
    assert_refused("log10(x)", 0, "log(x)/log(10)");
    assert_refused("sehc(x)", 0, "did you mean 'sech'");
    assert_refused("exp(-y)", 5, "did you mean 'x'");
    assert_refused("exp(-x", 3, "never closed");
    assert_refused("x+", 2, "ends where a value is expected");
    assert_refused("sin x", 4, "brackets");
    assert_refused("sinh^-1(x)", 5, "ambiguous");
    assert_refused("x 2", 2, "operator is missing");
}

static char *repeated(const char *before, const char *after, int times)
{
    buffer text = {0};
    for (int k = 0; k <= 2 * times; k++)
        buffer_add(&text, k < times ? before : k == times ? "x" : after);
    return buffer_take(&text);
}

TEST(the_limits_are_exact)
{
    char *texts[] = {repeated("(", ")", 200), repeated("(", ")", 201), repeated("", "+1", 4999),
                     repeated("", "+1", 5000)};
    assert_near("deep", value_of(texts[0], 2), 2, 0);
    assert_refused(texts[1], 200, "200 levels");
    assert_near("long", value_of(texts[2], 2), 5001, 0);
    assert_refused(texts[3], 10000, "10000 characters");
    for (long k = 0; k < COUNT_OF(texts); k++)
        free(texts[k]);
}

/* The principal square root of exp(4z) would have the wrong sign at z = i. */
TEST(complex_values_follow_their_branch)
{
    expression *e = parsed("sqrt(exp(4*x))");
    acb_t value;
    acb_init(value);
    assert_true(expression_continue(value, e, 0, 1));
    assert_near("real part", ball_to_double(acb_realref(value)), cos(2), 1e-8);
    assert_near("imaginary part", ball_to_double(acb_imagref(value)), sin(2), 1e-8);
    acb_clear(value);
    expression_free(e);
}

static void assert_evenness(const char *text, bool is_even)
{
    expression *e = parsed(text);
    assert_near(text, expression_is_even(e), is_even, 0);
    if (is_even)
        assert_near(text, expression_double(e, -0.3), expression_double(e, 0.3), 0);
    expression_free(e);
}

TEST(an_even_form_has_even_values)
{
    static const char *const even[] = {"2",         "x^2/(1+x^4)", "sech(pi/2*sinh(2*x))",
                                       "x*x^3",     "2^cos(x)",    "besselj(0,abs(x))",
                                       "x*csch(x)", "cosh(x-x^3)"};
    static const char *const other[] = {"x",   "x^3",      "cosh(x+1)", "x^2+x",   "exp(x)^2",
                                        "2^x", "max(x,1)", "x^(1+2)",   "x^30e-1", "cos(x)^x"};
    for (long k = 0; k < COUNT_OF(even); k++)
        assert_evenness(even[k], true);
    for (long k = 0; k < COUNT_OF(other); k++)
        assert_evenness(other[k], false);
    static const char *const names[] = {"exp",  "abs",  "sin",   "cos",   "tan",  "sinh",  "cosh",
                                        "tanh", "sech", "asin",  "acos",  "atan", "asinh", "atanh",
                                        "erf",  "erfc", "expm1", "gamma", "cbrt", "floor"};
    for (long k = 0; k < 2 * COUNT_OF(names); k++) {
        char text[32];
        snprintf(text, sizeof text, "%s(x)%s", names[k / 2], k % 2 ? "*x" : "");
        expression *e = parsed(text);
        assert_evenness(text, expression_double(e, 0.3) == expression_double(e, -0.3));
        expression_free(e);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_even_form_has_even_values),
        cmocka_unit_test(operators_have_the_usual_precedence),
        cmocka_unit_test(every_function_has_its_value_and_series),
        cmocka_unit_test(forms_that_people_type_mean_the_plain_ones),
        cmocka_unit_test(cancellation_costs_no_accuracy),
        cmocka_unit_test(values_far_below_a_double_work),
        cmocka_unit_test(a_removable_singularity_takes_its_limit_and_no_other_does),
        cmocka_unit_test(huge_values_are_refused),
        cmocka_unit_test(mistakes_are_placed_and_explained),
        cmocka_unit_test(the_limits_are_exact),
        cmocka_unit_test(complex_values_follow_their_branch),
    };
    return cmocka_run_group_tests(tests, NULL, free_caches);
}
