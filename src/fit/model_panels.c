/* Adaptive Chebyshev quadrature that is as accurate as the fit, point by point. */
#include "fit/model_panels.h"

#include <stdlib.h>

#include "base/chebyshev.h"
#include "base/numeral.h"

/* Far more than a fit needs; only a factor that is singular inside, or swings for ever, gets here.
 */
enum { MOST_PANELS = 2000, MOST_HALVINGS = 40 };
/* A series is good when its last terms are this far, in the log, below the fit's own error. */
static const double log_negligible = -5;

static slong bits_of(const antiderivative *sum)
{
    return sum->f->p->bits;
}

/* The integrand in x at the Chebyshev points of a panel, in increasing order. */
static bool sample_panel(arb_ptr values, double *log_errors, const antiderivative *sum, double low,
                         double high)
{
    const slong bits = bits_of(sum);
    arb_ptr x = _arb_vec_init(4), half = x + 1, slope = x + 2, pi = x + 3;
    arb_const_pi(pi, bits);
    arb_set_d(half, (high - low) / 2);
    bool is_known = true;
    for (long k = 0; k < sum->order && is_known; k++) {
        arb_set_d(x, (low + high) / 2);
        arb_submul(x, half, sum->cosines + 2 * k + 1, bits);
        arb_sinh_cosh(x, slope, x, bits);
        arb_mul(x, x, pi, bits);
        arb_mul(slope, slope, pi, bits);
        arb_mul(slope, slope, half, bits);
        mag_zero(arb_radref(x));
        arb_ptr value = values + sum->order - 1 - k;
        is_known = integrand_value(value, &log_errors[k], sum->f, x);
        arb_mul(value, value, slope, bits);
        log_errors[k] += ball_log(slope);
    }
    _arb_vec_clear(x, 4);
    return is_known;
}

/* `series` has two zeros after its end. */
static bool keep_panel(antiderivative *sum, double low, double high, arb_srcptr series,
                       const double *log_errors, double log_tail)
{
    const long m = sum->order;
    panel *own = &sum->panels[sum->count++];
    *own = (panel){low, high, _arb_vec_init(m + 1), array_new(m, sizeof(double))};
    arb_set(own->series, sum->total);
    for (long j = 1; j <= m; j++) {
        arb_sub(own->series + j, series + j - 1, series + j + 1, bits_of(sum));
        arb_div_si(own->series + j, own->series + j, 2 * j, bits_of(sum));
        (j % 2 ? arb_add : arb_sub)(own->series, own->series, own->series + j, bits_of(sum));
    }
    arb_zero(sum->total);
    for (long j = 0; j <= m; j++)
        arb_add(sum->total, sum->total, own->series + j, bits_of(sum));
    sum->log_total_error = log_sum(sum->log_total_error, log_tail + log(2));
    for (long k = 0; k < m && own->log_error; k++) {
        const double width =
            cos(M_PI * (double)k / (double)m) - cos(M_PI * (double)(k + 1) / (double)m);
        own->log_error[k] = sum->log_total_error =
            log_sum(sum->log_total_error, log_errors[k] + log(width));
    }
    return own->log_error != NULL;
}

static hardy_status refuse(const antiderivative *sum, double x, hardy_error *error)
{
    return FAILED(error,
                  "the factor cannot be integrated near t = %s; if it is singular there, give "
                  "a break point",
                  numeral_of(map_t_double(&sum->f->p->map, u_of_x(x)), 6).text);
}

static hardy_status cover(antiderivative *sum, double low, double high, int halvings,
                          hardy_error *error)
{
    const long m = sum->order;
    double *log_errors = array_new(m, sizeof *log_errors);
    if (!log_errors)
        return NO_MEMORY(error);
    arb_ptr values = _arb_vec_init(2 * m + 2), series = values + m;
    hardy_status status = HARDY_OK;
    bool is_good = false;
    if (halvings > MOST_HALVINGS || sum->count == MOST_PANELS ||
        !sample_panel(values, log_errors, sum, low, high)) {
        status = refuse(sum, low, error);
    } else {
        chebyshev_long_fit(series, sum->cosines, values, m, bits_of(sum));
        arb_mul_2exp_si(series, series, 1);
        double log_tail = -INFINITY, log_allowed = sum->log_total_error - log(MOST_PANELS);
        for (long k = 0; k < m; k++) {
            log_tail = k < m - 4 ? log_tail : log_sum(log_tail, ball_log(series + k));
            log_allowed = fmax(log_allowed, log_errors[k] - log((double)m));
        }
        is_good = log_tail <= log_allowed + log_negligible;
        if (is_good && !keep_panel(sum, low, high, series, log_errors, log_tail))
            status = NO_MEMORY(error);
    }
    _arb_vec_clear(values, 2 * m + 2);
    free(log_errors);
    if (status != HARDY_OK || is_good)
        return status;
    status = cover(sum, low, (low + high) / 2, halvings + 1, error);
    return status == HARDY_OK ? cover(sum, (low + high) / 2, high, halvings + 1, error) : status;
}

hardy_status antiderivative_init(antiderivative *sum, const integrand *f, double low, double high,
                                 hardy_error *error)
{
    const long order = f->p->bits / 3; /* two terms a digit, or so, keeps the panels few */
    *sum = (antiderivative){f,
                            order,
                            0,
                            array_new(MOST_PANELS, sizeof(panel)),
                            chebyshev_long_cosines(order, f->p->bits),
                            .log_total_error = f->ends[0].log_rest};
    arb_init(sum->total);
    if (!sum->panels)
        return NO_MEMORY(error);
    /* The integrand may step at the outer nodes. */
    const double stops[] = {on_grid(low, 0), f->ends[0].outer_x, f->ends[1].outer_x,
                            on_grid(high, 1)};
    hardy_status status = HARDY_OK;
    for (int k = 0; k < 3 && status == HARDY_OK; k++)
        if (stops[k] < fmin(stops[k + 1], stops[3]))
            status = cover(sum, stops[k], fmin(stops[k + 1], stops[3]), 0, error);
    return status;
}

void antiderivative_clear(antiderivative *sum)
{
    for (long k = 0; k < sum->count; k++) {
        _arb_vec_clear(sum->panels[k].series, sum->order + 1);
        free(sum->panels[k].log_error);
    }
    free(sum->panels);
    _arb_vec_clear(sum->cosines, 4 * sum->order);
    arb_clear(sum->total);
}

double antiderivative_at(arb_t value, const antiderivative *sum, const arb_t u)
{
    const double x = x_of_u(ball_to_double(u));
    const panel *own = sum->panels;
    if (sum->count == 0 || x < own->low) {
        arb_zero(value);
        return sum->f->ends[0].log_rest;
    }
    while (own < sum->panels + sum->count && x > own->high)
        own++;
    if (own == sum->panels + sum->count) {
        arb_set(value, sum->total);
        return log_sum(sum->log_total_error, sum->f->ends[1].log_rest);
    }
    arb_ptr y = _arb_vec_init(2), number = y + 1;
    arb_const_pi(y, bits_of(sum));
    arb_div(y, u, y, bits_of(sum));
    arb_asinh(y, y, bits_of(sum));
    arb_set_d(number, (own->low + own->high) / 2);
    arb_sub(y, y, number, bits_of(sum));
    arb_set_d(number, (own->high - own->low) / 2);
    arb_div(y, y, number, bits_of(sum));
    chebyshev_long_value(value, own->series, sum->order + 1, y, bits_of(sum));
    const double angle = acos(fmax(-1, fmin(-ball_to_double(y), 1)));
    _arb_vec_clear(y, 2);
    return own->log_error[FLINT_MIN((long)(angle / M_PI * (double)sum->order), sum->order - 1)];
}
