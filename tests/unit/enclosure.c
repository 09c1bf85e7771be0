/* Enclosures of values and of curvature must hold at every point, and not be far too wide. */
#include "expression/enclosure.h"
#include "expression/curvature.h"
#include "expression/rewrite.h"
#include "expression/spots.h"
#include "expression/tree.h"
#include "space/weight.h"
#include "support/check.h"

static void assert_holds_value(const char *text, const range *r, const expression *e, double x)
{
    arb_ptr at = _arb_vec_init(2), value = at + 1;
    arb_set_d(at, x);
    const accuracy goal = {.bits = 200, .spare_bits = 600, .rigorous = true};
    if (expression_value(value, e, at, goal) == VALUE_OK &&
        !(arf_cmp(r->low, arb_midref(value)) <= 0 && arf_cmp(arb_midref(value), r->high) <= 0))
        fail_msg("%s at %.17g lies outside its enclosure", text, x);
    _arb_vec_clear(at, 2);
}

/* At 20 bits, an end that is rounded the wrong way shows. */
TEST(a_range_holds_every_value)
{
    static const char *const texts[] = {
        "exp(x)",       "log(x)",  "sqrt(x)",      "abs(x)",     "sin(x)",      "cos(x)",
        "tan(x)",       "sinh(x)", "cosh(x)",      "tanh(x)",    "sech(x)",     "asin(x)",
        "acos(x)",      "atan(x)", "asinh(x)",     "acosh(x)",   "atanh(x)",    "erf(x)",
        "gamma(x)",     "1/x",     "x^2",          "x^3",        "x^-2",        "x^-3",
        "x^0.3",        "x^-1.5",  "2^x",          "x^x",        "(-2)^x",      "x*(0.3-x)",
        "(x+1)/(x-pi)", "-x+0.1",  "exp(-exp(x))", "sinh(x^21)", "x*sech(x^21)"};
    uint64_t seed = 2;
    for (long k = 0; k < COUNT_OF(texts); k++) {
        expression *e = parsed(texts[k]);
        enclosure values;
        assert_true(enclosure_init(&values, e));
        for (int trial = 0; trial < 200; trial++) {
            const double scale = pow(10, random_between(&seed, -1, 2));
            const double x = scale * random_between(&seed, -1, 1);
            const double y = trial % 4 ? x + pow(10, random_between(&seed, -6, 1)) : ceil(x);
            const range *r =
                enclosure_over(&values, trial % 7 ? x : -INFINITY, trial % 5 ? y : INFINITY, 20);
            for (int i = 0; i <= 4; i++)
                assert_holds_value(texts[k], r, e, i == 4 ? y : x + (y - x) * i / 4);
            assert_holds_value(texts[k], r, e, trial % 5 ? y : y + 1e3);
            assert_holds_value(texts[k], r, e, trial % 7 ? x : x - 1e3);
        }
        enclosure_clear(&values);
        expression_free(e);
    }
}

TEST(a_monotone_tail_is_bounded_by_its_first_value)
{
    static const char *const texts[] = {"sech(pi/2*sinh(x))", "1/(1+x^2)",  "pi/2-atan(x)",
                                        "sqrt(1-tanh(x)^2)",  "1/gamma(x)", "(1+exp(x))^(-1/2)"};
    for (long k = 0; k < COUNT_OF(texts); k++) {
        expression *e = parsed(texts[k]);
        enclosure values;
        assert_true(enclosure_init(&values, e));
        assert_near(texts[k], range_log_above(enclosure_over(&values, 3, INFINITY, 96)),
                    log(expression_double(e, 3)), 1e-13);
        enclosure_clear(&values);
        expression_free(e);
    }
}

TEST(curvature_is_bounded_above_and_closely)
{
    static const char *const texts[] = {"sech(pi/2*sinh(2*x))",
                                        "exp(-x^2)+exp(-(x-2)^2)/10",
                                        "cosh(x)^2/sqrt(1+exp(9*x))",
                                        "sqrt(1-tanh(sinh(x))^2)",
                                        "(0+exp(x))*(2+sin(5*x))^x",
                                        "-1/(-1-x^2)",
                                        "x/sinh(x)",
                                        "(x*csch(x))^2*(x-1)/tanh(x-1)"};
    uint64_t seed = 3;
    for (long k = 0; k < COUNT_OF(texts); k++) {
        expression *e = parsed(texts[k]);
        for (int trial = 0; trial < 200; trial++) {
            const double width = pow(10, random_between(&seed, -4, 0.5));
            const double low = trial % 4 ? random_between(&seed, -2, 2) : -width / 3;
            const double bound = curvature_above(e, low, low + width, -INFINITY, 128);
            double most = -INFINITY;
            for (int i = 0; i <= 16; i++)
                most = fmax(most, -weight_jet_at(e, low + width * i / 16, 0, 2, 0).curvature);
            assert_between(texts[k], bound, most - 1e-12 * fabs(most),
                           width < 2e-4 ? most + 0.05 * (1 + fabs(most)) : INFINITY);
        }
        expression_free(e);
    }
}

TEST(nothing_bounds_the_curvature_at_a_kink_or_a_pole)
{
    static const char *const texts[] = {"exp(abs(x))", "1+sqrt(x^2)",       "x/sinh(x)^2",
                                        "1+(x^2)^0.7", "(x+1e-90)/sinh(x)", "x^2",
                                        "2+x/abs(x)"};
    for (long k = 0; k < COUNT_OF(texts); k++) {
        expression *e = parsed(texts[k]);
        assert_between(texts[k], curvature_above(e, -0.01, 0.02, 0, 128), INFINITY, INFINITY);
        expression_free(e);
    }
}

TEST(a_narrow_hump_is_spotted_wherever_it_is)
{
    uint64_t seed = 4;
    for (int trial = 0; trial < 100; trial++) {
        const double x = copysign(pow(10, random_between(&seed, -2, 4)), trial % 2 - 0.5);
        const double width = pow(10, random_between(&seed, -6, 0));
        char *text = text_format(trial % 4 < 2 ? "sech(x)+1e-9*exp(-(3*x-(%.17g))^2/%.17g)"
                                               : "sech(x)+x^2/(1+(3*x-(%.17g))^4/%.17g^2)",
                                 3 * x, 9 * width * width);
        expression *e = parsed(text);
        const spots found = spots_find(e, 1e4);
        bool is_spotted = false;
        for (const spot *s = found.at; s < found.at + found.count; s++)
            is_spotted |= fabs(s->x - x) < 2 * width && s->width < 3 * width;
        assert_near(text, is_spotted, true, 0);
        expression_free(e);
        free(text);
    }
}

/* (log sinh^m(x)/x^m)'' = m/3 at 0. Each common zero uses up a term of the series. */
TEST(a_common_zero_of_high_order_gets_no_false_curvature)
{
    for (int order = 1; order <= 9; order++) {
        char *text = text_format("sinh(x)^%d/x^%d", order, order);
        expression *e = parsed(text);
        assert_between(text, curvature_above(e, -1e-9, 1e-9, 0, 128), order / 3.0,
                       order <= 6 ? order / 3.0 + 1e-3 : INFINITY);
        expression_free(e);
        free(text);
    }
}

/* log w = -(x - 100)^2 but for exp(-1e43), whichever way round the sum is written. */
TEST(a_part_that_overflows_leaves_the_value_and_its_series)
{
    static const char *const texts[] = {"1/cosh(sinh(x))+3*exp(-(x-100)^2)",
                                        "3*exp(-(x-100)^2)+1/(1+exp(exp(x)))"};
    arb_ptr terms = _arb_vec_init(4), x = terms + 3;
    arb_set_d(x, 100.5);
    for (long k = 0; k < COUNT_OF(texts); k++) {
        expression *e = parsed(texts[k]);
        assert_int_equal(expression_series(terms, 3, e, x, (accuracy){.bits = 60}), VALUE_OK);
        for (int i = 0; i < 3; i++)
            assert_near(texts[k], ball_to_double(terms + i) / (3 * exp(-0.25)),
                        ((double[]){1, -1, -0.5})[i], 1e-15);
        const log_bounds size = enclosure_log_bounds(e, x, 128);
        assert_true(size.below < size.above && size.above - size.below < 1e-15);
        expression_free(e);
    }
    _arb_vec_clear(terms, 4);
}

TEST(a_tiny_term_still_adds_its_curvature)
{
    expression *e = parsed("1+exp(1e50*x-200)");
    assert_near("curvature", curvature_above(e, 0, 0, 0, 128) / (1e100 * exp(-200)), 1, 1e-12);
    expression_free(e);
}

/* The proof uses the rewritten weight, so it must be the same function. */
TEST(a_form_without_cancellation_is_equal_and_needs_few_bits)
{
    static const struct {
        const char *text;
        bool is_mended;
    } cases[] = {{"1-tanh(x)^2", true},
                 {"1-(x/sqrt(1+x^2))^2", true},
                 {"x/sqrt(1+(2*x)^2)", true},
                 {"1-(1+tanh(x/2))/2", true},
                 {"(3-3*tanh(x))*(2+2*tanh(x))", true},
                 {"-(erf(x)-1)*(1+erf(x))", true},
                 {"4-(4/(1+exp(-x))-2)^2", true},
                 {"log(1+exp(x)/4)", true},
                 {"1-1/(1+exp(x))", true},
                 {"(1+1/(1+exp(x)))*(1-1/(2+exp(x)))", true},
                 {"1-1/(1+2*exp(x))", false},
                 {"2-tanh(x)+1/tanh(x^2+1)", true},
                 {"1/3-tanh(x)/3", false},
                 {"1-tanh(x)^4", false},
                 {"2-(tanh(x)*sqrt(2))^2", false},
                 {"1-0.9*tanh(x)+log(2+exp(x))", true}};
    arb_ptr x = _arb_vec_init(3), own = x + 1, other = x + 2;
    for (long k = 0; k < COUNT_OF(cases); k++) {
        expression *e = parsed(cases[k].text), *steady = expression_without_cancellation(e);
        for (int place = -6; place <= 6; place++) {
            arb_set_d(x, place / 1.7);
            assert_int_equal(tree_value(own, e, x, 300, false), VALUE_OK);
            assert_int_equal(tree_value(other, steady, x, 300, false), VALUE_OK);
            assert_true(arb_overlaps(own, other));
        }
        for (int sign = -1; sign <= 1 && cases[k].is_mended; sign += 2) {
            arb_set_si(x, 500L * sign);
            assert_int_equal(tree_value(other, steady, x, 100, false), VALUE_OK);
            assert_between(cases[k].text, (double)arb_rel_accuracy_bits(other), 60, INFINITY);
        }
        expression_free(e);
        expression_free(steady);
    }
    _arb_vec_clear(x, 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_range_holds_every_value),
        cmocka_unit_test(a_monotone_tail_is_bounded_by_its_first_value),
        cmocka_unit_test(curvature_is_bounded_above_and_closely),
        cmocka_unit_test(nothing_bounds_the_curvature_at_a_kink_or_a_pole),
        cmocka_unit_test(a_narrow_hump_is_spotted_wherever_it_is),
        cmocka_unit_test(a_common_zero_of_high_order_gets_no_false_curvature),
        cmocka_unit_test(a_part_that_overflows_leaves_the_value_and_its_series),
        cmocka_unit_test(a_tiny_term_still_adds_its_curvature),
        cmocka_unit_test(a_form_without_cancellation_is_equal_and_needs_few_bits),
    };
    return cmocka_run_group_tests(tests, NULL, free_caches);
}
