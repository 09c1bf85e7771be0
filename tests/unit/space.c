/* The survey of a weight, the table of its field, and the maps. */
#include "support/check.h"

static weight_shape shape_of(const char *weight)
{
    hardy_space *space;
    const char *culprit;
    assert_int_equal(space_parse(&space, &(space_text){.weight = weight, .d = "1"}, &culprit, NULL),
                     HARDY_OK);
    const weight_shape shape = space->shape;
    space_free(space);
    return shape;
}

TEST(the_survey_finds_each_assumption_and_where_it_fails)
{
    assert_between("positive", fabs(shape_of("(4-x^2)*exp(-x^2)").positive.fails_at), 2, INFINITY);
    assert_false(shape_of("exp(-x)").decays.holds);
    assert_false(shape_of("1+sech(x)").decays.holds);
    assert_false(shape_of("exp(-x^2+1e-9*x)").even.holds);
    assert_between("concave", fabs(shape_of("1/(1+x^2)").log_concave.fails_at), 1, 1.5);
    assert_false(shape_of("exp(-x^2)*(1+exp(-1e6*(x-1.2345)^2))").log_concave.holds);
    assert_false(shape_of("exp(-x^2)+exp(-(x-300)^2)").log_concave.holds);
    assert_true(shape_of("exp(-x^1000)").decays.holds);
    const weight_shape plain = shape_of("sech(3*x)^2"),
                       far = shape_of("1e-400*exp(-(x-12345.5)^2)");
    assert_true(plain.even.holds && plain.log_concave.holds && plain.decays.holds);
    assert_near("rate", plain.decay_rate, 6, 1e-9);
    assert_near("mode", far.mode, 12345.5, 1e-5);
    assert_near("floor", far.floor, 400 * M_LN10, 1e-9);
    assert_near("no rate", far.decay_rate, 0, 0);
}

TEST(the_table_of_the_field_matches_the_expression)
{
    hardy_space *space = space_of("exp(-x-exp(-x))", "1");
    uint64_t seed = 1;
    for (int k = 0; k < 200; k++) {
        const double x = random_between(&seed, -6, 60), value = x + expm1(-x);
        const jet q = field_jet(space->field, x);
        assert_near("Q", q.value, value, 4e-15 * (1 + value));
        assert_near("Q'", q.slope, -expm1(-x), 1e-11 * (1 + value));
        assert_near("Q''", q.curvature, exp(-x), 1e-8 * (1 + value));
    }
    hardy_space_free(space);
}

TEST(every_map_has_its_formula_and_inverse)
{
    const double u = M_PI * sinh(0.5);
    const struct {
        const char *ends, *map;
        double t;
    } cases[] = {{"1, 3", "se", 1 + 2 / (1 + exp(-0.5))}, {"(1, 3)", "DE", 1 + 2 / (1 + exp(-u))},
                 {"2, inf", "se", 2 + exp(0.5)},          {"2, inf", "de", 2 + exp(u / 2)},
                 {"-inf, 2", "se", 2 - exp(-0.5)},        {"-inf, inf", "se", sinh(0.5)},
                 {"-inf, inf", "de", sinh(u / 2)}};
    mpfr_t x, t;
    mpfr_inits2(200, x, t, NULL);
    for (long k = 0; k < COUNT_OF(cases); k++) {
        hardy_space *space;
        assert_int_equal(
            hardy_space_new_interval(&space, "sech(x)", "1", cases[k].ends, cases[k].map, NULL),
            HARDY_OK);
        mpfr_set_d(x, 0.5, MPFR_RNDN);
        assert_int_equal(hardy_space_t_of_x(space, t, NULL, NULL, x, NULL), HARDY_OK);
        assert_near(cases[k].ends, mpfr_get_d(t, MPFR_RNDN), cases[k].t, 2e-15);
        assert_int_equal(hardy_space_x_of_t(space, x, t, NULL), HARDY_OK);
        mpfr_sub_d(x, x, 0.5, MPFR_RNDN);
        assert_near(cases[k].ends, mpfr_get_d(x, MPFR_RNDN), 0, 1e-58);
        hardy_space_free(space);
    }
    mpfr_clears(x, t, NULL);
}

TEST(a_steady_copy_has_the_same_values_and_needs_no_spare_bits)
{
    static const struct {
        const char *text;
        bool is_steadied;
    } cases[] = {{"(0.3-t)*(t+2)", true},    {"(t-0.3)*(2+t)", true},
                 {"(3/10-t)*(-2-t)", true},  {"(t+-0.3)*(t-(-2))*t", true},
                 {"(0.3+t)*(t-2)", true},    {"(0.3+1e-200-t)*(t+2)", true},
                 {"(0.09-t^2)*(t+2)", false}};
    hardy_space *space = space_on("(0.3-t)*(t+2)", "1", "-2,0.3", "de");
    arb_t x, own, copied;
    arb_init(x);
    arb_init(own);
    arb_init(copied);
    for (long k = 0; k < COUNT_OF(cases); k++) {
        expression *e;
        assert_int_equal(space_parse_function(&e, space, cases[k].text, NULL), HARDY_OK);
        expression *steady = map_steady(&space->range, e);
        for (int place = -8; place <= 8; place += 4) {
            arb_set_si(x, place);
            assert_int_equal(expression_value(own, e, x, (accuracy){.bits = 99}), VALUE_OK);
            const accuracy few = {.bits = 99, .spare_bits = 1000, .rigorous = true};
            const bool known = expression_value(copied, steady, x, few) == VALUE_OK;
            assert_int_equal(known, cases[k].is_steadied || place < 8);
            assert_true(!known || arb_overlaps(own, copied));
        }
        expression_free(steady);
        expression_free(e);
    }
    arb_clear(x);
    arb_clear(own);
    arb_clear(copied);
    hardy_space_free(space);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_survey_finds_each_assumption_and_where_it_fails),
        cmocka_unit_test(the_table_of_the_field_matches_the_expression),
        cmocka_unit_test(every_map_has_its_formula_and_inverse),
        cmocka_unit_test(a_steady_copy_has_the_same_values_and_needs_no_spare_bits),
    };
    return cmocka_run_group_tests(tests, NULL, free_caches);
}
