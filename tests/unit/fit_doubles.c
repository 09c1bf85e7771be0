/* A fit's panels in t against its long form. */
#include <float.h>

#include "fit/model.h"
#include "support/boxes.h"
#include "support/check.h"

enum { POINTS = 600 };

BOX(entropy, log(t) * t)
BOX(arccosine, acos(t))
BOX(arctangent, atan(t))
BOX(mirrored, exp(t) * sqrt(-t))
BOX(lorentzian, 1 / (1 + t * t))
BOX(modulus, fabs(t) + (t > 0))
BOX(growing, exp(t) / sqrt(t))

TEST(panels_serve_ordinary_points_to_rounding)
{
    static const struct {
        plain_function f;
        const char *interval, *factor;
        double low, high;
    } cases[] = {{entropy, "0, 1", NULL, 0, 1},
                 {arccosine, "-1, 1", NULL, -1, 1},
                 {arctangent, "-inf, inf", NULL, -30, 30},
                 {mirrored, "-inf, 0", NULL, -9, 0},
                 {lorentzian, "2, inf", NULL, 2, 90},
                 {modulus, "-1, 0, 1", NULL, -1, 1},
                 {growing, "0, 1", "t^-0.5", 0, 1}};
    uint64_t seed = 8;
    MPFR_DECL_INIT(exact, 100);
    for (long k = 0; k < COUNT_OF(cases); k++) {
        trial run = trial_of(cases[k].f, NULL, cases[k].interval, cases[k].factor, -10);
        size_t served = 0;
        for (int i = 0; i < POINTS; i++) {
            const double share = i % 10 ? random_between(&seed, 0, 1) : ldexp(1, -i / 10 - 1);
            const double t = cases[k].low + share * (cases[k].high - cases[k].low);
            double value;
            assert_int_equal(hardy_fit_eval_doubles(run.fit, 1, &t, &value, NULL), HARDY_OK);
            /* The cell is made by now, so no function is needed. */
            served += tabulation_eval(run.fit->tables[0], NULL, 1, &t, &(double){0});
            mpfr_set_d(exact, t, MPFR_RNDN);
            assert_int_equal(hardy_fit_eval(run.fit, exact, NULL, exact, NULL), HARDY_OK);
            assert_near(cases[k].interval, value, mpfr_get_d(exact, MPFR_RNDN),
                        64 * DBL_EPSILON * fmax(1, fabs(value)));
        }
        assert_between(cases[k].interval, (double)served, 0.9 * POINTS, POINTS);
        trial_clear(&run);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(panels_serve_ordinary_points_to_rounding),
    };
    return cmocka_run_group_tests(tests, NULL, free_caches);
}
