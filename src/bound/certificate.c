/* Takes the lower bound from the peaks, and the upper from a cover of the line. */
#include "bound/certificate.h"

#include <stdlib.h>

#include "base/scalar.h"
#include "bound/cover.h"

enum { BITS = 110, TAIL_BITS = 1 << 14 };

/* In the log: a rise above the peaks that is more than their own error, and how far below the bound
 * the weight must be where a proof stops short, for it to be worth the name. */
static const double least_hump = 1e-8, negligible_tail = 100 * M_LN10;

static double to_log10(double logarithm, bool upward)
{
    arb_t value, base;
    arb_init(value);
    arb_init(base);
    arb_set_d(value, logarithm);
    arb_const_log10(base, BITS);
    arb_div(value, value, base, BITS);
    const double result = upward ? ball_above(value) : ball_below(value);
    arb_clear(value);
    arb_clear(base);
    return result;
}

certificate certificate_in_log10(double lower, double upper)
{
    return (certificate){.log10_lower = to_log10(lower, false),
                         .log10_upper = to_log10(upper, true)};
}

static bool touch_peak(tangent *t, cover *c, const peaks *found, long j)
{
    const double *nodes = found->nodes.node, x = found->x[j];
    const double room =
        fmin(j > 0 ? x - nodes[j - 1] : INFINITY, j < found->nodes.count ? nodes[j] - x : INFINITY);
    c->stuck_at = x;
    return room > 0 && cover_touch(t, c, x, room);
}

/* Returns the lower bound, or NaN with the place in c->stuck_at. */
static double touch_peaks(tangent *tangents, cover *c, const peaks *found)
{
    double lowest = INFINITY;
    for (long j = 0; j <= found->nodes.count; j++) {
        if (!touch_peak(&tangents[j], c, found, j))
            return NAN;
        lowest = fmin(lowest, ball_below(tangents[j].value));
    }
    return lowest;
}

double certificate_log10_floor(const peaks *found)
{
    const long count = found->nodes.count;
    cover c;
    tangent highest;
    tangent_init(&highest);
    const bool is_known =
        cover_init(&c, found->space, found->nodes.node, count) &&
        touch_peak(&highest, &c, found, doubles_largest(found->height, count + 1));
    const double floor = is_known ? to_log10(ball_below(highest.value), false) : NAN;
    tangent_clear(&highest);
    cover_clear(&c);
    return floor;
}

/* A place where the doubles behind the peaks have missed something of the weight, or NaN. */
static double find_missed_hump(const cover *c, const tangent *tangents, const peaks *found)
{
    double highest = -INFINITY;
    for (long j = 0; j <= found->nodes.count; j++) {
        const double expected = found->height[j] - found->space->shape.floor;
        const double above = ball_above(tangents[j].value);
        if (expected > above + least_hump || expected < ball_below(tangents[j].value) - least_hump)
            return found->x[j];
        highest = fmax(highest, above);
    }
    return c->ceiling > highest + least_hump ? c->highest_at : NAN;
}

/* A proof may stop short of the whole line: beyond every peak, where an enclosure shows w to be
 * negligible, and unless w is known to matter farther out. */
static bool may_stop_at(cover *c, const tangent *tangents, double reached, int side)
{
    const expression *weight = c->space->weight;
    const double negligible = c->ceiling - negligible_tail, sign = side ? 1 : -1;
    if (shape_has_set(&c->space->shape) ||
        !(sign * reached > fmax(-tangents[0].x, tangents[c->product.count].x)) ||
        !(enclosure_log_bounds_at(weight, reached, TAIL_BITS).above < negligible) ||
        enclosure_log_bounds_at(weight, c->stuck_at, TAIL_BITS).below > negligible ||
        spot_is_pole(weight, c->stuck_at))
        return false;
    const spots *humps = &c->space->shape.features;
    for (const spot *s = humps->at; s < humps->at + humps->count; s++)
        if (sign * (s->x - reached) > 0 &&
            enclosure_log_bounds_at(weight, s->x, TAIL_BITS).below > negligible) {
            c->stuck_at = c->deepest_at = s->x;
            return false;
        }
    return true;
}

/* Returns how far the proof reaches on both sides of 0, or NaN. Both halves are proved even for an
 * even weight, whose evenness is only sampled. */
static double cover_line(cover *c, const tangent *tangents)
{
    const long count = c->product.count;
    double proved_to = INFINITY;
    if (!cover_gaps(c, tangents, 1, count - 1))
        return NAN;
    const long budget = c->budget;
    for (int side = 0; side < 2; side++) {
        double reached;
        c->budget = budget;
        if (!cover_tail(c, &tangents[side ? count : 0], side, &reached) &&
            !may_stop_at(c, tangents, reached, side))
            return NAN;
        proved_to = fmin(proved_to, fabs(reached));
    }
    return proved_to;
}

hardy_status certificate_make(certificate *result, const peaks *found, hardy_error *error)
{
    const long count = found->nodes.count;
    cover c;
    tangent *tangents = array_new(count + 1, sizeof *tangents);
    if (!cover_init(&c, found->space, found->nodes.node, count) || !tangents) {
        cover_clear(&c);
        free(tangents);
        return NO_MEMORY(error);
    }
    for (long j = 0; j <= count; j++)
        tangent_init(&tangents[j]);
    const double lowest = touch_peaks(tangents, &c, found);
    const double proved_to = isnan(lowest) ? NAN : cover_line(&c, tangents);
    const bool is_stuck = isnan(proved_to);
    *result = certificate_in_log10(lowest, is_stuck ? INFINITY : c.proved);
    result->proved_to = is_stuck ? 0 : proved_to;
    result->stuck_at = is_stuck ? (c.budget < 0 ? c.deepest_at : c.stuck_at) : NAN;
    result->log10_highest = c.ceiling / M_LN10;
    result->hump_at = isnan(lowest) ? NAN : find_missed_hump(&c, tangents, found);
    for (long j = 0; j <= count; j++)
        tangent_clear(&tangents[j]);
    free(tangents);
    cover_clear(&c);
    return HARDY_OK;
}

void certificate_explain_reach(hardy_error *error, double proved_to)
{
    error_set(
        error, -1,
        "the bound is proved for |x| up to %.3g, where the weight is long negligible, but not "
        "on the whole line",
        proved_to * (1 - 5e-3) /* so that printing cannot round it up */);
}

void certificate_explain(hardy_error *error, const certificate *stuck, const hardy_space *space)
{
    char in_t[48] = "";
    if (space->range.t)
        snprintf(in_t, sizeof in_t, ", where t = %.6g",
                 expression_double(space->range.t, stuck->stuck_at));
    error_set(error, -1,
              "nothing is certified: the proof stuck near x = %.6g%s. The weight may be unbounded "
              "there or vary too fast, or be written with a 0/0 or with terms that cancel",
              stuck->stuck_at, in_t);
}
