/* The grid on which the paper's method sums its density. */
#include "base/limits.h"
#include "support/check.h"

static hardy_status place_with(node_set *nodes, const hardy_space *space, long N, long M,
                               hardy_error *error)
{
    option_value options[MOST_OPTIONS];
    method_default_options(&potential_method, options);
    for (int k = 0; k < MOST_OPTIONS && M > 0; k++)
        if (name_equals(potential_method.options[k].name, "M"))
            options[k].number = M;
    const node_request request = {.space = space, .points = 2 * N + 1, .options = options};
    return method_place(nodes, &potential_method, &request, error);
}

TEST(the_default_grid_grows_only_where_it_must)
{
    hardy_space *space = space_of("sech(2*x)", "pi/4");
    node_set nodes;
    hardy_error error;
    assert_int_equal(place_with(&nodes, space, 100, 0, &error), HARDY_OK);
    assert_int_equal(nodes.density_count, 4096 + 1);
    node_set_clear(&nodes);
    assert_int_equal(place_with(&nodes, space, MAX_N, 0, &error), HARDY_OK);
    assert_int_equal(nodes.density_count, 8192 + 1);
    assert_between("the last node", nodes.x[nodes.count - 1] / nodes.alpha, 0.98, 1);
    node_set_clear(&nodes);
    assert_int_equal(place_with(&nodes, space, MAX_N, 4096, &error), HARDY_FAILED);
    assert_contains(error.message, "holds 4999.");
    node_set_clear(&nodes);
    space_free(space);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_default_grid_grows_only_where_it_must),
    };
    return cmocka_run_group_tests(tests, NULL, free_caches);
}
