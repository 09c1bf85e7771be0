/* On seeded random functions, a fit that reports success has kept its word. */
#include "support/check.h"

#include "support/boxes.h"

/* The budget is below the default, since the few long fits would take most of the time. */
enum { FUNCTIONS = 200, BUDGET = 250 };

TEST(no_success_misses_its_tolerance_threefold)
{
    uint64_t seed = 20151114;
    double worst = 0;
    int successes = 0;
    for (int k = 0; k < FUNCTIONS; k++) {
        const random_function f = random_function_of((uint64_t)random_below(&seed, 1L << 30));
        const double log10_tolerance = -4 - k % 9;
        trial run = trial_of(random_function_value, &f, f.interval, NULL, 0);
        trial_run(&run, log10_tolerance, BUDGET);
        if (run.status == HARDY_OK) {
            const double ratio =
                true_error(run.fit, random_function_value, &f, f.a, f.b) / pow(10, log10_tolerance);
            assert_between(f.interval, ratio, 0, 3);
            worst = fmax(worst, ratio);
            successes++;
        }
        trial_clear(&run);
    }
    print_message("%d of %d succeed; the worst error is %.2g times its tolerance\n", successes,
                  FUNCTIONS, worst);
    assert_between("successes", successes, 0.9 * FUNCTIONS, FUNCTIONS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_success_misses_its_tolerance_threefold)};
    return cmocka_run_group_tests_name("fit_random", tests, NULL, free_caches);
}
