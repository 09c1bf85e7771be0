/* The integrand of a piece, and whether it converges at each end. Where the factor and dt/dv make
 * even the error of the formula integrable, the formula decides. Elsewhere the samples do. */
#include "fit/model_integrand.h"

#include "base/scalar.h"
#include "fit/model_estimate.h"

/* What is left out at an end, over the error of the middle. */
static const double log_left_out = -7;
/* The search for the end goes this deep: enough for t^-0.999. */
static const double farthest_depth = 2e5;
/* Samples that fall as depth^-k have a rate of k/depth. Convergence needs k > 1, and a margin. */
static const double least_order = 1.5;
/* Below the error of the formula, a slower tail may take over. */
static const double rest_margin = 12;

bool integrand_value(arb_t value, double *log_error, const piece *p, const arb_t v)
{
    const slong bits = p->terms->bits;
    arb_ptr t = _arb_vec_init(3), slope = t + 1, factor = t + 2;
    span_t(t, slope, p->map.over, v, bits);
    const bool is_known = value_is_known(factor_value(factor, p->terms, t));
    piece_value(value, p, t);
    arb_mul(factor, factor, slope, bits);
    arb_mul(value, value, factor, bits);
    mag_zero(arb_radref(value));
    *log_error =
        arb_is_zero(factor) ? -INFINITY : estimate_at(p, ball_to_double(v)) + ball_log(factor);
    _arb_vec_clear(t, 3);
    return is_known && arb_is_finite(value);
}

typedef struct {
    double log_error, log_most; /* the second with the value; both are NaN if there is none */
} integrand_size;

static integrand_size size_at(const piece *p, double at)
{
    arb_ptr v = _arb_vec_init(2), value = v + 1;
    arb_set_d(v, at);
    double error;
    const bool is_known = integrand_value(value, &error, p, v);
    const integrand_size size = {is_known ? error : NAN,
                                 is_known ? log_sum(error, ball_log(value)) : NAN};
    _arb_vec_clear(v, 2);
    return size;
}

/* Steps outward until, twice in a row, the integrand falls and the rest at that rate is small. */
static integrand_end follow_formula(const piece *p, int side)
{
    const double log_small =
        size_at(p, p->nodes.at[p->nodes.count / 2]->at.v).log_error + log_left_out;
    integrand_end end = {.depth = place_depth(&piece_outermost(p, side)->at, side),
                         .log_tail_error = -INFINITY,
                         .rate = NAN};
    double size = size_at(p, outward(side) * end.depth).log_most;
    for (int passed = 0; end.depth < farthest_depth && size < INFINITY && !end.converges;) {
        const double step = fmax(1, end.depth / 4);
        const integrand_size next = size_at(p, outward(side) * (end.depth += step));
        end.log_rest = next.log_most == -INFINITY
                           ? -INFINITY
                           : next.log_most + log(2 * step / (size - next.log_most));
        end.log_tail_error = log_sum(end.log_tail_error, next.log_error + log(2 * step));
        size = next.log_most;
        passed = end.log_rest <= log_small ? passed + 1 : 0;
        end.converges = passed == 2;
    }
    return end;
}

static double log_height(const piece *p, const sample *s)
{
    return s->log_size + s->log_factor + place_log_slope(p->map.over, &s->at);
}

typedef struct {
    const sample *outer; /* NULL if no sample stands out */
    double rate, span;   /* from the heaviest sample before it */
} decay;

/* Of the samples that stand out from their noise, or from the error of the formula. */
static decay decay_of(const piece *p, int side, bool above_error)
{
    decay found = {NULL, NAN, NAN};
    const sample *inner = NULL, *heaviest = p->good.at[p->good.count / 2];
    for (long i = 0; i < p->good.count; i++) {
        const sample *s = p->good.at[side ? i : p->good.count - 1 - i];
        if (s->log_size > (above_error ? estimate_at(p, s->at.v) : s->log_noise) + log(10))
            found.outer = s;
    }
    for (long k = 0; k < p->good.count && found.outer; k++)
        if (fabs(p->good.at[k]->at.v) < fabs(heaviest->at.v) + 2 &&
            log_height(p, p->good.at[k]) > log_height(p, heaviest))
            heaviest = p->good.at[k];
    if (!found.outer)
        return found;
    found.span = fmax(1, outward(side) * (found.outer->at.v - heaviest->at.v));
    /* The steepest secant over the outer quarter or so, since f may swing through 0. */
    for (long i = 0; i < p->good.count; i++) {
        const sample *s = p->good.at[side ? p->good.count - 1 - i : i];
        const double apart = outward(side) * (found.outer->at.v - s->at.v);
        if (apart > found.span / 8 && (!inner || apart < found.span / 3)) {
            inner = s;
            found.rate = fmax(found.rate, (log_height(p, s) - log_height(p, found.outer)) / apart);
        }
    }
    return found;
}

/* The integral ends where the samples, continued at their rate, sink into the error. */
static integrand_end follow_samples(const piece *p, int side)
{
    const decay faint = decay_of(p, side, false), clear = decay_of(p, side, true);
    const double outermost = place_depth(&piece_outermost(p, side)->at, side);
    if (!clear.outer)
        return (integrand_end){!faint.outer || faint.rate * faint.span >= least_order, 0,
                               size_at(p, 0).log_error, -INFINITY, faint.rate};
    const double rate =
        fmin(faint.rate, clear.rate * clear.span >= least_order ? clear.rate : INFINITY);
    integrand_end end = {faint.rate * faint.span >= least_order,
                         place_depth(&clear.outer->at, side), log_height(p, clear.outer),
                         .rate = faint.rate};
    for (const double step = 0.5 / rate;
         end.converges &&
         size_at(p, outward(side) * (end.depth + step)).log_error < end.log_rest;) {
        end.depth += step;
        end.log_rest -= 0.5;
    }
    end.log_rest += log(rest_margin / (rate - 1 / fmax(faint.span, least_order / rate)));
    end.log_tail_error = end.depth >= outermost || !end.converges ? end.log_rest : -INFINITY;
    return end;
}

integrand_end integrand_end_of(const piece *p, int side)
{
    const integrand_end end = follow_formula(p, side);
    return end.converges ? end : follow_samples(p, side);
}
