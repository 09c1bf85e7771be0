/* The error is exactly w(x) B(x) D(x)/b(x), where D is a divided difference of g at x and the
 * nodes. The sums D_k are the same with one node fewer, and stand in for it. */
#include "fit/model_estimate.h"

#include <float.h>
#include <stdlib.h>

#include "base/scalar.h"
#include "fit/model_scale.h"
#include "fit/model_sites.h"

/* The margin on D, set on random functions, and checked on others by tests/unit/fit_random.c. */
static const double safety = 10;
/* D_k can pass through 0 where D does not, so a site takes the largest within this share of d. */
static const double window = 0.5;
/* A sample that is no node shows the error at one point of a gap, which need not be its peak. */
static const double check_margin = 2;

typedef struct {
    piece *p;
    kernel_row row;
    double *excess;           /* the log of the part of D_k that the noise does not explain */
    double *noise, *rounding; /* what each node's adds to a D_k, over exp(its log_unit) */
    double log_unit[2];
} estimator;

/* The log of the 2-norm of terms[j] times sech^2 or 2/sinh, at the point of the row. */
static double log_gain(const estimator *e, const double *terms, bool is_at_node)
{
    double sum = 0;
    for (long j = 0; j < e->row.count; j++) {
        const double term =
            terms[j] * (is_at_node ? 1 - e->row.tanh[j] * e->row.tanh[j] : 2 * e->row.csch[j]);
        sum += term * term;
    }
    return log(sum) / 2 + e->log_unit[terms == e->rounding];
}

static void find_excess(estimator *e)
{
    const form *f = &e->p->formula;
    for (int kind = 0; kind < 2; kind++) {
        double *terms = kind ? e->rounding : e->noise;
        for (long k = 0; k < f->count; k++)
            terms[k] = (kind ? e->p->nodes.at[k]->log_scale : e->p->nodes.at[k]->log_noise) -
                       f->log_level[k];
        e->log_unit[kind] = terms[doubles_largest(terms, f->count)];
        for (long k = 0; k < f->count; k++)
            terms[k] = exp(terms[k] - e->log_unit[kind]);
    }
    for (long k = 0; k < f->count; k++) {
        kernel_fill(&e->row, &f->short_form.nodes, f->short_form.nodes.node[k]);
        const double explained = log(2) + log_gain(e, e->noise, true);
        e->excess[k] = f->log_sum[k] > explained
                           ? f->log_sum[k] + log1p(-exp(explained - f->log_sum[k]))
                           : -INFINITY;
    }
}

static double largest_near(const estimator *e, double at)
{
    const double *x = e->p->formula.short_form.nodes.node, reach = window * e->p->shape.d;
    const long count = e->p->formula.count, above = doubles_below(x, count, at);
    const long low = FLINT_MAX(FLINT_MIN(above - 2, count - 3), 0),
               high = FLINT_MIN(FLINT_MAX(above + 1, 2), count - 1);
    double largest = -INFINITY;
    for (long k = FLINT_MIN(low, doubles_below(x, count, at - reach));
         k < count && (k <= high || x[k] <= at + reach); k++)
        largest = fmax(largest, e->excess[k]);
    return log(safety) + largest;
}

static bool is_at_limit(const piece *p, int side)
{
    return place_depth(&piece_outermost(p, side)->at, side) > p->deepest[side] - 1;
}

/* Past the limit of the calls nothing can show that f - A falls as w does, or bear D out. So there
 * w is held level, and D gets its margin twice. */
static double log_feared_weight(const piece *p, const site *s)
{
    const int side = s->gap > 0;
    const double own = shape_log_weight(&p->shape, s->u);
    if (s->can_be_asked || !is_at_limit(p, side))
        return own;
    const double u = piece_map_finite_u(&p->map, &piece_outermost(p, side)->at);
    return fmax(own, shape_log_weight(&p->shape, u)) + log(safety);
}

static void estimate_site(estimator *e, site *s)
{
    piece *p = e->p;
    kernel_fill(&e->row, &p->formula.short_form.nodes, s->x);
    const double level = log_feared_weight(p, s) - log(shape_poles(&p->shape, s->x)) +
                         kernel_log_product(e->row.tanh, e->row.count);
    s->log_error = log_sum(level + largest_near(e, s->x),
                           fmax(s->log_noise, level + log_gain(e, e->noise, false)));
    s->log_gap_error = s->log_error;
    if (s->gap > 0 && s->gap < p->good.count)
        p->log_amplification =
            fmax(p->log_amplification, level + log_gain(e, e->rounding, false) - s->log_scale);
}

static double log_excess_miss(const piece *p, const sample *s)
{
    const double miss = s->is_node ? -INFINITY : piece_log_miss(p, s);
    return miss > s->log_noise ? miss + log(check_margin) : -INFINITY;
}

/* Where w has gone, the error is that of the end value, and the outermost sample limits that. */
static void estimate_tail(const estimator *e, int side)
{
    const piece *p = e->p;
    const sample *outer = piece_outermost(p, side);
    const double u = piece_map_finite_u(&p->map, &outer->at);
    const double level = outer->is_node ? p->formula.log_level[side ? p->formula.count - 1 : 0]
                                        : piece_log_level(p, u);
    const double of_end = level + largest_near(e, shape_x(&p->shape, u));
    const double miss = log_excess_miss(p, outer);
    for (site *s = p->sites.at; s < p->sites.at + p->sites.count; s++) {
        if (s->gap != (side ? p->good.count : 0))
            continue;
        const double kept = shape_log_weight(&p->shape, s->u) - shape_log_weight(&p->shape, u);
        s->log_error = log_sum(s->log_error, miss);
        if (piece_map_stretches(&p->map, side) && kept < 0)
            s->log_error = log_sum(s->log_error, of_end + log(-expm1(kept)));
        /* No formula can say where a slow drift ends, and an integral does not follow it there. */
        if ((p->terms->is_for_integral || (!s->can_be_asked && is_at_limit(p, side))) &&
            p->trend[side].ratio >= slow_ratio)
            s->log_error = fmax(s->log_error, p->trend[side].log_rest);
        if (!s->can_be_asked && piece_grows(p, side))
            s->log_error = INFINITY;
    }
}

bool estimate_excuses(const piece *p, const site *s)
{
    if (!s->can_be_asked || (p->terms->is_for_integral && (s->gap == 0 || s->gap == p->good.count)))
        return true;
    double log_scale, log_noise;
    scales_at(&log_scale, &log_noise, p, 0);
    return fabs(s->at.v) > bulk_depth &&
           s->log_noise - s->log_scale > log_noise - log_scale + log(10) &&
           site_log_goal(s, p) > p->terms->log_tolerance + s->log_scale;
}

/* A miss counts in the gaps on both sides of its sample. */
static void gather_gaps(piece *p)
{
    double *misses = array_new(p->good.count, sizeof *misses);
    for (long k = 0; k < p->good.count && misses; k++) {
        sample *s = p->good.at[k];
        misses[k] = log_excess_miss(p, s) - s->log_scale;
        s->log_error = fmax(misses[k], s->log_noise - s->log_scale);
    }
    p->log_estimate = misses ? -INFINITY : INFINITY;
    for (site *s = p->sites.at; misses && s < p->sites.at + p->sites.count; s++) {
        if (s->gap > 0 && s->gap < p->good.count) {
            const double shown = fmax(misses[s->gap - 1], misses[s->gap]) + s->log_scale;
            /* Among equals, the middle of the gap is to be the worst. */
            const double a = p->good.at[s->gap - 1]->at.v, b = p->good.at[s->gap]->at.v;
            s->log_error =
                fmax(s->log_error, shown + 1e-3 * fmin(s->at.v - a, b - s->at.v) / (b - a));
            sample *below = p->good.at[s->gap - 1];
            below->log_error = fmax(below->log_error, s->log_error - s->log_scale);
        }
        if (!estimate_excuses(p, s))
            p->log_estimate =
                isnan(s->log_error) ? INFINITY : fmax(p->log_estimate, s->log_error - s->log_scale);
    }
    free(misses);
}

bool estimate_make(piece *p)
{
    if (!piece_solve(p) || !sites_make(&p->sites, p))
        return false;
    const long n = p->nodes.count;
    estimator e = {.p = p, .excess = array_new(3 * n, sizeof(double))};
    const bool has_memory = kernel_row_init(&e.row, n) && e.excess;
    if (has_memory) {
        e.noise = e.excess + n;
        e.rounding = e.noise + n;
        p->log_amplification = 0;
        find_excess(&e);
        for (long k = 0; k < p->sites.count; k++)
            estimate_site(&e, &p->sites.at[k]);
        for (int side = 0; side < 2; side++)
            estimate_tail(&e, side);
        gather_gaps(p);
    }
    kernel_row_clear(&e.row);
    free(e.excess);
    return has_memory;
}

double estimate_at(const piece *p, double v)
{
    const int side = v > piece_outermost(p, 0)->at.v;
    const sample *outer = piece_outermost(p, side);
    double log_scale, log_noise;
    scales_at(&log_scale, &log_noise, p, v);
    if (outward(side) * v <= place_depth(&outer->at, side))
        return log_scale + p->good.at[FLINT_MAX(0, samples_below_v(&p->good, v) - 1)]->log_error;
    /* The larger at the two sites around v, from the outermost inward. */
    const site *s = p->sites.at + (side ? p->sites.count - 1 : 0);
    double error = s->log_error;
    for (; s->gap == (side ? p->good.count : 0) && place_depth(&s->at, side) >= outward(side) * v;
         s += side ? -1 : 1)
        error = s->log_error;
    return s->gap == (side ? p->good.count : 0) ? fmax(error, s->log_error)
                                                : fmax(error, log_noise);
}
