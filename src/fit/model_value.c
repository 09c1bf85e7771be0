/* Evaluates the formula of a piece, times the factor, and differentiates it. */
#include "fit/model_value.h"

#include <float.h>

#include "base/scalar.h"
#include "fit/model_estimate.h"

/* A factor's limit at infinity is judged from its values at these powers of 2. */
enum { FAR_OCTAVE = 45, FARTHER_OCTAVE = 90 };

static value_outcome factor_limit(arb_t limit, const fit_terms *terms, int side)
{
    arb_ptr t = _arb_vec_init(2), before = t + 1;
    arb_set_d(t, outward(side) * ldexp(1, FAR_OCTAVE));
    const value_outcome first = factor_value(before, terms, t);
    arb_set_d(t, outward(side) * ldexp(1, FARTHER_OCTAVE));
    const bool is_known = value_is_known(factor_value(limit, terms, t)) && value_is_known(first);
    arb_sub(t, limit, before, terms->bits);
    const bool settles = !(ball_log(t) > ball_log(limit) + log(1e-9));
    const bool vanishes = ball_log(limit) < ball_log(before) - 1;
    if (vanishes)
        arb_zero(limit);
    _arb_vec_clear(t, 2);
    return is_known && (settles || vanishes) ? VALUE_OK : VALUE_UNDEFINED;
}

/* The length over which u changes by about 1. */
static double log_length(const piece_map *map, const place *at)
{
    double least = map->is_fast ? log(map->scale) : INFINITY;
    for (int side = 0; side < 2; side++)
        if (piece_map_uses(map, side))
            least = fmin(least, log_sum(at->log_distance[side], log(map->reach[side])));
    const double from_centre = at->offset - (map->centre - span_origin(map->over));
    return map->kind == MAP_AROUND ? fmin(least, log(hypot(map->scale, from_centre))) : least;
}

/* The error swings once between two nodes, under an envelope that changes as w does. */
static double log_error_slope(const piece *p, double u)
{
    const double *x = p->formula.short_form.nodes.node, at = shape_x(&p->shape, u);
    const long count = p->formula.count,
               k = FLINT_MAX(1, FLINT_MIN(doubles_below(x, count, at), count - 1));
    return log(2 * M_PI / fmin(x[k] - x[k - 1], p->shape.d) / hypot(M_PI, u / p->shape.bend) +
               fabs(p->shape.exponent[u > 0]));
}

/* The error vanishes at a node, but its slope does not. So this is the largest error in the gap of
 * the nodes at v and in the two beside it. Along a tail that the map stretches, w takes over. */
static double log_error_swing(const piece *p, double v)
{
    const long above = samples_below_v(&p->nodes, v), count = p->nodes.count,
               k = FLINT_MAX(1, FLINT_MIN(above, count - 1));
    double swing = estimate_at(p, v);
    if (above != k && piece_map_stretches(&p->map, above > 0))
        return swing;
    const sample *first = p->nodes.at[FLINT_MAX(k - 2, 0)],
                 *last = p->nodes.at[FLINT_MIN(k + 1, count - 1)];
    for (long i = samples_below(&p->good, first->t); p->good.at[i] != last; i++)
        swing = fmax(swing, p->good.at[i]->log_error + p->good.at[i]->log_scale);
    return swing;
}

/* A central difference, whose step balances its own error against the rounding. */
static void find_slope(arb_t slope, double *log_error, const piece *p, const arb_t t,
                       const place *at)
{
    const double octave = log_length(&p->map, at) / M_LN2;
    if (!(fabs(octave) < 1 / DBL_EPSILON)) { /* too near an end for a double to name the step */
        arb_indeterminate(slope);
        *log_error = INFINITY;
        return;
    }
    const slong bits = p->terms->bits, step = (slong)octave - bits / 3;
    arb_ptr u = _arb_vec_init(3), value = u + 2;
    for (int side = 0; side < 2; side++) {
        arb_set_d(u + side, outward(side));
        arb_mul_2exp_si(u + side, u + side, step);
        arb_add(u + side, u + side, t, ARF_PREC_EXACT);
        piece_map_u(u + side, &p->map, u + side, bits);
        form_value(side ? slope : value, &p->formula, u + side);
    }
    arb_sub(slope, slope, value, bits);
    arb_mul_2exp_si(slope, slope, -step - 1);
    arb_sub(u + 1, u + 1, u, bits);
    const double rounding =
        fmax(ball_log(value), p->terms->log_size) - (double)(bits + step - 16) * M_LN2;
    *log_error =
        log_sum(rounding, log_error_swing(p, at->v) + log_error_slope(p, ball_to_double(u)) +
                              ball_log(u + 1) - (double)(step + 1) * M_LN2);
    _arb_vec_clear(u, 3);
}

/* (factor ratio)' from the ratio and its error. */
static value_outcome differentiate(arb_t value, double *log_error, const piece *p, const arb_t t,
                                   const place *at)
{
    const slong bits = p->terms->bits;
    arb_ptr factor = _arb_vec_init(3), slope = factor + 2;
    double slope_error;
    find_slope(slope, &slope_error, p, t, at);
    value_outcome outcome = p->terms->factor ? expression_series(factor, 2, p->terms->factor, t,
                                                                 (accuracy){.bits = bits})
                                             : VALUE_OK;
    if (value_is_known(outcome))
        outcome = factor_value(factor, p->terms, t);
    arb_mul(value, value, factor + 1, bits);
    arb_addmul(value, slope, factor, bits);
    *log_error = log_sum(slope_error + ball_log(factor),
                         arb_is_zero(factor + 1) ? -INFINITY : *log_error + ball_log(factor + 1));
    _arb_vec_clear(factor, 3);
    return outcome;
}

hardy_status piece_value_in(arb_t value, double *log_error, const piece *p, int order,
                            const arb_t t, int side, hardy_error *error)
{
    const bool is_limit = side >= 0 && piece_map_stretches(&p->map, side);
    place at = is_limit ? (place){0} : place_of(p->map.over, t);
    at.v = side >= 0 ? outward(side) * INFINITY : at.v;
    const char *end = span_end(p->map.over, side > 0)->text;
    if (is_limit && piece_grows(p, side))
        return BAD_INPUT(error, "f has no limit at %.60s, as far as its samples show", end);
    if (is_limit && order > 0)
        return BAD_INPUT(error, "the fit has no derivative at the end %.60s itself", end);
    if (is_limit)
        arb_set(value, p->formula.ends + side);
    else
        piece_value(value, p, t);
    *log_error = estimate_at(p, at.v);
    arb_t factor;
    arb_init(factor);
    const value_outcome outcome = order > 0          ? differentiate(value, log_error, p, t, &at)
                                  : arb_is_finite(t) ? factor_value(factor, p->terms, t)
                                                     : factor_limit(factor, p->terms, side);
    if (order == 0) {
        arb_mul(value, value, factor, p->terms->bits);
        *log_error = arb_is_zero(factor) ? -INFINITY : *log_error + ball_log(factor);
    }
    arb_clear(factor);
    if (!value_is_known(outcome))
        return BAD_INPUT(error, "the factor %s at this t", value_problem(outcome));
    return arb_is_finite(value) ? HARDY_OK : BAD_INPUT(error, "the fit overflows at this t");
}

bool piece_joins(const piece *p, int order, const arb_t t)
{
    arb_ptr value = _arb_vec_init(2);
    double error[2];
    bool is_so = true;
    for (int k = 0; k < 2; k++)
        is_so &= piece_value_in(value + k, error + k, p + k, order, t, !k, NULL) == HARDY_OK;
    arb_sub(value, value, value + 1, p->terms->bits);
    is_so = is_so && ball_log(value) <= log_sum(error[0], error[1]) + M_LN2;
    _arb_vec_clear(value, 2);
    return is_so;
}

hardy_status fit_value(arb_t value, double *log_error, const hardy_fit *fit, int order,
                       mpfr_srcptr t, hardy_error *error)
{
    long index;
    int side;
    hardy_status status = fit_locate(&index, &side, fit, t, error);
    if (status != HARDY_OK)
        return status;
    arb_t point;
    arb_init(point);
    ball_from_mpfr(point, t);
    const piece *p = &fit->pieces[index];
    status = piece_value_in(value, log_error, p, order, point, side, error);
    if (status == HARDY_OK && order > 0 && side == 0 && index > 0 &&
        !(piece_joins(p - 1, 0, point) && piece_joins(p - 1, 1, point)))
        status = BAD_INPUT(error, "f has no derivative at the break point %.60s",
                           span_end(p->map.over, 0)->text);
    arb_clear(point);
    return status;
}
