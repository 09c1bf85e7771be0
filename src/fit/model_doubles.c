/* Evaluates a fit in doubles: from its table, or else its short forms, or else its long ones. */
#include "fit/model_doubles.h"

#include <float.h>
#include <stdlib.h>

#include "base/scalar.h"
#include "fit/model_estimate.h"
#include "fit/model_integral.h"
#include "fit/model_value.h"

/* The distances from an end that have cells: from the length of the piece down to 2^-this of it. */
enum { OCTAVES = 48 };
/* Toward infinity the cells reach this many times the distance of the middle sample. */
static const double farthest = 0x1p20;

typedef struct {
    const hardy_fit *fit;
    int order;
    kernel_row row;
} evaluation;

static hardy_status long_value(double *value, double *log_error, const evaluation *job, double at,
                               hardy_error *error)
{
    MPFR_DECL_INIT(t, DBL_MANT_DIG);
    mpfr_set_d(t, at, MPFR_RNDN);
    arb_t result;
    arb_init(result);
    const hardy_status status = fit_value(result, log_error, job->fit, job->order, t, error);
    *value = status == HARDY_OK ? ball_to_double(result) : NAN;
    arb_clear(result);
    return status;
}

/* NULL at an end, and outside. */
static const piece *piece_of(const hardy_fit *fit, double t)
{
    const interval_end *ends = fit->terms.whole.ends;
    long k = 0;
    while (k + 1 < fit->terms.whole.pieces && t >= ends[k + 1].rounded)
        k++;
    return t > ends[k].rounded && t < ends[k + 1].rounded ? &fit->pieces[k] : NULL;
}

/* NaN where it has no value, or leaves the range in which a product keeps its digits. */
static double factor_in_doubles(const fit_terms *terms, double t)
{
    if (!terms->factor)
        return 1;
    fit_terms short_terms = *terms;
    short_terms.bits = 64;
    arb_ptr point = _arb_vec_init(2), factor = point + 1;
    arb_set_d(point, t);
    const value_outcome outcome = factor_value(factor, &short_terms, point);
    const double result = ball_to_double(factor);
    _arb_vec_clear(point, 2);
    return outcome == VALUE_OK && isnormal(result) ? result : NAN;
}

/* Of the short form, relative to the scale. Its end terms may be far larger than f, and cancel. */
static double short_rounding(const piece *p)
{
    const double log_ends = fmax(ball_log(p->formula.ends), ball_log(p->formula.ends + 1));
    return DBL_EPSILON * (4 + (double)p->nodes.count / 8 + exp(p->log_amplification)) *
           exp(fmax(0, log_ends - p->terms->log_size));
}

/* The short form serves where its rounding is slight, and below the fit's own error. */
static bool has_short_form(const evaluation *job, const piece *p)
{
    return job->order == 0 &&
           log(short_rounding(p)) < fmin(p->log_estimate - 2, log(16 * DBL_EPSILON));
}

static double untabulated(double t, void *context)
{
    evaluation *job = context;
    const piece *p = piece_of(job->fit, t);
    double value = NAN, unused;
    if (p && has_short_form(job, p) &&
        (job->row.tanh || kernel_row_init(&job->row, job->fit->samples.count))) {
        const place at = place_of_double(p->map.over, t);
        value = form_double(&p->formula, &job->row, piece_map_u_at(&p->map, &at)) *
                factor_in_doubles(p->terms, t);
    }
    if (p && !isfinite(value))
        long_value(&value, &unused, job, t, NULL);
    return value;
}

/* Relative to the size of f, where that is known, and otherwise to the value. */
static double allowed_error(double low, double high, double size, void *context)
{
    const evaluation *job = context;
    const piece *p = piece_of(job->fit, (low + high) / 2);
    if (!p)
        return 0;
    const double scale =
        p->terms->is_for_integral || !has_short_form(job, p)
            ? 0
            : fabs(exp(p->terms->log_size) * factor_in_doubles(p->terms, (low + high) / 2));
    return (has_short_form(job, p) ? short_rounding(p) : 4 * DBL_EPSILON) * fmax(size, scale);
}

/* Octaves of the distance from each finite end, or else from the middle sample. */
static long add_octaves(double *edges, const piece *p)
{
    const double a = span_end(p->map.over, 0)->rounded, b = span_end(p->map.over, 1)->rounded;
    const double middle = ball_to_double(p->good.at[p->good.count / 2]->t);
    const double origins[2] = {isfinite(a)   ? a
                               : isfinite(b) ? b
                                             : middle,
                               isfinite(b)   ? b
                               : isfinite(a) ? a
                                             : middle};
    const double longest = isfinite(b - a) ? b - a : farthest * (1 + fabs(middle - origins[0]));
    long count = 0;
    for (int k = 0; k < 2 * OCTAVES; k++) {
        edges[count] = origins[k % 2] - outward(k % 2) * ldexp(longest, -1 - k / 2);
        count += edges[count] > a && edges[count] < b;
    }
    /* The cells on either side of a break point hold it, and are too short to be fitted. */
    edges[count++] = fmax(a, origins[0] - longest);
    edges[count++] = fmin(b, origins[1] + longest);
    return count;
}

static bool tabulate(hardy_fit *fit)
{
    const interval *whole = &fit->terms.whole;
    double *edges =
        array_new(fit->samples.count + whole->pieces * (2 * OCTAVES + 2), sizeof *edges);
    if (!edges)
        return false;
    long count = 0;
    for (const piece *p = fit->pieces; p < fit->pieces + whole->pieces; p++)
        for (long k = 0; k < p->nodes.count; k++)
            edges[count++] = ball_to_double(p->nodes.at[k]->t);
    double busy[2] = {whole->ends[0].rounded, whole->ends[whole->pieces].rounded};
    for (int side = 0; side < 2; side++)
        busy[side] = isfinite(busy[side]) ? busy[side] : edges[count * (1 + 3 * side) / 5];
    for (long k = 0; k < whole->pieces; k++)
        count += add_octaves(edges + count, &fit->pieces[k]);
    doubles_sort(edges, count);
    for (int order = 0; order < 2; order++) {
        tabulation_free(fit->tables[order]);
        fit->tables[order] = tabulation_new(edges, count, busy);
    }
    free(edges);
    return fit->tables[0] && fit->tables[1];
}

static double estimate_of(evaluation *job, double t)
{
    const piece *p = job->order == 0 ? piece_of(job->fit, t) : NULL;
    double log_error = NAN, unused;
    if (p)
        log_error = estimate_at(p, place_of_double(p->map.over, t).v) +
                    log(fabs(factor_in_doubles(p->terms, t)));
    if (isnan(log_error) && long_value(&unused, &log_error, job, t, NULL) != HARDY_OK)
        return NAN;
    return exp(log_error) + 2 * allowed_error(t, t, 0, job);
}

hardy_status fit_doubles(const hardy_fit *fit, int order, size_t count, const double *t,
                         double *values, double *estimates, hardy_error *error)
{
    evaluation job = {.fit = fit, .order = order};
    const tabulated f = {untabulated, allowed_error, &job};
    hardy_status first_failure = HARDY_OK;
    for (size_t i = 0; i < count && estimates; i++)
        estimates[i] = estimate_of(&job, t[i]);
    for (size_t i = 0; i < count; i++) {
        i += tabulation_eval(fit->tables[order], &f, count - i, t + i, values + i);
        if (i == count)
            break;
        const double at = t[i];
        if (isfinite(values[i] = untabulated(at, &job)))
            continue;
        const bool is_first = first_failure == HARDY_OK;
        double unused;
        const hardy_status status =
            long_value(&values[i], &unused, &job, at, is_first ? error : NULL);
        if (is_first && status != HARDY_OK && error)
            error->position = (long)i;
        first_failure = is_first ? status : first_failure;
    }
    for (size_t i = 0; i < count && estimates; i++)
        estimates[i] += 8 * DBL_EPSILON * fabs(values[i]);
    kernel_row_clear(&job.row);
    return first_failure;
}

hardy_status fit_make_usable(hardy_fit *fit, arb_t integral, hardy_error *error)
{
    const hardy_status status = fit_complete(fit, error);
    if (status == HARDY_OK && fit->terms.is_for_integral && fit->log_estimate > -INFINITY)
        integral_of_all(integral, &fit->log_estimate, fit, NULL);
    if (status != HARDY_OK)
        return status;
    return tabulate(fit) ? HARDY_OK : NO_MEMORY(error);
}
