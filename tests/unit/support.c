/* Each helper of the unit tests fails when it should, and each oracle has a known value. */
#include <sys/wait.h>
#include <unistd.h>

#include "support/boxes.h"
#include "support/check.h"
#include "support/potential.h"
#include "support/printed.h"

BOX(square, t *t)
BOX(bumped, t *t + (t > 0.5 && t < 0.501 ? 1e-3 : 0))
BOX(undefined, t < 1e-50 ? NAN : t * t)

enum { MISUSES = 12 };

static void misuse(void **state)
{
    switch (*(int *)*state) {
    case 0:
        assert_near("too far", 1.0, 2.0, 0.5);
        break;
    case 1:
        assert_near("no number", NAN, 2.0, INFINITY);
        break;
    case 2:
        assert_between("below", 0, 1, 2);
        break;
    case 3:
        assert_between("above", 3, 1, 2);
        break;
    case 4:
        assert_between("no bound", 1, NAN, 2);
        break;
    case 5:
        assert_contains("text", "other");
        break;
    case 6:
        parsed("x+");
        break;
    case 7:
        space_of("x", "1");
        break;
    case 8:
        space_on("t*(1-t)", "1", "1,0", "de");
        break;
    case 9:
        design_of(space_of("sech(x)", "1"), "potential", 2);
        break;
    case 10:
        trial_of(square, NULL, "1,0", NULL, 0);
        break;
    case 11: { /* a second fit asks for what the first has asked */
        trial run = trial_of(square, NULL, "0,1", NULL, -3);
        run.fit = trial_of(square, NULL, "0,1", NULL, 0).fit;
        trial_run(&run, -3, 100);
        break;
    }
    default:
        break;
    }
}

/* In a process of its own, since a failure does not return. */
static int failures_of(int index)
{
    fflush(NULL);
    const pid_t child = fork();
    if (child == 0) {
        const struct CMUnitTest one[] = {cmocka_unit_test_prestate(misuse, &index)};
        if (!freopen("/dev/null", "w", stdout) || !freopen("/dev/null", "w", stderr))
            _exit(2);
        _exit(cmocka_run_group_tests(one, NULL, NULL));
    }
    int status = -1;
    assert_int_equal(waitpid(child, &status, 0), child);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

TEST(every_assertion_and_maker_can_fail)
{
    for (int index = 0; index <= MISUSES; index++)
        assert_int_equal(failures_of(index), index < MISUSES);
}

TEST(the_true_error_sees_a_narrow_fault_and_a_missing_value)
{
    trial run = trial_of(square, NULL, "0,1", NULL, -10);
    assert_near("bump", true_error(run.fit, bumped, NULL, 0, 1), 1e-3, 1e-5);
    assert_true(isnan(true_error(run.fit, undefined, NULL, 0, 1)));
    trial_clear(&run);
}

TEST(the_oracles_match_closed_forms)
{
    hardy_space *space = space_of("sech(2*x)", "pi/4");
    const double node = 0.25, shift = 0.25;
    assert_near("wB", log10_potential(space, &node, 1, 1), log10(tanh(0.75) / cosh(2)), 1e-14);
    assert_near("moved", log10_shifted_potential(space, &node, &shift, 1, 1),
                log10(tanh(0.5) / cosh(2)), 1e-14);
    hardy_space_free(space);
    mpfr_t one, value;
    mpfr_init_set_ui(one, 1, MPFR_RNDN);
    mpfr_init(value);
    printed_formula(value, one, &node, one, 1, 1);
    assert_near("formula", mpfr_get_d(value, MPFR_RNDN), pow(cosh(0.75), -2), 1e-14);
    printed_sinc(value, 0, 2, one, 0, 1);
    assert_near("sinc", mpfr_get_d(value, MPFR_RNDN), M_2_PI, 1e-14);
    mpfr_clears(one, value, NULL);
}

TEST(random_numbers_fill_their_range)
{
    uint64_t seed = 1;
    long counts[4] = {0};
    for (int k = 0; k < 4000; k++)
        counts[random_below(&seed, 4)]++;
    for (int k = 0; k < 4; k++)
        assert_near("count", (double)counts[k], 1000, 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_assertion_and_maker_can_fail),
        cmocka_unit_test(the_true_error_sees_a_narrow_fault_and_a_missing_value),
        cmocka_unit_test(the_oracles_match_closed_forms),
        cmocka_unit_test(random_numbers_fill_their_range),
    };
    return cmocka_run_group_tests(tests, NULL, free_caches);
}
