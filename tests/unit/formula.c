/* Every fast path against the formula as printed. */
#include "formula/formula.h"
#include "bound/kernel.h"
#include "support/check.h"
#include "support/printed.h"

enum { BITS = 200, ORACLE_BITS = 400, MOST_NODES = 11 };

typedef struct {
    uint64_t seed;
    long count;
    double nodes[MOST_NODES];
    arb_ptr values, results;
    mpfr_ptr floats, expected, c;
} fixture;

/* Nodes on a jittered lattice, and values in (-1, 1); either may be symmetric. */
static fixture fixture_make(uint64_t seed, long count, bool symmetric_nodes, bool even_values)
{
    fixture f = {seed,
                 count,
                 {0},
                 _arb_vec_init(count),
                 _arb_vec_init(3),
                 required(floats_new(count + 2, ORACLE_BITS)),
                 NULL,
                 NULL};
    f.expected = f.floats + count;
    f.c = f.expected + 1;
    mpfr_const_pi(f.c, MPFR_RNDN);
    mpfr_div_ui(f.c, f.c, 4, MPFR_RNDN);
    for (long k = 0; k < count; k++) {
        const long mirror = count - 1 - k;
        f.nodes[k] = 0.3 * (double)(k - mirror) + random_between(&f.seed, -0.2, 0.2);
        if (symmetric_nodes && mirror <= k)
            f.nodes[k] = mirror == k ? 0 : -f.nodes[mirror];
        arb_set_d(f.values + k, random_between(&f.seed, -1, 1));
        if (even_values && mirror < k)
            arb_set(f.values + k, f.values + mirror);
        ball_to_mpfr(f.floats + k, f.values + k, MPFR_RNDN);
    }
    return f;
}

static void fixture_clear(fixture *f)
{
    _arb_vec_clear(f->values, f->count);
    _arb_vec_clear(f->results, 3);
    free(f->floats);
}

/* A node, the doubles on either side of it, and points near and far. */
static double test_point(fixture *f, int k, double node)
{
    const double points[] = {node,
                             nextafter(node, 9),
                             nextafter(node, -9),
                             1e-300,
                             400,
                             random_between(&f->seed, -4, 4)};
    return points[FLINT_MIN(k, COUNT_OF(points) - 1)];
}

static void assert_expected(const arb_t actual, const fixture *f)
{
    arb_t difference;
    arb_init(difference);
    ball_from_mpfr(difference, f->expected);
    arb_sub(difference, difference, actual, ORACLE_BITS);
    assert_between("bits", ball_log(difference) / M_LN2, -INFINITY, 20 - BITS);
    arb_clear(difference);
}

TEST(the_rational_form_is_the_printed_formula)
{
    hardy_space *space = space_of("sech(x)", "1");
    for (int trial = 0; trial < 4 * MOST_NODES; trial++) {
        fixture f = fixture_make(trial, 1 + trial / 4, trial & 1, trial & 2);
        arb_ptr nodes = balls_from_doubles(f.nodes, f.count);
        void *r =
            rational_formula.make(space, &(node_set){.count = f.count}, nodes, f.values, BITS);
        for (int k = 0; k < 8; k++) {
            const double x = test_point(&f, k, f.nodes[random_below(&f.seed, f.count)]);
            arb_set_d(f.results + 2, x);
            rational_formula.evaluate(f.results, f.results + 1, r, f.results + 2);
            for (int side = 0; side < 2; side++) {
                printed_formula(f.expected, f.c, f.nodes, f.floats, f.count, side ? -x : x);
                assert_expected(f.results + side, &f);
            }
        }
        rational_formula.free(r);
        _arb_vec_clear(nodes, f.count);
        fixture_clear(&f);
    }
    hardy_space_free(space);
}

TEST(the_sinc_series_is_the_printed_sum)
{
    for (int trial = 0; trial < 24; trial++) {
        const long N = trial / 4;
        const double centre = trial & 1 ? 0.375 : 0, h = trial % 3 ? 0.25 : 0.1;
        fixture f = fixture_make(trial, 2 * N + 1, true, trial & 2);
        const node_set nodes = {.count = f.count, .left = N, .step = h, .centre = centre};
        void *series = sinc_formula.make(NULL, &nodes, NULL, f.values, BITS);
        for (int k = 0; k < 12; k++) {
            const double x = test_point(
                &f, k / 2, centre + h * (double)(random_below(&f.seed, 2 * N + 3) - N - 1));
            arb_set_d(f.results + 2, x);
            sinc_formula.evaluate(f.results, f.results + 1, series, f.results + 2);
            for (int side = 0; side < 2; side++) {
                printed_sinc(f.expected, centre, h, f.floats, N, side ? -x : x);
                assert_expected(f.results + side, &f);
            }
        }
        sinc_formula.free(series);
        fixture_clear(&f);
    }
}

/* The nodes span e^900 in s, so the kernel needs several runs. */
TEST(the_vector_kernel_matches_libm)
{
    enum { COUNT = 61 };
    hardy_space *space = space_of("sech(x)", "pi/4");
    double nodes[COUNT];
    uint64_t seed = 7;
    for (int k = 0; k < COUNT; k++)
        nodes[k] = pow(k - 30, 3) / 120 + random_between(&seed, 0, 1e-3);
    kernel table;
    kernel_row row;
    assert_true(kernel_init_doubles(&table, space, nodes, COUNT));
    assert_true(kernel_row_init(&row, COUNT));
    for (int i = 0; i < 4 * COUNT; i++) {
        const double x =
            nodes[i / 4] + (i & 1 ? 1 : -1) * pow(10, random_between(&seed, i & 2 ? 0 : -9, 1.3));
        kernel_fill(&row, &table, x);
        for (int k = 0; k < COUNT; k++) {
            const double y = 2 * (x - nodes[k]);
            assert_near("tanh", row.tanh[k] / tanh(y / 2), 1, 2e-15);
            assert_near("csch", row.csch[k], 1 / sinh(y),
                        2e-15 * (1 + fabs(y)) / sinh(fabs(y)) + 1e-100);
        }
    }
    kernel_row_clear(&row);
    kernel_clear(&table);
    hardy_space_free(space);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_rational_form_is_the_printed_formula),
        cmocka_unit_test(the_sinc_series_is_the_printed_sum),
        cmocka_unit_test(the_vector_kernel_matches_libm),
    };
    return cmocka_run_group_tests(tests, NULL, free_caches);
}
