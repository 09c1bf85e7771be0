/* The integrand of a piece, and whether it converges at each end. */
#include "fit/model_integrand.h"

#include "fit/model_factor.h"

#include "fit/model_estimate.h"
#include "fit/tail.h"

/* What is left out at an end, over the error of the middle. */
static const double log_left_out = -7;
/* The search for the end goes this far in u for each working bit: enough for t^-0.998. */
static const double reach_per_bit = 250;

bool integrand_value(arb_t value, double *log_error, const integrand *f, const arb_t u)
{
    const piece *p = f->p;
    const double at = ball_to_double(u);
    arb_ptr t = _arb_vec_init(3), slope = t + 1, factor = t + 2;
    map_t(t, slope, &p->map, u, p->bits);
    const bool is_known = value_is_known(factor_value(factor, p->map.whole, t, p->bits));
    const int side = at > u_of_x(f->ends[0].outer_x);
    const integrand_end *end = &f->ends[side];
    const double beyond = outward(side) * (at - u_of_x(end->outer_x));
    if (end->rate > 0 && beyond > 0) {
        arb_zero(value);
        *log_error = end->log_outer - end->rate * beyond;
    } else {
        form_value(value, &p->formula, u);
        *log_error = estimate_at(p, at);
    }
    arb_mul(factor, factor, slope, p->bits);
    arb_mul(value, value, factor, p->bits);
    mag_zero(arb_radref(value));
    *log_error += ball_log(factor);
    _arb_vec_clear(t, 3);
    return is_known;
}

/* The log of the error at u, or of all that the integrand may be there. NaN if it has no value. */
static double log_size(const integrand *f, double at, bool with_value)
{
    arb_ptr u = _arb_vec_init(2), value = u + 1;
    arb_set_d(u, at);
    double size;
    if (!integrand_value(value, &size, f, u))
        size = NAN;
    else if (with_value)
        size = log_sum(size, ball_log(value));
    _arb_vec_clear(u, 2);
    return size;
}

/* Steps outward until, twice in a row, the integrand falls and the rest at that rate is small. */
static void find_end(integrand *f, int side, double log_small)
{
    integrand_end *end = &f->ends[side];
    double u = u_of_x(end->outer_x) + outward(side), size = log_size(f, u, true);
    for (int passed = 0; fabs(u) < reach_per_bit * (double)f->p->bits && !isnan(size);) {
        const double step = fmax(1, fabs(u) / 4),
                     next = log_size(f, u + outward(side) * step, true);
        const double rest = next == -INFINITY ? next : next - log((size - next) / step);
        u += outward(side) * step;
        size = next;
        passed = rest <= log_small ? passed + 1 : 0;
        if (passed == 2) {
            end->converges = true;
            end->u = u;
            end->log_rest = rest + log(2);
            return;
        }
    }
}

/* The rate of w, or that of the samples if it is lower: w may outrun a tail that is small. */
static double vanishing_rate(const piece *p, int side)
{
    const tail found =
        tail_measure(p, side, fmax(p->log_estimate - log(10), p->log_noise + log(100)));
    const double of_weight = p->shape.exponent[side];
    if (found.kind == TAIL_FLAT || found.kind == TAIL_IRREGULAR)
        return of_weight;
    /* A power of exactly 1 must not pass for a little more. */
    return fmin(of_weight, 0.98 * (found.power - found.doubt) * map_pace(&p->map));
}

/* Moves the start of the vanishing tail out to where the formula sinks into its own error. */
static void find_vanishing(integrand_end *end, const piece *p, int side)
{
    arb_ptr u = _arb_vec_init(2), value = u + 1;
    for (;; end->outer_x += outward(side) / 32) {
        arb_set_d(u, u_of_x(end->outer_x));
        form_value(value, &p->formula, u);
        if (!(ball_log(value) > p->log_end[side] + log(2)))
            break; /* at the latest where w has gone, and the end value is left */
    }
    /* f is within three errors of 0 there; the rest is for a tail that slows down out of sight. */
    end->log_outer = p->log_end[side] + log(3 * 4);
    _arb_vec_clear(u, 2);
}

void integrand_init(integrand *f, const piece *p)
{
    *f = (integrand){.p = p};
    const sample *outer[] = {p->nodes.at[0], p->nodes.at[p->nodes.count - 1]};
    for (int side = 0; side < 2; side++)
        f->ends[side].outer_x = on_grid(x_of_u(outer[side]->u), side);
    const double middle = fmax(outer[0]->u, fmin(0.1, outer[1]->u));
    const double log_small = log_size(f, middle, false) + log_left_out;
    for (int side = 0; side < 2; side++) {
        integrand_end *end = &f->ends[side];
        find_end(f, side, log_small);
        if (end->converges || ball_log(p->formula.ends + side) > p->log_end[side])
            continue;
        end->rate = vanishing_rate(p, side);
        find_vanishing(end, p, side);
        find_end(f, side, log_small);
        end->rate = end->converges ? end->rate : 0;
        end->outer_x = end->converges ? end->outer_x : on_grid(x_of_u(outer[side]->u), side);
    }
}
