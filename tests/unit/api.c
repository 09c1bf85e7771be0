/* libhardy through its public interface. */
#include <float.h>
#include <pthread.h>

#include "base/scalar.h"
#include "formula/interpolant.h"
#include "support/check.h"

enum { POINTS = 500, THREADS = 4 };

static hardy_interpolant *interpolant_of(const hardy_space *space, const hardy_design *design,
                                         uint64_t seed)
{
    const size_t count = hardy_design_points(design);
    double *values = allocate((long)count, sizeof *values);
    for (size_t k = 0; k < count; k++)
        values[k] = random_between(&seed, -1, 1);
    hardy_interpolant *p = NULL;
    hardy_interpolant_new(&p, space, count, hardy_design_nodes(design), values, NULL);
    free(values);
    return p;
}

static double value_in_mpfr(const hardy_interpolant *p, double at)
{
    mpfr_t x;
    mpfr_init2(x, 80);
    mpfr_set_d(x, at, MPFR_RNDN);
    assert_int_equal(hardy_interpolant_eval(p, x, NULL, x, NULL), HARDY_OK);
    const double value = mpfr_get_d(x, MPFR_RNDN);
    mpfr_clear(x);
    return value;
}

/* Samples of pure noise, of size 1 even where w is tiny, are the hardest case. */
TEST(doubles_stay_within_a_multiple_of_lebesgue_times_epsilon)
{
    static const struct {
        const char *weight, *d, *method;
        long count;
    } cases[] = {
        {"sech(2*x)", "pi/4", "optimal", 201},  {"sech(pi/2*sinh(2*x))", "pi/4", "optimal", 60},
        {"exp(-x-exp(-x))", "1", "energy", 41}, {"1e-400*exp(-(x-500)^2)", "1", "optimal", 30},
        {"sech(x/50)", "0.5", "optimal", 301},  {"sech(2*x)", "pi/4", "ganelius", 100},
        {"exp(-1000*x^2)", "1", "optimal", 1},  {"exp(-x^2)", "1", "optimal", 2001},
        {"sech(x)", "0.05", "optimal", 2001}};
    uint64_t seed = 3;
    for (long k = 0; k < COUNT_OF(cases); k++) {
        hardy_space *space = space_of(cases[k].weight, cases[k].d);
        hardy_design *design = design_of(space, cases[k].method, cases[k].count);
        hardy_interpolant *p = interpolant_of(space, design, seed);
        const double *nodes = hardy_design_nodes(design), last = nodes[cases[k].count - 1];
        double x[POINTS] = {INFINITY, -INFINITY, 1e300, -1e300, 1e6, -700, 5e-324}, values[POINTS];
        for (long i = 7; i < POINTS; i++) {
            const double node = nodes[random_below(&seed, cases[k].count)];
            x[i] = i % 5 == 0   ? node
                   : i % 5 == 1 ? nextafter(node, 0)
                                : node + random_between(&seed, -0.1, 0.1) * (last - nodes[0] + 1);
        }
        assert_int_equal(hardy_interpolant_eval_doubles(p, POINTS, x, values, NULL), HARDY_OK);
        /* Rounding Q = -log w costs a relative error of Q epsilon in w. */
        const double depth =
            (hardy_space_log10_peak(space) - hardy_design_log10_upper(design)) * M_LN10;
        const double allowed =
            fmax(32, 2 * depth) * pow(10, hardy_design_log10_lebesgue(design)) * DBL_EPSILON;
        for (long i = 0; i < POINTS; i++)
            assert_near(cases[k].weight, values[i], value_in_mpfr(p, x[i]), allowed);
        hardy_interpolant_free(p);
        hardy_design_free(design);
        hardy_space_free(space);
    }
}

TEST(nodes_may_come_in_any_order_and_the_bound_is_wB)
{
    hardy_space *space = space_of("sech(x)", "pi/4");
    const double nodes[] = {1, -2, 0.25}, samples[] = {3, 5, -7};
    hardy_interpolant *p;
    assert_int_equal(hardy_interpolant_new(&p, space, 3, nodes, samples, NULL), HARDY_OK);
    for (int k = 0; k < 3; k++)
        assert_near("sample", value_in_mpfr(p, nodes[k]), samples[k], 0);
    mpfr_t x, bound;
    mpfr_inits2(53, x, bound, NULL);
    mpfr_set_d(x, 0.5, MPFR_RNDN);
    const mpfr_exp_t least = mpfr_get_emin();
    assert_int_equal(hardy_interpolant_eval(p, x, bound, x, NULL), HARDY_OK);
    assert_near("bound", mpfr_get_d(bound, MPFR_RNDN),
                tanh(0.5) * tanh(2.5) * tanh(0.25) / cosh(0.5), 1e-16);
    assert_int_equal(mpfr_get_emin(), least);
    mpfr_clears(x, bound, NULL);
    hardy_interpolant_free(p);
    hardy_space_free(space);
}

static void assert_bad(hardy_status status, const hardy_error *error, const char *cause)
{
    assert_int_equal(status, HARDY_BAD_INPUT);
    assert_contains(error->message, cause);
}

TEST(every_failure_has_a_status_and_a_message)
{
    hardy_error e;
    hardy_space *space;
    assert_bad(hardy_space_new(&space, "sech(", "1", &e), &e, "ends where");
    assert_bad(hardy_space_new(&space, "exp(x)", "1", &e), &e, "decay");
    assert_bad(hardy_space_new(&space, "sech(x)", "-1", &e), &e, "positive");
    assert_bad(hardy_space_new(&space, NULL, "1", &e), &e, "NULL");
    assert_bad(hardy_space_new_interval(&space, "t", "1", "1, 0", "de", &e), &e, "below");
    assert_null(space);
    space = space_of("exp(-x-exp(-x))", "1");
    hardy_design *design;
    assert_bad(hardy_design_new(&design, space, "optimla", 5, &e), &e, "did you mean 'optimal'");
    assert_bad(hardy_design_new(&design, space, "potential", 5, &e), &e, "even weight");
    assert_bad(hardy_design_new(&design, space, "sinc", 5, &e), &e, "no certified bound");
    assert_bad(hardy_design_new(&design, space, NULL, 0, &e), &e, "from 1 to 10001");
    assert_bad(hardy_design_new(&design, space, NULL, SIZE_MAX, &e), &e, "from 1 to 10001");
    assert_bad(hardy_design_new_tolerance(&design, space, NULL, -1e6, &e), &e, "limit");
    assert_bad(hardy_design_new_tolerance(&design, space, NULL, NAN, &e), &e, "finite");
    assert_bad(hardy_design_new_tolerance(&design, space, NULL, 1e-8, &e), &e, "pass its log10");
    hardy_interpolant *p;
    double numbers[] = {1, 2, 1, NAN};
    assert_bad(hardy_interpolant_new(&p, space, 3, numbers, numbers, &e), &e, "repeated");
    assert_int_equal(e.position, 2);
    assert_bad(hardy_interpolant_new(&p, space, 2, numbers, numbers + 2, &e), &e, "values[1]");
    assert_int_equal(hardy_interpolant_new(&p, space, 2, numbers, numbers, NULL), HARDY_OK);
    assert_bad(hardy_interpolant_eval_doubles(p, 4, numbers, numbers, &e), &e, "not a number");
    assert_true(isnan(numbers[3]) && fabs(numbers[1] - 2) < 1e-14);
    hardy_interpolant_free(p);
    hardy_space_free(space);
}

typedef struct {
    const hardy_space *space;
    double value;
} job;

static void *design_and_evaluate(void *context)
{
    job *j = context;
    hardy_design *design = NULL;
    hardy_design_new(&design, j->space, "potential", 41, NULL);
    hardy_interpolant *p = interpolant_of(j->space, design, 5);
    j->value = 0.3;
    if (hardy_interpolant_eval_doubles(p, 1, &j->value, &j->value, NULL) != HARDY_OK)
        j->value = NAN;
    hardy_interpolant_free(p);
    hardy_design_free(design);
    hardy_thread_cleanup();
    return NULL;
}

TEST(threads_share_a_space_and_agree)
{
    hardy_space *space = space_of("exp(-x^2)", "1");
    pthread_t threads[THREADS];
    job jobs[THREADS];
    for (int k = 0; k < THREADS; k++) {
        jobs[k].space = space;
        assert_int_equal(pthread_create(&threads[k], NULL, design_and_evaluate, &jobs[k]), 0);
    }
    for (int k = 0; k < THREADS; k++) {
        pthread_join(threads[k], NULL);
        assert_near("value", jobs[k].value, jobs[0].value, 0);
    }
    hardy_space_free(space);
}

/* With one node at 1/4, B = tanh(x - 1/4), which MPFR can round down and up. */
TEST(the_bound_is_rounded_up_even_beside_a_node)
{
    hardy_space *space = space_of("sech(x)", "pi/4");
    const double node = 0.25, sample = 1;
    hardy_interpolant *p;
    assert_int_equal(hardy_interpolant_new(&p, space, 1, &node, &sample, NULL), HARDY_OK);
    mpfr_t x, exact, value, bound;
    mpfr_inits2(400, x, exact, value, bound, NULL);
    for (int k = 0; k < 60; k++) {
        mpfr_set_ui_2exp(exact, 3, -5L * k, MPFR_RNDN);
        mpfr_add_d(x, exact, node, MPFR_RNDN);
        mpfr_tanh(exact, exact, MPFR_RNDD);
        mpfr_sech(value, x, MPFR_RNDD);
        mpfr_mul(exact, exact, value, MPFR_RNDD);
        assert_int_equal(hardy_interpolant_eval(p, value, bound, x, NULL), HARDY_OK);
        mpfr_sub(bound, bound, exact, MPFR_RNDN);
        mpfr_div(bound, bound, exact, MPFR_RNDN);
        assert_between("excess", mpfr_get_d(bound, MPFR_RNDN), 0, 1e-17);
    }
    mpfr_clears(x, exact, value, bound, NULL);
    hardy_interpolant_free(p);
    hardy_space_free(space);
}

/* Against the sum of the cardinal functions on a fine grid. */
TEST(uneven_nodes_get_their_lebesgue_constant)
{
    enum { COUNT = 6, FINE = 8000 };
    hardy_space *space = space_of("sech(x)", "0.2");
    double nodes[COUNT] = {-2, -1, 0, 4, 4.02, 5}, x[FINE], values[FINE];
    uint64_t seed = 4;
    for (int trial = 0; trial < 20; trial++) {
        double sums[FINE] = {0}, reported = NAN;
        for (int k = 0; k < COUNT; k++) {
            double unit[COUNT] = {0};
            unit[k] = 1;
            hardy_interpolant *p;
            assert_int_equal(hardy_interpolant_new(&p, space, COUNT, nodes, unit, NULL), HARDY_OK);
            for (int i = 0; i < FINE; i++)
                x[i] = -8 + 16.0 * i / FINE;
            hardy_interpolant_eval_doubles(p, FINE, x, values, NULL);
            for (int i = 0; i < FINE; i++)
                sums[i] += fabs(values[i]);
            reported = hardy_interpolant_log10_lebesgue(p);
            hardy_interpolant_free(p);
        }
        assert_near("Lebesgue", reported, log10(sums[doubles_largest(sums, FINE)]), 0.002);
        if (trial == 0)
            assert_near("Lebesgue", pow(10, reported), 11.72, 0.005);
        for (int k = 0; k < COUNT; k++)
            nodes[k] = k % 3 == 2 ? nodes[k - 1] + pow(10, random_between(&seed, -3, 0))
                                  : random_between(&seed, -5, 5);
    }
    hardy_space_free(space);
}

/* The panels keep the stated accuracy, also on a kink, a hidden hump and a far centre.
 */
TEST(panels_serve_the_nodes_span_to_the_same_accuracy)
{
    static const char *const weights[] = {"sech(2*x)",       "sech(pi/2*sinh(x))",
                                          "1/(1+x^2)",       "exp(-abs(x-0.3))",
                                          "exp(-(x-1e4)^2)", "sech(x)*(1+exp(-1e8*(x-0.7)^2)/1e3)"};
    uint64_t seed = 6;
    for (long k = 0; k < COUNT_OF(weights); k++) {
        hardy_space *space = space_of(weights[k], "1");
        hardy_design *design = design_of(space, "optimal", 41);
        hardy_interpolant *p = interpolant_of(space, design, seed);
        const double *nodes = hardy_design_nodes(design), span = nodes[40] - nodes[0];
        size_t served = 0;
        for (int i = 0; i < POINTS; i++) {
            const double x =
                i < 2 ? 0.3 + 0.4 * i : nodes[0] + span * random_between(&seed, -0.03, 1.03);
            double value;
            assert_int_equal(hardy_interpolant_eval_doubles(p, 1, &x, &value, NULL), HARDY_OK);
            served += tabulation_eval(p->table, NULL, 1, &x, &(double){0}); /* its cell is made */
            assert_near(weights[k], value, value_in_mpfr(p, x),
                        32 * pow(10, hardy_interpolant_log10_lebesgue(p)) * DBL_EPSILON);
        }
        assert_between(weights[k], (double)served, 0.95 * POINTS, POINTS);
        hardy_interpolant_free(p);
        hardy_design_free(design);
        hardy_space_free(space);
    }
}

TEST(a_node_too_far_out_for_a_panel_gets_none)
{
    hardy_space *space = space_of("1/(1+x^2)", "0.5");
    const double node = 7e31, sample = 2e-64;
    hardy_interpolant *p;
    assert_int_equal(hardy_interpolant_new(&p, space, 1, &node, &sample, NULL), HARDY_OK);
    double value;
    assert_int_equal(hardy_interpolant_eval_doubles(p, 1, &node, &value, NULL), HARDY_OK);
    assert_near("value", value / sample, 1, 1e-14);
    assert_int_equal(tabulation_eval(p->table, NULL, 1, &node, &value), 0);
    hardy_interpolant_free(p);
    hardy_space_free(space);
}

typedef struct {
    const hardy_interpolant *p;
    double values[POINTS];
} shared_run;

static void *evaluate_all(void *context)
{
    shared_run *run = context;
    for (int i = 0; i < POINTS; i++)
        run->values[i] = -6 + 12.0 * i / POINTS;
    hardy_interpolant_eval_doubles(run->p, POINTS, run->values, run->values, NULL);
    hardy_thread_cleanup();
    return NULL;
}

TEST(threads_that_build_the_table_together_get_the_same_bits)
{
    hardy_space *space = space_of("sech(2*x)", "pi/4");
    hardy_design *design = design_of(space, "optimal", 101);
    hardy_interpolant *alone = interpolant_of(space, design, 1),
                      *p = interpolant_of(space, design, 1);
    shared_run runs[] = {{.p = alone}, {.p = p}, {.p = p}, {.p = p}};
    pthread_t threads[COUNT_OF(runs)];
    for (long k = 0; k < COUNT_OF(runs); k++)
        assert_int_equal(pthread_create(&threads[k], NULL, evaluate_all, &runs[k]), 0);
    for (long k = 0; k < COUNT_OF(runs); k++) {
        pthread_join(threads[k], NULL);
        assert_memory_equal(runs[k].values, runs[0].values, sizeof runs->values);
    }
    hardy_interpolant_free(alone);
    hardy_interpolant_free(p);
    hardy_design_free(design);
    hardy_space_free(space);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_node_too_far_out_for_a_panel_gets_none),
        cmocka_unit_test(doubles_stay_within_a_multiple_of_lebesgue_times_epsilon),
        cmocka_unit_test(nodes_may_come_in_any_order_and_the_bound_is_wB),
        cmocka_unit_test(every_failure_has_a_status_and_a_message),
        cmocka_unit_test(threads_share_a_space_and_agree),
        cmocka_unit_test(the_bound_is_rounded_up_even_beside_a_node),
        cmocka_unit_test(uneven_nodes_get_their_lebesgue_constant),
        cmocka_unit_test(panels_serve_the_nodes_span_to_the_same_accuracy),
        cmocka_unit_test(threads_that_build_the_table_together_get_the_same_bits),
    };
    return cmocka_run_group_tests(tests, NULL, free_caches);
}
