/* Newton's elimination gives each sample's miss from those before it, and |wB| there. The end
 * values and the moves of the poles are linear unknowns, which ride along as further columns. */
#include "fit/search_evidence.h"

#include <float.h>
#include <stdlib.h>

#include "base/vectorised.h"
#include "fit/model_scale.h"

/* Of a large table, an even share chooses the space. */
enum { MOST_SAMPLES = 600, NORM_PASSES = 3 };

/* The elimination adds a few roundings to each sample's own. */
static const double grain_margin = 4;
/* An end value is expected to be this many times the norm. */
static const double end_spread = 10;
/* Beyond the likelihood, for each pole: its place was chosen to suit the samples. */
static const double pole_cost = 3;
/* Over the noise: a pivot below this, times the last norm, cannot matter. */
static const double least_pivot = 1e-5;
/* Logs whose exponentials can be squared. */
static const double widest = 330;

void evidence_free(evidence *e)
{
    if (!e)
        return;
    free((void *)e->at);
    free(e->y);
    free(e);
}

evidence *evidence_new(const piece *p)
{
    const long n = FLINT_MIN(p->good.count, MOST_SAMPLES), stride = n + MOST_COLUMNS;
    evidence *e = array_new(1, sizeof *e);
    if (!e || !(e->at = array_new(n, sizeof(place *))) ||
        !(e->y = array_new((5 + 2L * MOST_COLUMNS) * stride, sizeof(double)))) {
        evidence_free(e);
        return NULL;
    }
    double **arrays[] = {&e->log_noise, &e->power, &e->bound, &e->spread, &e->rows};
    for (long k = 0; k < COUNT_OF(arrays); k++)
        *arrays[k] = e->y + (k + 1) * stride;
    e->work = e->rows + MOST_COLUMNS * stride;
    e->p = p;
    e->stride = stride;
    e->unit = (long)round(p->terms->log_size / M_LN2);
    arb_t scaled_value;
    arb_init(scaled_value);
    for (long k = 0; k < n; k++) {
        const sample *s = p->good.at[k * (p->good.count - 1) / FLINT_MAX(1, n - 1)];
        if (s->is_probe)
            continue;
        const double noise = fmax(fmax(s->log_noise, s->log_grain + log(grain_margin)),
                                  s->log_scale + p->terms->log_tolerance + log(negligible_share));
        const double octaves = round(fmax(noise, p->terms->log_size - widest) / M_LN2);
        arb_mul_2exp_si(scaled_value, s->ratio, -(slong)octaves);
        e->at[e->count] = &s->at;
        e->y[e->count] = ball_to_double(scaled_value);
        e->log_noise_sum += e->log_noise[e->count++] = (octaves - (double)e->unit) * M_LN2;
    }
    arb_clear(scaled_value);
    return e;
}

static double *column(const evidence *e, long c)
{
    return e->rows + c * e->stride;
}

static double complex scaled_x(const candidate *c, double complex offset)
{
    const double complex u = piece_map_u_complex(&c->map, offset);
    return shape_rate(&c->shape) / 2 * c->shape.bend * casinh(u / (M_PI * c->shape.bend));
}

/* Toward infinity an integral needs f itself to vanish. */
static void list_unknowns(evidence *e, candidate *c)
{
    const fit_terms *terms = e->p->terms;
    c->shape.unit = e->unit;
    c->shape.pole_count = e->ends = 0;
    for (int side = 0; side < 2; side++) {
        c->shape.end_value[side] = 0;
        if (!terms->is_for_integral || terms->factor || !span_is_open(c->map.over, side))
            e->side[e->ends++] = side;
    }
    for (long k = 0; k < c->pole_count; k++) {
        const double complex z = scaled_x(c, c->poles[k]);
        const double step = 1e-4 * cimag(c->poles[k]);
        if (!(cimag(z) < 0.98 * M_PI_4 && cimag(z) > 1e-7 && fabs(creal(z)) < widest))
            continue;
        e->pole[c->shape.pole_count] = k;
        e->pole_slope[c->shape.pole_count] = (scaled_x(c, c->poles[k] + step) - z) / step;
        c->shape.poles[c->shape.pole_count++] =
            (form_pole){2 * creal(z) / shape_rate(&c->shape), pow(sin(cimag(z)), 2)};
    }
    e->columns = e->ends + 2 * c->shape.pole_count;
}

/* One point: exp(cx), b, and its entries for the unknowns. Those of a pole are the slopes of log b
 * for a move by its own height, and are still to be multiplied by f. */
typedef struct {
    double power, b, log_weight, entries[MOST_COLUMNS];
} point;

static void load_point(point *at, const evidence *e, const form_shape *shape, double u)
{
    const double rate = shape_rate(shape) / 2, x = shape_x(shape, u), tail = exp(-fabs(u));
    at->power = exp(fmax(-widest, fmin(rate * x, widest)));
    at->log_weight =
        -shape->exponent[u > 0] * fabs(u) - (shape->exponent[0] + shape->exponent[1]) * log1p(tail);
    at->b = 1;
    for (long j = 0; j < shape->pole_count; j++) {
        const double height = shape->poles[j].height,
                     grown = expm1(fmax(-30, fmin(rate * (x - shape->poles[j].x), 30)));
        const double s = grown * (grown + 2) / (2 * (grown + 1)), above = s * s + height,
                     below = s * s + (1 - height);
        const double size = sqrt(height);
        at->b *= above / below;
        at->entries[e->ends + 2 * j] = size * 2 * s * (grown + 1 - s) * (1 / above - 1 / below);
        at->entries[e->ends + 2 * j + 1] =
            -size * 2 * sqrt(height * (1 - height)) * (1 / above + 1 / below);
    }
    for (long k = 0; k < e->ends; k++)
        at->entries[k] = (e->side[k] == (u > 0) ? 1 : tail) / ((1 + tail) * at->b);
}

static void load_samples(evidence *e, const candidate *c)
{
    for (long i = 0; i < e->count; i++) {
        point at;
        load_point(&at, e, &c->shape, piece_map_finite_u(&c->map, e->at[i]));
        const double over_noise = exp(-e->log_noise[i]);
        e->power[i] = at.power;
        e->bound[i] = exp(fmin(at.log_weight - e->log_noise[i], widest)) / at.b;
        for (long k = 0; k < e->columns; k++)
            column(e, k)[i] = at.entries[k] * (k < e->ends ? over_noise : e->y[i]);
        column(e, e->columns)[i] = e->y[i];
    }
}

/* With powers exp(cx), tanh and sech of a difference need no function of their own. */
VECTORISED static void find_shares(double *restrict shares, double *restrict bound,
                                   const double *restrict power, long count, double pivot_power,
                                   double pivot_bound)
{
    const double twice = 2 * pivot_power, inverse = 1 / pivot_bound;
    for (long i = 0; i < count; i++) {
        const double over = 1 / (power[i] * power[i] + pivot_power * pivot_power);
        shares[i] = bound[i] * inverse * (twice * power[i] * over);
        bound[i] *= (power[i] - pivot_power) * (power[i] + pivot_power) * over;
    }
}

VECTORISED static void subtract(double *restrict from, const double *restrict what, double times,
                                long count)
{
    for (long i = 0; i < count; i++)
        from[i] -= times * what[i];
}

static void exchange(double *array, long i, long j)
{
    const double kept = array[i];
    array[i] = array[j];
    array[j] = kept;
}

/* In the order of the largest |wB|. Each row is left as what those before it fail to predict. */
static void eliminate(evidence *e, double norm)
{
    for (e->pivots = 0; e->pivots < e->count; e->pivots++) {
        const long k = e->pivots, rest = e->count - k - 1;
        long best = k;
        double largest = 0;
        for (long i = k; i < e->count; i++)
            if (fabs(e->bound[i]) > largest)
                largest = fabs(e->bound[best = i]);
        if (!(largest * fmax(1, norm) > least_pivot))
            break;
        exchange(e->power, k, best);
        exchange(e->bound, k, best);
        find_shares(e->work, e->bound + k + 1, e->power + k + 1, rest, e->power[k], e->bound[k]);
        for (long c = 0; c <= e->columns; c++) {
            exchange(column(e, c), k, best);
            subtract(column(e, c) + k + 1, e->work, column(e, c)[k], rest);
        }
    }
}

/* Modified Gram-Schmidt on the rows over their spreads, with a row for each unknown's prior. */
static void triangulate(evidence *e, double norm)
{
    const long m = e->columns, n = e->count;
    for (long i = 0; i < n; i++)
        e->spread[i] = sqrt(e->bound[i] * e->bound[i] + 1 / (norm * norm));
    for (long c = 0; c <= m; c++) {
        double *own = e->work + c * e->stride;
        for (long i = 0; i < n; i++)
            own[i] = column(e, c)[i] / e->spread[i];
        for (long k = 0; k < m; k++)
            own[n + k] = k != c ? 0 : c < e->ends ? 1 / end_spread : norm;
    }
    for (long c = 0; c <= m; c++) {
        const double *own = e->work + c * e->stride;
        const long rows = n + FLINT_MIN(c + 1, m);
        const double square = kernel_dot(own, own, rows);
        e->R[c][c] = sqrt(square);
        for (long k = c + 1; k <= m; k++) {
            const double share = kernel_dot(own, e->work + k * e->stride, rows) / square;
            e->R[c][k] = share * e->R[c][c];
            subtract(e->work + k * e->stride, own, share, rows);
        }
    }
}

/* For the first `count` unknowns, with the others at 0. */
static void solve(evidence *e, long count)
{
    for (long c = count - 1; c >= 0; c--) {
        double sum = e->R[c][e->columns];
        for (long k = c + 1; k < count; k++)
            sum -= e->R[c][k] * e->solution[k];
        e->solution[c] = sum / e->R[c][c];
    }
}

static void score(evidence *e, candidate *c, bool poles_may_move)
{
    list_unknowns(e, c);
    load_samples(e, c);
    const long m = e->columns;
    c->norm = c->norm > 0 && c->norm < INFINITY ? c->norm : 1;
    eliminate(e, c->norm);
    for (int pass = 0; pass < NORM_PASSES; pass++) {
        const double before = c->norm;
        triangulate(e, c->norm);
        double misses = 0;
        for (long k = poles_may_move ? m : e->ends; k <= m; k++)
            misses = hypot(misses, e->R[k][m]);
        c->norm = fmax(misses / sqrt((double)e->count), 1e-30);
        if (!(fabs(log(c->norm / before)) > 0.2))
            break;
    }
    solve(e, e->ends);
    c->cost = e->log_noise_sum + (double)(e->count - m + e->ends) * log(c->norm) +
              pole_cost * (double)c->shape.pole_count;
    for (long i = 0; i < e->count; i++)
        c->cost += log(e->spread[i]);
    for (long k = 0; k < m; k++)
        c->cost += log(e->R[k][k] * (k < e->ends ? end_spread : 1));
    for (long k = 0; k < e->ends; k++)
        c->shape.end_value[e->side[k]] = e->solution[k];
    if (!isfinite(c->cost) || e->pivots < FLINT_MIN(e->count, 3))
        c->cost = INFINITY;
}

void evidence_score(evidence *e, candidate *c)
{
    score(e, c, true);
}

void evidence_refine(evidence *e, candidate *c, int steps)
{
    for (double largest = 1; steps-- > 0 && c->pole_count > 0 && largest > 1e-8;) {
        score(e, c, true);
        solve(e, e->columns);
        largest = 0;
        for (long j = 0; j < c->shape.pole_count && isfinite(c->cost); j++) {
            double complex *pole = &c->poles[e->pole[j]];
            const double *move = e->solution + e->ends + 2 * j;
            const double complex step =
                (move[0] + I * move[1]) * sqrt(c->shape.poles[j].height) / e->pole_slope[j];
            const double size = cabs(step) / cimag(*pole);
            *pole += isfinite(size) ? step / fmax(1, 2 * size) : 0;
            largest = fmax(largest, size);
        }
    }
    score(e, c, false);
}

static double doubt_at(const evidence *e, const candidate *c, site *s)
{
    const long m = e->columns;
    point at = {0};
    load_point(&at, e, &c->shape, s->u);
    const double log_bound = fmin(at.log_weight, widest);
    double *basis = e->work, bound = exp(log_bound) / at.b, predicted[MOST_COLUMNS] = {0};
    for (long k = 0; k < e->pivots; k++) {
        const double own = e->power[k], over = 1 / (at.power * at.power + own * own);
        basis[k] =
            bound * (2 * own * at.power * over) * (e->bound[k] / e->spread[k] / e->spread[k]);
        bound *= (at.power - own) * (at.power + own) * over;
    }
    for (long k = 0; k <= m; k++)
        predicted[k] = kernel_dot(basis, column(e, k), e->pivots);
    double value = predicted[m], squares = 0;
    for (long k = 0; k < e->ends; k++)
        value += e->solution[k] * (at.entries[k] - predicted[k]);
    for (long k = 0; k < m; k++) {
        const double entry = at.entries[k] * (k < e->ends ? 1 : value), left = entry - predicted[k];
        predicted[k] = fabs(left) > 64 * DBL_EPSILON * fabs(entry) ? left : 0;
        for (long j = 0; j < k; j++)
            predicted[k] -= e->R[j][k] * predicted[j];
        predicted[k] /= e->R[k][k];
        squares += predicted[k] * predicted[k];
    }
    const double log_unit = log(c->norm) + (double)e->unit * M_LN2 + (at.log_weight - log_bound);
    s->log_gap_error = log_unit + log(fabs(bound));
    return log_unit + log(hypot(bound, sqrt(squares)));
}

void evidence_doubts(const evidence *e, const candidate *c, site_list *sites)
{
    for (site *s = sites->at; s < sites->at + sites->count; s++)
        s->log_error = doubt_at(e, c, s);
}
