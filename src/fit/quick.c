/* Evaluates a piece in doubles, with the points in the inner loop. */
#include "fit/quick.h"

#include <stdlib.h>

/* In the log: sizes that leave room for a sum of terms, and for a product's last digits. */
static const double widest = 640;

/* The residues belong to the rounded s_k, so that rounding these only moves the nodes. */
static void find_residues(quick_form *quick, const form *f)
{
    arb_t ratio, size;
    arb_init(ratio);
    arb_init(size);
    arb_set_d(size, quick->size);
    for (long k = 0; k < f->count; k++) {
        double lambda = 1;
        for (long j = 0; j < f->count; j++)
            if (j != k)
                lambda *= (quick->power[k] + quick->power[j]) / (quick->power[k] - quick->power[j]);
        arb_div(ratio, f->ratio + k, size, 64);
        quick->residue[k] = 4 * lambda * ball_to_double(ratio);
        quick->in_range &= fabs(log(quick->power[k])) < widest && -f->log_level[k] < widest &&
                           isfinite(quick->residue[k]);
    }
    arb_clear(ratio);
    arb_clear(size);
}

bool quick_init(quick_form *quick, const piece *p)
{
    const form *f = &p->formula;
    *quick =
        (quick_form){p->map, f->shape, f->count, .power = array_new(2 * f->count, sizeof(double))};
    if (!quick->power)
        return false;
    quick->residue = quick->power + f->count;
    double log_size = -INFINITY;
    for (long k = 0; k < f->count; k++) {
        quick->power[k] = ball_to_double(f->power + k);
        log_size = fmax(log_size, ball_log(p->nodes.at[k]->ratio));
    }
    quick->in_range = log_size < QUICK_REACH;
    quick->size = exp2(round(fmax(-QUICK_REACH, fmin(log_size, QUICK_REACH)) / M_LN2));
    for (int side = 0; side < 2; side++) {
        const interval_end *end = map_end(&p->map, side);
        quick->end[side] = end->rounded;
        quick->end_rest[side] = p->map.whole->in_doubles ? 0 : end->rest;
        quick->end_value[side] = ball_to_double(f->ends + side) / quick->size;
    }
    find_residues(quick, f);
    return true;
}

void quick_clear(quick_form *quick)
{
    free(quick->power);
    *quick = (quick_form){0};
}

static double u_of_t(const quick_form *quick, double t)
{
    const piece_map *map = &quick->map;
    const double above = (t - quick->end[0]) - quick->end_rest[0];
    const double below = (quick->end[1] - t) + quick->end_rest[1];
    if (isfinite(above) && isfinite(below)) {
        const double ratio = above / below;
        return isnormal(ratio) ? log(ratio) : log(above) - log(below);
    }
    if (isinf(above) && isinf(below)) {
        const double r = (t - map->centre) / map->scale;
        return map->is_fast ? r : 2 * asinh(r);
    }
    const double r = fmin(above, below) / map->scale;
    const double u =
        map->is_fast ? r + log(-expm1(-r)) : 2 * (log(fmin(above, below)) - log(map->scale));
    return isfinite(above) ? u : -u;
}

static void sum_over_nodes(double *restrict sum, const double *restrict s, const quick_form *quick)
{
    double product[QUICK_BLOCK];
    for (int i = 0; i < QUICK_BLOCK; i++) {
        sum[i] = 0;
        product[i] = 1;
    }
    for (long k = 0; k < quick->count; k++) {
        const double power = quick->power[k], residue = quick->residue[k];
        for (int i = 0; i < QUICK_BLOCK; i++) {
            const double inverse = 1 / (s[i] + power), tau = (s[i] - power) * inverse;
            sum[i] = sum[i] * tau + residue * (s[i] * inverse) * (power * inverse) * product[i];
            product[i] *= tau;
        }
    }
}

void quick_values(const quick_form *quick, double *points, int count)
{
    const double rate = shape_rate(&quick->shape), *exponent = quick->shape.exponent;
    double u[QUICK_BLOCK], s[QUICK_BLOCK], sum[QUICK_BLOCK];
    for (int i = count; i < QUICK_BLOCK; i++)
        s[i] = 1;
    for (int i = 0; i < count; i++)
        u[i] = u_of_t(quick, points[i]);
    /* This asinh is faster than libm's, and as good in absolute terms, which is all that s needs.
     */
    for (int i = 0; i < count; i++) {
        const double v = u[i] / M_PI;
        s[i] = rate * log(fabs(v) + sqrt(1 + v * v));
    }
    for (int i = 0; i < count; i++)
        s[i] = exp(copysign(s[i] < QUICK_REACH ? s[i] : QUICK_REACH, u[i]));
    sum_over_nodes(sum, s, quick);
    for (int i = 0; i < count; i++) {
        const int side = u[i] > 0;
        const double small = exp(-fabs(u[i]));
        const double line =
            (quick->end_value[side] + quick->end_value[!side] * small) / (1 + small);
        const double w =
            exp(-exponent[side] * fabs(u[i]) - (exponent[0] + exponent[1]) * log(1 + small));
        points[i] = quick->size * (line + w * sum[i]);
    }
}
