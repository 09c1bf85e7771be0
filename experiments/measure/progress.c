/* Counts finished rows on the terminal, from a thread of its own. */
#include "measure/progress.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

static void *report_each_second(void *context)
{
    progress *p = context;
    struct timespec next;
    clock_gettime(CLOCK_REALTIME, &next);
    long seconds = 0;
    pthread_mutex_lock(&p->lock);
    while (!p->is_over) {
        next.tv_sec++;
        if (pthread_cond_timedwait(&p->ended, &p->lock, &next) != 0)
            fprintf(stderr, "\r%.40s: %ld of %ld rows, %ld s\033[K", p->name, (long)p->done,
                    p->total, ++seconds);
    }
    pthread_mutex_unlock(&p->lock);
    if (seconds > 0)
        fputs("\r\033[K", stderr);
    return NULL;
}

void progress_start(progress *p, const char *name, long total)
{
    *p = (progress){.name = name, .total = total};
    pthread_mutex_init(&p->lock, NULL);
    pthread_cond_init(&p->ended, NULL);
    p->is_running =
        isatty(STDERR_FILENO) && !pthread_create(&p->thread, NULL, report_each_second, p);
}

void progress_stop(progress *p)
{
    pthread_mutex_lock(&p->lock);
    p->is_over = true;
    pthread_cond_signal(&p->ended);
    pthread_mutex_unlock(&p->lock);
    if (p->is_running)
        pthread_join(p->thread, NULL);
    pthread_cond_destroy(&p->ended);
    pthread_mutex_destroy(&p->lock);
}
