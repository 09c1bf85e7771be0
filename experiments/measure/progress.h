/* A line on the terminal that counts rows, once a run has lasted a second. */
#ifndef HARDY_MEASURE_PROGRESS_H
#define HARDY_MEASURE_PROGRESS_H

#include <pthread.h>
#include <stdbool.h>

typedef struct {
    const char *name;
    long total;
    _Atomic long done; /* the caller counts it up */
    bool is_running, is_over;
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t ended;
} progress;

void progress_start(progress *p, const char *name, long total);
void progress_stop(progress *p);

#endif
