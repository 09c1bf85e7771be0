/* The scale, centre and kind of the map for an infinite piece. */
#include "fit/survey.h"

#include "base/scalar.h"

/* f has settled where it stays within 1e-6 of its limit, which is above most noise. */
static const double log_settled = -13.8;
/* There exp(-t) falls like the 14th power of t; half of that is more than users' powers. */
static const double fast_power = 7;
/* A scale that is off by less than these costs fewer samples than a new start; the last holds
 * once the present map is seen not to suit f. */
static const double power_slack = 6, fast_slack = 3, strained_slack = 1.5;
/* The variation of atan t and of 1/(1 + t^2), over their steepest slopes, is about this. */
static const double widths_per_scale = 3.5;

static double log_change(const sampler *from, const sample *a, const sample *b)
{
    return samples_log_difference(a, b) - from->fit->log_scale;
}

/* The u by which this share of the variation of f over the nodes has passed. */
static double quantile(const sampler *from, const piece *p, double share)
{
    sample *const *s = p->nodes.at;
    double rest = 0;
    for (long k = 1; k < p->nodes.count; k++)
        rest += share * exp(log_change(from, s[k], s[k - 1]));
    for (long k = 1; k < p->nodes.count; k++) {
        const double step = exp(log_change(from, s[k], s[k - 1]));
        if (step > rest)
            return s[k - 1]->u + (s[k]->u - s[k - 1]->u) * rest / step;
        rest -= step;
    }
    return NAN;
}

/* Where f still moves at the last node but one, only a sample beyond the last can tell whether it
 * has settled there. That is worth a call if f falls steeply before. */
static bool is_settled_at_last(sampler *from, piece *p, int side, double origin)
{
    const long step = side ? -1 : 1;
    sample *const *s = p->nodes.at + (side ? p->nodes.count - 1 : 0);
    const double stretch =
        (ball_to_double(s[step]->t) - origin) / (ball_to_double(s[2 * step]->t) - origin);
    const double fall = log_change(from, s[2 * step], s[0]) - log_change(from, s[step], s[0]);
    if (!(fall > fast_power / 2 * log(stretch)))
        return false;
    const sample *beyond = sampler_take(from, p, s[0]->u + 2 * outward(side));
    return beyond && beyond != s[0] && log_change(from, s[0], beyond) <= log_settled;
}

/* The t beyond which f has settled, if it does so faster than a power of |t - origin|; else NaN. */
static double fast_reach(sampler *from, piece *p, int side, double origin)
{
    const long n = p->nodes.count, step = side ? -1 : 1, first = side ? n - 1 : 0;
    const sample *limit = p->nodes.at[first];
    long k = first;
    while (k >= 0 && k < n && !(log_change(from, p->nodes.at[k], limit) > log_settled))
        k += step;
    if (k + step < 0 || k + step >= n ||
        (k == first + step && !is_settled_at_last(from, p, side, origin)))
        return NAN;
    const sample *moving = p->nodes.at[k], *still = p->nodes.at[k - step];
    double near = NAN, far = NAN;
    for (int halvings = 0; halvings <= 4; halvings++) {
        near = outward(side) * (ball_to_double(moving->t) - origin);
        far = outward(side) * (ball_to_double(still->t) - origin);
        const sample *middle = (near > 0 && far < 3 * near) || halvings == 4
                                   ? NULL
                                   : sampler_take(from, p, (moving->u + still->u) / 2);
        if (!middle)
            break;
        *(log_change(from, middle, limit) > log_settled ? &moving : &still) = middle;
    }
    const double high = log_change(from, moving, limit);
    const double low = fmax(log_change(from, still, limit), 3 * log_settled);
    if (!(near > 0 && high - low > fast_power * log(far / near)))
        return NAN;
    return origin + outward(side) * (near + (far - near) * (high - log_settled) / (high - low));
}

/* On the whole line too large a scale costs far more than too small a one, so go by where f is
 * steepest, and by the width in which that slope would take the whole variation. */
static void centre_on_slopes(piece_map *map, const sampler *from, const piece *p)
{
    double variation = 0, steepest = 0, total = 0, moment = 0;
    for (long k = 1; k < p->nodes.count; k++) {
        const double low = ball_to_double(p->nodes.at[k - 1]->t),
                     high = ball_to_double(p->nodes.at[k]->t);
        const double step = exp(log_change(from, p->nodes.at[k], p->nodes.at[k - 1]));
        if (!(high > low && isfinite(high - low)))
            continue;
        const double slope = step / (high - low);
        variation += step;
        steepest = fmax(steepest, slope);
        total += step * slope;
        moment += step * slope * (low + high) / 2;
    }
    map->centre = moment / total;
    map->scale = variation / steepest / widths_per_scale;
}

static piece_map suited_map(sampler *from, piece *p, bool may_be_fast)
{
    piece_map map = p->map;
    if (map_open_ends(&map) == 1)
        map.scale = fabs(map_t_double(&p->map, quantile(from, p, 0.5)) - map_origin(&map));
    else
        centre_on_slopes(&map, from, p);
    const double origin = map_origin(&map);
    double reach[2];
    for (int side = 0; side < 2; side++)
        reach[side] = !map_is_open(&map, side) ? origin
                      : may_be_fast            ? fast_reach(from, p, side, origin)
                                               : NAN;
    map.is_fast = reach[1] > reach[0];
    if (map.is_fast) /* then f settles about as exp(-|u|) */
        map.scale = (reach[1] - reach[0]) / (-log_settled * map_open_ends(&map));
    return map;
}

/* Whether f varies, and nine tenths of that is over before the last gap toward infinity. */
static bool is_settling(const sampler *from, const piece *p)
{
    return (!map_is_open(&p->map, 0) || quantile(from, p, 0.1) > p->nodes.at[1]->u) &&
           (!map_is_open(&p->map, 1) ||
            quantile(from, p, 0.9) < p->nodes.at[p->nodes.count - 2]->u);
}

/* Whether the sums show a norm above the size of f, as a singularity inside the strip does. */
static bool is_strained(const sampler *from, piece *p)
{
    if (!piece_solve(p))
        return false;
    const form *f = &p->formula;
    return f->log_sum[doubles_largest(f->log_sum, f->count)] > from->fit->log_scale;
}

bool survey_map(piece_map *better, sampler *from, piece *p, bool may_be_fast)
{
    if (!is_settling(from, p))
        return false;
    *better = suited_map(from, p, may_be_fast);
    /* A fast map has no nodes far enough out to confirm itself; only its exponent refutes it. */
    if (p->map.is_fast && may_be_fast && !better->is_fast)
        return false;
    if (!map_resolves(better))
        return false;
    const double slack = better->is_fast        ? fast_slack
                         : is_strained(from, p) ? strained_slack
                                                : power_slack;
    return better->is_fast != p->map.is_fast ||
           fabs(log(better->scale / p->map.scale)) > log(slack) ||
           fabs(better->centre - p->map.centre) > (slack - 1) / 2 * better->scale;
}
