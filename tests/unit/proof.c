/* Each step of the upper bound, with peaks that are wrong on purpose. */
#include "base/scalar.h"
#include "bound/cover.h"
#include "support/check.h"
#include "support/potential.h"

enum { MOST_NODES = 12, GAP_POINTS = 24 };

typedef struct {
    hardy_space *space;
    double nodes[MOST_NODES], shifts[MOST_NODES];
    long count;
} setting;

static setting random_setting(uint64_t *seed, const char *weight, const char *d, double centre)
{
    setting s = {space_of(weight, d), {0}, {0}, 1 + random_below(seed, MOST_NODES)};
    for (long k = 0; k < s.count; k++)
        s.nodes[k] = centre + random_between(seed, -3, 3);
    doubles_sort(s.nodes, s.count);
    return s;
}

static double potential_of(double x, void *context)
{
    const setting *s = context;
    return log10_shifted_potential(s->space, s->nodes, s->shifts, s->count, x);
}

static scalar_point highest_between(setting *s, double low, double high)
{
    const double step = (high - low) / GAP_POINTS;
    scalar_point best = {low, -INFINITY};
    for (int k = 1; k < GAP_POINTS; k++) {
        const double x = low + k * step, value = potential_of(x, s);
        best = value > best.value ? (scalar_point){x, value} : best;
    }
    return scalar_maximum(potential_of, s, best.x - step, best, best.x + step, 45);
}

static scalar_point highest(setting *s)
{
    scalar_point best = {0, -INFINITY};
    for (long j = 0; j <= s->count; j++) {
        const scalar_point own = highest_between(s, j > 0 ? s->nodes[j - 1] : s->nodes[0] - 12,
                                                 j < s->count ? s->nodes[j] : s->nodes[j - 1] + 12);
        best = own.value > best.value ? own : best;
    }
    return best;
}

/* Each peak is moved towards a node, by up to `share` of the way. */
static certificate certify_misplaced(const setting *s, uint64_t *seed, double share)
{
    peaks top;
    certificate bounds;
    assert_int_equal(peaks_of(&top, s->space, s->nodes, s->count, NULL), HARDY_OK);
    for (long j = 0; j <= s->count; j++) {
        const long node = j == s->count || (j > 0 && random_below(seed, 2)) ? j - 1 : j;
        top.x[j] += share * random_between(seed, 0.5, 1) * (s->nodes[node] - top.x[j]);
    }
    assert_int_equal(certificate_make(&bounds, &top, NULL), HARDY_OK);
    peaks_clear(&top);
    return bounds;
}

TEST(misplaced_peaks_leave_the_upper_bound_true_and_sharp)
{
    static const char *const weights[] = {"sech(x)",
                                          "1/(1+x^2)",
                                          "exp(-abs(x-0.4))",
                                          "x/sinh(x)",
                                          "exp(-x^2)*(1+9*x^2)",
                                          "exp(-9*x^2)+sech(5*x-9)",
                                          "exp(-x^2/9)*(3+cos(2*x))"};
    uint64_t seed = 21;
    for (int trial = 0; trial < 70; trial++) {
        const char *weight = weights[trial % COUNT_OF(weights)];
        setting s = random_setting(&seed, weight, trial % 3 ? "1" : "0.1", 0);
        const double share = trial % 2 ? 0.9 : pow(10, random_between(&seed, -6, -4));
        const certificate bounds = certify_misplaced(&s, &seed, share);
        const double truth = highest(&s).value;
        assert_between(weight, bounds.log10_upper, truth, truth + 1e-9);
        assert_between(weight, bounds.log10_lower, -INFINITY, truth);
        hardy_space_free(s.space);
    }
}

/* Near 1e9 half a unit in the last place is 6e-8, which moves a peak by far more than the slack. */
TEST(the_upper_bound_holds_for_nodes_that_round_to_the_given_ones)
{
    uint64_t seed = 22;
    for (int trial = 0; trial < 8; trial++) {
        setting s = random_setting(&seed, "exp(-(x-1e9)^2)", "1", 1e9);
        const certificate bounds = certify_misplaced(&s, &seed, 0);
        const double top = highest(&s).x;
        for (long k = 0; k < s.count; k++)
            s.shifts[k] = copysign(0x1p-24, s.nodes[k] - top);
        assert_between("moved", highest(&s).value, bounds.log10_upper - 1e-4, bounds.log10_upper);
        hardy_space_free(s.space);
    }
}

/* The certificate is given the peaks of a weight without the hump. */
TEST(a_hump_that_the_peaks_do_not_know_is_found)
{
    static const struct {
        const char *weight;
        double x;
    } cases[] = {
        {"sech(x)+exp(-1e8*(x-0.55)^2)", 0.55}, {"sech(x)+exp(-1e8*(x-1.0003)^2)*1e4", 1.0003},
        {"sech(x)+exp(-(x-3e4)^2)", 3e4},       {"sech(x)+exp(-(x+7e9)^2)", -7e9},
        {"x/sinh(x)+sech(x-5e6)", 5e6},         {"sech(x)*(1+1e-3*exp(-1e12*(x+2.03)^2))", -2.03}};
    const double nodes[] = {-1, 0, 1, 2, 3};
    hardy_space *plain = space_of("sech(x)", "1");
    for (long k = 0; k < COUNT_OF(cases); k++) {
        hardy_space *space = space_of(cases[k].weight, "1");
        peaks top;
        certificate bounds;
        assert_int_equal(peaks_of(&top, plain, nodes, COUNT_OF(nodes), NULL), HARDY_OK);
        top.space = space;
        assert_int_equal(certificate_make(&bounds, &top, NULL), HARDY_OK);
        const double truth = log10_potential(space, nodes, COUNT_OF(nodes), cases[k].x);
        assert_between(cases[k].weight, bounds.log10_upper, truth, truth + 0.1);
        peaks_clear(&top);
        hardy_space_free(space);
    }
    hardy_space_free(plain);
}

TEST(the_lower_bound_needs_a_point_in_every_gap)
{
    hardy_space *space = space_of("sech(x)", "1");
    const double nodes[] = {-0.1, 0, 0.1};
    peaks top;
    certificate bounds;
    assert_int_equal(peaks_of(&top, space, nodes, COUNT_OF(nodes), NULL), HARDY_OK);
    top.x[1] = top.x[2] = top.x[3];
    assert_int_equal(certificate_make(&bounds, &top, NULL), HARDY_OK);
    assert_true(bounds.log10_lower == -INFINITY && bounds.log10_upper == INFINITY);
    peaks_clear(&top);
    hardy_space_free(space);
}

/* A wide strip makes s - s_k cancel, a thin one drops far nodes, and far nodes move when rounded.
 */
TEST(doubles_enclose_the_product_and_its_slope)
{
    static const char *const strips[] = {"1", "0.01", "1e15", "1e15", "1"};
    uint64_t seed = 23;
    arb_ptr x = _arb_vec_init(5), fast = x + 1, plain = x + 3;
    for (int trial = 0; trial < 500; trial++) {
        const long kind = trial % COUNT_OF(strips);
        setting s = random_setting(&seed, "sech(x)", strips[kind], kind == 4 ? 1e7 : 0);
        double at = s.nodes[0] + random_between(&seed, -1, 6);
        for (long k = 0; k < s.count; k++) {
            s.nodes[k] = kind == 3 ? 1e-6 * s.nodes[k] + 1 : s.nodes[k];
            s.shifts[k] = blaschke_node_radius(s.nodes[k]) *
                          (kind == 4 ? copysign(1, trial % 2 ? 1 : s.nodes[k] - at) : 0);
        }
        if (kind == 3) { /* tiny distances from nodes that have no radius to speak of */
            for (long k = 0; k < s.count; k++)
                s.nodes[k] -= 1;
            at *= 1e-6;
        }
        blaschke b;
        assert_true(blaschke_init(&b, s.space, s.nodes, s.count));
        arb_set_d(x, at);
        blaschke_enclose(fast, fast + 1, &b, x);
        plain_blaschke(plain, plain + 1, s.space, s.nodes, s.shifts, s.count, at);
        assert_true(arb_is_finite(fast) && arb_contains(fast, plain));
        assert_true(arb_contains(fast + 1, plain + 1));
        arb_set_d(x, nextafter(s.nodes[0], INFINITY));
        blaschke_enclose(fast, fast + 1, &b, x);
        assert_false(arb_is_finite(fast));
        blaschke_clear(&b);
        hardy_space_free(s.space);
    }
    _arb_vec_clear(x, 5);
}

TEST(the_bend_of_the_product_is_never_overstated)
{
    uint64_t seed = 24;
    for (int trial = 0; trial < 300; trial++) {
        setting s = random_setting(&seed, "sech(x)", trial % 2 ? "1" : "0.1", 0);
        s.count = FLINT_MIN(s.count, 2);
        blaschke b;
        assert_true(blaschke_init(&b, s.space, s.nodes, s.count));
        const long j = random_below(&seed, s.count + 1);
        const double left = j > 0 ? s.nodes[j - 1] : -5, right = j < s.count ? s.nodes[j] : 5;
        const double low = random_between(&seed, left, right),
                     high = random_between(&seed, low, right);
        double least = INFINITY;
        for (int i = 0; i <= GAP_POINTS; i++) {
            double bend = 0;
            for (long k = 0; k < s.count; k++) {
                const double y = s.space->rate * (low + (high - low) * i / GAP_POINTS - s.nodes[k]);
                bend += pow(s.space->rate / sinh(y), 2) * cosh(y);
            }
            least = fmin(least, bend);
        }
        assert_between("bend", blaschke_bend(&b, j, low, high), 0, least);
        blaschke_clear(&b);
        hardy_space_free(s.space);
    }
}

/* The weight is 0/0 at 50.3, so the tail's proof ends there; and a hump could hide beyond it. */
TEST(a_tail_that_stops_short_is_certified_only_where_the_weight_is_long_negligible)
{
    hardy_space *far = space_of("exp(-x^2)*sinh(x-50.3)/(x-50.3)*exp(-x)", "1");
    hardy_space *near = space_of("exp(-x^2)*sinh(x-9.3)/(x-9.3)*exp(-x)", "1");
    hardy_design *design = design_of(far, "optimal", 5);
    assert_between("proved to", hardy_design_proved_to(design), 15, 50.3);
    hardy_design_free(design);
    design = design_of(near, "optimal", 5);
    assert_between("upper", hardy_design_log10_upper(design), INFINITY, INFINITY);
    hardy_design_free(design);
    hardy_space_free(far);
    hardy_space_free(near);
}

TEST(a_gap_reaches_past_its_nodes_and_cancellation_is_counted)
{
    hardy_space *space = space_of("sech(x)", "1");
    const double nodes[] = {0, 1.5, 2};
    blaschke b;
    assert_true(blaschke_init(&b, space, nodes, COUNT_OF(nodes)));
    assert_true(1.5 - blaschke_gap_end(&b, 2, 0) >= blaschke_node_radius(1.5));
    assert_true(blaschke_gap_end(&b, 2, 1) - 2 >= blaschke_node_radius(2));
    arb_ptr x = _arb_vec_init(5), fast = x + 1, plain = x + 3;
    arb_set_d(x, 1e-25); /* the node at 0 has no radius, and s - s_0 keeps only seven digits */
    blaschke_enclose(fast, fast + 1, &b, x);
    plain_blaschke(plain, plain + 1, space, nodes, NULL, COUNT_OF(nodes), 1e-25);
    assert_true(arb_is_finite(fast) && arb_contains(fast, plain));
    _arb_vec_clear(x, 5);
    blaschke_clear(&b);
    hardy_space_free(space);
}

/* Shifting the weight changes no optimum, but far from 0 the enclosures are wide. */
TEST(the_lower_bound_takes_the_lower_end_of_each_enclosure)
{
    hardy_space *near = space_of("exp(-x^2)", "1"), *far = space_of("exp(-(x-1e8)^2)", "1");
    hardy_design *sharp = design_of(near, "optimal", 1), *blurred = design_of(far, "optimal", 1);
    assert_between("optimum", sharp->bounds.log10_lower, blurred->bounds.log10_lower,
                   blurred->bounds.log10_upper);
    hardy_design_free(sharp);
    hardy_design_free(blurred);
    hardy_space_free(near);
    hardy_space_free(far);
}

TEST(a_cell_that_is_left_unfinished_fails_the_proof)
{
    /* The second has no enclosure past x = 1.43, where an argument of exp overflows. */
    static const char *const weights[] = {"exp(-abs(x-1.3))",
                                          "sech(x)*exp(exp(x^12))/exp(exp(x^12))"};
    const double nodes[] = {1, 2};
    hardy_space *plain = space_of("sech(x)", "1");
    for (long k = 0; k < COUNT_OF(weights); k++) {
        hardy_space space = *plain;
        assert_int_equal(space_parse_function(&space.weight, plain, weights[k], NULL), HARDY_OK);
        cover c;
        tangent gaps[2];
        tangent_init(&gaps[1]);
        assert_true(cover_init(&c, &space, nodes, COUNT_OF(nodes)));
        assert_true(cover_touch(&gaps[1], &c, 1.1, 0.1));
        c.budget = k == 0 ? 3 : c.budget;
        assert_false(cover_gaps(&c, gaps, 1, 1));
        assert_between("stuck", c.stuck_at, 1, 2);
        tangent_clear(&gaps[1]);
        cover_clear(&c);
        expression_free(space.weight);
    }
    hardy_space_free(plain);
}

/* d is 1, but no affordable precision tells it from 2. */
TEST(a_strip_that_is_only_guessed_gets_no_false_bound)
{
    hardy_space *space = space_of("sech(x)", "floor(2-1e-2000)");
    hardy_design *design;
    if (hardy_design_new(&design, space, NULL, 9, NULL) == HARDY_OK)
        assert_between("upper", hardy_design_log10_upper(design), -1.7831, INFINITY);
    hardy_design_free(design);
    hardy_space_free(space);
}

/* The certificate is given the survey and the peaks of exp(-x^2), which know of nothing else. */
static certificate certify_unaware(const char *weight, double hump)
{
    hardy_space *plain = space_of("exp(-x^2)", "1"), space = *plain;
    const double nodes[] = {-1, 0, 1};
    peaks top;
    certificate bounds;
    assert_int_equal(peaks_of(&top, plain, nodes, COUNT_OF(nodes), NULL), HARDY_OK);
    space.weight = parsed(weight);
    space.shape.features.at[space.shape.features.count++] = (spot){hump, 1};
    top.space = &space;
    assert_int_equal(certificate_make(&bounds, &top, NULL), HARDY_OK);
    peaks_clear(&top);
    expression_free(space.weight);
    hardy_space_free(plain);
    return bounds;
}

TEST(a_proof_may_stop_short_only_if_nothing_speaks_against_it)
{
#define REMOVABLE "exp(-x^2)*sinh(x-50.3)/(x-50.3)"
    assert_between("a 0/0", certify_unaware(REMOVABLE, 0).proved_to, 30, 50.3);
    assert_near("a pole", certify_unaware("exp(-x^2)*(1+1/(x-50.3)^2)", 0).stuck_at, 50.3, 1e-9);
    assert_near("a hump where it stuck",
                certify_unaware(REMOVABLE "+1e-50*exp(-1e4*(x-50.3)^2)", 0).stuck_at, 50.3, 1e-9);
    assert_near("a hump beyond", certify_unaware(REMOVABLE "+exp(-(x-900)^2)", 900).stuck_at, 900,
                0);
}

/* Past x = 9.3 the sine is known only to lie between -1 and 1. */
TEST(a_place_that_cannot_be_evaluated_is_not_negligible)
{
    const certificate bounds =
        certify_unaware("exp(-x^2)+1e-9*sin(exp(exp(x)))^2*sin(x-50.3)/(x-50.3)*sech(x-50)", 0);
    assert_true(bounds.log10_upper == INFINITY);
}

/* The left tail's proof ends near 50.3, and so covers no interval around 0. */
TEST(a_reach_counts_only_on_the_far_side_of_zero)
{
    hardy_space *space = space_of("exp(-(x-100)^2)*sinh(x-50.3)/(x-50.3)", "1");
    hardy_design *design = design_of(space, "optimal", 3);
    assert_true(hardy_design_log10_upper(design) == INFINITY);
    hardy_design_free(design);
    hardy_space_free(space);
}

TEST(the_logarithms_are_rounded_outward)
{
    uint64_t seed = 25;
    mpfr_t exact, base;
    mpfr_inits2(200, exact, base, NULL);
    mpfr_set_ui(base, 10, MPFR_RNDN);
    mpfr_log(base, base, MPFR_RNDN);
    for (int trial = 0; trial < 20; trial++) {
        const double lower = random_between(&seed, -99, 0), upper = lower + 1;
        const certificate bounds = certificate_in_log10(lower, upper);
        mpfr_d_div(exact, lower, base, MPFR_RNDN);
        assert_true(mpfr_cmp_d(exact, bounds.log10_lower) > 0);
        mpfr_d_div(exact, upper, base, MPFR_RNDN);
        assert_true(mpfr_cmp_d(exact, bounds.log10_upper) < 0);
    }
    mpfr_clears(exact, base, NULL);
}

/* exp(x^2/2) is its own parabola in the log, and B is 1 to all digits so far from the node. */
TEST(a_convex_cell_is_bounded_at_its_end)
{
    hardy_space *plain = space_of("sech(x)", "0.01"), space = *plain;
    space.weight = parsed("exp(x^2/2)*exp(x)*exp(-x)");
    const double nodes[] = {-9, 9};
    cover c;
    tangent gaps[2];
    tangent_init(&gaps[1]);
    assert_true(cover_init(&c, &space, nodes, COUNT_OF(nodes)));
    assert_true(cover_touch(&gaps[1], &c, 0, 1));
    c.ceiling = 41;
    assert_true(cover_gaps(&c, gaps, 1, 1));
    assert_between("bound", c.proved, log10_potential(&space, nodes, 2, 8.98) * M_LN10, 41);
    tangent_clear(&gaps[1]);
    cover_clear(&c);
    expression_free(space.weight);
    hardy_space_free(plain);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(misplaced_peaks_leave_the_upper_bound_true_and_sharp),
        cmocka_unit_test(the_upper_bound_holds_for_nodes_that_round_to_the_given_ones),
        cmocka_unit_test(a_hump_that_the_peaks_do_not_know_is_found),
        cmocka_unit_test(the_lower_bound_needs_a_point_in_every_gap),
        cmocka_unit_test(doubles_enclose_the_product_and_its_slope),
        cmocka_unit_test(the_bend_of_the_product_is_never_overstated),
        cmocka_unit_test(
            a_tail_that_stops_short_is_certified_only_where_the_weight_is_long_negligible),
        cmocka_unit_test(a_gap_reaches_past_its_nodes_and_cancellation_is_counted),
        cmocka_unit_test(the_lower_bound_takes_the_lower_end_of_each_enclosure),
        cmocka_unit_test(a_cell_that_is_left_unfinished_fails_the_proof),
        cmocka_unit_test(a_strip_that_is_only_guessed_gets_no_false_bound),
        cmocka_unit_test(a_proof_may_stop_short_only_if_nothing_speaks_against_it),
        cmocka_unit_test(a_place_that_cannot_be_evaluated_is_not_negligible),
        cmocka_unit_test(a_reach_counts_only_on_the_far_side_of_zero),
        cmocka_unit_test(the_logarithms_are_rounded_outward),
        cmocka_unit_test(a_convex_cell_is_bounded_at_its_end),
    };
    return cmocka_run_group_tests(tests, NULL, free_caches);
}
