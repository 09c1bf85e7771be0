/* Adds up the pieces of an integral, and refuses one that diverges. */
#include "fit/model_integral.h"

#include <float.h>
#include <stdlib.h>

#include "base/scalar.h"
#include "fit/model_panels.h"

typedef struct {
    long count, last_piece;
    long *piece;
    arb_ptr v, values;
    double *log_errors;
    arb_t before; /* the integral over the pieces so far */
    double log_error_before;
} request;

/* The first point that needs this piece out to beyond v; or -1. */
static long first_beyond(const request *asked, long index, double v)
{
    for (long k = 0; k < asked->count; k++)
        if (asked->piece[k] > index ||
            (asked->piece[k] == index && ball_to_double(asked->v + k) > v))
            return k;
    return -1;
}

static hardy_status refuse(const piece *p, int side, long point, hardy_error *error)
{
    error_set(error, point,
              "the integral diverges at t = %.60s, or converges too slowly for these samples to "
              "show; if it converges, fit f for its integral",
              interval_end_name(span_end(p->map.over, side)).text);
    return HARDY_FAILED;
}

/* How far in v the points need this piece. */
static double needed_v(const request *asked, long index)
{
    double v = -INFINITY;
    for (long k = 0; k < asked->count; k++)
        if (asked->piece[k] >= index)
            v = fmax(v, asked->piece[k] > index ? INFINITY : ball_to_double(asked->v + k));
    return v;
}

static hardy_status add_piece(request *asked, const piece *p, hardy_error *error)
{
    const long index = p->map.over.index;
    const double needed = needed_v(asked, index);
    integrand_end ends[2] = {{.log_rest = -INFINITY}};
    for (int side = 0; side < 2 && needed > -INFINITY; side++)
        ends[side] = integrand_end_of(p, side);
    if (needed > -INFINITY && !ends[0].converges)
        return refuse(p, 0, first_beyond(asked, index, -INFINITY), error);
    if (needed == INFINITY && !ends[1].converges)
        return refuse(p, 1, first_beyond(asked, index, DBL_MAX), error);
    antiderivative sum;
    const hardy_status status = antiderivative_init(
        &sum, p, ends, ends[1].converges ? fmin(needed, ends[1].depth) : needed, error);
    for (long k = 0; k < asked->count && status == HARDY_OK; k++) {
        if (asked->piece[k] != index)
            continue;
        const double own = antiderivative_at(asked->values + k, &sum, asked->v + k);
        const bool is_start = ball_to_double(asked->v + k) == -INFINITY;
        arb_add(asked->values + k, asked->values + k, asked->before, p->terms->bits);
        asked->log_errors[k] = log_sum(asked->log_error_before, is_start ? -INFINITY : own);
    }
    arb_add(asked->before, asked->before, sum.total, p->terms->bits);
    asked->log_error_before =
        log_sum(asked->log_error_before, log_sum(sum.log_total_error, ends[1].log_rest));
    antiderivative_clear(&sum);
    return status;
}

static hardy_status locate(long *index, arb_t v, const hardy_fit *fit, mpfr_srcptr t,
                           hardy_error *error)
{
    int side;
    const hardy_status status = fit_locate(index, &side, fit, t, error);
    ball_from_mpfr(v, t);
    if (status == HARDY_OK && side < 0)
        span_v(v, fit->pieces[*index].map.over, v, fit->terms.bits);
    else if (status == HARDY_OK)
        arb_set_d(v, outward(side) * INFINITY);
    return status;
}

hardy_status integrals_find(arb_ptr values, double *log_errors, const hardy_fit *fit,
                            const mpfr_srcptr *t, long count, hardy_error *error)
{
    request asked = {count,
                     -1,
                     array_new(count, sizeof(long)),
                     _arb_vec_init(count + 1),
                     values,
                     .log_error_before = -INFINITY};
    asked.log_errors = log_errors;
    arb_init(asked.before);
    hardy_status status = asked.piece ? HARDY_OK : NO_MEMORY(error);
    for (long k = 0; k < count && status == HARDY_OK; k++) {
        status = locate(&asked.piece[k], asked.v + k, fit, t[k], error);
        asked.last_piece = FLINT_MAX(asked.last_piece, asked.piece[k]);
        if (status != HARDY_OK && error)
            error->position = k;
    }
    for (long k = 0; k <= asked.last_piece && status == HARDY_OK; k++)
        status = add_piece(&asked, &fit->pieces[k], error);
    arb_clear(asked.before);
    _arb_vec_clear(asked.v, count + 1);
    free(asked.piece);
    return status;
}

hardy_status integral_of_all(arb_t value, double *log_estimate, const hardy_fit *fit,
                             hardy_error *error)
{
    mpfr_t end;
    mpfr_init2(end, fit->terms.bits);
    interval_point(value, &fit->terms.whole, fit->terms.whole.pieces, fit->terms.bits + 64);
    ball_to_mpfr(end, value, MPFR_RNDN);
    const hardy_status status =
        integrals_find(value, log_estimate, fit, (const mpfr_srcptr[]){end}, 1, error);
    *log_estimate =
        status == HARDY_OK ? *log_estimate - fmax(fit->terms.log_area, ball_log(value)) : INFINITY;
    mpfr_clear(end);
    return status;
}
