/* The cost of placing nodes, and how it grows with N. */
#include "problem.h"
#include "timing.h"

typedef struct {
    problem p;
    const char *name;
    long N;
} trial;

static void place(void *context)
{
    trial *t = context;
    problem_place(&t->p, t->name, t->N);
}

static void place_and_certify(void *context)
{
    const trial *t = context;
    hardy_design *design;
    hardy_error error;
    require_success(hardy_design_new(&design, t->p.space, t->name, (size_t)(2 * t->N + 1), &error),
                    &error);
    hardy_design_free(design);
}

static void time_sizes(const char *label, const char *name, void (*work)(void *))
{
    trial t = {problem_make(name, 10, 0), name, 100};
    const double at_100 = seconds_for(work, &t);
    for (t.N = 10; t.N <= 1000; t.N *= 10) {
        const double seconds = t.N == 100 ? at_100 : seconds_for(work, &t);
        record("design", label, 0, t.N, seconds, seconds / at_100, "N = 100");
    }
    problem_clear(&t.p);
}

void bench_design(void)
{
    static const char *const names[] = {"potential", "optimal", "energy", "ganelius", "sinc"};
    for (long k = 0; k < COUNT_OF(names); k++)
        time_sizes(names[k], names[k], place);
    time_sizes("optimal with certificate", "optimal", place_and_certify);
}
