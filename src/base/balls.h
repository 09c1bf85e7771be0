/* Arb, wherever it is installed, and conversions that cannot abort. */
#ifndef HARDY_BASE_BALLS_H
#define HARDY_BASE_BALLS_H

#include <math.h>
#include <stdbool.h>
#include <stdio.h>

/* FLINT 3 declares its MPFR conversions only if this comes first. */
#include <mpfr.h>

#include <flint/flint.h>
#include <flint/fmpz.h>
#if __FLINT_VERSION >= 3
#include <flint/acb.h>
#include <flint/acb_hypgeom.h>
#include <flint/arb.h>
#include <flint/arb_hypgeom.h>
#include <flint/arb_poly.h>
#define ARB_LIBRARY_VERSION FLINT_VERSION
#else
#include <acb.h>
#include <acb_hypgeom.h>
#include <arb.h>
#include <arb_hypgeom.h>
#include <arb_poly.h>
#define ARB_LIBRARY_VERSION ARB_VERSION
#endif

/* GCC mistakes the midpoint of an arb_t for its first member, and warns of overruns. */
#if defined(__GNUC__) && __GNUC__ >= 11 && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wstringop-overread"
#pragma GCC diagnostic ignored "-Wstringop-overflow"
#endif

double ball_to_double(const arb_t x);
/* The ends, rounded outward; infinite if the ball is not finite. */
double ball_below(const arb_t x);
double ball_above(const arb_t x);
/* log |midpoint|: finite far outside the range of a double, and -inf for 0. */
double ball_log(const arb_t x);
/* The same for the least and the greatest |x| in the ball, but for the rounding of a double. */
double ball_log_below(const arb_t x);
double ball_log_above(const arb_t x);
/* At least exp(logarithm), which may be far outside the range of a double. */
void mag_set_exp(mag_t result, double logarithm);
/* Rounds the midpoint; overflows and underflows as MPFR does. */
void ball_to_mpfr(mpfr_ptr result, const arb_t x, mpfr_rnd_t rounding);
void ball_from_mpfr(arb_t result, mpfr_srcptr x);
arb_ptr balls_from_doubles(const double *x, long count);
slong bits_for_digits(long digits);

/* MPFR's exponent range is per thread and belongs to the host: widen it, then put it back. */
typedef struct {
    mpfr_exp_t least, greatest;
} exponent_range;
exponent_range exponent_range_widen(void);
void exponent_range_restore(exponent_range saved);

/* `count` numbers in one block, to be released with free(); NULL when memory is short. */
mpfr_ptr floats_new(long count, slong bits);
/* Replaces the values at x and -x by their even and odd parts. */
void floats_fold(mpfr_ptr right, mpfr_ptr left, mpfr_ptr scratch);

#endif
