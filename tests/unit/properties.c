/* What the theory promises, on seeded random weights with a concave log. */
#include "measure/experiment.h"
#include "support/check.h"

enum { WEIGHTS = 48, MOST_COUNT = 40 };

typedef struct {
    uint64_t seed;
    char *weight, *d;
    double centre, width;
    hardy_space *space;
} sampled;

/* Narrow or wide, near 0 or far, even or lopsided, tiny or not, in a thin or a wide strip. */
static sampled draw(int index)
{
    sampled s = {.seed = 1000 + 7919 * (uint64_t)index};
    s.width = pow(10, round(random_between(&s.seed, -3, 3)));
    s.centre = index % 3 ? 0 : s.width * round(random_between(&s.seed, -5000, 5000));
    const double a = random_between(&s.seed, 0.3, 3), b = random_between(&s.seed, 0.3, 3);
    char *u = text_format("((x-(%.17g))/%g)", s.centre, s.width);
    char *shapes[] = {text_format("sech(%s)^%.3f", u, a),
                      text_format("exp(-%.3f*%s^2-%.3f*%s^4)", a, u, b, u),
                      text_format("(1+exp(%s))^(-%.3f)*(1+exp(-%s))^(-%.3f)", u, 10 * a, u, b),
                      text_format("exp(-%.3f*cosh(%s)+%.3f*%s)", a, u, b, u),
                      text_format("exp(-%.3f*%s-exp(-%s))", a, u, u)};
    s.weight = text_format("%s%s", index % 4 ? "" : "1e-400*", shapes[index % COUNT_OF(shapes)]);
    s.d = text_format("%.3g", s.width * pow(10, random_between(&s.seed, -1.7, 1.3)));
    s.space = space_of(s.weight, s.d);
    for (long k = 0; k < COUNT_OF(shapes); k++)
        free(shapes[k]);
    free(u);
    return s;
}

static void discard(sampled *s)
{
    free(s->weight);
    free(s->d);
    hardy_space_free(s->space);
}

TEST(optimal_converges_and_no_other_nodes_do_better)
{
    for (int index = 0; index < WEIGHTS; index++) {
        sampled s = draw(index);
        const long count = 1 + (index < 8 ? index / 4 : random_below(&s.seed, MOST_COUNT));
        hardy_design *best = design_of(s.space, "optimal", count),
                     *energy = design_of(s.space, "energy", count);
        assert_near(s.weight, best->bounds.log10_upper, best->bounds.log10_lower, 1e-8);
        assert_between(s.weight, best->bounds.log10_upper, energy->bounds.log10_lower,
                       energy->bounds.log10_upper + 1e-8);
        peaks top;
        assert_int_equal(peaks_init(&top, s.space, count, NULL), HARDY_OK);
        assert_int_equal(peaks_find(&top, best->nodes.x, NULL), HARDY_OK);
        double moved[MOST_COUNT], room[MOST_COUNT];
        for (long k = 0; k < count; k++)
            room[k] = fmin(top.x[k + 1] - best->nodes.x[k], best->nodes.x[k] - top.x[k]);
        for (int power = 0; power < 6; power++) {
            for (long k = 0; k < count; k++)
                moved[k] = best->nodes.x[k] +
                           room[k] * random_between(&s.seed, -0.9, 0.9) * pow(10, -power);
            assert_int_equal(peaks_find(&top, moved, NULL), HARDY_OK);
            assert_between(s.weight, peaks_log10_bound(&top), best->bounds.log10_lower, INFINITY);
        }
        peaks_clear(&top);
        hardy_design_free(best);
        hardy_design_free(energy);
        discard(&s);
    }
}

/* Runs the config's one row of `optimal`, and returns log10 of its error over its bound. */
static double error_over_bound(const sampled *s, long N, const char *f, const char *grid)
{
    char *text = text_format("[space]\nweight=%s\nd=%s\n[function]\nf=%s\n[experiment]\n"
                             "methods=optimal\nN=%ld\n%s",
                             s->weight, s->d, f, N, grid);
    config c = {0};
    assert_true(source_decode(&c.document.file, "random.ini", text, strlen(text)));
    assert_true(config_parse(&c));
    row r = {.method = c.variants, .N = N};
    row_compute(&r, &c, &(sample_store){0});
    assert_int_equal(r.status, HARDY_OK);
    assert_false(r.measured.rounding_limited);
    const double excess = r.measured.search.worst.value - r.optimum.log10_upper;
    row_clear(&r);
    config_clear(&c);
    free(text);
    return excess;
}

/* |tanh(c(z - a))| <= 1 in the strip, so each f here has a norm of at most 1. */
TEST(errors_stay_below_the_bound_and_wB_attains_it)
{
    for (int index = 0; index < WEIGHTS; index += 2) {
        sampled s = draw(index);
        const long N = 1 + random_below(&s.seed, 6);
        char *f = text_format("w*(tanh(pi/(4*d)*(x-(%.17g)))+cos(x/d)/cosh(1))/2",
                              s.centre + s.width * random_between(&s.seed, -2, 2));
        assert_between(s.weight, error_over_bound(&s, N, f, ""), -INFINITY, 0);
        hardy_design *design = design_of(s.space, "optimal", 2 * N + 1);
        buffer extremal = {0};
        buffer_add(&extremal, "w");
        for (long k = 0; k <= 2 * N; k++)
            buffer_printf(&extremal, "*tanh(pi/(4*d)*(x-(%.30g)))", design->nodes.x[k]);
        assert_between(s.weight, error_over_bound(&s, N, extremal.data, ""), -1e-3, 1e-9);
        free(extremal.data);
        free(f);
        hardy_design_free(design);
        discard(&s);
    }
}

TEST(the_automatic_grid_finds_what_a_fine_one_does)
{
    for (int index = 1; index < WEIGHTS; index += 6) {
        sampled s = draw(index);
        const long N = 1 + random_below(&s.seed, 12);
        char *grid = text_format("[grid]\nfrom=%.17g\nto=%.17g\npoints=4001\n",
                                 field_crossing(s.space->field, 0, 40),
                                 field_crossing(s.space->field, 1, 40));
        assert_between(s.weight, error_over_bound(&s, N, "w", ""),
                       error_over_bound(&s, N, "w", grid) - 0.002, 0);
        free(grid);
        discard(&s);
    }
}

/* Smooth, oscillating, kinked and humped, on a given grid and on the automatic one. */
TEST(skipping_points_under_a_smooth_envelope_changes_no_error)
{
    static const char *const functions[] = {"w",
                                            "w/(1.1+x^2)",
                                            "w*cos(%g*9*x)",
                                            "w*abs(x-%g)",
                                            "w*cos(x)+1e-4*exp(-(99*x-%g*99)^2)",
                                            "w*(1+%g*floor(x+0.4)/1e4)"};
    uint64_t seed = 31;
    for (int trial = 0; trial < 48; trial++) {
        char *f = text_format(functions[trial % COUNT_OF(functions)], random_between(&seed, 0, 2));
        char *text = text_format(
            "[space]\nweight=exp(-x^2)\nd=1\n[function]\nf=%s\n[experiment]\nmethods=%s\n%s", f,
            trial / 6 % 2 ? "optimal" : "sinc",
            trial / 12 % 2 ? "[grid]\nfrom=-5\nto=5\npoints=601" : "");
        config c = {0};
        assert_true(source_decode(&c.document.file, "random.ini", text, strlen(text)));
        assert_true(config_parse(&c));
        sample_store store;
        sample_store_fill(&store, &c);
        const long N = 8 + random_below(&seed, 20);
        const refined_space known = {.space = *c.space};
        row rows[2] = {{.method = c.variants, .known = &known, .N = N},
                       {.method = c.variants, .known = &known, .N = N, .shows_details = true}};
        row_compute(&rows[0], &c, &store);
        row_compute(&rows[1], &c, &store);
        assert_near(text, rows[0].measured.search.worst.value, rows[1].measured.search.worst.value,
                    1e-4);
        row_clear(&rows[0]);
        row_clear(&rows[1]);
        sample_store_clear(&store);
        config_clear(&c);
        free(text);
        free(f);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(optimal_converges_and_no_other_nodes_do_better),
        cmocka_unit_test(errors_stay_below_the_bound_and_wB_attains_it),
        cmocka_unit_test(the_automatic_grid_finds_what_a_fine_one_does),
        cmocka_unit_test(skipping_points_under_a_smooth_envelope_changes_no_error),
    };
    return cmocka_run_group_tests(tests, NULL, free_caches);
}
