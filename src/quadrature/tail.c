/* Adds up enclosures of cells, until a proved rate of decay bounds the rest. */
#include "quadrature/tail.h"

#include "base/scalar.h"
#include "expression/decay.h"
#include "expression/enclosure.h"
#include "expression/spots.h"

enum { BITS = 256, MOST_BITS = 1 << 14, MOST_CELLS = 6000 };

/* In the log: a part this far below the sum is slight, and a cell's bound may be this loose. */
static const double slight = 7, looseness = 0.05;
/* In the log: this far below the goal, the bound ends where enclosures fail. */
static const double far_below = 50;
static const double farthest = 1e300;

static double log_size(enclosure *values, double a, double b)
{
    double size = INFINITY;
    for (slong bits = BITS; bits <= MOST_BITS && size == INFINITY; bits *= 8)
        size = range_log_above(enclosure_over(values, fmin(a, b), fmax(a, b), bits));
    return size;
}

/* A bound may end on its own side of 0, unless the text reveals a hump that matters beyond it. */
static bool may_stop_at(const expression *e, double reached, double sign, double log_goal)
{
    const spots humps = spots_find(e, 100 + 2 * fabs(log_goal));
    for (const spot *s = humps.at; s < humps.at + humps.count; s++)
        if (sign * (s->x - reached) > 0 &&
            enclosure_log_bounds_at(e, s->x, MOST_BITS).below + log(s->width) > log_goal)
            return false;
    return sign * reached > 0;
}

tail_bound tail_mass(const expression *e, double from, int side, double log_goal)
{
    const double sign = side ? 1 : -1;
    tail_bound found = {-INFINITY, from};
    double width = (1 + fabs(from)) / 64, last = INFINITY;
    enclosure values;
    const bool has_memory = enclosure_init(&values, e);
    for (long cells = 0; has_memory && cells < MOST_CELLS && fabs(found.reached) < farthest;
         cells++) {
        const double x = found.reached, next = x + sign * width;
        const double negligible = fmax(log_goal, found.log_mass - slight);
        const bool is_due =
            (cells & (cells - 1)) == 0 || (cells < MOST_CELLS / 8 && cells % 16 == 0);
        const double rest =
            is_due ? log_size(&values, x, x) - log(decay_rate_beyond(e, x, side)) : NAN;
        if (rest <= negligible) {
            found = (tail_bound){log_rounded_up(log_sum(found.log_mass, rest)), sign * INFINITY};
            break;
        }
        const double top = log_size(&values, x, next), mass = top + log(fabs(next - x));
        if (mass == INFINITY && last < log_goal - far_below)
            break;
        if (mass > negligible &&
            !(top <= fmin(log_size(&values, x, x), log_size(&values, next, next)) + looseness) &&
            width > 1e-6 * (1 + fabs(x))) {
            width /= 2;
            continue;
        }
        if (!(mass < INFINITY))
            break;
        last = top + log(1 + fabs(x));
        found = (tail_bound){log_rounded_up(log_sum(found.log_mass, mass)), next};
        width *= mass > negligible ? 1.1 : 2;
    }
    enclosure_clear(&values);
    if (isfinite(found.reached) &&
        !(last < log_goal && may_stop_at(e, found.reached, sign, log_goal)))
        found.log_mass = INFINITY;
    return found;
}
