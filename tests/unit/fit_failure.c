/* Fits that cannot succeed say where, why, and what to do; and that advice works. */
#include "support/check.h"

#include "support/boxes.h"

BOX(modulus, fabs(t))
BOX(swinging, sin(1 / t))
BOX(wave, cos(M_PI *t))
BOX(fading_wave, pow(sin(t) / t, 2))
BOX(hole, fabs(t - 0.5) < 0.1 ? NAN : fabs(t - 0.5))
BOX(never, NAN + t)
BOX(undefined, sqrt(t - 0.01))
BOX(zero, 0 * t)
BOX(root, sqrt(t))
BOX(six_digits, round(1e6 * sqrt(t)) / 1e6)
BOX(single, (float)sqrt(t))
BOX(scattered, sqrt(t) + 1e-8 * sin(1e15 * log(t)))

static trial failed_trial(plain_function f, const char *interval, const char *cause)
{
    trial run = trial_of(f, NULL, interval, NULL, -10);
    assert_int_equal(run.status, HARDY_FAILED);
    assert_int_equal(hardy_fit_finding(run.fit)->verdict, HARDY_NO);
    assert_contains(run.error.message, cause);
    return run;
}

TEST(what_cannot_be_fitted_stops_early_with_its_cause)
{
    const struct {
        plain_function f;
        const char *interval, *cause;
        long most_calls;
    } cases[] = {{swinging, "0,1", "an oscillating tail toward 0", 150},
                 {wave, "1,inf", "an oscillating tail toward inf", 150},
                 {fading_wave, "1,inf", "an oscillating tail toward inf", 150},
                 {hole, "0,1", "from t = 0.4", 60},
                 {never, "0,1", "f failed", 8}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        trial run = failed_trial(cases[k].f, cases[k].interval, cases[k].cause);
        assert_between("calls", (double)run.calls, 1, (double)cases[k].most_calls);
        trial_clear(&run);
    }
}

TEST(failures_up_to_an_end_name_an_interval_that_works)
{
    trial run = failed_trial(undefined, "0,1", "to 0.009");
    const hardy_stop *stop = hardy_fit_stop(run.fit);
    assert_int_equal(stop->remedy, HARDY_REMEDY_INTERVAL);
    trial mended = trial_of(undefined, NULL, stop->argument, NULL, -10);
    assert_int_equal(mended.status, HARDY_OK);
    assert_between("the new end", strtod(stop->argument, NULL), 0.01, 0.011);
    trial_clear(&mended);
    trial_clear(&run);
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
        cmocka_unit_test(what_cannot_be_fitted_stops_early_with_its_cause),
        cmocka_unit_test(failures_up_to_an_end_name_an_interval_that_works),
        cmocka_unit_test(noisy_samples_end_at_their_noise),
        cmocka_unit_test(zeros_are_undecided_and_a_factor_must_be_real)};
    return cmocka_run_group_tests_name("fit_failure", tests, NULL, free_caches);
}
