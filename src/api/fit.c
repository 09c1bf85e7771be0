/* The public functions that make, run, store and restore a fit. */
#include "fit/model.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "expression/sample.h"
#include "fit/model_doubles.h"
#include "fit/model_text.h"
#include "fit/search.h"

enum { MOST_CHECKS = 1000000 };

hardy_status hardy_fit_new(hardy_fit **fit, const char *ends, const char *factor,
                           hardy_error *error)
{
    if (fit)
        *fit = NULL;
    if (!fit || !ends)
        return NULL_ARGUMENT(error);
    const hardy_status status = fit_new(fit, ends, factor, error);
    if (status != HARDY_OK) {
        fit_free(*fit);
        *fit = NULL;
    }
    return status;
}

static hardy_status set_flag(bool *flag, const char *value, hardy_error *error)
{
    if (value && !name_equals(value, "yes"))
        return BAD_INPUT(error, "this option takes the value 'yes', or NULL");
    *flag = value != NULL;
    return HARDY_OK;
}

static hardy_status set_checks(long *checks, const char *value, hardy_error *error)
{
    char *end = NULL;
    const long count = value ? strtol(value, &end, 10) : 0;
    if (value && (end == value || *end || count < 0 || count > MOST_CHECKS))
        return BAD_INPUT(error, "checks takes a whole number from 0 to %d", MOST_CHECKS);
    *checks = count;
    return HARDY_OK;
}

hardy_status hardy_fit_set(hardy_fit *fit, const char *option, const char *value,
                           hardy_error *error)
{
    static const char *const options[] = {"integral", "table",      "checks",
                                          "within",   "expression", NULL};
    if (!fit || !option)
        return NULL_ARGUMENT(error);
    if (fit->search)
        return BAD_INPUT(error, "an option cannot change during a run");
    fit_settings *settings = &fit->settings;
    hardy_status status = HARDY_OK;
    switch (name_index(option, options)) {
    case 0:
        return set_flag(&settings->is_for_integral, value, error);
    case 1:
        return set_flag(&settings->is_table, value, error);
    case 2:
        return set_checks(&settings->checks, value, error);
    case 3:
        interval_clear(&settings->within);
        if (value &&
            (status = interval_read(&settings->within, value, 1, NULL, NULL, error)) != HARDY_OK)
            interval_clear(&settings->within);
        return status;
    case 4:
        expression_free(settings->f);
        settings->f = NULL;
        return value ? expression_parse(&settings->f, value, fit_variable, error) : HARDY_OK;
    default:
        break;
    }
    suggestion best = {.typed = option};
    suggestion_offer_all(&best, options);
    return BAD_INPUT(error, "a fit has no option '%.40s'; %s", option, suggestion_hint(&best));
}

static hardy_status begin(hardy_fit *fit, bool in_doubles, double log10_tolerance, size_t budget,
                          hardy_error *error)
{
    if (!(log10_tolerance < 0 && log10_tolerance >= -MOST_FIT_DIGITS))
        return BAD_INPUT(error, "the tolerance must be below 1, and at least 1e-%d",
                         MOST_FIT_DIGITS);
    if (in_doubles && fit->settings.f)
        return BAD_INPUT(error, "an expression is fitted by hardy_fit_run_mpfr");
    return search_begin(fit, in_doubles, log10_tolerance * M_LN10, budget, error);
}

hardy_status hardy_fit_begin(hardy_fit *fit, double log10_tolerance, size_t budget,
                             hardy_error *error)
{
    return fit ? begin(fit, true, log10_tolerance, budget, error) : NULL_ARGUMENT(error);
}

hardy_step hardy_fit_next(hardy_fit *fit, double *t)
{
    if (!fit || !fit->search || !t)
        return HARDY_STEP_END;
    arb_t point;
    arb_init(point);
    const hardy_step step = search_next(point, fit);
    *t = step == HARDY_STEP_CALL ? ball_to_double(point) : NAN;
    arb_clear(point);
    return step;
}

hardy_status hardy_fit_finish(hardy_fit *fit, hardy_error *error)
{
    return fit && fit->search ? search_finish(fit, NAN, error)
                              : BAD_INPUT(error, "no run is under way");
}

hardy_status hardy_fit_run(hardy_fit *fit, hardy_function f, void *context, double log10_tolerance,
                           size_t budget, hardy_error *error)
{
    if (!fit || !f)
        return BAD_INPUT(error, "the fit or the function is NULL");
    const hardy_status status = begin(fit, true, log10_tolerance, budget, error);
    if (status != HARDY_OK)
        return status;
    double t;
    while (hardy_fit_next(fit, &t) == HARDY_STEP_CALL) {
        double value = NAN;
        if (f(&value, t, context) != 0 ||
            hardy_fit_add_double(fit, t, value, 0, 0, NULL) != HARDY_OK)
            break;
    }
    return search_finish(fit, t, error);
}

static bool call_in_mpfr(arb_t value, const hardy_fit *fit, hardy_function_mpfr f, void *context,
                         const arb_t t)
{
    if (!f) {
        expression_sample(value, fit->settings.f, t, fit->terms.bits);
        return true;
    }
    mpfr_t point, result;
    mpfr_init2(point, FLINT_MAX(arb_bits(t), fit->terms.bits));
    mpfr_init2(result, fit->terms.bits);
    ball_to_mpfr(point, t, MPFR_RNDN);
    const bool goes_on = f(result, point, context) == 0;
    ball_from_mpfr(value, result);
    mpfr_clear(point);
    mpfr_clear(result);
    return goes_on;
}

hardy_status hardy_fit_run_mpfr(hardy_fit *fit, hardy_function_mpfr f, void *context,
                                double log10_tolerance, size_t budget, hardy_error *error)
{
    if (!fit || !(f || fit->settings.f))
        return BAD_INPUT(error, "the fit or the function is NULL");
    const hardy_status status = begin(fit, false, log10_tolerance, budget, error);
    if (status != HARDY_OK)
        return status;
    arb_ptr t = _arb_vec_init(2), value = t + 1;
    while (search_next(t, fit) == HARDY_STEP_CALL && call_in_mpfr(value, fit, f, context, t) &&
           fit_keep(fit, t, value))
        continue;
    const double last = ball_to_double(t);
    _arb_vec_clear(t, 2);
    return search_finish(fit, last, error);
}

const hardy_finding *hardy_fit_finding(const hardy_fit *fit)
{
    return fit ? &fit->finding : NULL;
}

double hardy_fit_log10_estimate(const hardy_fit *fit)
{
    return fit ? fit->log_estimate / M_LN10 : NAN;
}

size_t hardy_fit_samples(const hardy_fit *fit)
{
    return fit ? (size_t)fit->samples.count : 0;
}

hardy_status hardy_fit_sample(const hardy_fit *fit, size_t index, mpfr_ptr t, mpfr_ptr value,
                              hardy_error *error)
{
    if (index >= hardy_fit_samples(fit) || !t || !value)
        return BAD_INPUT(error, "there is no such sample, or an argument is NULL");
    const sample *s = fit->samples.at[index];
    ball_to_mpfr(value, s->value, MPFR_RNDN);
    if (s->is_at_end)
        return hardy_fit_end(fit, s->at.v > 0 ? hardy_fit_pieces(fit) : 0, t, error);
    ball_to_mpfr(t, s->t, MPFR_RNDN);
    return HARDY_OK;
}

size_t hardy_fit_pieces(const hardy_fit *fit)
{
    return fit ? (size_t)fit->terms.whole.pieces : 0;
}

hardy_status hardy_fit_end(const hardy_fit *fit, size_t index, mpfr_ptr t, hardy_error *error)
{
    if (!fit || index > hardy_fit_pieces(fit) || !t)
        return BAD_INPUT(error, "there is no such end, or an argument is NULL");
    arb_t end;
    arb_init(end);
    interval_point(end, &fit->terms.whole, (long)index, mpfr_get_prec(t) + 64);
    ball_to_mpfr(t, end, MPFR_RNDN);
    arb_clear(end);
    return HARDY_OK;
}

const hardy_stop *hardy_fit_stop(const hardy_fit *fit)
{
    return fit ? &fit->stop : NULL;
}

int hardy_fit_is_node(const hardy_fit *fit, size_t index)
{
    return index < hardy_fit_samples(fit) && fit->samples.at[index]->is_node;
}

const char *hardy_fit_model(const hardy_fit *fit)
{
    return fit ? fit->model : NULL;
}

hardy_status hardy_fit_add_sample(hardy_fit *fit, mpfr_srcptr t, mpfr_srcptr value, int is_node,
                                  hardy_error *error)
{
    if (!fit || !t || !value)
        return NULL_ARGUMENT(error);
    if (!mpfr_number_p(t))
        return BAD_SAMPLE(error, fit->samples.count, "the t of a sample must be a finite number");
    arb_ptr balls = _arb_vec_init(2);
    ball_from_mpfr(balls, t);
    ball_from_mpfr(balls + 1, value);
    sample *s = fit_keep(fit, balls, balls + 1);
    _arb_vec_clear(balls, 2);
    if (!s)
        return NO_MEMORY(error);
    s->is_node = is_node != 0 && mpfr_number_p(value);
    return HARDY_OK;
}

hardy_status hardy_fit_add_double(hardy_fit *fit, double t, double value, double rounding,
                                  int is_node, hardy_error *error)
{
    if (!(rounding >= 0 && rounding < INFINITY))
        return BAD_INPUT(error, "the rounding of a sample must be finite, and not negative");
    MPFR_DECL_INIT(long_t, DBL_MANT_DIG);
    MPFR_DECL_INIT(long_value, DBL_MANT_DIG);
    mpfr_set_d(long_t, t, MPFR_RNDN);
    mpfr_set_d(long_value, value, MPFR_RNDN);
    const hardy_status status = hardy_fit_add_sample(fit, long_t, long_value, is_node, error);
    if (status == HARDY_OK)
        fit->samples.at[fit->samples.count - 1]->log_rounding = log(rounding);
    return status;
}

hardy_status hardy_fit_restore(hardy_fit *fit, const char *model, hardy_error *error)
{
    if (!fit || !model)
        return NULL_ARGUMENT(error);
    /* It may be this fit's own, which restoring frees. */
    char *copy = strdup(model);
    if (!copy)
        return NO_MEMORY(error);
    search_free(fit);
    arb_t integral;
    arb_init(integral);
    hardy_status status = model_read(fit, copy, error);
    if (status == HARDY_OK)
        status = fit_make_usable(fit, integral, error);
    arb_clear(integral);
    fit->finding =
        (hardy_finding){HARDY_UNDECIDED, NAN, 0, "the fit was restored, and has not been run"};
    if (status == HARDY_OK)
        fit->model = copy;
    else
        free(copy);
    return status;
}

void hardy_fit_free(hardy_fit *fit)
{
    if (fit)
        search_free(fit);
    fit_free(fit);
}
