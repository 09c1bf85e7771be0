/* A fit's interval, its maps, the points that it asks for, and the numbers in its messages. */
#include "support/check.h"

#include <float.h>

#include "base/numeral.h"
#include "map/piece_map.h"
#include "support/boxes.h"

static interval interval_of(const char *text)
{
    interval whole;
    assert_int_equal(interval_read(&whole, text, 100, NULL, NULL, NULL), HARDY_OK);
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
    interval whole = interval_of("(-inf, 0.1, max(2, pi)]");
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
    interval_clear(&whole);
}

TEST(places_invert_and_know_their_slope)
{
    const char *const intervals[] = {"1/3, pi", "0.1, inf", "-inf, -7", "-inf, inf"};
    uint64_t seed = 13;
    arb_ptr v = _arb_vec_init(3), t = v + 1, slope = v + 2;
    for (long k = 0; k < 200; k++) {
        interval whole = interval_of(intervals[k % 4]);
        const span over = {&whole, 0};
        const double at = random_between(&seed, -1, 1) * (k < 100 ? 5 : 900);
        arb_set_d(v, at);
        span_t(t, slope, over, v, 128);
        const place found = place_of(over, t),
                    ends[2] = {place_at(over, at - 1e-5), place_at(over, at + 1e-5)};
        assert_near("v", found.v, at, 1e-12);
        if (k < 100) {
            assert_near("slope", (ends[1].offset - ends[0].offset) / 2e-5 / ball_to_double(slope),
                        1, 1e-6);
            assert_near("its log", place_log_slope(over, &found), ball_log(slope), 1e-12);
        }
        interval_clear(&whole);
    }
    _arb_vec_clear(v, 3);
}

TEST(maps_invert_and_agree_in_every_arithmetic)
{
    interval whole = interval_of("1/3, pi");
    uint64_t seed = 14;
    arb_ptr t = _arb_vec_init(3), u = t + 1, back = t + 2;
    for (int k = 0; k < 160; k++) {
        piece_map map = {
            {&whole, 0}, (map_kind)(k % 4), k % 4 && k % 8 > 3, 2.5, 0.3, k % 4 ? 0 : 1.5, {0, 0}};
        for (int side = 0; side < 2; side++)
            map.reach[side] = piece_map_uses(&map, side) && k % 16 > 7 ? 0.25 : 0;
        const place at = place_at(map.over, random_between(&seed, -8, 8));
        place_t(t, map.over, &at, 128);
        piece_map_u(u, &map, t, 128);
        assert_near("in doubles", piece_map_u_at(&map, &at), ball_to_double(u), 1e-12);
        assert_near("complex", creal(piece_map_u_complex(&map, at.offset)), ball_to_double(u),
                    1e-9);
        piece_map_t(back, &map, u, 128);
        arb_sub(back, back, t, 128);
        assert_near("inverse", ball_to_double(back), 0, 1e-30);
    }
    _arb_vec_clear(t, 3);
    interval_clear(&whole);
}

TEST(doubles_stop_short_of_the_ends)
{
    interval whole = interval_of("0, 1");
    whole.in_doubles = true;
    const span over = {&whole, 0};
    const place last = place_at(over, 50), first = place_at(over, -1e4);
    assert_true(place_double(over, &last) == 1 - DBL_EPSILON / 2);
    assert_near("v", last.v, 53 * M_LN2, 1e-12);
    assert_true(place_double(over, &first) == DBL_MIN);
    interval_clear(&whole);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(numbers_are_written_plainly),
                                       cmocka_unit_test(bad_intervals_are_refused),
                                       cmocka_unit_test(points_find_their_piece),
                                       cmocka_unit_test(places_invert_and_know_their_slope),
                                       cmocka_unit_test(maps_invert_and_agree_in_every_arithmetic),
                                       cmocka_unit_test(doubles_stop_short_of_the_ends)};
    return cmocka_run_group_tests_name("fit_map", tests, NULL, free_caches);
}
