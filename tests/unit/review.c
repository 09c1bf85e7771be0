/* The self-check, against the true error of functions inside and outside the space. */
#include "support/check.h"

enum { TRIALS = 200, POINTS_PER_GAP = 8, KINDS = 4, MOST_NODES = 400 };

typedef struct {
    double error, bound, estimate, norm, noise;
    hardy_finding finding;
} outcome;

static double rounded(double x, int digits)
{
    char text[40];
    snprintf(text, sizeof text, "%.*e", digits ? digits - 1 : 16, x);
    return strtod(text, NULL);
}

/* Samples f in doubles, and measures the error in every gap and beyond the outer nodes. */
static outcome interpolate(const hardy_space *space, const hardy_design *design, const char *text,
                           int digits)
{
    const long count = (long)hardy_design_points(design);
    const double *exact = hardy_design_nodes(design);
    double nodes[MOST_NODES] = {0}, values[MOST_NODES];
    expression *f;
    assert_between("count", (double)count, 2, (double)MOST_NODES);
    assert_int_equal(space_parse_function(&f, space, text, NULL), HARDY_OK);
    for (long k = 0; k < count; k++) {
        nodes[k] = rounded(exact[k], digits);
        values[k] = rounded(expression_double(f, exact[k]), digits);
    }
    hardy_interpolant *p;
    hardy_review *review;
    assert_int_equal(hardy_interpolant_new(&p, space, count, nodes, values, NULL), HARDY_OK);
    assert_int_equal(hardy_review_new(&review, p, digits, digits, NULL), HARDY_OK);
    outcome result = {0,
                      pow(10, hardy_design_log10_upper(design)),
                      pow(10, hardy_review_log10_largest_estimate(review)),
                      pow(10, hardy_review_log10_norm(review)),
                      pow(10, hardy_review_log10_noise(review)),
                      *hardy_review_finding(review)};
    for (long i = -POINTS_PER_GAP; i < POINTS_PER_GAP * count; i++) {
        const long k = FLINT_MAX(0, FLINT_MIN(i / POINTS_PER_GAP, count - 2));
        const double share = ((double)i + 0.5) / POINTS_PER_GAP - (double)k;
        double x = nodes[k] + share * (nodes[k + 1] - nodes[k]), value;
        hardy_interpolant_eval_doubles(p, 1, &x, &value, NULL);
        result.error = fmax(result.error, fabs(value - expression_double(f, x)));
    }
    hardy_review_free(review);
    hardy_interpolant_free(p);
    expression_free(f);
    return result;
}

static hardy_design *design_for(const hardy_space *space, double log10_tolerance)
{
    hardy_design *design;
    assert_int_equal(hardy_design_new_tolerance(&design, space, NULL, log10_tolerance, NULL),
                     HARDY_OK);
    return design;
}

static hardy_space *space_for(int trial)
{
    return trial % 3 == 0   ? space_of("exp(-x^2)", "1")
           : trial % 3 == 1 ? space_on("t^0.5*(1-t)", "1", "0,1", "de")
                            : space_of("sech(2*x)", "0.7");
}

static char *planted(uint64_t *seed, long kind)
{
    const double at = random_between(seed, -1.5, 1.5), height = random_between(seed, 0.02, 0.6);
    const double size = pow(10, random_between(seed, -5, 0));
    if (kind == 0)
        return text_format("w*(1+%g*%g/(%g+(x-(%g))^2))", size, height * height, height * height,
                           at);
    if (kind == 1)
        return text_format("w*(1+%g*sqrt(%g+tanh(x-(%g))^2))", size, height * height, at);
    if (kind == 2)
        return text_format("w*(1+%g*abs(tanh(x-(%g))))", size, at);
    return text_format("w+%g*w^%g/(1+exp(%d*x))", size, 1 - height, at > 0 ? 1 : -1);
}

TEST(no_planted_fault_passes_in_silence)
{
    uint64_t seed = 9;
    int serious = 0, warned = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        hardy_space *space = space_for(trial);
        hardy_design *design = design_for(space, random_between(&seed, -14, -7));
        char *f = planted(&seed, trial % KINDS);
        const outcome o = interpolate(space, design, f, 0);
        if (o.error > 1000 * o.bound && o.error > 100 * o.noise) {
            serious++;
            warned += o.finding.verdict == HARDY_NO;
            assert_between(f, o.finding.verdict, HARDY_NO, HARDY_UNDECIDED);
            assert_between(f, o.estimate / o.error, 1.0 / 30, 1000);
        }
        free(f);
        hardy_design_free(design);
        hardy_space_free(space);
    }
    print_message("%d of %d faults were serious: %d warnings, and a doubt for the rest\n", serious,
                  TRIALS, warned);
    assert_between("serious", (double)serious, (double)TRIALS / 4, (double)TRIALS);
    assert_between("warned", (double)warned, (double)serious * 0.98, (double)serious);
}

/* |tanh(c(z - a))| <= 1 and |cos(kz)| <= cosh(kd) in the strip, so the norm is known. */
TEST(sound_samples_draw_no_warning_and_the_norm_is_a_lower_bound)
{
    static const int roundings[] = {0, 0, 15, 10, 6};
    uint64_t seed = 10;
    int doubts = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        hardy_space *space = space_for(trial);
        hardy_design *design =
            design_for(space, random_between(&seed, trial % 3 < 2 ? -28 : -14, -4));
        const double scale = pow(10, round(random_between(&seed, -20, 20)));
        const double frequency = random_between(&seed, 0, 3);
        char *f = text_format("%g*w*(tanh(pi/(4*d)*(x-(%g)))+cos(%g*x+%d))", scale,
                              random_between(&seed, -2, 2), frequency, trial);
        const outcome o = interpolate(space, design, f, roundings[trial % COUNT_OF(roundings)]);
        assert_near(f, o.finding.verdict == HARDY_NO, false, 0);
        doubts += o.finding.verdict == HARDY_UNDECIDED;
        assert_between(f, o.norm / scale, 0.01, 1.001 + cosh(frequency * space->half_width));
        free(f);
        hardy_design_free(design);
        hardy_space_free(space);
    }
    print_message("%d sound cases: no warning, and %d doubts\n", TRIALS, doubts);
    assert_between("doubts", (double)doubts, 0, (double)TRIALS / 20);
}

TEST(a_warning_points_to_its_cause)
{
    static const char *const cases[][2] = {
        {"w*abs(t-0.3)", "near t = 0.289" /* the nearest node */},
        {"t^0.2*(1-t)", "towards the lower end"},
        {"t^0.5*(1-t)^0.7", "towards the upper end"},
        {"0", "all 0"}};
    hardy_space *space = space_for(1);
    hardy_design *design = design_for(space, -14);
    for (long k = 0; k < COUNT_OF(cases); k++)
        assert_contains(interpolate(space, design, cases[k][0], 0).finding.message, cases[k][1]);
    hardy_design_free(design);
    hardy_space_free(space);
}

TEST(an_estimate_is_the_miss_of_the_other_samples)
{
    hardy_space *space = space_of("sech(x)", "1");
    const double nodes[] = {-1, 0.25, 2, 0.5}, values[] = {3, -5.1, 7, 2};
    hardy_interpolant *all, *others;
    hardy_review *review;
    assert_int_equal(hardy_interpolant_new(&all, space, 4, nodes, values, NULL), HARDY_OK);
    assert_int_equal(hardy_interpolant_new(&others, space, 3, nodes + 1, values + 1, NULL),
                     HARDY_OK);
    assert_int_equal(hardy_review_new(&review, all, 0, 0, NULL), HARDY_OK);
    double predicted;
    hardy_interpolant_eval_doubles(others, 1, nodes, &predicted, NULL);
    assert_near("miss", hardy_review_log10_estimate(review, -9), log10(fabs(predicted - 3)), 1e-13);
    hardy_review_free(review);
    hardy_interpolant_free(all);
    hardy_interpolant_free(others);
    hardy_space_free(space);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_planted_fault_passes_in_silence),
        cmocka_unit_test(sound_samples_draw_no_warning_and_the_norm_is_a_lower_bound),
        cmocka_unit_test(a_warning_points_to_its_cause),
        cmocka_unit_test(an_estimate_is_the_miss_of_the_other_samples),
    };
    return cmocka_run_group_tests(tests, NULL, free_caches);
}
