/* Adaptive Chebyshev quadrature that is as accurate as the fit, point by point. */
#include "fit/model_panels.h"

#include <stdlib.h>

#include "base/chebyshev.h"
#include "base/numeral.h"
#include "base/scalar.h"

/* Far more than a fit needs; only a factor that is singular inside, or swings for ever, gets here.
 */
enum { MOST_PANELS = 4000, MOST_HALVINGS = 40, NODES_PER_PANEL = 8 };
/* A series is good when its last terms are this far, in the log, below the fit's own error. */
static const double log_negligible = -5;

static slong bits_of(const antiderivative *sum)
{
    return sum->p->terms->bits;
}

static void load_panel(arb_t middle, arb_t half, double low, double high)
{
    arb_set_d(middle, low / 2);
    arb_set_d(half, high / 2);
    arb_sub(half, half, middle, ARF_PREC_EXACT);
    arb_mul_2exp_si(middle, middle, 1);
    arb_add(middle, middle, half, ARF_PREC_EXACT);
}

/* The integrand in x at the Chebyshev points of a panel, in increasing order. */
static bool sample_panel(arb_ptr values, double *log_errors, const antiderivative *sum, double low,
                         double high)
{
    const slong bits = bits_of(sum);
    arb_ptr x = _arb_vec_init(4), half = x + 1, slope = x + 2, pi = x + 3;
    arb_const_pi(pi, bits);
    bool is_known = true;
    for (long k = 0; k < sum->order && is_known; k++) {
        load_panel(x, half, low, high);
        arb_submul(x, half, sum->cosines + 2 * k + 1, bits);
        arb_sinh_cosh(x, slope, x, bits);
        arb_mul(x, x, pi, bits);
        arb_mul(slope, slope, pi, bits);
        arb_mul(slope, slope, half, bits);
        mag_zero(arb_radref(x));
        arb_ptr value = values + sum->order - 1 - k;
        is_known = integrand_value(value, &log_errors[k], sum->p, x);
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
    const place at = place_at(sum->p->map.over, M_PI * sinh(x));
    return FAILED(error,
                  "the factor cannot be integrated near t = %s; if it is singular there, give "
                  "a break point",
                  numeral_of(place_double(sum->p->map.over, &at), 6).text);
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

hardy_status antiderivative_init(antiderivative *sum, const piece *p, const integrand_end ends[2],
                                 double high, hardy_error *error)
{
    const long order = p->terms->bits / 4; /* about a term a digit keeps the panels few */
    *sum = (antiderivative){p,
                            {ends[0], ends[1]},
                            order,
                            0,
                            array_new(MOST_PANELS, sizeof(panel)),
                            chebyshev_long_cosines(order, p->terms->bits),
                            .log_total_error = ends[0].log_rest};
    arb_init(sum->total);
    hardy_status status = sum->panels ? HARDY_OK : NO_MEMORY(error);
    /* The nodes show where f has its features, which a wider panel could miss. */
    const double last = high > -ends[0].depth ? asinh(high / M_PI) + 0x1p-40 : -INFINITY;
    double low = asinh(-ends[0].depth / M_PI);
    for (long k = 0; low < last && status == HARDY_OK; k += FLINT_MAX(NODES_PER_PANEL, order / 4)) {
        const double next =
            k < p->nodes.count ? fmin(asinh(p->nodes.at[k]->at.v / M_PI), last) : last;
        if (next > low)
            status = cover(sum, low, next, 0, error);
        low = fmax(low, next);
    }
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

double antiderivative_at(arb_t value, const antiderivative *sum, const arb_t v)
{
    const double x = asinh(ball_to_double(v) / M_PI);
    const panel *own = sum->panels;
    if (sum->count == 0 || x < own->low) {
        arb_zero(value);
        return sum->ends[0].log_rest;
    }
    while (own < sum->panels + sum->count && x > own->high)
        own++;
    if (own == sum->panels + sum->count) {
        arb_set(value, sum->total);
        return log_sum(sum->log_total_error, sum->ends[1].log_rest);
    }
    arb_ptr y = _arb_vec_init(3), middle = y + 1, half = y + 2;
    arb_const_pi(y, bits_of(sum));
    arb_div(y, v, y, bits_of(sum));
    arb_asinh(y, y, bits_of(sum));
    load_panel(middle, half, own->low, own->high);
    arb_sub(y, y, middle, bits_of(sum));
    arb_div(y, y, half, bits_of(sum));
    chebyshev_long_value(value, own->series, sum->order + 1, y, bits_of(sum));
    const double angle = acos(fmax(-1, fmin(-ball_to_double(y), 1)));
    _arb_vec_clear(y, 3);
    return own->log_error[FLINT_MIN((long)(angle / M_PI * (double)sum->order), sum->order - 1)];
}
