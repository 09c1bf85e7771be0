/* Times work in batches, and prints the rows. */
#include "timing.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "base/balls.h"
#include "text/buffer.h"

enum { BATCHES = 9, MULTIPLICATIONS = 1024, FACTORS = 64 };

static const double shortest_batch = 0.03, longest_total = 5;

static double now(void)
{
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

double seconds_for(void (*work)(void *context), void *context)
{
    const double first = now();
    double best = INFINITY;
    for (int batch = 0; batch < BATCHES && now() - first < longest_total; batch++) {
        const double start = now();
        long calls = 0;
        for (; now() - start < shortest_batch || calls == 0; calls++)
            work(context);
        best = fmin(best, (now() - start) / (double)calls);
    }
    return best;
}

static void multiply(void *context)
{
    mpfr_ptr numbers = context;
    for (int k = 0; k < MULTIPLICATIONS; k++)
        mpfr_mul(numbers + FACTORS, numbers + k % FACTORS, numbers + (k + 1) % FACTORS, MPFR_RNDN);
}

double seconds_for_multiplication(long bits)
{
    mpfr_ptr numbers = required(floats_new(FACTORS + 1, bits));
    for (int k = 0; k < FACTORS; k++)
        mpfr_log_ui(numbers + k, (unsigned long)k + 2, MPFR_RNDN);
    const double seconds = seconds_for(multiply, numbers) / MULTIPLICATIONS;
    free(numbers);
    return seconds;
}

void record(const char *group, const char *name, long bits, long N, double seconds, double ratio,
            const char *unit)
{
    printf("%s,%s,%.0ld,%.0ld,%.4g,%.4g,%s\n", group, name, bits, N, seconds, ratio, unit);
    fflush(stdout);
}
