/* Maps that the user writes: their inverses, their distances to the ends, and their refusals. */
#include "support/check.h"

static void assert_agree(const char *what, mpfr_ptr found, mpfr_srcptr expected, long bits)
{
    if (mpfr_equal_p(found, expected))
        return;
    mpfr_div(found, found, expected, MPFR_RNDN);
    mpfr_sub_ui(found, found, 1, MPFR_RNDN);
    assert_near(what, mpfr_get_d(found, MPFR_RNDN), 0, ldexp(1, (int)-bits));
}

TEST(a_built_in_map_written_out_gives_the_same_points)
{
    static const char *const cases[][4] = {{"(t+1)*(1-t)", "-1, 1", "de", "tanh(pi/2*sinh(x))"},
                                           {"t*exp(-t)", "0, inf", "se", "exp(x)"},
                                           {"(2-t)*exp(t)", "-inf, max(1, 2)", "se", "2-exp(-x)"},
                                           {"pi^2-t^2", "(-pi, pow(pi,1))", "se", "pi*tanh(x/2)"},
                                           {"1/(1+t^2)", "-inf, inf", "de", "sinh(pi/2*sinh(x))"}};
    static const double places[] = {-4, -0.3, 0, 1e-20, 1, 3.7};
    mpfr_ptr numbers = floats_new(9, 300), x = numbers + 8;
    for (long k = 0; k < COUNT_OF(cases); k++) {
        hardy_space *spaces[] = {space_on(cases[k][0], "1", cases[k][1], cases[k][2]),
                                 space_on(cases[k][0], "1", cases[k][1], cases[k][3])};
        for (long i = 0; i < COUNT_OF(places); i++) {
            mpfr_set_d(x, places[i], MPFR_RNDN);
            for (long own = 0; own < 2; own++) {
                mpfr_ptr found = numbers + 4 * own;
                assert_int_equal(
                    hardy_space_t_of_x(spaces[own], found, found + 1, found + 2, x, NULL),
                    HARDY_OK);
                assert_int_equal(hardy_space_x_of_t(spaces[own], found + 3, numbers, NULL),
                                 HARDY_OK);
            }
            for (long j = 0; j < 4; j++)
                assert_agree(cases[k][3], numbers + 4 + j, numbers + j, 297);
        }
        hardy_space_free(spaces[0]);
        hardy_space_free(spaces[1]);
    }
    free(numbers);
}

TEST(awkward_maps_are_inverted)
{
    static const char *const cases[][2] = {
        {"0, inf", "log(1+exp(x))"},   {"0, inf", "asinh(exp(x))"},
        {"0, inf", "exp(x-exp(-x))"},  {"0, inf", "x/(1-exp(-sinh(x)))"},
        {"0, inf", "exp(x-300)"},      {"-inf, inf", "x^3"},
        {"-inf, inf", "x+sin(x)"},     {"-inf, inf", "asinh(x)"},
        {"-1, 1", "x/(1+abs(x))"},     {"-1, 1", "erf(x)"},
        {"-pi/2, pi/2", "atan(1e6*x)"}};
    static const double places[] = {-6, -0.3, 1e-5, 2.5};
    mpfr_ptr x = floats_new(2, 53), t = floats_new(1, 200);
    for (long k = 0; k < COUNT_OF(cases); k++) {
        hardy_space *space = space_on("sech(x)", "1", cases[k][0], cases[k][1]);
        for (long i = 0; i < COUNT_OF(places); i++) {
            mpfr_set_d(x, places[i], MPFR_RNDN);
            assert_int_equal(hardy_space_t_of_x(space, t, NULL, NULL, x, NULL), HARDY_OK);
            assert_int_equal(hardy_space_x_of_t(space, x + 1, t, NULL), HARDY_OK);
            assert_agree(cases[k][1], x + 1, x, 52);
        }
        hardy_space_free(space);
    }
    free(x);
    free(t);
}

TEST(a_t_that_the_map_jumps_over_has_no_x)
{
    hardy_space *space = space_on("sech(x)", "1", "-inf, inf", "x+floor(x)");
    mpfr_ptr t = floats_new(1, 53);
    mpfr_set_d(t, 1.5, MPFR_RNDN);
    assert_int_equal(hardy_space_x_of_t(space, t, t, NULL), HARDY_BAD_INPUT);
    free(t);
    hardy_space_free(space);
}

TEST(a_map_that_falls_or_misses_an_end_is_refused)
{
    static const char *const cases[][3] = {
        {"0, inf", "exp(-x)", "must increase"},
        {"-inf, inf", "x^3-x", "must increase"},
        {"-inf, inf", "x+1.01*sin(x)", "must increase"},
        {"-inf, inf", "x+1e-3*sin(2000*x)", "must increase"},
        {"-inf, inf", "x+1e-3*exp(-1e8*(x-3.3)^2)", "near x = 3.3"},
        {"-inf, inf", "max(x-1,0)+min(x,0)", "must increase"},
        {"-inf, inf", "tanh(x)", "upper end as x goes to inf, but t stops at 1"},
        {"-1, 1", "0.999*tanh(sinh(x))", "stops at 0.999"},
        {"0, inf", "1e-30+exp(x)", "lower end as x goes to -inf, but t stops at 1e-30"},
        {"0, 1", "tanh(x)", "inside the interval, but t = 0 at x = 0"},
        {"-1, 1", "atan(x)", "inside the interval"},
        {"-inf, inf", "log(x)", "no real value"},
        {"0, 1", "1/2", "stops at 0.5"},
        {"0, 1", "tanh-sinh", "unknown map"},
        {"0, inf", "exp(y)", "did you mean 'x'"}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        hardy_space *space;
        hardy_error error;
        assert_near(
            cases[k][1],
            hardy_space_new_interval(&space, "sech(x)", "1", cases[k][0], cases[k][1], &error),
            HARDY_BAD_INPUT, 0);
        assert_contains(error.message, cases[k][2]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_built_in_map_written_out_gives_the_same_points),
        cmocka_unit_test(awkward_maps_are_inverted),
        cmocka_unit_test(a_t_that_the_map_jumps_over_has_no_x),
        cmocka_unit_test(a_map_that_falls_or_misses_an_end_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, free_caches);
}
