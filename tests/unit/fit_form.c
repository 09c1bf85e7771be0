/* The formula of one piece of a fit, and the sites for its nodes. */
#include "support/check.h"

#include "bound/misses.h"
#include "fit/model_sites.h"

enum { COUNT = 30, BITS = 128 };
static const form_shape shape = {{0.45, 0.9}, 1.3};

/* 2 + sqrt(p), which is 2 + sqrt(t) on (0, 1). */
static void sample_at(arb_t value, const arb_t u)
{
    arb_neg(value, u);
    arb_exp(value, value, BITS);
    arb_add_ui(value, value, 1, BITS);
    arb_rsqrt(value, value, BITS);
    arb_add_ui(value, value, 2, BITS);
}

static void place_nodes(site_list *list, arb_ptr u)
{
    interval whole;
    assert_int_equal(interval_read(&whole, "0, 1", 1, NULL, NULL, NULL), HARDY_OK);
    const piece_map map = {.whole = &whole};
    assert_true(sites_reset(list, &map, &shape, NULL, 0));
    while (list->count < COUNT)
        assert_true(sites_add_node(list, &map, sites_top(list, &shape)->x));
    for (long k = 0; k < COUNT; k++) {
        arb_set_d(u + k, u_of_x(list->x[k]));
        sample_at(u + COUNT + k, u + k);
    }
    interval_clear(&whole);
}

TEST(sites_keep_track_of_the_bound)
{
    site_list list = {0};
    arb_ptr u = _arb_vec_init(2L * COUNT);
    place_nodes(&list, u);
    const site *top = sites_top(&list, &shape);
    assert_near("level", site_level(top, &shape), sites_level_at(&list, &shape, top->u), 1e-9);
    for (int k = -500; k <= 500; k++)
        assert_between("elsewhere", sites_level_at(&list, &shape, u_of_x(k / 100.0)), -INFINITY,
                       site_level(top, &shape) + log(1.5));
    assert_between("bound", site_level(top, &shape), -INFINITY, log(1e-9));
    _arb_vec_clear(u, 2L * COUNT);
    sites_clear(&list);
}

TEST(the_formula_interpolates_and_finds_its_ends)
{
    site_list list = {0};
    arb_ptr u = _arb_vec_init(2L * COUNT + 5), values = u + COUNT, far = values + COUNT;
    place_nodes(&list, u);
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
                    misses[k].log_miss + shape_log_weight(&shape, u_of_x(list.x[k])), 1e-9);
    form_clear(&f);
    _arb_vec_clear(u, 2L * COUNT + 5);
    sites_clear(&list);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sites_keep_track_of_the_bound),
        cmocka_unit_test(the_formula_interpolates_and_finds_its_ends)};
    return cmocka_run_group_tests_name("fit_form", tests, NULL, free_caches);
}
