/* Exponents at an end, from differences of samples, which need no end value. */
#include "fit/tail.h"

#include "base/scalar.h"

/* In the log: how far g may rise above f's own size. Without this room, an f that is still large
 * in mid-interval would ask for an exponent near 0. */
static const double headroom = 3;
/* An exponent must stay below the true one, which is measured with some doubt. */
static const double share = 0.95;
/* Nearer to the middle than this |u|, a power would be measured on the body of f. */
static const double least_depth = 3;
/* A tail is deep at 1e-26 of the length: any layer that users mean has ended by then. */
static const double deep = 60;
/* So much growth is believed from this |u| on, since more might overflow f. */
static const double log_vast = 100, vast_depth = 10;
/* Below this power, f - limit takes 1,200 decades of t to fall by twelve. */
static const double least_power = 0.01;

enum { POINTS = 4 };

double tail_weight_exponent(const piece *p, int side, double log_scale, double log_floor)
{
    const sample *outer = piece_outermost(p, side);
    double exponent = greatest_exponent;
    for (long k = 0; k < p->nodes.count; k++) {
        const double depth = outward(side) * p->nodes.at[k]->u;
        const double size = depth > 0 ? samples_log_difference(p->nodes.at[k], outer) : -INFINITY;
        if (size > log_floor)
            exponent = fmin(exponent, share * (headroom + log_scale - size) / depth);
    }
    /* That alone would let g grow all the way out, by the headroom; a clear power settles it. */
    const tail found = tail_measure(p, side, log_floor);
    if (found.kind == TAIL_POWER && found.doubt < found.power * clear_doubt &&
        fabs(found.inner->u) > least_depth)
        exponent = fmin(exponent, share * found.power * map_pace(&p->map));
    return fmax(exponent, least_exponent);
}

double tail_depth(const piece *p, int side)
{
    double u = outward(side) * deep / map_pace(&p->map);
    for (double wanted = u; fabs(wanted) > 1; wanted *= 0.9) {
        u = wanted;
        if (place_snap(&u, &p->map) <= PLACE_LAST)
            break;
    }
    return fabs(u);
}

/* The seen sample nearest to u, of those whose depth is below `limit`; or NULL. */
static const sample *nearest(const piece *p, int side, double depth, double limit)
{
    const sample *best = NULL;
    for (long k = 0; k < p->known.count; k++) {
        const sample *s = p->known.at[k];
        const double own = outward(side) * s->u;
        if (s->is_seen && own > 0 && own < limit &&
            (!best || fabs(own - depth) < fabs(fabs(best->u) - depth)))
            best = s;
    }
    return best;
}

typedef struct {
    double outer_gap, inner_gap, log_ratio; /* of the inner difference to the outer */
} triple;

/* log |e^(rate h) - 1|/|rate| */
static double log_rise(double rate, double h)
{
    const double y = rate * h;
    return y == 0 ? log(h) : fmax(y, 0) + log(-expm1(-fabs(y)) / fabs(rate));
}

static double triple_mismatch(double rate, void *context)
{
    const triple *three = context;
    return log_rise(rate, three->inner_gap) - log_rise(-rate, three->outer_gap) - three->log_ratio;
}

/* The rate in u of A + C exp(-rate |u|) through three samples, the outermost first. */
static double rate_through(const sample *const *s)
{
    static const double fastest = 1e3;
    triple three = {fabs(s[0]->u - s[1]->u), fabs(s[1]->u - s[2]->u),
                    samples_log_difference(s[1], s[2]) - samples_log_difference(s[0], s[1])};
    const double rate = scalar_root(triple_mismatch, &three, -fastest, fastest);
    return isnan(rate) ? copysign(fastest, three.log_ratio) : rate;
}

/* Four samples, evenly from the outermost that still moves to 0.4 of its depth. */
static bool choose_points(const sample **s, const piece *p, int side, double log_floor)
{
    s[0] = nearest(p, side, 1e9, INFINITY);
    while (s[0]) {
        const double depth = fabs(s[0]->u);
        for (int k = 1; k < POINTS; k++)
            if (!(s[k] = nearest(p, side, depth * (1 - 0.2 * k), 0.95 * fabs(s[k - 1]->u))))
                return false;
        if (samples_log_difference(s[0], s[1]) > log_floor)
            return true;
        s[0] = nearest(p, side, depth, 0.95 * depth);
    }
    return false;
}

static bool is_monotone(const sample *const *s)
{
    int sum = 0;
    for (int k = 1; k < POINTS; k++) {
        const int order = arf_cmp(arb_midref(s[k]->ratio), arb_midref(s[k - 1]->ratio));
        sum += (order > 0) - (order < 0);
    }
    return FLINT_ABS(sum) == POINTS - 1;
}

tail tail_measure(const piece *p, int side, double log_floor)
{
    const sample *s[POINTS];
    if (!choose_points(s, p, side, log_floor))
        return (tail){.kind = TAIL_FLAT};
    const double pace = map_pace(&p->map), depth = fabs(s[0]->u);
    tail found = {TAIL_IRREGULAR, .log_step = samples_log_difference(s[0], s[1]), .inner = s[2]};
    found.is_deep = s[0] == nearest(p, side, 1e9, INFINITY) && fabs(s[2]->u) > depth / 3 &&
                    (depth >= 0.9 * tail_depth(p, side) ||
                     (depth > vast_depth && is_monotone(s) &&
                      found.log_step - samples_log_difference(s[2], s[3]) > log_vast));
    if (!is_monotone(s))
        return found;
    found.power = rate_through(s) / pace;
    const double earlier = rate_through(s + 1) / pace;
    found.doubt = fabs(found.power - earlier);
    /* |u|^-m shows the power (m + 1)/|u|, which falls with the depth; a true power does not. */
    const bool is_logarithmic = found.power < 0.85 * earlier && found.power > 0.5 * earlier &&
                                found.power * pace * depth < 5;
    found.kind = found.power < least_power && earlier > 10 * least_power ? TAIL_UNCLEAR
                 : found.power < 1e-6                                    ? TAIL_GROWS
                 : found.power < least_power || is_logarithmic           ? TAIL_SLOW
                                                                         : TAIL_POWER;
    return found;
}
