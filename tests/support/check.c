/* The assertions, makers and random numbers that the unit tests share. */
#include "support/check.h"

void check_between(const char *what, double actual, double least, double most, const char *file,
                   int line)
{
    if (actual >= least && actual <= most)
        return;
    print_error("%s: %.17g is not in [%.17g, %.17g]\n", what, actual, least, most);
    _fail(file, line);
}

void check_contains(const char *text, const char *part, const char *file, int line)
{
    if (strstr(text, part))
        return;
    print_error("'%s' lacks '%s'\n", text, part);
    _fail(file, line);
}

int free_caches(void **state)
{
    (void)state;
    flint_cleanup_master();
    return 0;
}

const binding in_x[] = {{"x", NULL}, {NULL, NULL}};

expression *parsed(const char *text)
{
    expression *e;
    hardy_error error;
    if (expression_parse(&e, text, in_x, &error) != HARDY_OK)
        fail_msg("%s: %s", text, error.message);
    return required(e);
}

hardy_space *space_of(const char *weight, const char *d)
{
    return space_on(weight, d, NULL, NULL);
}

hardy_space *space_on(const char *weight, const char *d, const char *ends, const char *map)
{
    hardy_space *space;
    hardy_error error;
    if (hardy_space_new_interval(&space, weight, d, ends, map, &error) != HARDY_OK)
        fail_msg("%s: %s", weight, error.message);
    return required(space);
}

hardy_design *design_of(const hardy_space *space, const char *method_name, long points)
{
    hardy_design *design;
    hardy_error error;
    if (hardy_design_new(&design, space, method_name, (size_t)points, &error) != HARDY_OK)
        fail_msg("%s with %ld points: %s", method_name, points, error.message);
    return required(design);
}

/* Knuth's linear congruential generator; its high bits are the good ones. */
double random_between(uint64_t *seed, double least, double most)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return least + (most - least) * ldexp((double)(*seed >> 11), -53);
}

long random_below(uint64_t *seed, long count)
{
    return (long)random_between(seed, 0, (double)count);
}
