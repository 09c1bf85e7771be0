/* libhardy: optimal interpolation of functions analytic in a strip.
 *
 * A weight w and a half-width d define a space with the norm |f| = sup |f/w| on |Im z| < d.
 * An interpolant on any nodes satisfies |f(x) - value| <= |f| * bound(x).
 *
 * Objects do not change after they are made, so threads may share them. A space must outlive its
 * interpolants. Every `error` may be NULL, and every free function accepts NULL. */
#ifndef HARDY_H
#define HARDY_H

#include <stddef.h>

#include <mpfr.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define HARDY_API __attribute__((visibility("default")))
#else
#define HARDY_API
#endif

#define HARDY_VERSION "1.0.0"

typedef enum {
    HARDY_OK = 0,
    HARDY_FAILED = 1,    /* a computation did not succeed */
    HARDY_BAD_INPUT = 2, /* an argument, or the weight, is not acceptable */
    HARDY_NO_MEMORY = 3
} hardy_status;

typedef struct {
    char message[512];
    long position; /* byte offset in a bad expression, index of a bad sample, or -1 */
} hardy_error;

typedef struct hardy_space hardy_space;
typedef struct hardy_design hardy_design;
typedef struct hardy_interpolant hardy_interpolant;

/* `weight` is an expression in x, and `d` a constant expression. */
HARDY_API hardy_status hardy_space_new(hardy_space **space, const char *weight, const char *d,
                                       hardy_error *error);
/* The weight may also use t, which runs between `ends` ("0, 1", "0, inf") by `map` ("se", "de").
 */
HARDY_API hardy_status hardy_space_new_interval(hardy_space **space, const char *weight,
                                                const char *d, const char *ends, const char *map,
                                                hardy_error *error);
/* The point t of x, and its distances to the ends, each to its own precision. Any may be NULL. */
HARDY_API hardy_status hardy_space_t_of_x(const hardy_space *space, mpfr_ptr t, mpfr_ptr t_minus_a,
                                          mpfr_ptr b_minus_t, mpfr_srcptr x, hardy_error *error);
/* The inverse map. The ends of the interval give an infinite x. */
HARDY_API hardy_status hardy_space_x_of_t(const hardy_space *space, mpfr_ptr x, mpfr_srcptr t,
                                          hardy_error *error);
HARDY_API void hardy_space_free(hardy_space *space);

/* The method's `name` is "optimal" (or NULL), "energy", "potential" (odd counts) or "ganelius"
 * (even). */
HARDY_API hardy_status hardy_design_new(hardy_design **design, const hardy_space *space,
                                        const char *name, size_t points, hardy_error *error);
/* The fewest points whose certified bound is at most 10^log10_tolerance. */
HARDY_API hardy_status hardy_design_new_tolerance(hardy_design **design, const hardy_space *space,
                                                  const char *name, double log10_tolerance,
                                                  hardy_error *error);
HARDY_API size_t hardy_design_points(const hardy_design *design);
/* The nodes x in increasing order. They live as long as the design. */
HARDY_API const double *hardy_design_nodes(const hardy_design *design);
/* For |f| <= 1: if w is analytic in the strip, no formula with this many points has a worst error
 * below 10^lower; if log w is concave, the error with these nodes is at most 10^upper. Concavity is
 * sampled, and without it both are infinite. Analyticity is for the caller to know. */
HARDY_API double hardy_design_log10_lower(const hardy_design *design);
HARDY_API double hardy_design_log10_upper(const hardy_design *design);
/* The factor by which errors in the samples can grow; measured, not certified. */
HARDY_API double hardy_design_log10_lebesgue(const hardy_design *design);
HARDY_API void hardy_design_free(hardy_design *design);

/* Interpolates values[k] at nodes[k]: distinct points x, in any order. */
HARDY_API hardy_status hardy_interpolant_new(hardy_interpolant **interpolant,
                                             const hardy_space *space, size_t points,
                                             const double *nodes, const double *values,
                                             hardy_error *error);
/* The same from long numbers. Rounding adds about 2^-bits times the largest sample at most. */
HARDY_API hardy_status hardy_interpolant_new_mpfr(hardy_interpolant **interpolant,
                                                  const hardy_space *space, size_t points,
                                                  const mpfr_srcptr *nodes,
                                                  const mpfr_srcptr *values, mpfr_prec_t bits,
                                                  hardy_error *error);
/* The value at x, and |w(x) B(x)| rounded up, unless `bound` is NULL. An infinite x gives 0. */
HARDY_API hardy_status hardy_interpolant_eval(const hardy_interpolant *interpolant, mpfr_ptr value,
                                              mpfr_ptr bound, mpfr_srcptr x, hardy_error *error);
/* values[i] at x[i] in double precision, or NaN where it fails. The arrays may be the same. */
HARDY_API hardy_status hardy_interpolant_eval_doubles(const hardy_interpolant *interpolant,
                                                      size_t count, const double *x, double *values,
                                                      hardy_error *error);
HARDY_API void hardy_interpolant_free(hardy_interpolant *interpolant);

/* Frees the constants that Arb and MPFR cache for the calling thread; call it before one ends. */
HARDY_API void hardy_thread_cleanup(void);

#ifdef __cplusplus
}
#endif

#endif
