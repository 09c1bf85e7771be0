/* The life of a fit: its request, its samples and its pieces. */
#include "fit/model.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "base/numeral.h"
#include "fit/model_estimate.h"
#include "fit/model_scale.h"

/* The least length of a piece over the size of its ends: some 4,000 doubles. */
static const double narrowest = 0x1p-40;
/* Lengths whose squares, and whose parts down to 1e-150, doubles still hold. */
static const double shortest = 1e-150, longest = 1e150;

/* Over the length of a piece. The maps reach no end, so its value is taken to hold this near. */
static const double hair = 1e-120;

const binding fit_variable[] = {{"t", NULL}, {"x", NULL}, {NULL, NULL}};

static hardy_status read_request(hardy_fit *fit, const char *text, const char *factor,
                                 hardy_error *error)
{
    interval *whole = &fit->terms.whole;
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
    if (!(fit->factor_text = strdup(factor)))
        return NO_MEMORY(error);
    return expression_parse(&fit->terms.factor, factor, fit_variable, error);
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
    if (!fit || !(fit->pieces = array_new(MAX_PIECES, sizeof *fit->pieces)))
        return NO_MEMORY(error);
    fit->log_estimate = INFINITY;
    fit->finding = (hardy_finding){HARDY_UNDECIDED, NAN, 0, "the fit has not been run"};
    return read_request(fit, ends, factor, error);
}

static void drop_pieces(hardy_fit *fit)
{
    for (long k = 0; fit->pieces && k < fit->terms.whole.pieces; k++)
        piece_clear(&fit->pieces[k]);
    for (int order = 0; order < 2; order++) {
        tabulation_free(fit->tables[order]);
        fit->tables[order] = NULL;
    }
    free(fit->model);
    fit->model = NULL;
    fit->log_estimate = INFINITY;
}

void fit_free(hardy_fit *fit)
{
    if (!fit)
        return;
    drop_pieces(fit);
    samples_free(&fit->samples);
    free(fit->pieces);
    free(fit->factor_text);
    expression_free(fit->terms.factor);
    expression_free(fit->settings.f);
    interval_clear(&fit->settings.within);
    interval_clear(&fit->terms.whole);
    free(fit);
}

sample *fit_keep(hardy_fit *fit, const arb_t t, const arb_t value)
{
    sample *s = sample_new(t, value);
    if (s && samples_insert(&fit->samples, fit->samples.count, s))
        return s;
    sample_free(s);
    return NULL;
}

static long locate_exactly(const hardy_fit *fit, const arb_t at, int *side)
{
    mpfr_t t;
    mpfr_init2(
        t, FLINT_MAX(arb_bits(at), fit->terms.whole.in_doubles ? DBL_MANT_DIG : fit->terms.bits));
    ball_to_mpfr(t, at, MPFR_RNDN);
    const long index = interval_locate(&fit->terms.whole, t, side);
    mpfr_clear(t);
    return index;
}

long fit_piece_of(const hardy_fit *fit, const arb_t t)
{
    int side;
    const long index = locate_exactly(fit, t, &side);
    return side < 0 ? index : -1;
}

static piece empty_piece(const hardy_fit *fit, long index)
{
    return (piece){.terms = &fit->terms,
                   .map = {.over = {&fit->terms.whole, index}},
                   .deepest = {INFINITY, INFINITY},
                   .log_estimate = INFINITY};
}

hardy_status fit_reset(hardy_fit *fit, bool in_doubles, slong bits, hardy_error *error)
{
    drop_pieces(fit);
    interval_rejoin(&fit->terms.whole);
    fit->terms.whole.in_doubles = in_doubles;
    fit->terms.bits = bits;
    for (long k = 0; k < fit->terms.whole.pieces; k++)
        fit->pieces[k] = empty_piece(fit, k);
    for (long k = 0; k < fit->samples.count; k++) {
        sample *s = fit->samples.at[k];
        int side;
        s->is_seen = s->is_probe = false;
        if (locate_exactly(fit, s->t, &side) < 0)
            return BAD_SAMPLE(error, k, "the sample at t = %s lies outside the interval",
                              numeral_exact(ball_to_double(s->t)).text);
    }
    return in_doubles ? require_doubles(&fit->terms.whole, error) : HARDY_OK;
}

static void move_off_end(const hardy_fit *fit, sample *s)
{
    int side;
    const long index = locate_exactly(fit, s->t, &side);
    if (index < 0 || side < 0 || index + side != side * fit->terms.whole.pieces ||
        !arb_is_finite(s->value))
        return;
    const span over = fit->pieces[index].map.over;
    arb_t distance;
    arb_init(distance);
    arb_set_d(distance, hair * fmin(span_length(over), span_unit(over)));
    span_step_inward(s->t, over, side, distance, fit->terms.bits);
    s->is_at_end = true;
    arb_clear(distance);
}

/* A sample at a break point belongs to neither side. */
bool fit_see(hardy_fit *fit, sample *s)
{
    move_off_end(fit, s);
    const long index = fit_piece_of(fit, s->t);
    s->is_seen = true;
    return index < 0 || piece_add(&fit->pieces[index], s);
}

hardy_status fit_split(hardy_fit *fit, const char *text, end_origin origin, hardy_error *error)
{
    interval *whole = &fit->terms.whole;
    long index = 0;
    hardy_status status = whole->pieces < MAX_PIECES
                              ? interval_split(&index, whole, text, origin, error)
                              : FAILED(error, "a fit has at most %d pieces", MAX_PIECES);
    if (status != HARDY_OK)
        return status;
    piece old = fit->pieces[index];
    for (long k = whole->pieces - 1; k >= index; k--) {
        fit->pieces[k] = k > index + 1 ? fit->pieces[k - 1] : empty_piece(fit, k);
        fit->pieces[k].map.over.index = k;
    }
    for (long k = 0; k < old.good.count + old.failed.count && status == HARDY_OK; k++)
        if (!fit_see(fit, k < old.good.count ? old.good.at[k] : old.failed.at[k - old.good.count]))
            status = NO_MEMORY(error);
    piece_clear(&old);
    return status;
}

bool fit_shows_nothing(const hardy_fit *fit)
{
    const fit_terms *terms = &fit->terms;
    const bool is_finite =
        terms->whole.ends[0].value && terms->whole.ends[terms->whole.pieces].value;
    const sample *first = NULL;
    for (const piece *p = fit->pieces; p < fit->pieces + terms->whole.pieces; p++)
        for (long k = 0; k < p->good.count; k++) {
            const sample *s = p->good.at[k];
            first = first ? first : s;
            if (is_finite || terms->factor
                    ? isfinite(s->log_size)
                    : samples_log_difference(s, first) >
                          first->log_size + fmin(terms->log_tolerance, log(1e-6)))
                return false;
        }
    return true;
}

hardy_status fit_complete(hardy_fit *fit, hardy_error *error)
{
    scales_set(&fit->terms, fit->pieces, fit->terms.whole.pieces);
    fit->log_estimate = -INFINITY;
    for (piece *p = fit->pieces; p < fit->pieces + fit->terms.whole.pieces; p++) {
        if (!estimate_make(p))
            return NO_MEMORY(error);
        fit->log_estimate = fmax(fit->log_estimate, p->log_estimate);
    }
    fit->log_estimate = fit_shows_nothing(fit) ? -INFINITY : fit->log_estimate;
    return HARDY_OK;
}

hardy_status fit_locate(long *index, int *side, const hardy_fit *fit, mpfr_srcptr t,
                        hardy_error *error)
{
    const interval *whole = &fit->terms.whole;
    if (mpfr_nan_p(t))
        return BAD_INPUT(error, "t is not a number");
    if ((*index = interval_locate(whole, t, side)) < 0)
        return BAD_INPUT(error, "t lies outside the interval from %.60s to %.60s",
                         whole->ends[0].text, whole->ends[whole->pieces].text);
    return HARDY_OK;
}
