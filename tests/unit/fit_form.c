/* The formula of one piece of a fit, and the score of its space. */
#include "support/check.h"

#include <gsl/gsl_linalg.h>

#include "bound/misses.h"
#include "fit/model.h"
#include "fit/model_scale.h"
#include "fit/search_space.h"

enum { COUNT = 30, BITS = 128 };
static const form_shape shape = {
    .exponent = {0.45, 0.9}, .d = 1.3, .bend = 1, .end_value = {NAN, NAN}};

/* 2 + sqrt(p), which is 2 + sqrt(t) on (0, 1). */
static void sample_at(arb_t value, const arb_t u)
{
    arb_neg(value, u);
    arb_exp(value, value, BITS);
    arb_add_ui(value, value, 1, BITS);
    arb_rsqrt(value, value, BITS);
    arb_add_ui(value, value, 2, BITS);
}

static double u_of_node(long k)
{
    return M_PI * sinh(-3.3 + 0.205 * (double)k);
}

TEST(the_formula_interpolates_and_finds_its_ends)
{
    arb_ptr u = _arb_vec_init(2L * COUNT + 5), values = u + COUNT, far = values + COUNT;
    for (long k = 0; k < COUNT; k++) {
        arb_set_d(u + k, u_of_node(k));
        sample_at(values + k, u + k);
    }
    form_anchor anchors[2];
    for (long side = 0; side < 2; side++) {
        arb_set_si(far + side, side ? 40 : -80);
        sample_at(far + 2 + side, far + side);
        anchors[side] = (form_anchor){far + side, far + 2 + side, -36};
    }
    form f;
    assert_true(form_init(&f, &shape, u, values, COUNT, anchors, BITS));
    assert_near("A", ball_to_double(f.ends), 2, 1e-14);
    assert_near("B", ball_to_double(f.ends + 1), 3, 1e-14);
    miss misses[COUNT];
    arb_set_d(far + 4, shape_rate(&shape));
    for (long k = 0; k < COUNT; k++) {
        form_value(far, &f, u + k);
        arb_sub(far, far, values + k, BITS);
        assert_between("at a node", ball_log(far), -INFINITY, log(1e-30));
        arb_const_pi(far, BITS);
        arb_div(u + k, u + k, far, BITS);
        arb_asinh(u + k, u + k, BITS);
    }
    misses_find(misses, u, f.ratio, COUNT, far + 4, BITS);
    for (long k = 0; k < COUNT; k++)
        assert_near("miss", f.log_sum[k] + f.log_level[k],
                    misses[k].log_miss + shape_log_weight(&shape, u_of_node(k)), 1e-9);
    form_clear(&f);
    _arb_vec_clear(u, 2L * COUNT + 5);
}

enum { SCORED = 8 };

/* The covariance, with the two end values as unknowns of standard deviation 10. */
static double covariance(const form_shape *s, double u, double other)
{
    const double p[2] = {1 / (1 + exp(-u)), 1 / (1 + exp(-other))};
    return exp(shape_log_weight(s, u) + shape_log_weight(s, other)) /
               cosh(shape_rate(s) / 2 * (shape_x(s, u) - shape_x(s, other))) +
           100 * (p[0] * p[1] + (1 - p[0]) * (1 - p[1]));
}

static double cost_by_cholesky(const piece *p, const candidate *c, long unit)
{
    double entries[SCORED * SCORED], y[SCORED], solved[SCORED];
    for (long i = 0; i < SCORED; i++) {
        y[i] = ldexp(ball_to_double(p->good.at[i]->ratio), (int)-unit);
        for (long j = 0; j < SCORED; j++)
            entries[i * SCORED + j] =
                covariance(&c->shape, piece_map_u_at(&c->map, &p->good.at[i]->at),
                           piece_map_u_at(&c->map, &p->good.at[j]->at));
    }
    gsl_matrix_view K = gsl_matrix_view_array(entries, SCORED, SCORED);
    gsl_vector_view right = gsl_vector_view_array(y, SCORED),
                    left = gsl_vector_view_array(solved, SCORED);
    gsl_linalg_cholesky_decomp1(&K.matrix);
    gsl_linalg_cholesky_solve(&K.matrix, &right.vector, &left.vector);
    double squares = 0, cost = 0;
    for (long i = 0; i < SCORED; i++) {
        squares += y[i] * solved[i];
        cost += log(entries[i * SCORED + i]);
    }
    return cost + SCORED * log(squares / SCORED) / 2;
}

TEST(the_score_is_the_likelihood_of_a_gaussian_process)
{
    hardy_fit *fit;
    assert_int_equal(fit_new(&fit, "0, 1", NULL, NULL), HARDY_OK);
    for (int k = 0; k < SCORED; k++) {
        const double t = 1 / (1 + exp(5.3 - 1.4 * k));
        hardy_fit_add_double(fit, t, sqrt(t) * cos(3 * t), 0, 0, NULL);
    }
    assert_int_equal(fit_reset(fit, true, BITS, NULL), HARDY_OK);
    fit->terms.log_tolerance = -30;
    for (int k = 0; k < SCORED; k++)
        assert_true(fit_see(fit, fit->samples.at[k]));
    scales_set(&fit->terms, fit->pieces, 1);
    evidence *e = evidence_new(fit->pieces);
    candidate c = space_plain(fit->pieces);
    for (coordinate which = ALPHA; which < CENTRE; which++) {
        assert_true(space_move(&c, fit->pieces, which, which == WIDTH ? -4 : which < LEFT ? 1 : 3));
        evidence_score(e, &c);
        assert_near("cost", c.cost, cost_by_cholesky(fit->pieces, &c, e->unit), 1e-3);
    }
    evidence_free(e);
    hardy_fit_free(fit);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_score_is_the_likelihood_of_a_gaussian_process),
        cmocka_unit_test(the_formula_interpolates_and_finds_its_ends)};
    return cmocka_run_group_tests_name("fit_form", tests, NULL, free_caches);
}
