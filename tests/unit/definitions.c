/* Names that stand for texts. */
#include "expression/definitions.h"
#include "support/check.h"

TEST(definitions_use_each_other_and_the_variable_in_any_order)
{
    static const definition defined[] = {
        {"u", "gamma*x+b"}, {"gamma", "1+1"}, {"b", "max(gamma,3)"}, {"unused", "N"}, {NULL, NULL}};
    expression *e;
    assert_int_equal(definitions_parse(&e, "U^2/gamma", in_x, defined, NULL), HARDY_OK);
    assert_near("value", expression_double(e, 1), 12.5, 0);
    expression_free(e);
}

static void assert_refused(const char *text, const definition *defined, long position,
                           const char *cause)
{
    expression *e;
    hardy_error error;
    assert_int_equal(definitions_parse(&e, text, in_x, defined, &error), HARDY_BAD_INPUT);
    assert_null(e);
    assert_contains(error.message, cause);
    assert_int_equal(error.position, position);
}

TEST(a_fault_is_placed_at_the_name_that_led_to_it)
{
    static const definition defined[] = {{"a", "1+b"},    {"b", "2*a"},   {"rate", "step"},
                                         {"step", "1/N"}, {"gamma", "2"}, {NULL, NULL}};
    assert_refused("x+a", defined, 2, "'a' is circular");
    assert_refused("2*x*rate", defined, 4, "in 'step', as it is used here: unknown name 'N'");
    assert_refused("x+rtae", defined, 2, "did you mean 'rate'");
    assert_refused("gamma(x)", defined, 0, "both a parameter and a function");
}

TEST(definitions_cannot_grow_without_limit)
{
    enum { COUNT = 60 };
    definition defined[COUNT + 1] = {{NULL, NULL}};
    for (int k = 0; k < COUNT; k++)
        defined[k] = (definition){text_format("a%d", k),
                                  k < 2 ? text_format("x") : text_format("a%d+a%d", k - 1, k - 2)};
    assert_refused("a59", defined, 0, "too long");
    for (int k = 0; k < COUNT; k++) {
        free((char *)defined[k].name);
        free((char *)defined[k].text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(definitions_use_each_other_and_the_variable_in_any_order),
        cmocka_unit_test(a_fault_is_placed_at_the_name_that_led_to_it),
        cmocka_unit_test(definitions_cannot_grow_without_limit),
    };
    return cmocka_run_group_tests(tests, NULL, free_caches);
}
