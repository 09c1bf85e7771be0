/* Rounds the numbers of a piece to doubles. */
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
