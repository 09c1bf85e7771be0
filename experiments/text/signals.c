/* Remembers a signal in a handler, and raises it later. */
#include "text/signals.h"

#include <signal.h>

#include "base/status.h"

static const int deferred[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
static struct sigaction saved[COUNT_OF(deferred)];
static volatile sig_atomic_t pending;
static int depth;

static void remember(int number)
{
    pending = number;
}

void signals_defer(void)
{
    if (depth++ > 0)
        return;
    const struct sigaction action = {.sa_handler = remember, .sa_flags = SA_RESTART};
    for (long k = 0; k < COUNT_OF(deferred); k++)
        if (sigaction(deferred[k], NULL, &saved[k]) == 0 && saved[k].sa_handler != SIG_IGN)
            sigaction(deferred[k], &action, NULL);
}

void signals_resume(void)
{
    if (--depth > 0)
        return;
    for (long k = 0; k < COUNT_OF(deferred); k++)
        sigaction(deferred[k], &saved[k], NULL);
    if (pending)
        raise(pending);
    pending = 0;
}

int signals_pending(void)
{
    return pending;
}
