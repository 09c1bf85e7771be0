/* Evaluates a fit in doubles: from its table, or else its short forms, or else its long ones. */
#include <float.h>
#include <stdlib.h>

#include "base/scalar.h"
#include "fit/model.h"
#include "fit/model_factor.h"

/* The distances from an end that have cells: from the length of the piece down to 2^-this of it. */
enum { OCTAVES = 48 };
/* Toward infinity the cells reach this many times the distance of the middle sample. */
static const double farthest = 0x1p20;

typedef struct {
    const hardy_fit *fit;
    kernel_row row;
} evaluation;

/* NaN where it has no value, or leaves the range in which a product keeps its digits. */
static double factor_in_doubles(const interval *whole, double t)
{
    arb_ptr point = _arb_vec_init(2), factor = point + 1;
    arb_set_d(point, t);
    const value_outcome outcome = factor_value(factor, whole, point, 64);
    const double result = ball_to_double(factor);
    _arb_vec_clear(point, 2);
    return outcome == VALUE_OK && isnormal(result) ? result : NAN;
}

static double short_value(double t, void *context)
{
    evaluation *job = context;
    const hardy_fit *fit = job->fit;
    const interval_end *ends = fit->whole.ends;
    long k = 0;
    while (k + 1 < fit->whole.pieces && t >= ends[k + 1].rounded)
        k++;
    if (!(t > ends[k].rounded && t < ends[k + 1].rounded) ||
        !(job->row.tanh || kernel_row_init(&job->row, fit->samples.count)))
        return NAN;
    const piece *p = &fit->pieces[k];
    const double value = form_double(&p->formula, &job->row, map_u_of_double(&p->map, t));
    return fit->whole.factor ? value * factor_in_doubles(&fit->whole, t) : value;
}

/* About the short form's own noise. With a factor, that is relative to the value. */
static double allowed_error(double low, double high, double size, void *context)
{
    const hardy_fit *fit = ((const evaluation *)context)->fit;
    (void)low;
    (void)high;
    return DBL_EPSILON * (4 + (double)fit->samples.count / 8) *
           fmax(size, fit->whole.factor ? 0 : exp(fit->log_scale));
}

/* Octaves of the distance from each finite end, or else from the middle sample. */
static long add_octaves(double *edges, const piece *p)
{
    const double a = map_end(&p->map, 0)->rounded, b = map_end(&p->map, 1)->rounded;
    const double middle = ball_to_double(p->known.at[p->known.count / 2]->t);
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

bool fit_tabulate(hardy_fit *fit)
{
    const long samples = fit->samples.count;
    double *edges = array_new(samples + fit->whole.pieces * (2 * OCTAVES + 2), sizeof *edges);
    if (!edges)
        return false;
    long count = 0;
    for (; count < samples; count++)
        edges[count] = ball_to_double(fit->samples.at[count]->t);
    doubles_sort(edges, count);
    double busy[2] = {fit->whole.ends[0].rounded, fit->whole.ends[fit->whole.pieces].rounded};
    for (int side = 0; side < 2; side++)
        busy[side] = isfinite(busy[side]) ? busy[side] : edges[samples * (1 + 3 * side) / 5];
    for (long k = 0; k < fit->whole.pieces; k++)
        count += add_octaves(edges + count, &fit->pieces[k]);
    doubles_sort(edges, count);
    tabulation_free(fit->table);
    fit->table = tabulation_new(edges, count, busy);
    free(edges);
    return fit->table != NULL;
}

static hardy_status long_value(double *value, const hardy_fit *fit, double at, hardy_error *error)
{
    MPFR_DECL_INIT(t, DBL_MANT_DIG);
    mpfr_set_d(t, at, MPFR_RNDN);
    arb_t result;
    arb_init(result);
    double unused;
    const hardy_status status = fit_value(result, &unused, fit, t, error);
    *value = status == HARDY_OK ? ball_to_double(result) : NAN;
    arb_clear(result);
    return status;
}

hardy_status fit_doubles(const hardy_fit *fit, size_t count, const double *t, double *values,
                         hardy_error *error)
{
    evaluation job = {.fit = fit};
    const tabulated f = {short_value, allowed_error, &job};
    hardy_status first_failure = HARDY_OK;
    for (size_t i = 0; i < count; i++) {
        i += tabulation_eval(fit->table, &f, count - i, t + i, values + i);
        if (i == count)
            break;
        const double at = t[i];
        if (isfinite(values[i] = short_value(at, &job)))
            continue;
        const bool is_first = first_failure == HARDY_OK;
        const hardy_status status = long_value(&values[i], fit, at, is_first ? error : NULL);
        if (is_first && status != HARDY_OK && error)
            error->position = (long)i;
        first_failure = is_first ? status : first_failure;
    }
    kernel_row_clear(&job.row);
    return first_failure;
}
