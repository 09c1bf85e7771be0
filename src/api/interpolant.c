/* The public face of an interpolant. */
#include "formula/interpolant.h"

#include "base/limits.h"

static hardy_status check_request(hardy_interpolant **interpolant, bool has_arguments,
                                  size_t points, hardy_error *error)
{
    if (interpolant)
        *interpolant = NULL;
    if (!interpolant || !has_arguments)
        return BAD_INPUT(error, "the interpolant, the space, the nodes or the values are NULL");
    if (points < 1 || points > MAX_POINTS)
        return BAD_INPUT(error, "the number of points must be from 1 to %d", MAX_POINTS);
    return HARDY_OK;
}

/* Takes over `samples`: the nodes, and then the values. */
static hardy_status build(hardy_interpolant **interpolant, const hardy_space *space,
                          arb_ptr samples, long count, slong bits, hardy_error *error)
{
    hardy_status status = HARDY_OK;
    for (long k = 0; k < 2 * count && status == HARDY_OK; k++)
        if (!arb_is_finite(samples + k))
            status = BAD_SAMPLE(error, k % count, "%s[%ld] is not a finite number",
                                k < count ? "nodes" : "values", k % count);
    if (status == HARDY_OK)
        status = interpolant_make(interpolant, space, samples, samples + count, count, bits, error);
    if (status == HARDY_OK && !interpolant_tabulate(*interpolant)) {
        interpolant_free(*interpolant);
        *interpolant = NULL;
        status = NO_MEMORY(error);
    }
    _arb_vec_clear(samples, 2 * count);
    return status;
}

hardy_status hardy_interpolant_new(hardy_interpolant **interpolant, const hardy_space *space,
                                   size_t points, const double *nodes, const double *values,
                                   hardy_error *error)
{
    const hardy_status status = check_request(interpolant, space && nodes && values, points, error);
    if (status != HARDY_OK)
        return status;
    const long count = (long)points;
    arb_ptr samples = _arb_vec_init(2 * count);
    for (long k = 0; k < 2 * count; k++)
        arb_set_d(samples + k, k < count ? nodes[k] : values[k - count]);
    return build(interpolant, space, samples, count, 53, error);
}

hardy_status hardy_interpolant_new_mpfr(hardy_interpolant **interpolant, const hardy_space *space,
                                        size_t points, const mpfr_srcptr *nodes,
                                        const mpfr_srcptr *values, mpfr_prec_t bits,
                                        hardy_error *error)
{
    const hardy_status status = check_request(interpolant, space && nodes && values, points, error);
    if (status != HARDY_OK)
        return status;
    if (bits < 1 || bits > bits_for_digits(MAX_DIGITS))
        return BAD_INPUT(error, "bits must be from 1 to %ld", (long)bits_for_digits(MAX_DIGITS));
    const long count = (long)points;
    arb_ptr samples = _arb_vec_init(2 * count);
    for (long k = 0; k < 2 * count; k++) {
        mpfr_srcptr number = k < count ? nodes[k] : values[k - count];
        if (number)
            ball_from_mpfr(samples + k, number);
        else
            arb_indeterminate(samples + k);
    }
    return build(interpolant, space, samples, count, bits, error);
}

hardy_status hardy_interpolant_eval(const hardy_interpolant *interpolant, mpfr_ptr value,
                                    mpfr_ptr bound, mpfr_srcptr x, hardy_error *error)
{
    if (!interpolant || !value || !x)
        return NULL_ARGUMENT(error);
    arb_ptr balls = _arb_vec_init(3);
    ball_from_mpfr(balls + 2, x);
    const hardy_status status =
        interpolant_value(balls, bound ? balls + 1 : NULL, bound ? mpfr_get_prec(bound) : 0,
                          interpolant, balls + 2, error);
    if (status != HARDY_OK)
        _arb_vec_indeterminate(balls, 2);
    ball_to_mpfr(value, balls, MPFR_RNDN);
    if (bound)
        ball_to_mpfr(bound, balls + 1, MPFR_RNDU);
    _arb_vec_clear(balls, 3);
    return status;
}

hardy_status hardy_interpolant_eval_doubles(const hardy_interpolant *interpolant, size_t count,
                                            const double *x, double *values, hardy_error *error)
{
    if (!interpolant || (count > 0 && (!x || !values)))
        return NULL_ARGUMENT(error);
    return interpolant_doubles(interpolant, count, x, values, error);
}

double hardy_interpolant_log10_lebesgue(const hardy_interpolant *interpolant)
{
    return interpolant ? interpolant->log10_lebesgue : NAN;
}

void hardy_interpolant_free(hardy_interpolant *interpolant)
{
    interpolant_free(interpolant);
}
