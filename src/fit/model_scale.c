/* Finds the size of f, its trend toward each end, and the scale and noise of each sample. */
#include "fit/model_scale.h"

#include <float.h>

#include "base/limits.h"
#include "base/scalar.h"

/* The three samples of a trend are at least this much shallower, each than the last. */
static const double depth_step = 0.8;
/* In steps between doubles: how far from an end f may put its singularity. */
static const double blur = 3;
/* hardy.h asks that long samples be good to this share of the tolerance. */
static const double long_accuracy = 1e-6;

/* Of a profile that is not empty. It goes on rising toward an end, and is otherwise level there. */
static double noise_log_level(const noise_profile *noise, double v)
{
    const long last = noise->count - 1;
    const long k = FLINT_MAX(1, FLINT_MIN(doubles_below(noise->v, noise->count, v), last));
    if (last == 0)
        return noise->log_level[0];
    const double *level = noise->log_level,
                 share = (v - noise->v[k - 1]) / (noise->v[k] - noise->v[k - 1]);
    const double line = level[k - 1] + share * (level[k] - level[k - 1]);
    const int side = share > 1;
    if (share >= 0 && share <= 1)
        return line;
    return outward(side) * noise->v[side ? last : 0] > bulk_depth
               ? fmax(line, level[side ? last : 0])
               : level[side ? last : 0];
}

static double measured_noise(const piece *p, const sample *s)
{
    const double stated = s->log_rounding - s->log_factor;
    const double all_lost =
        fmax(s->log_size,
             p->good.at[FLINT_MIN(samples_below_v(&p->good, 0), p->good.count - 1)]->log_size) +
        log(10);
    if (p->noise.count == 0)
        return stated;
    const double level = noise_log_level(&p->noise, s->at.v),
                 highest = p->noise.log_level[doubles_largest(p->noise.log_level, p->noise.count)];
    /* A level that is extrapolated may be a hundred times off. */
    const bool is_lost = level > fmax(highest + log(10), s->log_size - log(100));
    return fmax(stated, fmin(is_lost ? INFINITY : level, fmax(all_lost, highest)));
}

static end_trend trend_of(const piece *p, int side)
{
    if (span_end(p->map.over, side)->origin == END_SEAM ||
        (p->good.count > 0 && piece_outermost(p, side)->is_at_end &&
         place_depth(&piece_outermost(p, side)->at, side) > 0))
        return (end_trend){0, -INFINITY, 0};
    const sample *found[3];
    int count = 0;
    for (long i = 0; i < p->good.count && count < 3; i++) {
        const sample *s = p->good.at[side ? p->good.count - 1 - i : i];
        const double depth = place_depth(&s->at, side);
        if (depth > 0.5 &&
            (count > 0 ? depth <= depth_step * place_depth(&found[count - 1]->at, side)
                       : !(measured_noise(p, s) > s->log_size + log(0.01) && p->noise.count > 1)))
            found[count++] = s;
    }
    if (count < 2)
        return (end_trend){slow_ratio, INFINITY, 0};
    double depth[3], change[2] = {0};
    for (int k = 0; k < count; k++)
        depth[k] = place_depth(&found[k]->at, side);
    for (int k = 0; k + 1 < count; k++)
        change[k] =
            samples_log_difference(found[k], found[k + 1]) - log(log2(depth[k] / depth[k + 1]));
    const double unresolved =
        fmax(log(4) + measured_noise(p, found[0]),
             found[0]->log_size +
                 fmax(p->terms->log_tolerance + log(negligible_share), log(64 * DBL_EPSILON)));
    const double ratio = !(change[0] > unresolved) ? 0
                         : count < 3               ? 0.5
                                     : exp(2 * (change[0] - change[1]) / log2(depth[0] / depth[2]));
    /* A faint growth may hide behind a larger change further in. */
    const bool has_doubled =
        found[0]->log_size > found[1]->log_size + M_LN2 && depth[1] > bulk_depth;
    return (end_trend){has_doubled ? fmax(ratio, 1) : ratio,
                       change[0] - log(fmax(-log(ratio), 0.01)),
                       (found[0]->log_size - found[1]->log_size) / (depth[0] - depth[1])};
}

/* Counts the samples that rise toward one end of the pieces `first` to `last`, which only seams
 * divide, and lie near that end. */
static void count_growth(long (*growing)[2], const piece *pieces, long first, long last, int side)
{
    const interval *whole = &pieces->terms->whole;
    interval_end ends[2] = {whole->ends[first], whole->ends[last + 1]};
    const interval joined = {.pieces = 1, .ends = ends, .in_doubles = whole->in_doubles};
    const long inward = side ? -1 : 1, start = side ? last : first;
    for (long k = start;
         k >= first && k <= last && pieces[start].trend[side].ratio >= drifting_ratio;
         k += inward) {
        const sample_list *good = &pieces[k].good;
        for (long *count = &growing[k][side]; *count < good->count; ++*count) {
            sample *const *s = good->at + (side ? good->count - 1 - *count : *count);
            const place at = first == last ? s[0]->at : place_of((span){&joined, 0}, s[0]->t);
            const bool is_rising = *count + 1 < good->count ? s[0]->log_size > s[inward]->log_size
                                                            : k != first + last - start;
            if (place_depth(&at, side) <= bulk_depth ||
                !(is_rising || measured_noise(&pieces[k], s[0]) > s[0]->log_size + log(0.01)))
                return;
        }
    }
}

static double largest_but_for_growth(const piece *pieces, long count)
{
    long growing[MAX_PIECES][2] = {{0}};
    for (long first = 0, last = 0; last < count; last++)
        if (span_end(pieces[last].map.over, 1)->origin != END_SEAM) {
            count_growth(growing, pieces, first, last, 0);
            count_growth(growing, pieces, first, last, 1);
            first = last + 1;
        }
    double largest[2] = {-INFINITY, -INFINITY}; /* of the sound samples, and of mere noise */
    for (long k = 0; k < count; k++)
        for (long i = growing[k][0]; i < pieces[k].good.count - growing[k][1]; i++) {
            const sample *s = pieces[k].good.at[i];
            double *own = &largest[measured_noise(&pieces[k], s) > s->log_size];
            *own = fmax(*own, s->log_size);
        }
    return largest[!isfinite(largest[0])];
}

/* log |factor| dt/dv */
static double log_weight(const piece *p, const sample *s)
{
    return s->log_factor + place_log_slope(p->map.over, &s->at);
}

/* The integral of |f| over a gap, if f dt/dv is exponential in v there. A wide gap may hold far
 * less than that, and must not loosen the tolerance. */
static double log_area(const piece *p, long k)
{
    const sample *a = p->good.at[k], *b = p->good.at[k + 1];
    const double first = a->log_size + log_weight(p, a), second = b->log_size + log_weight(p, b);
    const double fall = fmin(fmax(fabs(first - second), 1e-9), 1e3);
    return fmax(first, second) + log(fmin(b->at.v - a->at.v, 1) * -expm1(-fall) / fall);
}

/* The error of the integral is shared out over v with the density of Cauchy, about the heaviest
 * sample. */
static void share_integral(piece *p, long pieces)
{
    const sample *heaviest = p->good.at[0];
    for (long k = 0; k < p->good.count; k++)
        if (p->good.at[k]->log_size + log_weight(p, p->good.at[k]) >
            heaviest->log_size + log_weight(p, heaviest))
            heaviest = p->good.at[k];
    const double log_typical =
        isfinite(heaviest->log_size) ? heaviest->log_size : p->terms->log_size;
    for (long k = 0; k < p->good.count; k++) {
        sample *s = p->good.at[k];
        const double apart = s->at.v - heaviest->at.v;
        const double allowed = p->terms->log_area - log_weight(p, s) -
                               log((double)pieces * M_PI * (1 + apart * apart));
        /* Where the weight is tiny, f must still keep the shape that chooses its space. */
        s->log_scale = fmin(allowed, fmax(log_typical, s->log_size) - p->terms->log_tolerance / 2);
    }
}

/* |df/dv|, by the gentler of the two neighbours. */
static double log_slope(const piece *p, long k)
{
    const sample *s = p->good.at[k];
    double least = INFINITY;
    for (long j = k - 1; j <= k + 1; j += 2)
        if (j >= 0 && j < p->good.count)
            least = fmin(least, samples_log_difference(s, p->good.at[j]) -
                                    log(fabs(p->good.at[j]->at.v - s->at.v)));
    return least < INFINITY ? least : -INFINITY;
}

static void set_noise(const piece *p, long k)
{
    const double log_largest = p->terms->log_size;
    sample *s = p->good.at[k];
    const fit_terms *terms = p->terms;
    const double size = fmax(s->log_size, fmin(s->log_scale, log_largest));
    /* A rounding of t is relative to its distance from 0, or from an end. */
    const double slope = log_slope(p, k) - place_log_slope(p->map.over, &s->at),
                 log_length = fmin(log(fabs(s->at.offset)),
                                   fmin(s->at.log_distance[0], s->at.log_distance[1]));
    s->log_grain = log(DBL_EPSILON / 2) +
                   log_sum(size + log1p(fmax(0, size - log_largest) / 4), slope + log_length);
    s->log_noise = terms->whole.in_doubles
                       ? s->log_grain
                       : s->log_scale + terms->log_tolerance + log(long_accuracy);
    s->log_noise = fmax(s->log_noise, measured_noise(p, s));
    const int side = s->at.v > 0;
    if (p->noise.is_blurred[side] ||
        (terms->whole.in_doubles && span_end(p->map.over, side)->origin == END_NEAR))
        s->log_noise = fmax(s->log_noise, slope + log(blur * span_last_step(p->map.over, side)));
}

void scales_set(fit_terms *terms, piece *pieces, long count)
{
    double area = -INFINITY;
    for (piece *p = pieces; p < pieces + count; p++) {
        for (int side = 0; side < 2; side++)
            p->trend[side] = trend_of(p, side);
        for (long k = 0; k + 1 < p->good.count && terms->is_for_integral; k++)
            area = log_sum(area, log_area(p, k));
    }
    double largest = largest_but_for_growth(pieces, count);
    largest = isfinite(largest) ? largest : 0; /* any size serves f = 0 */
    terms->log_size = largest;
    terms->log_area = isfinite(area) ? area : largest;
    for (piece *p = pieces; p < pieces + count; p++) {
        for (long k = 0; k < p->good.count; k++)
            p->good.at[k]->log_scale = fmax(largest, p->good.at[k]->log_size);
        if (isfinite(area) && p->good.count > 0)
            share_integral(p, count);
        for (long k = 0; k < p->good.count; k++)
            set_noise(p, k);
    }
}

void scales_at(double *log_scale, double *log_noise, const piece *p, double v)
{
    const long k = samples_below_v(&p->good, v);
    const sample *a = p->good.at[FLINT_MAX(k - 1, 0)],
                 *b = p->good.at[FLINT_MIN(k, p->good.count - 1)];
    const double share = a->at.v < b->at.v ? (v - a->at.v) / (b->at.v - a->at.v) : 0;
    *log_scale = a->log_scale + share * (b->log_scale - a->log_scale);
    *log_noise = a->log_noise + share * (b->log_noise - a->log_noise);
}
