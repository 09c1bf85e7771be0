/* The public face of the self-check. */
#include "formula/review.h"

#include "base/scalar.h"

hardy_status hardy_review_new(hardy_review **review, const hardy_interpolant *interpolant,
                              int value_digits, int node_digits, hardy_error *error)
{
    if (review)
        *review = NULL;
    if (!review || !interpolant)
        return NULL_ARGUMENT(error);
    if (value_digits < 0 || node_digits < 0)
        return BAD_INPUT(error, "a number of digits cannot be negative; pass 0 if none were lost");
    return review_make(review, interpolant, value_digits, node_digits, error);
}

const hardy_finding *hardy_review_finding(const hardy_review *review)
{
    return review ? &review->finding : NULL;
}

double hardy_review_log10_norm(const hardy_review *review)
{
    /* Lowered by more than the rounding of a logarithm in doubles. */
    return review ? review->log_norm / M_LN10 - 1e-13 * (1 + fabs(review->log_norm)) : NAN;
}

double hardy_review_log10_noise(const hardy_review *review)
{
    return review ? review->log_noise / M_LN10 : NAN;
}

double hardy_review_log10_estimate(const hardy_review *review, double x)
{
    return review && !isnan(x) ? review_log_estimate(review, x) / M_LN10 : NAN;
}

double hardy_review_log10_largest_estimate(const hardy_review *review)
{
    return review
               ? review->log_errors[doubles_largest(review->log_errors, review->count + 1)] / M_LN10
               : NAN;
}

void hardy_review_free(hardy_review *review)
{
    review_free(review);
}
