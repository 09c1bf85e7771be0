/* Moves nodes by a seeded share of their gaps. */
#include "nodes/jitter.h"

#include <math.h>
#include <stdint.h>

/* Uniform on (-1, 1), from the high bits of Knuth's linear congruential generator (MMIX). */
static double next_offset(uint64_t *state)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return ldexp((double)(*state >> 32) + 0.5, -31) - 1;
}

void jitter_apply(double *x, long count, double share)
{
    uint64_t state = (uint64_t)count;
    double before = count > 1 ? x[1] - x[0] : 0; /* an outer node has its one gap on both sides */
    for (long k = 0; k < count; k++) {
        const double after = k + 1 < count ? x[k + 1] - x[k] : before, offset = next_offset(&state);
        x[k] += share * offset * (offset < 0 ? before : after);
        before = after;
    }
}
