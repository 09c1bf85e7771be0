/* Shares a loop among OpenMP's threads, or runs it plainly without them. */
#include "measure/threads.h"

#include <stdatomic.h>

#include "base/balls.h"

#ifdef _OPENMP
#include <omp.h>
#endif

typedef struct {
    long count;
    atomic_long next;
    void (*work)(long k, void *context);
    void *context;
} job;

static void take_turns(job *j)
{
    exponent_range_widen(); /* a worker does not inherit the program's range */
    for (long k; (k = atomic_fetch_add(&j->next, 1)) < j->count;)
        j->work(k, j->context);
}

#ifdef _OPENMP

static bool has_team;

void threads_set(long count)
{
    if (count > 0)
        omp_set_num_threads((int)count);
}

static void share(job *j)
{
    if (omp_get_level() == 0) {
        has_team = true;
#pragma omp parallel
        take_turns(j);
        return;
    }
    /* Threads that have run out of outer work wait at its barrier, and pick these tasks up. */
    for (int helper = 1; helper < omp_get_num_threads() && helper < j->count; helper++) {
#pragma omp task
        take_turns(j);
    }
    take_turns(j);
#pragma omp taskwait
}

void threads_finish(void)
{
#pragma omp parallel if (has_team)
    flint_cleanup();
    flint_cleanup_master();
}

#else

void threads_set(long count)
{
    (void)count;
}

static void share(job *j)
{
    take_turns(j);
}

void threads_finish(void)
{
    flint_cleanup_master();
}

#endif

void threads_for(long count, void (*work)(long k, void *context), void *context)
{
    job j = {count, 0, work, context};
    share(&j);
}
