/* The public face of a fit. */
#include "fit/model.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "export/export.h"
#include "fit/model_integral.h"
#include "fit/model_text.h"
#include "fit/search.h"

hardy_status hardy_fit_new(hardy_fit **fit, const char *interval, const char *factor,
                           hardy_error *error)
{
    if (fit)
        *fit = NULL;
    if (!fit || !interval)
        return NULL_ARGUMENT(error);
    const hardy_status status = fit_new(fit, interval, factor, error);
    if (status != HARDY_OK) {
        fit_free(*fit);
        *fit = NULL;
    }
    return status;
}

static hardy_status run(sampler from, double log10_tolerance, hardy_error *error)
{
    if (!from.fit || !(from.in_doubles || from.in_mpfr))
        return BAD_INPUT(error, "the fit or the function is NULL");
    if (!(log10_tolerance < 0 && log10_tolerance >= -MOST_FIT_DIGITS))
        return BAD_INPUT(error, "the tolerance must be below 1, and at least 1e-%d",
                         MOST_FIT_DIGITS);
    from.log_tolerance = log10_tolerance * M_LN10;
    from.fit->stop = (hardy_stop){.kind = HARDY_STOP_NONE};
    const hardy_status status = search_run(&from, error);
    if (status == HARDY_FAILED && from.fit->stop.kind == HARDY_STOP_NONE)
        from.fit->stop.kind = HARDY_STOP_FUNCTION;
    from.fit->stop.t = from.fit->finding.x;
    return status;
}

hardy_status hardy_fit_run(hardy_fit *fit, hardy_function f, void *context, double log10_tolerance,
                           size_t budget, hardy_error *error)
{
    return run((sampler){.fit = fit, .in_doubles = f, .context = context, .budget = budget},
               log10_tolerance, error);
}

hardy_status hardy_fit_run_mpfr(hardy_fit *fit, hardy_function_mpfr f, void *context,
                                double log10_tolerance, size_t budget, hardy_error *error)
{
    return run((sampler){.fit = fit, .in_mpfr = f, .context = context, .budget = budget},
               log10_tolerance, error);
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
    ball_to_mpfr(t, fit->samples.at[index]->t, MPFR_RNDN);
    ball_to_mpfr(value, fit->samples.at[index]->value, MPFR_RNDN);
    return HARDY_OK;
}

size_t hardy_fit_pieces(const hardy_fit *fit)
{
    return fit ? (size_t)fit->whole.pieces : 0;
}

hardy_status hardy_fit_end(const hardy_fit *fit, size_t index, mpfr_ptr t, hardy_error *error)
{
    if (!fit || index > hardy_fit_pieces(fit) || !t)
        return BAD_INPUT(error, "there is no such end, or an argument is NULL");
    arb_t end;
    arb_init(end);
    interval_point(end, &fit->whole, (long)index, mpfr_get_prec(t) + 64);
    ball_to_mpfr(t, end, MPFR_RNDN);
    arb_clear(end);
    return HARDY_OK;
}

const hardy_stop *hardy_fit_stop(const hardy_fit *fit)
{
    return fit ? &fit->stop : NULL;
}

static hardy_status require_formulas(const hardy_fit *fit, bool has_arguments, hardy_error *error)
{
    if (!fit || !has_arguments)
        return BAD_INPUT(error, "the fit, or another required argument, is NULL");
    return fit->model ? HARDY_OK : BAD_INPUT(error, "the fit has no formula yet; run it");
}

/* The estimate includes the rounding to `value`. */
static void store(mpfr_ptr value, mpfr_ptr estimate, const arb_t result, double log_error)
{
    arb_t size;
    arb_init(size);
    arb_get_mag(arb_radref(size), result);
    mag_mul_2exp_si(arb_radref(size), arb_radref(size), -mpfr_get_prec(value));
    arf_set_mag(arb_midref(size), arb_radref(size));
    mag_set_exp(arb_radref(size), log_error);
    arb_get_ubound_arf(arb_midref(size), size, 64);
    ball_to_mpfr(value, result, MPFR_RNDN);
    if (estimate)
        ball_to_mpfr(estimate, size, MPFR_RNDU);
    arb_clear(size);
}

hardy_status hardy_fit_eval(const hardy_fit *fit, mpfr_ptr value, mpfr_ptr estimate, mpfr_srcptr t,
                            hardy_error *error)
{
    hardy_status status = require_formulas(fit, value && t, error);
    arb_t result;
    arb_init(result);
    double log_error = NAN;
    if (status == HARDY_OK)
        status = fit_value(result, &log_error, fit, t, error);
    if (status == HARDY_OK)
        store(value, estimate, result, log_error);
    else if (value)
        mpfr_set_nan(value);
    arb_clear(result);
    return status;
}

hardy_status hardy_fit_eval_doubles(const hardy_fit *fit, size_t count, const double *t,
                                    double *values, hardy_error *error)
{
    const hardy_status status = require_formulas(fit, count == 0 || (t && values), error);
    return status == HARDY_OK ? fit_doubles(fit, count, t, values, error) : status;
}

hardy_status hardy_fit_integrate(const hardy_fit *fit, size_t count, const mpfr_srcptr *t,
                                 const mpfr_ptr *values, const mpfr_ptr *estimates,
                                 hardy_error *error)
{
    bool has_arguments = count == 0 || (t && values);
    for (size_t k = 0; k < count && has_arguments; k++)
        has_arguments = t[k] && values[k];
    hardy_status status = require_formulas(fit, has_arguments, error);
    if (status != HARDY_OK)
        return status;
    const long n = (long)count;
    double *log_errors = array_new(n, sizeof *log_errors);
    arb_ptr results = _arb_vec_init(n + 1);
    if (log_errors)
        status = integrals_find(results, log_errors, fit, t, n, error);
    else
        status = NO_MEMORY(error);
    for (long k = 0; k < n; k++) {
        if (status == HARDY_OK)
            store(values[k], estimates ? estimates[k] : NULL, results + k, log_errors[k]);
        else
            mpfr_set_nan(values[k]);
    }
    _arb_vec_clear(results, n + 1);
    free(log_errors);
    return status;
}

hardy_status hardy_fit_integrate_doubles(const hardy_fit *fit, size_t count, const double *t,
                                         double *values, double *estimates, hardy_error *error)
{
    hardy_status status = require_formulas(fit, count == 0 || (t && values), error);
    if (status != HARDY_OK)
        return status;
    /* Each t gives way to its integral, and the estimates follow. */
    mpfr_ptr numbers = floats_new(2 * (long)count, DBL_MANT_DIG);
    mpfr_ptr *each = array_new(2 * (long)count, sizeof(mpfr_ptr));
    status = numbers && each ? HARDY_OK : NO_MEMORY(error);
    for (size_t k = 0; k < 2 * count && status == HARDY_OK; k++) {
        each[k] = numbers + k;
        mpfr_set_d(each[k], k < count ? t[k] : NAN, MPFR_RNDN);
    }
    if (status == HARDY_OK)
        status =
            hardy_fit_integrate(fit, count, (const mpfr_srcptr *)each, each, each + count, error);
    for (size_t k = 0; k < count; k++) {
        values[k] = status == HARDY_OK ? mpfr_get_d(each[k], MPFR_RNDN) : NAN;
        if (estimates)
            estimates[k] = status == HARDY_OK ? mpfr_get_d(each[count + k], MPFR_RNDU) : NAN;
    }
    free(numbers);
    free((void *)each);
    return status;
}

hardy_status hardy_fit_export(char **source, const hardy_fit *fit, const char *language,
                              const char *name, const char *title, hardy_finding *finding,
                              hardy_error *error)
{
    if (source)
        *source = NULL;
    hardy_finding unwanted;
    const hardy_status status = require_formulas(fit, source && language && name, error);
    return status == HARDY_OK ? export_fit(source, fit, language, name, title ? title : "",
                                           finding ? finding : &unwanted, error)
                              : status;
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
    if (!mpfr_number_p(t) || !mpfr_number_p(value))
        return BAD_SAMPLE(error, fit->samples.count, "a sample must be two finite numbers");
    arb_ptr balls = _arb_vec_init(2);
    ball_from_mpfr(balls, t);
    ball_from_mpfr(balls + 1, value);
    sample *s = fit_keep(fit, balls, balls + 1);
    _arb_vec_clear(balls, 2);
    if (!s)
        return NO_MEMORY(error);
    s->is_node = is_node != 0;
    return HARDY_OK;
}

hardy_status hardy_fit_restore(hardy_fit *fit, const char *model, hardy_error *error)
{
    if (!fit || !model)
        return NULL_ARGUMENT(error);
    /* It may be this fit's own, which restoring frees. */
    char *copy = strdup(model);
    if (!copy)
        return NO_MEMORY(error);
    const hardy_status status = model_restore(fit, copy, error);
    free(copy);
    return status;
}

void hardy_fit_free(hardy_fit *fit)
{
    fit_free(fit);
}
