/* Numbers, lists and tables as text, and maxima that keep a NaN. */
#include "base/scalar.h"
#include "config/counts.h"
#include "csv/reader.h"
#include "measure/grid.h"
#include "support/check.h"
#include "text/number.h"
#include "text/program.h"

TEST(numbers_are_read_as_other_programs_write_them)
{
    static const char *const forms[] = {"-1.5e-3",      "-1.5D-3", "-1,5E-03", "-0.15-002",
                                        "\u22120.0015", "-.0015",  "'-15d-4",  "-1.5*^-3",
                                        "-1.5`20.*^-3", "-0.0015`"};
    for (long k = 0; k < COUNT_OF(forms); k++)
        assert_near(forms[k], number_read_double(forms[k]), -0.0015, 0);
    static const char *const others[] = {"",   "-",    "1.2.3", "1,234.5", "1@5", "0x10", "1 2",
                                         "1e", "#N/A", "1-2",   "5%",      "1*^", "1*2",  "`1"};
    for (long k = 0; k < COUNT_OF(others); k++)
        assert_true(isnan(number_read_double(others[k])));
}

TEST(complex_numbers_are_told_from_other_text)
{
    static const char *const forms[] = {"1+2i",      "(1e-3-2.5j)", "1.0 + 2.0im",
                                        "1. + 2.*I", "-3i",         "(1,2)"};
    for (long k = 0; k < COUNT_OF(forms); k++)
        assert_true(number_is_complex(forms[k]));
    static const char *const others[] = {"", "i", "1,2", "(12)", "inf", "2pi", "1e5"};
    for (long k = 0; k < COUNT_OF(others); k++)
        assert_false(number_is_complex(others[k]));
}

TEST(printed_numbers_read_back_and_round_outward)
{
    uint64_t seed = 11;
    for (int k = 0; k < 500; k++) {
        const double x = ldexp(random_between(&seed, -1, 1), (int)random_below(&seed, 24) - 12);
        buffer texts[3] = {{0}};
        buffer_add(&texts[0], numeral_exact(x).text);
        number_add_fixed(&texts[1], x, 5, MPFR_RNDD);
        number_add_fixed(&texts[2], x, 5, MPFR_RNDU);
        assert_near("shortest", number_read_double(texts[0].data), x, 0);
        assert_between("outward", x, number_read_double(texts[1].data),
                       number_read_double(texts[2].data));
        for (long j = 0; j < COUNT_OF(texts); j++)
            free(texts[j].data);
    }
}

TEST(lists_of_N_take_every_form)
{
    static const char *const cases[][2] = {
        {"10:10:40", "10 20 30 40"},
        {"3..6", "3 4 5 6"},
        {"3:5", "3 4 5"},
        {"20, 5,5 7", "5 7 20"},
        {"[1, 2]", "1 2"},
        {"1 : 2 : 6, 50", "1 3 5 50"},
        {"10, 20, ..., 50", "10 20 30 40 50"},
        {"1, 10, 20, ..., 50", "1 10 20 30 40 50"},
        {"1, 2, 5, 10, ..., 25", "1 2 5 10 15 20 25"},
        {"2, 4, 8, ..., 128", "2 4 8 16 32 64 128"},
        {"16, 24, 36, ..., 81", "16 24 36 54 81"},
        {"1, 3, 9, ..., 50", "1 3 9 27 50"},
        {"1, 2, 4, ..., 16, ..., 64", "1 2 4 8 16 32 64"},
        {"1, 2, 3, ..., 5, 10, ..., 25", "1 2 3 4 5 10 15 20 25"}};
    for (long k = 0; k < COUNT_OF(cases); k++) {
        long *values = NULL, count = 0;
        assert_true(counts_read(&values, &count, &(ini_entry){.value = (char *)cases[k][0]}));
        buffer list = {0};
        for (long j = 0; j < count; j++)
            buffer_printf(&list, "%s%ld", j ? " " : "", values[j]);
        assert_string_equal(list.data, cases[k][1]);
        free(list.data);
        free(values);
    }
}

TEST(any_label_survives_a_csv_file)
{
    static const char *const pieces[] = {"a", "\"", "'",      ",",   ";",   "=", "#",
                                         "-", "\\", "\u00e9", "b c", "\nd", "%"};
    uint64_t seed = 5;
    for (int trial = 0; trial < 500; trial++) {
        buffer label = {0}, file = {0};
        for (long length = random_below(&seed, 6); length >= 0; length--)
            buffer_add(&label, pieces[random_below(&seed, COUNT_OF(pieces))]);
        buffer_add(&file, "method,N\n");
        csv_add_text(&file, label.data);
        buffer_add(&file, ",7\n");
        assert_null(strchr("=+-@", file.data[9 + (file.data[9] == '"')]));
        csv_table table = {0};
        assert_true(source_decode(&table.file, "labels", file.data, file.length));
        assert_true(
            csv_parse(&table, &(csv_layout){.all_of = (const char *const[]){"method", "N", NULL}}));
        assert_int_equal(table.count, 1);
        assert_string_equal(csv_text(&table, 0, "method"), label.data);
        assert_near(label.data, csv_number(&table, 0, "n"), 7, 0);
        csv_clear(&table);
        free(label.data);
        free(file.data);
    }
}

TEST(a_nan_is_never_dropped_from_a_maximum)
{
    for (long place = 0; place < 4; place++) {
        double values[] = {1, 9, -INFINITY, 3};
        values[place] = NAN;
        curve line = {0};
        for (long k = 0; k < COUNT_OF(values); k++)
            curve_add(&line, (double)k, values[k]);
        assert_int_equal(doubles_largest(values, COUNT_OF(values)), place);
        curve_thin(&line, 1);
        assert_true(isnan(line.points[0].value));
        free(line.points);
    }
}

TEST(names_with_numbers_sort_by_value)
{
    static const char *const sorted[] = {"",         "1. a",      "2. a",       "10. a",  "Figure",
                                         "Figure 9", "Figure 10", "Figure 19b", "Table 1"};
    for (long i = 0; i < COUNT_OF(sorted); i++)
        for (long j = 0; j < COUNT_OF(sorted); j++) {
            const int order = name_order(sorted[i], sorted[j]);
            assert_int_equal((order > 0) - (order < 0), (i > j) - (i < j));
        }
}

TEST(a_program_is_found_as_the_shell_finds_it)
{
    char *direct = program_locate("/bin/sh", NULL), *searched = program_locate("sh", "/none::/bin");
    assert_non_null(direct);
    assert_string_equal(direct, searched);
    assert_null(program_locate("bin", "/:/none")); /* a folder is no program */
    free(direct);
    free(searched);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_read_as_other_programs_write_them),
        cmocka_unit_test(complex_numbers_are_told_from_other_text),
        cmocka_unit_test(printed_numbers_read_back_and_round_outward),
        cmocka_unit_test(lists_of_N_take_every_form),
        cmocka_unit_test(any_label_survives_a_csv_file),
        cmocka_unit_test(a_nan_is_never_dropped_from_a_maximum),
        cmocka_unit_test(names_with_numbers_sort_by_value),
        cmocka_unit_test(a_program_is_found_as_the_shell_finds_it),
    };
    return cmocka_run_group_tests(tests, NULL, free_caches);
}
