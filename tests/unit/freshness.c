/* Results depend on the files that their config names, and on a receipt that is whole. */
#include <unistd.h>

#include "base/limits.h"
#include "publish/freshness.h"
#include "support/check.h"

static void put(const char *folder, const char *name, const char *text)
{
    file_set files = {0};
    if (text)
        buffer_add(file_set_write(&files, name), text);
    else
        file_set_claim(&files, name);
    assert_true(file_set_commit(&files, folder));
    file_set_clear(&files);
}

static void assert_due(const char *folder, const char *config_path, const char *expected)
{
    char *reason = freshness_of_run(folder, config_path);
    assert_string_equal(reason ? reason : "fresh", expected);
    free(reason);
}

static void run_with_points(const char *folder, const char *config_path)
{
    config c;
    source points;
    assert_true(config_read(&c, config_path));
    assert_true(
        config_read_named(&points, &c, &(ini_entry){.value = "my points.csv"}, MAX_CONFIG_BYTES));
    assert_string_equal(points.lines[1], "1");
    file_set files = {0};
    freshness_sign_run(&files, &c);
    assert_true(file_set_commit(&files, folder));
    file_set_clear(&files);
    source_clear(&points);
    config_clear(&c);
}

TEST(a_named_file_counts_by_its_content)
{
    const char *parent = getenv("TMPDIR");
    char *folder = text_format("%s/hardy-XXXXXX", parent && *parent ? parent : "/tmp");
    assert_non_null(mkdtemp(folder));
    char *path = text_format("%s/a.ini", folder);
    put(folder, "a.ini", "[space]\nweight = sech(x)\nd = 1\n");
    put(folder, "my points.csv", "x\n1\n");
    run_with_points(folder, path);
    assert_due(folder, path, "fresh");
    put(folder, "my points.csv", "x\n2\n");
    assert_due(folder, path, "my points.csv differs");
    put(folder, "my points.csv", "x\n1\n");
    assert_due(folder, path, "fresh");
    put(folder, "my points.csv", NULL);
    assert_due(folder, path, "my points.csv is missing");
    put(folder, "run.receipt", "hardy receipt 1\nfrom 1 the config\n");
    assert_due(folder, path, "run.receipt is missing or damaged");
    put(folder, "run.receipt", NULL);
    put(folder, "a.ini", NULL);
    assert_int_equal(rmdir(folder), 0);
    free(path);
    free(folder);
}

TEST(the_digest_is_fnv_1a)
{
    assert_true(digest_of("", 0) == UINT64_C(0xcbf29ce484222325));
    assert_true(digest_of("foobar", 6) == UINT64_C(0x85944171f73967e8));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_named_file_counts_by_its_content),
        cmocka_unit_test(the_digest_is_fnv_1a),
    };
    return cmocka_run_group_tests(tests, NULL, free_caches);
}
