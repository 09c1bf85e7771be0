/* A fit's interval, its maps, the points that it asks for, and the numbers in its messages. */
#include "support/check.h"

#include <float.h>

#include "base/numeral.h"
#include "fit/place.h"
#include "support/boxes.h"

static interval interval_of(const char *text, const char *factor)
{
    interval whole;
    assert_int_equal(interval_read(&whole, text, 100, NULL, NULL, NULL), HARDY_OK);
    if (factor)
        assert_int_equal(
            expression_parse(&whole.factor, factor, (binding[]){{"t", NULL}, {NULL, NULL}}, NULL),
            HARDY_OK);
    return whole;
}

TEST(numbers_are_written_plainly)
{
    assert_string_equal(numeral_exact(100).text, "100");
    assert_string_equal(numeral_exact(0.1 + 0.2).text, "0.30000000000000004");
    assert_string_equal(numeral_near(0.29999999997, 1e-9).text, "0.3");
    assert_string_equal(numeral_near(-0.33333333331, 1e-9).text, "-1/3");
    assert_string_equal(numeral_near(3e-13, 1e-12).text, "0");
    assert_string_equal(numeral_power(-400.0001).text, "1e-400");
    assert_string_equal(numeral_power(log10(2.5) - 999).text, "2.5e-999");
}

TEST(bad_intervals_are_refused)
{
    const char *const cases[][2] = {{"", "two ends"},        {"0", "two ends"},
                                    {"1,0", "increase"},     {"0,5,1", "increase"},
                                    {"inf,inf", "increase"}, {"0,inf,inf", "increase"},
                                    {"0,1e200", "1e150"},    {"0,sqrt(-1)", "real number"}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        hardy_fit *fit;
        hardy_error error;
        assert_int_equal(hardy_fit_new(&fit, cases[k][0], NULL, &error), HARDY_BAD_INPUT);
        assert_contains(error.message, cases[k][1]);
    }
    trial narrow = trial_of(NULL, NULL, "1e15, 1e15+1", NULL, -3);
    assert_contains(narrow.error.message, "too few doubles");
    trial_clear(&narrow);
}

TEST(points_find_their_piece)
{
    interval whole = interval_of("(-inf, 0.1, max(2, pi)]", NULL);
    const struct {
        double t;
        long piece;
        int side;
    } cases[] = {{-INFINITY, 0, 0}, {0, 0, -1},  {0.1, 1, 0},  {3, 1, -1},
                 {M_PI, 1, 1},      {4, -1, -1}, {NAN, -1, -1}};
    MPFR_DECL_INIT(t, DBL_MANT_DIG);
    for (long k = 0; k < COUNT_OF(cases); k++) {
        int side;
        mpfr_set_d(t, cases[k].t, MPFR_RNDN);
        assert_int_equal(interval_locate(&whole, t, &side), cases[k].piece);
        assert_int_equal(side, cases[k].side);
    }
    expression_free(whole.factor);
    interval_clear(&whole);
}

TEST(maps_invert_and_know_their_slope)
{
    const char *const intervals[] = {"1/3, pi", "0.1, inf", "-inf, -7", "-inf, inf"};
    uint64_t seed = 13;
    arb_ptr u = _arb_vec_init(3), t = u + 1, slope = u + 2;
    for (long k = 0; k < 200; k++) {
        interval whole = interval_of(intervals[k % 4], NULL);
        const piece_map map = {&whole, 0, k % 4 && k % 8 > 3, 2.5, 0.3};
        const double at = random_between(&seed, -1, 1) * (k < 100 ? 5 : 900);
        arb_set_d(u, at);
        map_t(t, slope, &map, u, 128);
        assert_near("u", map_u_double(&map, t), at, 0);
        const double rise = map_t_double(&map, at + 1e-5) - map_t_double(&map, at - 1e-5);
        if (k < 100)
            assert_near("slope", rise / 2e-5 / ball_to_double(slope), 1, 1e-6);
        expression_free(whole.factor);
        interval_clear(&whole);
    }
    _arb_vec_clear(u, 3);
}

TEST(doubles_stop_short_of_the_ends)
{
    interval whole = interval_of("0, 1, inf", "exp(-t)");
    whole.in_doubles = true;
    arb_t t;
    arb_init(t);
    double u = 50;
    assert_int_equal(place_find(t, &u, &(piece_map){.whole = &whole}, 128), PLACE_LAST);
    assert_true(ball_to_double(t) == 1 - DBL_EPSILON / 2);
    assert_near("u", u, 53 * M_LN2, 1e-12);
    u = -1e4;
    assert_int_equal(place_find(t, &u, &(piece_map){.whole = &whole}, 128), PLACE_LAST);
    assert_true(ball_to_double(t) == DBL_MIN);
    u = 14; /* where exp(-t) underflows */
    assert_int_equal(place_find(t, &u, &(piece_map){&whole, 1, .scale = 1}, 128), PLACE_NONE);
    arb_clear(t);
    expression_free(whole.factor);
    interval_clear(&whole);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(numbers_are_written_plainly),
                                       cmocka_unit_test(bad_intervals_are_refused),
                                       cmocka_unit_test(points_find_their_piece),
                                       cmocka_unit_test(maps_invert_and_know_their_slope),
                                       cmocka_unit_test(doubles_stop_short_of_the_ends)};
    return cmocka_run_group_tests_name("fit_map", tests, NULL, free_caches);
}
