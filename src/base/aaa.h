/* Rational approximation in doubles by the AAA algorithm of Nakatsukasa, Sete and Trefethen
 * (arXiv:1612.00337), without its clean-up of spurious poles. */
#ifndef HARDY_BASE_AAA_H
#define HARDY_BASE_AAA_H

#include <complex.h>
#include <stdbool.h>

/* r(z) = sum w_j f_j/(z - z_j) over sum w_j/(z - z_j), of type (count - 1, count - 1). */
typedef struct {
    long count;
    long *support; /* j's place among the samples */
    double *z, *f, *w;
    bool has_converged;
} barycentric;

/* From finite samples at distinct z. It stops at `most` support points, at half the samples, or
 * once none is missed by `tolerance` times the largest. False when memory is short; clear it in
 * either case. */
bool aaa_fit(barycentric *r, const double *z, const double *f, long samples, long most,
             double tolerance);
void barycentric_clear(barycentric *r);
double barycentric_value(const barycentric *r, double z);
/* Sets count - 1 poles, to a few digits at least where they are simple. */
void barycentric_poles(double complex *poles, const barycentric *r);

#endif
