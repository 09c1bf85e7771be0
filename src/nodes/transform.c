/* Makes and frees FFTW's plans under one lock. */
#include "nodes/transform.h"

#include <pthread.h>

/* FFTW's planner is not thread-safe. Its own lock also guards against the host's plans, but a host
 * that links fftw3_omp turns that lock into nothing. */
static pthread_mutex_t planner = PTHREAD_MUTEX_INITIALIZER;

fftw_plan transform_plan(double *values, long count, fftw_r2r_kind kind)
{
    static pthread_once_t host_locked = PTHREAD_ONCE_INIT;
    pthread_once(&host_locked, fftw_make_planner_thread_safe);
    pthread_mutex_lock(&planner);
    fftw_plan plan =
        fftw_plan_r2r_1d((int)count, values, values, kind, FFTW_ESTIMATE | FFTW_UNALIGNED);
    pthread_mutex_unlock(&planner);
    return plan;
}

void transform_free(fftw_plan plan)
{
    pthread_mutex_lock(&planner);
    if (plan)
        fftw_destroy_plan(plan);
    pthread_mutex_unlock(&planner);
}
