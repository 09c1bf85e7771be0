/* Fits that succeed: their calls, their true errors, and the library's promises. */
#include "support/check.h"

#include <float.h>

#include <gsl/gsl_sf_bessel.h>

#include "support/boxes.h"

BOX(root, 1 + sqrt(t))
BOX(two_roots, cbrt(t) + sqrt(t))
BOX(fifth_root, pow(1 - t, 0.2) * t)
BOX(bessel, t > 1e3 ? 0 : t * exp(-t) * gsl_sf_bessel_K1_scaled(t))
BOX(lorentzian, 1 / (1 + t * t))
BOX(hidden_root, sqrt(t) + pow(t, 0.1) / 1e5)
BOX(slow_decay, exp(-t / 1000))
BOX(mirrored, exp(t) * sqrt(-t))
BOX(far_peak, 1 / (1 + (t - 20) * (t - 20)))
BOX(hidden_tail, exp(-t) + 1e-8 / (1 + t))
BOX(steep_bessel, t > 1e3 ? 0 : pow(t, 0.1) * exp(-t) * gsl_sf_bessel_K0_scaled(t))
BOX(wide_arctangent, atan(t / 3 - 1))
BOX(modulus, fabs(t))
BOX(growing, exp(t) / sqrt(t - 0.1))

typedef struct {
    plain_function f;
    double a, b;
    long most_calls;
} known_case;

static void check_case(const known_case *c)
{
    char interval[64];
    snprintf(interval, sizeof interval, "%g, %g", c->a, c->b);
    trial run = trial_of(c->f, NULL, interval, NULL, -10);
    const double error = true_error(run.fit, c->f, NULL, c->a, c->b);
    print_message("on %s: %ld calls, error %.1e\n", interval, run.calls, error);
    assert_int_equal(run.status, HARDY_OK);
    assert_between("calls", (double)run.calls, 1, (double)c->most_calls);
    double size = 1; /* so that the absolute error is below the tolerance too */
    for (long k = 0; k < run.calls; k++) {
        assert_true(run.asked[k] > c->a && run.asked[k] < c->b);
        size = fmax(size, fabs(c->f(run.asked[k], NULL)));
    }
    assert_between("error", error * size, 0, 1e-10);
    trial_clear(&run);
}

TEST(the_collection_takes_few_calls_with_no_hint)
{
    double logs = 0;
    for (const black_box *box = collection; box < collection + COLLECTION_SIZE; box++) {
        char interval[64];
        snprintf(interval, sizeof interval, "%g, %g", box->a, box->b);
        trial run = trial_of(box->f, NULL, interval, NULL, -10);
        assert_int_equal(run.status, HARDY_OK);
        assert_between(box->name, (double)run.calls, 1, (double)box->most_calls);
        assert_between(box->name, box_error(box, fit_at, run.fit, INFINITY), 0, 1e-10);
        logs += log((double)run.calls);
        trial_clear(&run);
    }
    assert_between("geometric mean", exp(logs / COLLECTION_SIZE), 1, 42);
}

TEST(hidden_terms_and_scales_are_found)
{
    const known_case cases[] = {{two_roots, 0, 1, 50},
                                {fifth_root, 0, 1, 50},
                                {lorentzian, 0, INFINITY, 50},
                                {hidden_root, 0, 1, 70},
                                {slow_decay, 0, INFINITY, 70},
                                {mirrored, -INFINITY, 0, 50},
                                {far_peak, -INFINITY, INFINITY, 90},
                                {steep_bessel, 0, INFINITY, 100},
                                {wide_arctangent, -INFINITY, INFINITY, 80},
                                {hidden_tail, 0, INFINITY, 250}};
    for (long k = 0; k < COUNT_OF(cases); k++)
        check_case(&cases[k]);
}

static double hump_at_scale(double t, const void *scale)
{
    const double s = t / *(const double *)scale;
    return sqrt(s) * exp(-s);
}

static double step_at_scale(double t, const void *scale)
{
    return 1 + 1 / (1 + pow(t / *(const double *)scale, 2));
}

static void check_scale(plain_function f, double scale, const char *interval,
                        double log10_tolerance)
{
    trial run = trial_of(f, &scale, interval, NULL, log10_tolerance);
    if (hardy_fit_finding(run.fit)->verdict != HARDY_YES)
        fail_msg("scale %g on %s: %s", scale, interval, hardy_fit_finding(run.fit)->message);
    for (int k = -6; k <= 6; k++) {
        double t = ldexp(1.1 * scale, k), value;
        assert_int_equal(hardy_fit_eval_doubles(run.fit, 1, &t, &value, NULL), HARDY_OK);
        assert_near(interval, value, f(t, &scale), 3 * pow(10, log10_tolerance));
    }
    trial_clear(&run);
}

static double ramp_at_scale(double t, const void *scale)
{
    return t / (t + *(const double *)scale);
}

static double decay_at_scale(double t, const void *scale)
{
    return 1 + exp(-t / *(const double *)scale);
}

TEST(the_unit_of_t_does_not_matter)
{
    static const double scales[] = {1e-33, 4e-21, 4e-13, 1e-9, 1e5, 1e7, 1e9, 1e20, 1e35};
    static const double log10_tolerances[] = {-2, -4, -11};
    const plain_function shapes[] = {hump_at_scale, step_at_scale, ramp_at_scale, decay_at_scale};
    for (long k = 0; k < 2 * COUNT_OF(scales); k++) {
        char interval[64];
        snprintf(interval, sizeof interval, k % 2 ? "0, %g, inf" : "0, inf", 2 * scales[k / 2]);
        for (long j = 0; j < COUNT_OF(shapes) * COUNT_OF(log10_tolerances); j++)
            check_scale(shapes[j % COUNT_OF(shapes)], scales[k / 2], interval,
                        log10_tolerances[j / COUNT_OF(shapes)]);
    }
}

static double layer_on_decay(double t, const void *scale)
{
    return 1 / (1 + t) + exp(-t / *(const double *)scale);
}

/* The body of f is found at once, so nothing but the break point tells of the layer. */
TEST(a_length_in_the_interval_is_looked_at)
{
    check_scale(layer_on_decay, 1e-20, "0, 1e-20, inf", -4);
    check_scale(layer_on_decay, 1e-20, "0, 1e-20, 1", -4);
}

TEST(a_break_point_is_never_sampled)
{
    trial run = trial_of(modulus, NULL, "-1, 0, 1", NULL, -12);
    assert_int_equal(run.status, HARDY_OK);
    assert_between("error", true_error(run.fit, modulus, NULL, -1, 1), 0, 1e-12);
    for (long k = 0; k < run.calls; k++)
        assert_true(run.asked[k] != 0);
    trial_clear(&run);
}

/* To f the end is the double nearest 0.1, and the factor must agree with it there. */
TEST(accuracy_is_relative_to_the_factor)
{
    trial run = trial_of(growing, NULL, "0.1, 1", "1/sqrt(t-0.1)", -12);
    assert_int_equal(run.status, HARDY_OK);
    assert_between("calls", (double)run.calls, 1, 50);
    for (int k = 1; k <= 16; k++) {
        double t = 0.1 + pow(10, -k), value;
        assert_int_equal(hardy_fit_eval_doubles(run.fit, 1, &t, &value, NULL), HARDY_OK);
        assert_near("value", value / growing(t, NULL), 1, 3e-12);
    }
    trial_clear(&run);
}

TEST(runs_in_steps_take_the_same_samples)
{
    trial whole = trial_of(bessel, NULL, "0, inf", NULL, -12);
    trial steps = trial_of(bessel, NULL, "0, inf", NULL, 0);
    do {
        const long before = steps.calls;
        trial_run(&steps, -12, 5);
        assert_between("calls", (double)(steps.calls - before), 1, 5);
    } while (steps.status != HARDY_OK);
    assert_int_equal(steps.calls, whole.calls);
    assert_memory_equal(steps.asked, whole.asked, (size_t)whole.calls * sizeof(double));
    trial_clear(&steps);
    steps = trial_of(bessel, NULL, "0, inf", NULL, -6);
    trial_run(&steps, -12, 1000);
    assert_int_equal(steps.status, HARDY_OK);
    assert_between("calls when tightened", (double)steps.calls, 1, (double)whole.calls + 6);
    trial_clear(&steps);
    trial_clear(&whole);
}

TEST(a_stored_fit_gives_the_same_bits)
{
    trial run = trial_of(mirrored, NULL, "-inf, -1, 0", NULL, -9);
    hardy_fit *copy;
    hardy_error error;
    assert_int_equal(hardy_fit_new(&copy, "-inf, -1, 0", NULL, NULL), HARDY_OK);
    MPFR_DECL_INIT(t, DBL_MANT_DIG);
    MPFR_DECL_INIT(value, DBL_MANT_DIG);
    for (long k = run.calls - 1; k >= 0; k--) {
        mpfr_set_d(t, run.asked[k], MPFR_RNDN);
        mpfr_set_d(value, mirrored(run.asked[k], NULL), MPFR_RNDN);
        if (k == 0) /* a node is still missing */
            assert_int_equal(hardy_fit_restore(copy, hardy_fit_model(run.fit), &error),
                             HARDY_BAD_INPUT);
        hardy_fit_add_sample(copy, t, value, hardy_fit_is_node(run.fit, (size_t)k), NULL);
    }
    assert_int_equal(hardy_fit_restore(copy, "double bits 128", NULL), HARDY_BAD_INPUT);
    assert_int_equal(hardy_fit_restore(copy, hardy_fit_model(run.fit), NULL), HARDY_OK);
    assert_string_equal(hardy_fit_model(copy), hardy_fit_model(run.fit));
    assert_true(hardy_fit_log10_estimate(copy) == hardy_fit_log10_estimate(run.fit));
    assert_true(true_error(copy, mirrored, NULL, -INFINITY, 0) ==
                true_error(run.fit, mirrored, NULL, -INFINITY, 0));
    hardy_fit_free(copy);
    trial_clear(&run);
}

static int long_root(mpfr_ptr value, mpfr_srcptr t, __attribute__((unused)) void *context)
{
    mpfr_sqrt(value, t, MPFR_RNDN);
    return 0;
}

TEST(a_root_reaches_150_digits)
{
    hardy_fit *fit;
    assert_int_equal(hardy_fit_new(&fit, "0, 1", NULL, NULL), HARDY_OK);
    assert_int_equal(hardy_fit_run_mpfr(fit, long_root, NULL, -150, 1000, NULL), HARDY_OK);
    mpfr_t t, value, estimate;
    mpfr_inits2(1200, t, value, estimate, NULL);
    for (int k = 0; k < 200; k++) {
        mpfr_set_d(t, -pow(1.07, k / 2.0) + 0.7, MPFR_RNDN); /* down to 1e-360 */
        mpfr_exp(t, t, MPFR_RNDN);
        if (k % 2)
            mpfr_ui_sub(t, 1, t, MPFR_RNDN);
        assert_int_equal(hardy_fit_eval(fit, value, estimate, t, NULL), HARDY_OK);
        double rounded = mpfr_get_d(t, MPFR_RNDN), quick;
        assert_int_equal(hardy_fit_eval_doubles(fit, 1, &rounded, &quick, NULL), HARDY_OK);
        assert_near("in doubles", quick, sqrt(rounded), 1e-13);
        mpfr_sqrt(t, t, MPFR_RNDN);
        mpfr_sub(value, value, t, MPFR_RNDN);
        assert_near("error", mpfr_get_d(value, MPFR_RNDN), 0, 1e-150);
        assert_between("estimate", mpfr_get_d(estimate, MPFR_RNDN), 1e-170, 1e-150);
    }
    mpfr_clears(t, value, estimate, NULL);
    hardy_fit_free(fit);
}

TEST(bad_arguments_are_refused)
{
    hardy_error error;
    double points[] = {0.25, 2, NAN, 1};
    trial run = trial_of(root, NULL, "0, 1", NULL, 0);
    assert_int_equal(hardy_fit_eval_doubles(run.fit, 1, points, points, &error), HARDY_BAD_INPUT);
    assert_contains(error.message, "no formula yet");
    const double tolerances[] = {0, NAN, -1001};
    for (long k = 0; k < COUNT_OF(tolerances); k++) {
        trial_run(&run, tolerances[k], 10);
        assert_int_equal(run.status, HARDY_BAD_INPUT);
    }
    assert_int_equal(hardy_fit_run(run.fit, NULL, NULL, -3, 10, NULL), HARDY_BAD_INPUT);
    assert_int_equal(hardy_fit_new(NULL, "0, 1", NULL, NULL), HARDY_BAD_INPUT);
    trial_run(&run, -10, 100);
    assert_int_equal(hardy_fit_eval_doubles(run.fit, 4, points, points, &error), HARDY_BAD_INPUT);
    assert_int_equal(error.position, 1);
    assert_true(isnan(points[1]) && isnan(points[2]));
    assert_near("inside", points[0], 1.5, 2e-10);
    assert_near("at the end", points[3], 2, 2e-10);
    trial_clear(&run);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_collection_takes_few_calls_with_no_hint),
        cmocka_unit_test(hidden_terms_and_scales_are_found),
        cmocka_unit_test(the_unit_of_t_does_not_matter),
        cmocka_unit_test(a_length_in_the_interval_is_looked_at),
        cmocka_unit_test(a_break_point_is_never_sampled),
        cmocka_unit_test(accuracy_is_relative_to_the_factor),
        cmocka_unit_test(runs_in_steps_take_the_same_samples),
        cmocka_unit_test(a_stored_fit_gives_the_same_bits),
        cmocka_unit_test(a_root_reaches_150_digits),
        cmocka_unit_test(bad_arguments_are_refused)};
    return cmocka_run_group_tests_name("fit", tests, NULL, free_caches);
}
