/* The self-check: whether the samples of an interpolant bear out the hypothesis of its bound. */
#ifndef HARDY_FORMULA_REVIEW_H
#define HARDY_FORMULA_REVIEW_H

#include "formula/interpolant.h"

/* Logarithms are natural. */
struct hardy_review {
    long count;
    double *nodes,
        *log_errors; /* in increasing order; an estimate for each of the count + 1 gaps */
    double log_norm, log_noise;
    hardy_finding finding;
};

/* The digits are as for hardy_review_new. */
hardy_status review_make(hardy_review **result, const hardy_interpolant *p, long value_digits,
                         long node_digits, hardy_error *error);
double review_log_estimate(const hardy_review *review, double x);
void review_free(hardy_review *review);

#endif
