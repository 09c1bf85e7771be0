/* The life of a fit, and its value in long numbers. */
#include "fit/model.h"

#include "fit/model_factor.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/numeral.h"
#include "fit/model_estimate.h"

/* The least length of a piece over the size of its ends: some 4,000 doubles. */
static const double narrowest = 0x1p-40;
/* Lengths whose squares, and whose parts down to 1e-150, doubles still hold. */
static const double shortest = 1e-150, longest = 1e150;

static hardy_status read_request(interval *whole, const char *text, const char *factor,
                                 hardy_error *error)
{
    const hardy_status status = interval_read(whole, text, MAX_PIECES, NULL, NULL, error);
    for (long k = 0; k <= whole->pieces && status == HARDY_OK; k++) {
        const interval_end *end = &whole->ends[k];
        if (end->value && fabs(end->rounded) > longest)
            return BAD_SYNTAX(error, end->position,
                              "this is not a real number up to 1e150; write inf for no end");
        if (k > 0 && !(end->rounded - end[-1].rounded >= shortest))
            return BAD_SYNTAX(error, end->position,
                              "the points of an interval must increase, as doubles and by at "
                              "least 1e-150");
    }
    if (status != HARDY_OK || !factor)
        return status;
    if (!(whole->factor_text = strdup(factor)))
        return NO_MEMORY(error);
    const binding names[] = {{"t", NULL}, {"x", NULL}, {NULL, NULL}};
    return expression_parse(&whole->factor, factor, names, error);
}

static hardy_status require_doubles(const interval *whole, hardy_error *error)
{
    for (long k = 0; k < whole->pieces; k++) {
        const interval_end *a = &whole->ends[k], *b = a + 1;
        if (a->value && b->value && b->rounded - a->rounded < narrowest * fabs(a->rounded))
            return BAD_INPUT(error, "too few doubles lie between %.60s and %.60s; shift t", a->text,
                             b->text);
    }
    return HARDY_OK;
}

hardy_status fit_new(hardy_fit **result, const char *ends, const char *factor, hardy_error *error)
{
    hardy_fit *fit = *result = array_new(1, sizeof *fit);
    if (!fit)
        return NO_MEMORY(error);
    fit->log_estimate = INFINITY;
    fit->finding = (hardy_finding){HARDY_UNDECIDED, NAN, 0, "the fit has not been run"};
    const hardy_status status = read_request(&fit->whole, ends, factor, error);
    if (status != HARDY_OK)
        return status;
    fit->pieces = array_new(fit->whole.pieces, sizeof *fit->pieces);
    fit->quick = array_new(fit->whole.pieces, sizeof *fit->quick);
    return fit->pieces && fit->quick ? HARDY_OK : NO_MEMORY(error);
}

static void drop_pieces(hardy_fit *fit)
{
    for (long k = 0; fit->pieces && fit->quick && k < fit->whole.pieces; k++) {
        piece_clear(&fit->pieces[k]);
        quick_clear(&fit->quick[k]);
    }
    tabulation_free(fit->table);
    fit->table = NULL;
    free(fit->model);
    fit->model = NULL;
    fit->log_estimate = INFINITY;
}

void fit_free(hardy_fit *fit)
{
    if (!fit)
        return;
    drop_pieces(fit);
    for (long k = 0; k < fit->samples.count; k++) {
        sample *s = fit->samples.at[k];
        arb_clear(s->t);
        arb_clear(s->value);
        arb_clear(s->ratio);
        free(s);
    }
    free((void *)fit->samples.at);
    free(fit->pieces);
    free(fit->quick);
    free(fit->whole.factor_text);
    expression_free(fit->whole.factor);
    interval_clear(&fit->whole);
    free(fit);
}

sample *fit_keep(hardy_fit *fit, const arb_t t, const arb_t value)
{
    sample *s = array_new(1, sizeof *s);
    if (!s || !samples_insert(&fit->samples, fit->samples.count, s)) {
        free(s);
        return NULL;
    }
    arb_init(s->t);
    arb_init(s->value);
    arb_init(s->ratio);
    arb_set(s->t, t);
    arb_set(s->value, value);
    return s;
}

hardy_status fit_assign(hardy_fit *fit, piece *p, sample *s, hardy_error *error)
{
    if (place_factor(s->ratio, &fit->whole, s->t, fit->bits) != PLACE_FOUND)
        return HARDY_OK;
    arb_div(s->ratio, s->value, s->ratio, fit->bits);
    mag_zero(arb_radref(s->ratio));
    return piece_add_sample(p, s) ? HARDY_OK : NO_MEMORY(error);
}

/* A sample at a break point was taken before that was one, and belongs to neither side. */
static hardy_status assign_kept(hardy_fit *fit, long index, hardy_error *error)
{
    sample *s = fit->samples.at[index];
    mpfr_t t;
    mpfr_init2(t, FLINT_MAX(arb_bits(s->t), fit->whole.in_doubles ? 53 : fit->bits));
    ball_to_mpfr(t, s->t, MPFR_RNDN);
    int side;
    const long home = interval_locate(&fit->whole, t, &side);
    mpfr_clear(t);
    s->is_seen = false;
    if (home < 0)
        return BAD_SAMPLE(error, index, "the sample at t = %s lies outside the interval",
                          numeral_exact(ball_to_double(s->t)).text);
    return side < 0 ? fit_assign(fit, &fit->pieces[home], s, error) : HARDY_OK;
}

hardy_status fit_prepare(hardy_fit *fit, bool in_doubles, slong bits, hardy_error *error)
{
    drop_pieces(fit);
    fit->whole.in_doubles = in_doubles;
    fit->bits = bits;
    fit->log_scale = -INFINITY;
    hardy_status status = in_doubles ? require_doubles(&fit->whole, error) : HARDY_OK;
    for (long k = 0; k < fit->whole.pieces; k++) {
        piece *p = &fit->pieces[k];
        *p = (piece){
            .map = {.whole = &fit->whole, .piece = k}, .bits = bits, .log_noise = -INFINITY};
        /* Far from 0, a half line's first samples must still be different doubles. */
        p->map.scale =
            map_open_ends(&p->map) == 1 ? fmax(1, 0x1p-20 * fabs(map_origin(&p->map))) : 1;
    }
    for (long k = 0; k < fit->samples.count && status == HARDY_OK; k++)
        status = assign_kept(fit, k, error);
    return status;
}

/* Whether the samples are 0, or on an infinite interval, which does not say where to look, differ
 * by no more than their error and a millionth. A factor may leave a constant on purpose. */
static bool shows_nothing(const hardy_fit *fit, double log_error)
{
    const interval *whole = &fit->whole;
    if (isinf(fit->log_scale))
        return true;
    if (whole->factor || (whole->ends[0].value && whole->ends[whole->pieces].value))
        return false;
    const double least = fmin(log_error + log(10), fit->log_scale + log(1e-6));
    for (long k = 1; k < fit->samples.count; k++)
        if (samples_log_difference(fit->samples.at[k], fit->samples.at[0]) > least)
            return false;
    return true;
}

hardy_status fit_complete(hardy_fit *fit, hardy_error *error)
{
    double largest = -INFINITY;
    for (long k = 0; k < fit->whole.pieces; k++) {
        piece *p = &fit->pieces[k];
        for (long j = 0; j < p->known.count; j++) {
            p->known.at[j]->is_seen = true;
            fit->log_scale = fmax(fit->log_scale, ball_log(p->known.at[j]->ratio));
        }
        if (!estimate_from_nodes(p) || !quick_init(&fit->quick[k], p))
            return NO_MEMORY(error);
        estimate_from_checks(p);
        largest = fmax(largest, p->log_estimate);
    }
    if (!fit_tabulate(fit))
        return NO_MEMORY(error);
    fit->log_estimate = shows_nothing(fit, largest) ? -INFINITY : largest - fit->log_scale;
    return HARDY_OK;
}

hardy_status fit_locate(long *index, arb_t u, const hardy_fit *fit, mpfr_srcptr t,
                        hardy_error *error)
{
    int side;
    const interval *whole = &fit->whole;
    if (mpfr_nan_p(t))
        return BAD_INPUT(error, "t is not a number");
    if ((*index = interval_locate(whole, t, &side)) < 0)
        return BAD_INPUT(error, "t lies outside the interval from %.60s to %.60s",
                         whole->ends[0].text, whole->ends[whole->pieces].text);
    arb_t point;
    arb_init(point);
    ball_from_mpfr(point, t);
    if (side < 0)
        map_u(u, &fit->pieces[*index].map, point, fit->bits);
    else
        arb_set_d(u, outward(side) * INFINITY);
    arb_clear(point);
    return HARDY_OK;
}

hardy_status fit_value(arb_t value, double *log_error, const hardy_fit *fit, mpfr_srcptr t,
                       hardy_error *error)
{
    arb_ptr u = _arb_vec_init(3), point = u + 1, factor = u + 2;
    long index;
    hardy_status status = fit_locate(&index, u, fit, t, error);
    if (status == HARDY_OK) {
        ball_from_mpfr(point, t);
        const value_outcome outcome = factor_value(factor, &fit->whole, point, fit->bits);
        if (!value_is_known(outcome))
            status = BAD_INPUT(error, "the factor %s at this t", value_problem(outcome));
    }
    if (status == HARDY_OK) {
        form_value(value, &fit->pieces[index].formula, u);
        arb_mul(value, value, factor, fit->bits);
        *log_error = estimate_at(&fit->pieces[index], ball_to_double(u)) + ball_log(factor);
    }
    _arb_vec_clear(u, 3);
    return status;
}
