/* Adds up the pieces of an integral, and refuses one that diverges. */
#include "fit/model_integral.h"

#include <float.h>
#include <stdlib.h>

#include "fit/model_panels.h"

typedef struct {
    long count, last_piece;
    long *piece;
    arb_ptr u, values;
    double *log_errors;
    arb_t before; /* the integral over the pieces so far */
    double log_error_before;
} request;

/* The first point that needs this piece out to beyond u; or -1. */
static long first_beyond(const request *asked, long index, double u)
{
    for (long k = 0; k < asked->count; k++)
        if (asked->piece[k] > index ||
            (asked->piece[k] == index && ball_to_double(asked->u + k) > u))
            return k;
    return -1;
}

static hardy_status refuse(const piece *p, int side, long point, hardy_error *error)
{
    error_set(error, point,
              "the integral diverges at t = %.60s, or converges too slowly for these samples to "
              "show; if it converges, fit f with a factor that carries its behaviour there",
              map_end(&p->map, side)->text);
    return HARDY_FAILED;
}

/* How far in u the points need this piece. */
static double needed_u(const request *asked, long index)
{
    double u = -INFINITY;
    for (long k = 0; k < asked->count; k++)
        if (asked->piece[k] >= index)
            u = fmax(u, asked->piece[k] > index ? INFINITY : ball_to_double(asked->u + k));
    return u;
}

static hardy_status add_piece(request *asked, const piece *p, hardy_error *error)
{
    const long index = p->map.piece;
    const double needed = needed_u(asked, index);
    integrand f = {.p = p, .ends = {{.log_rest = -INFINITY}}};
    double low = 0, high = 0;
    if (needed > -INFINITY) {
        integrand_init(&f, p);
        if (!f.ends[0].converges)
            return refuse(p, 0, first_beyond(asked, index, -INFINITY), error);
        if (!f.ends[1].converges && isinf(needed))
            return refuse(p, 1, first_beyond(asked, index, DBL_MAX), error);
        low = x_of_u(f.ends[0].u);
        high = x_of_u(f.ends[1].converges ? fmin(needed, f.ends[1].u) : needed) + 0x1p-20;
    }
    antiderivative sum;
    const hardy_status status =
        antiderivative_init(&sum, &f, low, needed > -INFINITY ? high : -1, error);
    for (long k = 0; k < asked->count && status == HARDY_OK; k++) {
        if (asked->piece[k] != index)
            continue;
        const double own = antiderivative_at(asked->values + k, &sum, asked->u + k);
        const bool is_start = ball_to_double(asked->u + k) == -INFINITY;
        arb_add(asked->values + k, asked->values + k, asked->before, p->bits);
        asked->log_errors[k] = log_sum(asked->log_error_before, is_start ? -INFINITY : own);
    }
    arb_add(asked->before, asked->before, sum.total, p->bits);
    asked->log_error_before =
        log_sum(asked->log_error_before, log_sum(sum.log_total_error, f.ends[1].log_rest));
    antiderivative_clear(&sum);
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
        status = fit_locate(&asked.piece[k], asked.u + k, fit, t[k], error);
        asked.last_piece = FLINT_MAX(asked.last_piece, asked.piece[k]);
        if (status != HARDY_OK && error)
            error->position = k;
    }
    for (long k = 0; k <= asked.last_piece && status == HARDY_OK; k++)
        status = add_piece(&asked, &fit->pieces[k], error);
    arb_clear(asked.before);
    _arb_vec_clear(asked.u, count + 1);
    free(asked.piece);
    return status;
}
