/* AAA on samples of any scale, where GSL's SVD would abort the program. */
#include "base/aaa.h"
#include "support/check.h"

enum { SAMPLES = 12, TRIALS = 3000 };

TEST(a_rational_function_is_recovered_at_any_scale)
{
    for (int exponent = -300; exponent <= 300; exponent += 20) {
        const double unit = pow(10, exponent);
        double z[SAMPLES], f[SAMPLES];
        for (int k = 0; k < SAMPLES; k++) {
            z[k] = k * unit;
            f[k] = 1.0 / (1 + k * k);
        }
        barycentric r;
        assert_true(aaa_fit(&r, z, f, SAMPLES, SAMPLES, 1e-13));
        assert_between("r(1/2)", barycentric_value(&r, unit / 2), 0.8 - 1e-10, 0.8 + 1e-10);
        barycentric_clear(&r);
    }
}

TEST(samples_that_span_many_decades_give_finite_weights)
{
    uint64_t seed = 1;
    for (int trial = 0; trial < TRIALS; trial++) {
        const double widest = random_between(&seed, 1, 45);
        double z[SAMPLES], f[SAMPLES], exponent = random_between(&seed, -300, -240);
        for (int k = 0; k < SAMPLES; k++) {
            exponent += random_between(&seed, 1e-3, widest);
            z[k] = pow(10, exponent);
            f[k] = trial % 2 ? 1 / exponent : pow(10, random_between(&seed, -100, 100));
        }
        barycentric r;
        assert_true(aaa_fit(&r, z, f, SAMPLES, SAMPLES, 0));
        assert_true(r.count > 0);
        for (long j = 0; j < r.count; j++)
            assert_true(isfinite(r.w[j]));
        barycentric_clear(&r);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_rational_function_is_recovered_at_any_scale),
        cmocka_unit_test(samples_that_span_many_decades_give_finite_weights)};
    return cmocka_run_group_tests_name("aaa", tests, NULL, free_caches);
}
