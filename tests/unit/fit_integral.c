/* Integrals of fits: their estimates cover the truth, and divergent ones are refused. */
#include "support/check.h"

#include "support/boxes.h"

BOX(upper_power, pow(1 - t, -0.8))
BOX(steep_power, pow(t, -0.99) * (1 + t))
BOX(entropy, -log(t) * t)
BOX(chebyshev, (t * t) / sqrt((1 - t) * (1 + t)))
BOX(lorentzian, 1 / (2 + t * t))
BOX(slow_power, pow(1 + t, -1.5))
BOX(gamma_density, sqrt(t) * exp(-t))
BOX(modulus, fabs(t))
BOX(harmonic, 1 / (1 + t))
BOX(faint_harmonic, exp(-t) + 1e-7 / (1 + t))
BOX(level, 1e-6 + exp(-t))
BOX(reciprocal, 1 / t)

typedef struct {
    plain_function f;
    const char *interval, *factor;
    double t, truth, most_error;
} integral_case;

static void check_integral(const integral_case *c, const void *parameters, double log10_tolerance)
{
    trial run = trial_of(c->f, parameters, c->interval, c->factor, log10_tolerance);
    double value, estimate;
    assert_int_equal(run.status, HARDY_OK);
    assert_int_equal(hardy_fit_integrate_doubles(run.fit, 1, &c->t, &value, &estimate, NULL),
                     HARDY_OK);
    /* The truth is itself rounded. */
    assert_near(c->interval, value, c->truth, estimate + 1e-15 * fabs(c->truth));
    assert_between("estimate", estimate, 0, c->most_error);
    trial_clear(&run);
}

TEST(known_integrals)
{
    const integral_case cases[] = {
        {upper_power, "0,1", "(1-t)^(-0.8)", 1, 5, 1e-10},
        {upper_power, "0,1", "(1-t)^(-0.8)", 0, 0, 0},
        {steep_power, "0,1", "t^(-0.99)", 1, 100 + 1 / 1.01, 1e-9},
        {entropy, "0,1", NULL, 1, 0.25, 1e-12},
        {chebyshev, "-1,1", "1/sqrt(1-t^2)", 1, M_PI / 2, 1e-11},
        {lorentzian, "-inf,inf", NULL, INFINITY, M_PI / M_SQRT2, 1e-5},
        {lorentzian, "-inf,inf", "1/(1+t^2)", INFINITY, M_PI / M_SQRT2, 1e-11},
        {slow_power, "0,inf", NULL, INFINITY, 2, 1e-2},
        {gamma_density, "0,inf", NULL, INFINITY, sqrt(M_PI) / 2, 1e-10},
        {modulus, "-1,0,1", NULL, 0.5, 0.625, 1e-12},
        {harmonic, "0,inf", NULL, 1e3, log(1001), 1e-8}};
    for (long k = 0; k < COUNT_OF(cases); k++)
        check_integral(&cases[k], NULL, -12);
}

static double two_powers(double t, const void *parameters)
{
    const double *power = parameters;
    return pow(t, power[0]) + pow(1 - t, power[1]);
}

static double two_tails(double t, const void *parameters)
{
    const double *power = parameters;
    return pow(1 + t, -2 - power[0]) + 1e-3 * pow(1 + t, -1.2 - power[1]);
}

TEST(estimates_cover_random_integrals)
{
    uint64_t seed = 5;
    for (int k = 0; k < 20; k++) {
        const double power[] = {random_between(&seed, 0.1, 2), random_between(&seed, 0.1, 2)};
        const double t = random_between(&seed, 0, 1), a = power[0] + 1, b = power[1] + 1;
        const integral_case finite = {
            two_powers, "0,1", NULL, t, (pow(t, a)) / a - expm1(b * log1p(-t)) / b, 1e-3};
        const integral_case open = {
            two_tails, "0,inf", NULL, INFINITY, 1 / a + 1e-3 / (power[1] + 0.2), 1};
        check_integral(&finite, power, -4 - k % 9);
        check_integral(&open, power, -8 - k % 5);
    }
}

TEST(divergent_integrals_are_refused)
{
    const integral_case cases[] = {{harmonic, "0,inf", NULL, .t = INFINITY},
                                   {faint_harmonic, "0,inf", NULL, .t = INFINITY},
                                   {level, "0,inf", NULL, .t = INFINITY},
                                   {reciprocal, "0,1", "1/t", .t = 0.5}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        trial run = trial_of(cases[k].f, NULL, cases[k].interval, cases[k].factor, -10);
        double points[] = {0, cases[k].t};
        hardy_error error;
        assert_int_equal(run.status, HARDY_OK);
        assert_int_equal(hardy_fit_integrate_doubles(run.fit, 2, points, points, NULL, &error),
                         HARDY_FAILED);
        assert_contains(error.message, "diverges");
        assert_int_equal(error.position, 1);
        assert_true(isnan(points[1]));
        trial_clear(&run);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(known_integrals),
                                       cmocka_unit_test(estimates_cover_random_integrals),
                                       cmocka_unit_test(divergent_integrals_are_refused)};
    return cmocka_run_group_tests_name("fit_integral", tests, NULL, free_caches);
}
