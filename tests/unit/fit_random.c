/* On seeded random functions, a fit that reports success has kept its word. */
#include "support/check.h"

#include "support/boxes.h"

/* The search was tuned on other families, but for its check of a smooth end. An argument gives
 * another count. */
static int functions = 100;

TEST(a_success_seldom_misses_its_tolerance_and_never_by_much)
{
    uint64_t seed = 20151114;
    double worst = 0;
    int successes = 0, misses = 0;
    for (int k = 0; k < functions; k++) {
        const random_function f = random_function_of((uint64_t)random_below(&seed, 1L << 30));
        const double log10_tolerance = -4 - k % 9;
        trial run = trial_of(random_function_value, &f, f.interval, NULL, log10_tolerance);
        if (run.status == HARDY_OK) {
            const double ratio =
                true_error(run.fit, random_function_value, &f, f.a, f.b) / pow(10, log10_tolerance);
            worst = ratio <= worst ? worst : ratio;
            misses += !(ratio <= 1);
            successes++;
        }
        trial_clear(&run);
    }
    print_message("%d of %d succeed; %d exceed the tolerance, the worst by %.2g times\n", successes,
                  functions, misses, worst);
    assert_between("successes", successes, 0.96 * functions, functions);
    assert_between("misses", misses, 0, fmax(2, 0.01 * successes));
    assert_between("worst", worst, 0, 10);
}

int main(int count, char **words)
{
    functions = count > 1 ? (int)strtol(words[1], NULL, 10) : functions;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_success_seldom_misses_its_tolerance_and_never_by_much)};
    return cmocka_run_group_tests_name("fit_random", tests, NULL, free_caches);
}
