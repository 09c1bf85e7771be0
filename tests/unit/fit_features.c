/* Black boxes with growth, break points, distant peaks and failures, each fitted in one run. */
#include "support/check.h"

#include <gsl/gsl_cdf.h>

#include "support/boxes.h"

BOX(modulus, fabs(t))
BOX(kink, exp(t) + fabs(t - M_1_PI))
BOX(near_half, exp(fabs(t - 0.499)))
BOX(soft_kink, pow(fabs(t - 0.3), 1.5))
BOX(jump, sqrt(t) + (t > 1 / 3.0))
BOX(cusp, sqrt(fabs(t - 0.7)))
BOX(far_kink, exp(-fabs(t - 2)))
BOX(spike, 1 / (1e-9 + (t - 0.3) * (t - 0.3)))
BOX(two_peaks, exp(-(t + 20) * (t + 20)) + exp(-(t - 20) * (t - 20)))
BOX(upper_power, pow(1 - t, -0.8))
BOX(both_powers, exp(t) / sqrt(1 + t) / cbrt(1 - t))
BOX(power_and_logarithm, log(t) / sqrt(t))
BOX(rising, sqrt(1 + t))
BOX(debye, (t * t * t) / (exp(t) - 1))
BOX(small_wave, sqrt(t) + 1e-7 * sin(60 * t))
BOX(tangent, tan(t))
BOX(inverse_root, 1 / sqrt(fabs(t * t - 2)))
BOX(gamma_function, tgamma(t))
BOX(upper_logarithm, log(1 - t))
BOX(quantile, gsl_cdf_ugaussian_Pinv(t))
BOX(damped_root, exp(-t) * sqrt(1 + t))
BOX(lossy, 1 / sqrt(sin(M_PI * t)))
BOX(cancelling, (1 - cos(t)) / (t * t))
BOX(smooth_root, sqrt(t) * exp(t))
BOX(flaky, fmod(t * 1e9, 1) < 0.1 ? NAN : sqrt(t) * exp(t))
BOX(narrow_bump, exp(t) + exp(-pow((t - 0.62) / 0.004, 2)))

static trial met_trial(plain_function f, const char *interval, const char *factor,
                       const char *finding)
{
    trial run = trial_of(f, NULL, interval, factor, -10);
    assert_contains(hardy_fit_finding(run.fit)->message, finding);
    assert_int_equal(run.status, HARDY_OK);
    return run;
}

TEST(what_is_found_is_fitted_and_named)
{
    const black_box cases[] = {
        {"a kink at 0", -1, 1, modulus, 200, NULL},
        {"a kink at 0.3183098862", 0, 1, kink, 200, NULL},
        {"a kink at 0.499", 0, 1, near_half, 200, NULL},
        {"a kink at 0.3", 0, 1, soft_kink, 200, NULL},
        {"a jump at 1/3", 0, 1, jump, 200, NULL},
        {"a kink at 0.7", 0, 1, cusp, 200, NULL},
        {"a kink at 2", -INFINITY, INFINITY, far_kink, 200, NULL},
        {"", 0, 1, spike, 100, NULL},
        {"pieces", -INFINITY, INFINITY, two_peaks, 250, NULL},
        {"grows with the power 0.8 toward 1", 0, 1, upper_power, 50, NULL},
        {"grows with the power 0.5 toward -1", -1, 1, both_powers, 100, NULL},
        {"grows with the power 0.5", 0, 1, power_and_logarithm, 100, NULL},
        {"grows with the power 0.5 toward inf", 0, INFINITY, rising, 100, NULL},
        {"tends to 0 at 0", 0, 1, small_wave, 200, NULL}};
    for (const black_box *box = cases; box < cases + COUNT_OF(cases); box++) {
        char interval[64];
        snprintf(interval, sizeof interval, "%g, %g", box->a, box->b);
        trial run = met_trial(box->f, interval, NULL, box->name);
        assert_between(box->name, (double)run.calls, 1, (double)box->most_calls);
        assert_between(box->name, box_error(box, fit_at, run.fit, INFINITY), 0, 1e-10);
        trial_clear(&run);
    }
}

/* The tolerance is relative to f away from the pole, not to the samples beside it. */
TEST(poles_inside_do_not_loosen_the_tolerance)
{
    const black_box cases[] = {{"a pole at 1.570796327", 0, M_PI, tangent, 300, NULL},
                               {"a pole at 1.414213562", 0, 2, inverse_root, 300, NULL},
                               {"a pole at -3, a pole at -2, a pole at -1, a pole at 0", -4, 4,
                                gamma_function, 1000, NULL}};
    for (const black_box *box = cases; box < cases + COUNT_OF(cases); box++) {
        char interval[64];
        snprintf(interval, sizeof interval, "%.17g, %.17g", box->a, box->b);
        trial run = met_trial(box->f, interval, NULL, box->name);
        assert_between(box->name, (double)run.calls, 1, (double)box->most_calls);
        for (int k = 0; k < 300; k++) {
            const double t = box->a + (box->b - box->a) * (k + 0.37) / 300, truth = box->f(t, NULL);
            assert_near(box->name, fit_at(t, run.fit), truth, 1e-10 * fmax(10, fabs(truth)));
        }
        trial_clear(&run);
    }
}

TEST(the_ends_themselves_meet_the_tolerance)
{
    const struct {
        plain_function f;
        const char *interval, *factor;
        double t;
    } cases[] = {{upper_logarithm, "0, 0.999999999", NULL, 0.999999999},
                 {quantile, "1e-6, 1-1e-6", NULL, 1e-6},
                 {damped_root, "0, 700", "exp(-t)", 700}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        trial run = met_trial(cases[k].f, cases[k].interval, cases[k].factor, "tends to");
        assert_near(cases[k].interval, fit_at(cases[k].t, run.fit) / cases[k].f(cases[k].t, NULL),
                    1, 1e-10);
        assert_null(strstr(hardy_fit_finding(run.fit)->message, "not hold"));
        trial_clear(&run);
    }
}

TEST(the_fit_retreats_where_f_breaks_down)
{
    const struct {
        plain_function f;
        const char *interval, *finding;
    } cases[] = {{debye, "0, inf", "tends to 0 at 0"},
                 {lossy, "0, 1", "below 1 (f loses digits"},
                 {cancelling, "0, 1", "above 0 (f loses digits"}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        trial run = met_trial(cases[k].f, cases[k].interval, NULL, cases[k].finding);
        assert_between("calls", (double)run.calls, 1, 150);
        for (int j = 1; j < 10; j++)
            assert_near(cases[k].finding, fit_at(j / 10.0, run.fit), cases[k].f(j / 10.0, NULL),
                        2e-10);
        trial_clear(&run);
    }
}

TEST(scattered_failures_are_stepped_around)
{
    trial run = met_trial(flaky, "0, 1", NULL, "tends to");
    assert_between("error", true_error(run.fit, smooth_root, NULL, 0, 1), 0, 1e-10);
    trial_clear(&run);
}

TEST(checks_find_what_the_samples_have_missed)
{
    trial run = trial_of(narrow_bump, NULL, "0, 1", NULL, 0);
    assert_int_equal(hardy_fit_set(run.fit, "checks", "100", NULL), HARDY_OK);
    trial_run(&run, -8, 1000);
    assert_int_equal(run.status, HARDY_OK);
    assert_between("error", true_error(run.fit, narrow_bump, NULL, 0, 1), 0, 1e-8);
    trial_clear(&run);
}

TEST(within_keeps_the_calls_and_the_estimate_covers_the_rest)
{
    uint64_t seed = 3;
    for (int k = 0; k < 30; k++) {
        const random_function f = random_function_of((uint64_t)random_below(&seed, 1L << 30));
        if (isinf(f.b))
            continue;
        const double margin = pow(10, -2 - k % 5) * f.length, low = f.a + margin,
                     high = f.b - margin;
        char range[64];
        snprintf(range, sizeof range, "%.17g, %.17g", low, high);
        trial run = trial_of(random_function_value, &f, f.interval, NULL, 0);
        assert_int_equal(hardy_fit_set(run.fit, "within", range, NULL), HARDY_OK);
        trial_run(&run, -8, 1000);
        assert_int_equal(run.status, HARDY_OK);
        for (long j = 0; j < run.calls; j++)
            assert_between("asked", run.asked[j], low, high);
        for (int j = 0; j < 12; j++) {
            const double t =
                j % 2 ? f.a + ldexp(margin, -j * j / 4 - 1) : f.b - ldexp(margin, -j * j / 4 - 1);
            double value, estimate;
            if (hardy_fit_eval_order(run.fit, 0, 1, &t, &value, &estimate, NULL) == HARDY_OK)
                assert_near(range, value, random_function_value(t, &f),
                            fmax(3 * estimate, 1e-9 * fabs(f.size)));
        }
        trial_clear(&run);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_is_found_is_fitted_and_named),
        cmocka_unit_test(poles_inside_do_not_loosen_the_tolerance),
        cmocka_unit_test(the_ends_themselves_meet_the_tolerance),
        cmocka_unit_test(the_fit_retreats_where_f_breaks_down),
        cmocka_unit_test(scattered_failures_are_stepped_around),
        cmocka_unit_test(checks_find_what_the_samples_have_missed),
        cmocka_unit_test(within_keeps_the_calls_and_the_estimate_covers_the_rest)};
    return cmocka_run_group_tests_name("fit_features", tests, NULL, free_caches);
}
