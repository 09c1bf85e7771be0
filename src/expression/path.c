/* Steps along a path in the plane, as far as the followed logarithms allow. */
#include "expression/path.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "expression/plane.h"

enum {
    FIRST_BITS = 96,
    MOST_BITS = 128 * FIRST_BITS, /* 1 - t cancels this many where w is near 1e-3000 */
    PHASE_BITS = 16,              /* of a followed quantity, far finer than the allowed miss */
    VALUE_BITS = 30,
    POINT_WORK = 4000 /* for one value: some tens of steps at the highest precision */
};

/* A step is taken if no logarithm misses its extrapolation by more than the first, which is well
 * below pi. The next is sized to miss by the second. */
static const double allowed_miss = 0.7, intended_miss = 0.15;
/* Nothing can be extrapolated at the start, so the first step is this share of the longest. */
static const double first_share = 0x1p-36;
static const double most_growth = 8, far_share = 1.0 / 16;

struct path {
    plane pass;
    path_rules rules;
    long logs;
    double complex z, previous;
    double complex *log, *slope, *bend, *at_corner; /* divided differences at z and before it */
    double stride;
    slong bits;
};

path *path_new(const expression *e, path_rules rules)
{
    path *p = array_new(1, sizeof *p);
    if (!p)
        return NULL;
    *p = (path){.rules = rules, .logs = LOGS_PER_STEP * e->count};
    p->log = array_new(4 * p->logs, sizeof *p->log);
    if (!plane_init(&p->pass, e, rules.watches_poles) || !p->log) {
        path_free(p);
        return NULL;
    }
    p->slope = p->log + p->logs;
    p->bend = p->slope + p->logs;
    p->at_corner = p->bend + p->logs;
    return p;
}

void path_free(path *p)
{
    if (!p)
        return;
    plane_clear(&p->pass);
    free(p->log);
    free(p);
}

static acb_srcptr last_value(const path *p)
{
    return p->pass.values + p->pass.e->count - 1;
}

/* Raises the precision until the phases, and `value_bits` of the value, are certain. */
static bool certain_pass(path *p, const acb_t z, slong value_bits)
{
    for (; p->bits <= MOST_BITS && *p->rules.work > 0; p->bits *= 2) {
        /* The time of Arb's elementary functions grows about so with the precision. */
        *p->rules.work -= (1 + p->pass.e->cost / 20) * (long)pow((double)p->bits / FIRST_BITS, 1.5);
        const slong followed_bits = plane_pass(&p->pass, z, p->bits);
        if (followed_bits < 0)
            break;
        if (followed_bits < PHASE_BITS ||
            (value_bits > 0 && acb_rel_accuracy_bits(last_value(p)) < value_bits))
            continue;
        if (p->bits > FIRST_BITS && followed_bits > p->bits / 2 + 2L * PHASE_BITS)
            p->bits /= 2;
        return true;
    }
    p->bits = FIRST_BITS;
    return false;
}

static bool pass_at(path *p, double complex z)
{
    acb_t at;
    acb_init(at);
    acb_set_d_d(at, creal(z), cimag(z));
    const bool certain = certain_pass(p, at, 0);
    acb_clear(at);
    return certain;
}

/* The largest miss of an extrapolation to z, or NaN. */
static double try_step(path *p, double complex z)
{
    for (long k = 0; k < p->logs; k++)
        p->pass.expected[k] =
            p->log[k] + (z - p->z) * (p->slope[k] + (z - p->previous) * p->bend[k]);
    if (!pass_at(p, z))
        return NAN;
    double miss = 0;
    for (long k = 0; k < p->logs; k++) {
        const double own = cabs(p->pass.seen[k] - p->pass.expected[k]);
        miss = own > miss || isnan(own) ? own : miss;
    }
    return miss;
}

static void accept_step(path *p, double complex z)
{
    /* A very short step, or one straight back, would leave differences of rounding errors. */
    const double length = cabs(z - p->z);
    const bool is_telling = length > p->stride / 1024;
    const bool bends = is_telling && p->previous != p->z && cabs(z - p->previous) > length / 8;
    for (long k = 0; k < p->logs; k++) {
        const double complex slope = (p->pass.seen[k] - p->log[k]) / (z - p->z);
        p->bend[k] = bends ? (slope - p->slope[k]) / (z - p->previous) : p->bend[k];
        p->slope[k] = is_telling ? slope : p->slope[k];
        p->log[k] = p->pass.seen[k];
    }
    p->previous = is_telling ? p->z : p->previous;
    p->z = z;
}

bool path_move(path *p, double complex z)
{
    if (!p->pass.follows_any)
        p->z = z;
    while (p->z != z) {
        const double longest =
            fmax(p->rules.longest, far_share * fabs(creal(p->z) - p->rules.centre));
        const double rest = cabs(z - p->z), length = fmin(rest, fmin(p->stride, longest));
        const double complex next = length == rest ? z : p->z + (z - p->z) * (length / rest);
        const double miss = next == p->z ? NAN : try_step(p, next);
        if (isnan(miss))
            return false;
        /* The miss grows as the cube of the step. */
        const double stride = length * fmax(0.125, fmin(cbrt(intended_miss / miss), most_growth));
        if (miss <= allowed_miss)
            accept_step(p, next);
        if (miss > intended_miss || stride > p->stride)
            p->stride = stride;
    }
    return true;
}

bool path_start(path *p, double complex z)
{
    memset(p->log, 0, (size_t)(3 * p->logs) * sizeof *p->log);
    memset(p->pass.expected, 0, (size_t)(2 * p->logs) * sizeof *p->log);
    p->z = p->previous = creal(z);
    p->stride = fmax(first_share * p->rules.longest, 4 * DBL_EPSILON * fabs(creal(z)));
    p->bits = FIRST_BITS;
    p->pass.at_start = true;
    const bool started = pass_at(p, p->z);
    p->pass.at_start = false;
    memcpy(p->log, p->pass.seen, (size_t)p->logs * sizeof *p->log);
    return started && path_move(p, z);
}

bool path_value(acb_t result, path *p, const acb_t z, slong bits)
{
    memcpy(p->pass.expected, p->log, (size_t)p->logs * sizeof *p->log);
    const bool certain = certain_pass(p, z, bits);
    acb_set(result, last_value(p));
    return certain;
}

bool path_encircles(bool *winds, path *p, double complex corner)
{
    const double complex start = p->z;
    memcpy(p->at_corner, p->log, (size_t)p->logs * sizeof *p->log);
    const bool closed = path_move(p, creal(corner) + I * cimag(start)) && path_move(p, corner) &&
                        path_move(p, creal(start) + I * cimag(corner)) && path_move(p, start);
    *winds = false;
    for (long k = 0; k < p->logs; k++)
        *winds |= fabs(cimag(p->log[k] - p->at_corner[k])) > M_PI;
    return closed;
}

bool path_follows_any(const path *p)
{
    return p->pass.follows_any;
}

bool expression_continue(acb_t result, const expression *e, double x, double y)
{
    long work = POINT_WORK;
    path *p = path_new(e, (path_rules){.longest = fabs(y) / 4, .centre = x, .work = &work});
    acb_t z;
    acb_init(z);
    acb_set_d_d(z, x, y);
    const bool certain = p && path_start(p, x + I * y) && path_value(result, p, z, VALUE_BITS);
    acb_clear(z);
    path_free(p);
    return certain;
}
