/* Takes the lower bound from the peaks, and the upper from a cover of the line. */
#include "bound/certificate.h"

#include <stdlib.h>

#include "bound/cover.h"

enum { BITS = 110 };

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

/* Returns the lower bound, or NaN with the place in c->stuck_at. */
static double touch_peaks(tangent *tangents, cover *c, const peaks *found)
{
    const double *nodes = found->nodes.node;
    const long count = found->nodes.count;
    double lowest = INFINITY;
    for (long j = 0; j <= count; j++) {
        const double x = found->x[j];
        const double room =
            fmin(j > 0 ? x - nodes[j - 1] : INFINITY, j < count ? nodes[j] - x : INFINITY);
        c->stuck_at = x;
        if (!(room > 0) || !cover_touch(&tangents[j], c, x, room))
            return NAN;
        lowest = fmin(lowest, ball_below(tangents[j].value));
    }
    return lowest;
}

/* A place where the doubles behind the peaks have missed something of the weight, or NaN. */
static double find_surprise(const cover *c, const tangent *tangents, const peaks *found)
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

static bool is_negligible_at(const cover *c, double x)
{
    const double fall = field_value(c->space->field, x);
    return -fall - c->space->shape.floor < c->ceiling - negligible_tail;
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
            !(is_negligible_at(c, reached) && is_negligible_at(c, c->stuck_at) &&
              (side ? reached : -reached) > fmax(-tangents[0].x, tangents[count].x)))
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
    *result = (certificate){.log10_lower = to_log10(lowest, false),
                            .log10_upper = is_stuck ? INFINITY : to_log10(c.proved, true),
                            .proved_to = is_stuck ? 0 : proved_to,
                            .stuck_at = is_stuck ? (c.budget < 0 ? c.deepest_at : c.stuck_at) : NAN,
                            .log10_highest = c.ceiling / M_LN10,
                            .hump_at = is_stuck ? NAN : find_surprise(&c, tangents, found)};
    for (long j = 0; j <= count; j++)
        tangent_clear(&tangents[j]);
    free(tangents);
    cover_clear(&c);
    return HARDY_OK;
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
