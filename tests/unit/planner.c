/* Designs on several threads, in a host whose FFTW has no lock of its own. */
#include <pthread.h>

#include <fftw3.h>

#include "nodes/density.h"
#include "support/check.h"

enum { THREADS = 8, PLANS = 150 };

/* What linking fftw3_omp does. */
void fftw_make_planner_thread_safe(void)
{
}

typedef struct {
    const hardy_space *space;
    double sum;
} job;

/* Many small transforms of different lengths keep the threads inside the planner. */
static void *solve_densities(void *context)
{
    job *j = context;
    for (long k = 0; k < PLANS; k++) {
        node_set nodes = {.count = 5};
        const hardy_status status =
            density_solve(&nodes, j->space, (density_grid){16 + k, 1, false}, NULL);
        j->sum += status == HARDY_OK ? nodes.density[1] : NAN;
        node_set_clear(&nodes);
    }
    hardy_thread_cleanup();
    return NULL;
}

TEST(threads_take_turns_in_the_planner)
{
    hardy_space *space = space_of("exp(-x^2)", "1");
    pthread_t threads[THREADS];
    job jobs[THREADS];
    for (int k = 0; k < THREADS; k++) {
        jobs[k] = (job){space, 0};
        assert_int_equal(pthread_create(&threads[k], NULL, solve_densities, &jobs[k]), 0);
    }
    for (int k = 0; k < THREADS; k++) {
        pthread_join(threads[k], NULL);
        assert_near("densities", jobs[k].sum, jobs[0].sum, 0);
    }
    hardy_space_free(space);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(threads_take_turns_in_the_planner)};
    return cmocka_run_group_tests(tests, NULL, free_caches);
}
