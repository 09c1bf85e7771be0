/* The public functions that use a fit. */
#include <float.h>
#include <stdlib.h>

#include "export/export.h"
#include "fit/model_doubles.h"
#include "fit/model_integral.h"
#include "fit/model_solve.h"
#include "fit/model_value.h"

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
    if (log_error == INFINITY)
        arb_pos_inf(size);
    ball_to_mpfr(value, result, MPFR_RNDN);
    if (estimate)
        ball_to_mpfr(estimate, size, MPFR_RNDU);
    arb_clear(size);
}

static hardy_status evaluate(const hardy_fit *fit, int order, mpfr_ptr value, mpfr_ptr estimate,
                             mpfr_srcptr t, hardy_error *error)
{
    hardy_status status = require_formulas(fit, value && t, error);
    arb_t result;
    arb_init(result);
    double log_error = NAN;
    if (status == HARDY_OK)
        status = fit_value(result, &log_error, fit, order, t, error);
    if (status == HARDY_OK)
        store(value, estimate, result, log_error);
    else if (value)
        mpfr_set_nan(value);
    arb_clear(result);
    return status;
}

hardy_status hardy_fit_eval(const hardy_fit *fit, mpfr_ptr value, mpfr_ptr estimate, mpfr_srcptr t,
                            hardy_error *error)
{
    return evaluate(fit, 0, value, estimate, t, error);
}

hardy_status hardy_fit_derivative(const hardy_fit *fit, mpfr_ptr value, mpfr_ptr estimate,
                                  mpfr_srcptr t, hardy_error *error)
{
    return evaluate(fit, 1, value, estimate, t, error);
}

hardy_status hardy_fit_eval_order(const hardy_fit *fit, int order, size_t count, const double *t,
                                  double *values, double *estimates, hardy_error *error)
{
    if (order != 0 && order != 1)
        return BAD_INPUT(error, "the order is 0 for the value, or 1 for the derivative");
    const hardy_status status = require_formulas(fit, count == 0 || (t && values), error);
    return status == HARDY_OK ? fit_doubles(fit, order, count, t, values, estimates, error)
                              : status;
}

hardy_status hardy_fit_eval_doubles(const hardy_fit *fit, size_t count, const double *t,
                                    double *values, hardy_error *error)
{
    return hardy_fit_eval_order(fit, 0, count, t, values, NULL, error);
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

/* Into one of the two arrays. */
static hardy_status solve(const hardy_fit *fit, int order, mpfr_srcptr value, size_t room,
                          const mpfr_ptr *t, double *doubles, size_t *count, hardy_finding *finding,
                          hardy_error *error)
{
    bool has_arguments = count && (room == 0 || t || doubles) && (value || order == 1);
    for (size_t k = 0; k < room && t; k++)
        has_arguments &= t[k] != NULL;
    const hardy_status status = require_formulas(fit, has_arguments, error);
    if (status != HARDY_OK)
        return status;
    if (order != 1 && !(order == 0 && mpfr_number_p(value)))
        return BAD_INPUT(error, "the order is 0, with a finite value, or 1 for the extrema");
    sample_list roots = {0};
    hardy_finding unwanted;
    arb_t level;
    arb_init(level);
    if (order == 0)
        ball_from_mpfr(level, value);
    const bool has_memory = fit_solve(&roots, finding ? finding : &unwanted, fit, order, level);
    *count = (size_t)roots.count;
    for (size_t k = 0; k < room && k < *count; k++)
        if (t)
            ball_to_mpfr(t[k], roots.at[k]->t, MPFR_RNDN);
        else
            doubles[k] = ball_to_double(roots.at[k]->t);
    samples_free(&roots);
    arb_clear(level);
    return has_memory ? HARDY_OK : NO_MEMORY(error);
}

hardy_status hardy_fit_solve(const hardy_fit *fit, int order, mpfr_srcptr value, size_t room,
                             const mpfr_ptr *t, size_t *count, hardy_finding *finding,
                             hardy_error *error)
{
    return solve(fit, order, value, room, t, NULL, count, finding, error);
}

hardy_status hardy_fit_solve_doubles(const hardy_fit *fit, int order, double value, size_t room,
                                     double *t, size_t *count, hardy_finding *finding,
                                     hardy_error *error)
{
    MPFR_DECL_INIT(long_value, DBL_MANT_DIG);
    mpfr_set_d(long_value, value, MPFR_RNDN);
    return solve(fit, order, long_value, room, NULL, t, count, finding, error);
}

hardy_status hardy_fit_export_with(char **source, const hardy_fit *fit, const char *language,
                                   const char *name, const char *title, const char *with,
                                   hardy_finding *finding, hardy_error *error)
{
    if (source)
        *source = NULL;
    hardy_finding unwanted;
    const export_request asked = {language, name, title ? title : "", with ? with : ""};
    const hardy_status status = require_formulas(fit, source && language && name, error);
    return status == HARDY_OK
               ? export_fit(source, fit, &asked, finding ? finding : &unwanted, error)
               : status;
}

hardy_status hardy_fit_export(char **source, const hardy_fit *fit, const char *language,
                              const char *name, const char *title, hardy_finding *finding,
                              hardy_error *error)
{
    return hardy_fit_export_with(source, fit, language, name, title, NULL, finding, error);
}
