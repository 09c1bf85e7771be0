/* Fits that cannot succeed say where, why, and what to do; and that advice works. */
#include "support/check.h"

#include "support/boxes.h"

BOX(modulus, fabs(t))
BOX(kink, exp(t) + fabs(t - 0.3))
BOX(jump, sqrt(t) + (t > 1 / 3.0))
BOX(cusp, sqrt(fabs(t - 0.7)))
BOX(far_kink, exp(-fabs(t - 2)))
BOX(near_jump, t + (t > 1 - 1e-14))
BOX(spike, 1 / (1e-9 + (t - 0.3) * (t - 0.3)))
BOX(slow_tail, 1 / (1 - log(t)))
BOX(slow_upper_tail, 1 / (1 - log(1 - t)))
BOX(swinging, sin(1 / t))
BOX(cancelling, (1 - cos(t)) / (t * t))
BOX(upper_power, pow(1 - t, -0.8))
BOX(both_powers, exp(t) / sqrt(1 + t) / cbrt(1 - t))
BOX(logarithm, log(t))
BOX(power_and_logarithm, log(t) / sqrt(t))
BOX(rising, sqrt(1 + t))
BOX(undefined, sqrt(t - 0.01))
BOX(zero, 0 * t)
BOX(root, sqrt(t))
BOX(six_digits, round(1e6 * sqrt(t)) / 1e6)
BOX(single, (float)sqrt(t))
BOX(scattered, sqrt(t) + 1e-8 * sin(1e15 * log(t)))
BOX(small_wave, sqrt(t) + 1e-7 * sin(60 * t))

static trial failed_trial(plain_function f, const char *interval, const char *cause)
{
    trial run = trial_of(f, NULL, interval, NULL, -10);
    assert_int_equal(run.status, HARDY_FAILED);
    assert_int_equal(hardy_fit_finding(run.fit)->verdict, HARDY_NO);
    assert_contains(run.error.message, cause);
    return run;
}

static char *advice_of(const trial *run)
{
    assert_int_not_equal(hardy_fit_stop(run->fit)->remedy, HARDY_REMEDY_NONE);
    return text_format("%s", hardy_fit_stop(run->fit)->argument);
}

TEST(rough_spots_name_their_break_point)
{
    const struct {
        plain_function f;
        const char *interval, *cause;
    } cases[] = {{modulus, "-1,1", "a kink at t = 0;"},
                 {kink, "0,1", "a kink at t = 0.3;"},
                 {jump, "0,1", "a jump at t = 1/3;"},
                 {cusp, "0,1", "a singularity at t = 0.7;"},
                 {far_kink, "-inf,inf", "a kink at t = 2;"}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        trial run = failed_trial(cases[k].f, cases[k].interval, cases[k].cause);
        assert_between("calls", (double)run.calls, 1, 500);
        char *interval = advice_of(&run);
        trial mended = trial_of(cases[k].f, NULL, interval, NULL, -10);
        assert_int_equal(mended.status, HARDY_OK);
        trial_clear(&mended);
        trial_clear(&run);
        free(interval);
    }
}

TEST(growth_names_its_factor)
{
    const struct {
        plain_function f;
        const char *interval, *cause;
    } cases[] = {
        {upper_power, "0,1", "the factor '(1-t)^(-0.8)'"},
        {both_powers, "-1,1", "the factor '(t+1)^(-0.5)*(1-t)^(-1/3)'"},
        {logarithm, "0,1", "like a logarithm at 0"},
        {power_and_logarithm, "0,1", "about like t^(-0.5"},
        {rising, "0,inf", "like t^(0.5) at inf; divide that out with the factor '(1+t)^(0.5)'"}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        trial run = failed_trial(cases[k].f, cases[k].interval, cases[k].cause);
        assert_between("calls", (double)run.calls, 1, 40);
        char *factor = advice_of(&run);
        trial mended = trial_of(cases[k].f, NULL, cases[k].interval, factor, -10);
        assert_int_equal(mended.status, HARDY_OK);
        trial_clear(&mended);
        trial_clear(&run);
        free(factor);
    }
}

TEST(other_causes_are_named_with_their_place)
{
    const struct {
        plain_function f;
        const char *cause;
        double place;
    } cases[] = {{slow_tail, "logarithmic tail", 0},
                 {slow_upper_tail, "logarithmic tail", 1},
                 {swinging, "no limit", 0},
                 {spike, "very narrow feature", 0.3},
                 {near_jump, "write that point exactly", 1},
                 {cancelling, "digits", 0},
                 {undefined, "not a finite number", 0}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        trial run = failed_trial(cases[k].f, "0,1", cases[k].cause);
        assert_near(cases[k].cause, hardy_fit_finding(run.fit)->x, cases[k].place, 0.01);
        trial_clear(&run);
    }
}

TEST(noisy_samples_end_at_their_noise)
{
    const struct {
        plain_function f;
        double noise, log10_tolerance;
    } cases[] = {
        {six_digits, 5e-7, -12}, {single, 3e-8, -12}, {scattered, 1e-8, -12}, {root, 2e-16, -30}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        trial run = trial_of(cases[k].f, NULL, "0,1", NULL, cases[k].log10_tolerance);
        assert_int_equal(run.status, HARDY_FAILED);
        assert_contains(run.error.message, "noise of about ");
        const double stated = strtod(strstr(run.error.message, "about ") + strlen("about "), NULL);
        assert_between("noise", stated, cases[k].noise / 4, cases[k].noise * 4);
        assert_between("calls", (double)run.calls, 1, 100);
        assert_between("error", true_error(run.fit, root, NULL, 0, 1), 0,
                       3 * pow(10, hardy_fit_log10_estimate(run.fit)));
        trial_run(&run, log10(strtod(strrchr(run.error.message, ' '), NULL)), 1000);
        assert_int_equal(run.status, HARDY_OK);
        trial_clear(&run);
    }
}

TEST(fine_detail_is_not_noise)
{
    trial run = trial_of(small_wave, NULL, "0,1", NULL, -11);
    assert_int_equal(run.status, HARDY_OK);
    assert_between("error", true_error(run.fit, small_wave, NULL, 0, 1), 0, 1e-11);
    trial_clear(&run);
}

TEST(zeros_are_undecided_and_a_factor_must_be_real)
{
    trial run = trial_of(zero, NULL, "0,1", NULL, -10);
    assert_int_equal(run.status, HARDY_OK);
    assert_int_equal(hardy_fit_finding(run.fit)->verdict, HARDY_UNDECIDED);
    trial_clear(&run);
    const char *const factors[] = {"sqrt(t)", "0"};
    for (long k = 0; k < COUNT_OF(factors); k++) {
        run = trial_of(modulus, NULL, "-1,1", factors[k], -10);
        assert_int_equal(run.status, HARDY_BAD_INPUT);
        assert_contains(run.error.message, "the factor must be");
        trial_clear(&run);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rough_spots_name_their_break_point),
        cmocka_unit_test(growth_names_its_factor),
        cmocka_unit_test(other_causes_are_named_with_their_place),
        cmocka_unit_test(noisy_samples_end_at_their_noise),
        cmocka_unit_test(fine_detail_is_not_noise),
        cmocka_unit_test(zeros_are_undecided_and_a_factor_must_be_real)};
    return cmocka_run_group_tests_name("fit_failure", tests, NULL, free_caches);
}
