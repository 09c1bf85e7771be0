/* Tells noise from detail, and closes in on a kink or a jump. */
#include "fit/trouble.h"

enum { NOISE_TRIALS = 4 };
enum { SCAN_ORDER = 10 }; /* high, so that the smooth part of f hardly shows */
enum { STENCIL = 9, ORDER = 4, DIFFERENCES = STENCIL - ORDER };
/* A spot 100 times narrower than the gaps would take thousands of samples. After 60 halvings a
 * double holds no more of its place. */
enum { FEWEST_HALVINGS = 8, MOST_HALVINGS = 60, MOST_MOVES = 4 };

/* Fourth differences of a smooth f fall by 16 at each halving, and of |t|^3 by 8. */
static const double smooth_fall = 11;

/* The mean of the two gaps beside a node, in u. */
static double gap_at(const piece *p, long node)
{
    const long low = FLINT_MAX(node - 1, 0), high = FLINT_MIN(node + 1, p->nodes.count - 1);
    return (p->nodes.at[high]->u - p->nodes.at[low]->u) / (double)(high - low);
}

/* What the formula misses is smooth unless it is noise, so its second difference over two samples
 * right beside a node is noise alone. The steps are long enough to change a value that is rounded
 * to the expected noise, and unequal, so that such roundings do not cancel. */
static double log_scatter_beside(sampler *from, piece *p, long node, double log_expected)
{
    const double share = fmax(1e-7, fmin(100 * exp(log_expected - from->fit->log_scale), 3e-3));
    const double u = p->nodes.at[node]->u, step = -copysign(share * gap_at(p, node), u);
    const sample *near = sampler_take(from, p, u + step),
                 *far = sampler_take(from, p, u + M_E * step);
    if (!near || !far || near->u == u || far == near)
        return -INFINITY;
    const double ratio = (near->u - u) / (far->u - u);
    return log_expected +
           log(fabs(piece_miss(p, near, log_expected) - ratio * piece_miss(p, far, log_expected)));
}

bool trouble_is_noise(sampler *from, piece *p, long node, double log_expected)
{
    /* Samples that scatter by a thirtieth of their size are taken to be unresolved. */
    if (log_expected > from->fit->log_scale - log(30))
        return false;
    double largest = log_scatter_beside(from, p, node, log_expected);
    if (!(largest > log_expected - log(10)))
        return false;
    for (long k = 1; k < NOISE_TRIALS; k++) {
        const long other = node + (k % 2 ? k : -k);
        if (other >= 0 && other < p->nodes.count)
            largest = fmax(largest, log_scatter_beside(from, p, other, log_expected));
    }
    /* The largest of a few falls short of the largest of all. */
    p->log_noise = fmax(p->log_noise, largest + log(1.5));
    return true;
}

/* The divided difference of order + 1 samples over exp(log_unit), with weights whose sizes add up
 * to
 * 1. Rounding may have moved the samples off any even steps. */
static double difference_of(sample *const *s, int order, double log_unit)
{
    const sample *middle = s[order / 2];
    double sum = 0, total = 0;
    for (int k = 0; k <= order; k++) {
        double weight = 1;
        for (int j = 0; j <= order; j++)
            weight *= j == k ? 1 : (s[order]->u - s[0]->u) / (s[k]->u - s[j]->u);
        const double size = exp(samples_log_difference(s[k], middle) - log_unit);
        sum += weight *
               (arf_cmp(arb_midref(s[k]->ratio), arb_midref(middle->ratio)) < 0 ? -size : size);
        total += fabs(weight);
    }
    return sum / total;
}

long trouble_roughest_node(const piece *p, double log_scale)
{
    long roughest = p->worst;
    double largest = 0;
    for (long k = 0; k + SCAN_ORDER < p->nodes.count; k++) {
        const double size = fabs(difference_of(p->nodes.at + k, SCAN_ORDER, log_scale));
        /* The sums place the trouble only to within about d, but no coarse stretch misleads them.
         */
        if (size > largest && fabs(p->sites.x[k + SCAN_ORDER / 2] - p->sites.x[p->worst]) < 1) {
            largest = size;
            roughest = k + SCAN_ORDER / 2;
        }
    }
    return roughest;
}

/* The size of the fourth differences round *centre, which moves to where they are largest. NaN if
 * the points cannot be had, or cannot be told apart. */
static double roughness(sampler *from, piece *p, double *centre, double step, double log_unit)
{
    sample *s[STENCIL];
    for (int k = 0; k < STENCIL; k++) {
        const double u = *centre + (k - (STENCIL - 1) / 2.0) * step;
        s[k] = sampler_take(from, p, u);
        if (!s[k] || !(fabs(s[k]->u - u) < step / 4) || (k > 0 && s[k] == s[k - 1]))
            return NAN;
    }
    double total = 0, moment = 0;
    for (int k = 0; k < DIFFERENCES; k++) {
        const double difference = difference_of(s + k, ORDER, log_unit);
        total += difference * difference;
        moment += difference * difference * (k - (DIFFERENCES - 1) / 2.0);
    }
    /* By half steps, so that the next stencil shares points with this one. */
    *centre += total > 0 ? round(2 * moment / total) * step / 2 : 0;
    return sqrt(total);
}

rough_spot trouble_find_spot(sampler *from, piece *p, long node)
{
    const double log_unit = from->fit->log_scale;
    const double least = exp(sampler_log_floor(from, p) - log_unit);
    /* Steps that are powers of 2 keep the points exact; the centre is off the round numbers. */
    double step = exp2(ceil(log2(gap_at(p, node)))), centre = p->nodes.at[node]->u;
    double size[MOST_HALVINGS] = {0};
    int count = 0, smooth = 0;
    for (; count < MOST_HALVINGS && smooth < 2; count++) {
        /* A spot at the edge of the stencil is seen only in part, so look again. */
        double before = INFINITY;
        for (int moves = 0; moves < MOST_MOVES && fabs(centre - before) > step; moves++) {
            before = centre;
            size[count] = roughness(from, p, &centre, step, log_unit);
        }
        /* The weights are doubles, and leave that much of a slope. */
        if (!(size[count] > fmax(least, 1e-15 * step)))
            break;
        smooth = count > 0 && size[count - 1] > smooth_fall * size[count] ? smooth + 1 : 0;
        step /= 2;
    }
    rough_spot spot = {.is_found =
                           count - smooth >= (smooth ? FEWEST_HALVINGS : FEWEST_HALVINGS / 2) &&
                           from->state == SAMPLING,
                       .is_smooth = smooth == 2};
    if (spot.is_found) {
        const double reach = (spot.is_smooth ? 8 : 2) * step;
        spot.u = centre;
        spot.t = map_t_double(&p->map, centre);
        spot.radius = fmax(map_t_double(&p->map, centre + reach) - spot.t, 0x1p-52 * fabs(spot.t));
        spot.order = log2(size[0] / size[count - 1]) / (count - 1);
    }
    return spot;
}
