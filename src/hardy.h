/* libhardy: optimal interpolation of functions analytic in a strip.
 *
 * A weight w > 0 and a half-width d define a space. Every bound rests on one hypothesis: f/w is
 * analytic and bounded in the strip |Im z| < d. The norm |f| is then sup |f/w| there, and an
 * interpolant on any nodes satisfies |f(x) - value| <= |f| * bound(x). Nothing tests the hypothesis
 * unless you ask: hardy_space_check looks at the weight, and hardy_review_new at the samples.
 *
 * Objects other than fits do not change after they are made, so threads may share them. A space
 * must outlive its interpolants. Every `error` may be NULL, and every free function accepts NULL.
 */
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

#define HARDY_VERSION "1.2.0"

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

typedef enum { HARDY_YES = 0, HARDY_NO = 1, HARDY_UNDECIDED = 2 } hardy_verdict;

/* The answer of a check. Unless it is yes, the cause lies near x + iy, and the message says what to
 * try. */
typedef struct {
    hardy_verdict verdict;
    double x, y;
    char message[512];
} hardy_finding;

typedef struct hardy_space hardy_space;
typedef struct hardy_design hardy_design;
typedef struct hardy_interpolant hardy_interpolant;
typedef struct hardy_review hardy_review;

/* `weight` is an expression in x, and `d` a constant expression. */
HARDY_API hardy_status hardy_space_new(hardy_space **space, const char *weight, const char *d,
                                       hardy_error *error);
/* The weight may also use t, which runs between `ends` ("0, 1", "0, inf") by `map`: "se", "de",
 * or t as an increasing expression in x. */
HARDY_API hardy_status hardy_space_new_interval(hardy_space **space, const char *weight,
                                                const char *d, const char *ends, const char *map,
                                                hardy_error *error);
/* With `set`, "LO, HI" in x, the nodes and bounds of a design are those of that stretch alone, and
 * the weight need not decay. `ends` and `map` may both be NULL, here and in the next. */
HARDY_API hardy_status hardy_space_new_set(hardy_space **space, const char *weight, const char *d,
                                           const char *ends, const char *map, const char *set,
                                           hardy_error *error);
/* For a rule. With an interval, the weight and f are integrands in t, as t^(-1/2) is on "0, 1". */
HARDY_API hardy_status hardy_space_new_integrand(hardy_space **space, const char *weight,
                                                 const char *d, const char *ends, const char *map,
                                                 hardy_error *error);
/* The point t of x, and its distances to the ends, each to its own precision. Any may be NULL. */
HARDY_API hardy_status hardy_space_t_of_x(const hardy_space *space, mpfr_ptr t, mpfr_ptr t_minus_a,
                                          mpfr_ptr b_minus_t, mpfr_srcptr x, hardy_error *error);
/* The inverse map. The ends of the interval give an infinite x. */
HARDY_API hardy_status hardy_space_x_of_t(const hardy_space *space, mpfr_ptr x, mpfr_srcptr t,
                                          hardy_error *error);
/* The largest value of the weight. */
HARDY_API double hardy_space_log10_peak(const hardy_space *space);
/* Whether the strip suits an ordinary f: the weight has no zero, kink or singularity in it, and d
 * is below the map's own limit. A yes says how far in x it looked. Numerical evidence; it takes
 * from milliseconds to a few seconds. */
HARDY_API hardy_status hardy_space_check(const hardy_space *space, hardy_finding *finding,
                                         hardy_error *error);
HARDY_API void hardy_space_free(hardy_space *space);

/* The method's `name` is "optimal" (or NULL), "energy", "potential" (odd counts) or "ganelius"
 * (even). Options may follow as in a config, each after a semicolon: "potential; rule = left", or
 * "given; x = asinh(k/3)" for nodes of your own. If no bound can be proved, the nodes are still
 * made, the upper bound is infinite, and the message says where the proof stuck. It also says
 * where a proof stops short of the whole line. */
HARDY_API hardy_status hardy_design_new(hardy_design **design, const hardy_space *space,
                                        const char *name, size_t points, hardy_error *error);
/* The fewest points whose certified bound is at most 10^log10_tolerance. */
HARDY_API hardy_status hardy_design_new_tolerance(hardy_design **design, const hardy_space *space,
                                                  const char *name, double log10_tolerance,
                                                  hardy_error *error);
HARDY_API size_t hardy_design_points(const hardy_design *design);
/* The nodes x in increasing order. They live as long as the design. */
HARDY_API const double *hardy_design_nodes(const hardy_design *design);
/* For a norm of at most 1, and any positive weight: no formula with this many points has a worst
 * error below 10^lower, and the error with these nodes is at most 10^upper for |x| up to
 * `proved_to`, which is infinite for the whole line. */
HARDY_API double hardy_design_log10_lower(const hardy_design *design);
HARDY_API double hardy_design_log10_upper(const hardy_design *design);
HARDY_API double hardy_design_proved_to(const hardy_design *design);
/* The factor by which errors in the samples can grow; measured, not certified. */
HARDY_API double hardy_design_log10_lebesgue(const hardy_design *design);
HARDY_API void hardy_design_free(hardy_design *design);

/* A quadrature rule whose worst error is within about a factor of 2 of the least, for a weight with
 * one hump. Its numbers are good to `bits`, which may be 0, and to ten digits more than its bound.
 * A failed proof, or one that stops short, is told as for a design. The space must outlive it. */
typedef struct hardy_rule hardy_rule;
HARDY_API hardy_status hardy_rule_new(hardy_rule **rule, const hardy_space *space, size_t points,
                                      mpfr_prec_t bits, hardy_error *error);
HARDY_API hardy_status hardy_rule_new_tolerance(hardy_rule **rule, const hardy_space *space,
                                                double log10_tolerance, mpfr_prec_t bits,
                                                hardy_error *error);
HARDY_API size_t hardy_rule_points(const hardy_rule *rule);
HARDY_API mpfr_prec_t hardy_rule_bits(const hardy_rule *rule);
/* The sum of weight f(t) approximates the integral over t, or over x if there is no interval.
 * hardy_space_t_of_x gives t and its distances to the ends. */
HARDY_API hardy_status hardy_rule_node(const hardy_rule *rule, size_t index, mpfr_ptr x,
                                       mpfr_ptr weight, hardy_error *error);
/* As those of a design. */
HARDY_API double hardy_rule_log10_lower(const hardy_rule *rule);
HARDY_API double hardy_rule_log10_upper(const hardy_rule *rule);
HARDY_API double hardy_rule_proved_to(const hardy_rule *rule);
HARDY_API void hardy_rule_free(hardy_rule *rule);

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
HARDY_API double hardy_interpolant_log10_lebesgue(const hardy_interpolant *interpolant);
HARDY_API void hardy_interpolant_free(hardy_interpolant *interpolant);

/* The self-check, which predicts each sample from the others. If the values or the nodes were
 * rounded to fewer significant digits than they hold, as by a spreadsheet, pass how many; else 0.
 */
HARDY_API hardy_status hardy_review_new(hardy_review **review, const hardy_interpolant *interpolant,
                                        int value_digits, int node_digits, hardy_error *error);
/* Whether the samples bear out the bound. A yes cannot vouch for what lies between them. It lives
 * as long as the review. */
HARDY_API const hardy_finding *hardy_review_finding(const hardy_review *review);
/* A true lower bound on |f|, if no sample is off by more than the noise. */
HARDY_API double hardy_review_log10_norm(const hardy_review *review);
HARDY_API double hardy_review_log10_noise(const hardy_review *review);
/* The error near x, and the largest anywhere, as the samples suggest them: evidence, not bounds. */
HARDY_API double hardy_review_log10_estimate(const hardy_review *review, double x);
HARDY_API double hardy_review_log10_largest_estimate(const hardy_review *review);
HARDY_API void hardy_review_free(hardy_review *review);

/* A fit recovers f(t) on an interval from as few samples as it can, and needs no weight or strip.
 * Its error is an estimate from the samples, never a bound. Adding a sample, running and restoring
 * change a fit; between those, threads may share it. */
typedef struct hardy_fit hardy_fit;

/* Sets *value to f(t) and returns 0; anything else stops the run. A value that is not finite means
 * that f has failed at this t, and the fit tries another. f is never called at an end or at a break
 * point that was given, nor at a t that the fit has. */
typedef int (*hardy_function)(double *value, double t, void *context);
/* The same, to the precision that `value` has. */
typedef int (*hardy_function_mpfr)(mpfr_ptr value, mpfr_srcptr t, void *context);

/* `interval` is the ends with any break points between: "0, 1", "-1, 0, 1", "0, inf". Unless it is
 * NULL, `factor` is an expression in t that carries the growth of f, and f/factor is fitted. */
HARDY_API hardy_status hardy_fit_new(hardy_fit **fit, const char *interval, const char *factor,
                                     hardy_error *error);
/* Sets an option for later runs, or with a NULL value takes it back:
 * - "integral", "yes": the tolerance is for the integral, relative to that of |f|.
 * - "within", "LO, HI": f is called in this range alone.
 * - "checks", a count: so many more calls look for what the fit has missed.
 * - "expression", a text in t: f is this, so the fit is measured against it.
 * - "table", "yes": f cannot be asked right beside a sample, to measure its noise. */
HARDY_API hardy_status hardy_fit_set(hardy_fit *fit, const char *option, const char *value,
                                     hardy_error *error);
/* Calls f, at most `budget` times, until the estimated error is 10^log10_tolerance of the largest
 * |f/factor|; where that grows toward an end, of its value there. If it fails, the message has the
 * place and the remedy; the samples stay for the next run, and if there are enough of them, the fit
 * can be used as it is. */
HARDY_API hardy_status hardy_fit_run(hardy_fit *fit, hardy_function f, void *context,
                                     double log10_tolerance, size_t budget, hardy_error *error);
/* The same for tolerances down to 1e-1000. Samples that the fit has must be good to a millionth
 * of the tolerance. With the option "expression", f may be NULL. */
HARDY_API hardy_status hardy_fit_run_mpfr(hardy_fit *fit, hardy_function_mpfr f, void *context,
                                          double log10_tolerance, size_t budget,
                                          hardy_error *error);

/* A run in doubles that leaves the calls to you, so that several can be under way. After
 * hardy_fit_begin, call hardy_fit_next until it says to end, and then hardy_fit_finish, which
 * returns what hardy_fit_run would. It may also end a run early. */
typedef enum {
    HARDY_STEP_CALL, /* compute f at *t, and add that sample when you have it */
    HARDY_STEP_WAIT, /* add a sample that was asked for, and then ask again */
    HARDY_STEP_END
} hardy_step;
HARDY_API hardy_status hardy_fit_begin(hardy_fit *fit, double log10_tolerance, size_t budget,
                                       hardy_error *error);
HARDY_API hardy_step hardy_fit_next(hardy_fit *fit, double *t);
HARDY_API hardy_status hardy_fit_finish(hardy_fit *fit, hardy_error *error);

/* How the last run ended. Yes: the message says what was found, and where the tolerance does not
 * hold. Undecided: the samples were all alike, or there was no run. No: x is the t of the trouble,
 * or NaN. It lives as long as the fit.
 */
HARDY_API const hardy_finding *hardy_fit_finding(const hardy_fit *fit);
/* Relative, like the tolerance; infinite while there is none, and -inf if the samples are all
 * alike. f may ask, to show progress. */
HARDY_API double hardy_fit_log10_estimate(const hardy_fit *fit);
HARDY_API size_t hardy_fit_samples(const hardy_fit *fit);
/* Samples are numbered from 0 as they came, failures among them. Each result is rounded to its own
 * precision. */
HARDY_API hardy_status hardy_fit_sample(const hardy_fit *fit, size_t index, mpfr_ptr t,
                                        mpfr_ptr value, hardy_error *error);
/* Piece k lies between the ends k and k + 1; those inside the interval are break points, given or
 * found. */
HARDY_API size_t hardy_fit_pieces(const hardy_fit *fit);
HARDY_API hardy_status hardy_fit_end(const hardy_fit *fit, size_t index, mpfr_ptr t,
                                     hardy_error *error);

typedef enum {
    HARDY_STOP_NONE,     /* the last run met its tolerance, or there was none */
    HARDY_STOP_BUDGET,   /* the calls are spent */
    HARDY_STOP_FUNCTION, /* f stopped the run, or has no value */
    HARDY_STOP_NOISE,    /* the values of f are too rough for the tolerance */
    HARDY_STOP_END,      /* f cannot be followed toward an end */
    HARDY_STOP_INSIDE    /* or past a place inside */
} hardy_stop_kind;

/* What to change for the next run. */
typedef enum {
    HARDY_REMEDY_NONE,
    HARDY_REMEDY_TOLERANCE,
    HARDY_REMEDY_INTERVAL,
    HARDY_REMEDY_FACTOR
} hardy_remedy;

typedef struct {
    hardy_stop_kind kind;
    double t; /* the place, or NaN */
    hardy_remedy remedy;
    char argument[512]; /* the new tolerance, interval or factor */
} hardy_stop;

/* Why the last run stopped. It lives as long as the fit. */
HARDY_API const hardy_stop *hardy_fit_stop(const hardy_fit *fit);

/* f at t, which may be an end, and its estimated error, unless `estimate` is NULL. */
HARDY_API hardy_status hardy_fit_eval(const hardy_fit *fit, mpfr_ptr value, mpfr_ptr estimate,
                                      mpfr_srcptr t, hardy_error *error);
/* values[i] at t[i], or NaN where it fails. The arrays may be the same. */
HARDY_API hardy_status hardy_fit_eval_doubles(const hardy_fit *fit, size_t count, const double *t,
                                              double *values, hardy_error *error);
/* As hardy_fit_eval, for f'. */
HARDY_API hardy_status hardy_fit_derivative(const hardy_fit *fit, mpfr_ptr value, mpfr_ptr estimate,
                                            mpfr_srcptr t, hardy_error *error);
/* As hardy_fit_eval_doubles: f for the order 0, or f' for 1, with estimated errors unless
 * `estimates` is NULL. */
HARDY_API hardy_status hardy_fit_eval_order(const hardy_fit *fit, int order, size_t count,
                                            const double *t, double *values, double *estimates,
                                            hardy_error *error);
/* The integrals of f from the lower end to each t[i]; `estimates` may be NULL. One that diverges is
 * refused. Each call integrates anew, so pass all points at once. */
HARDY_API hardy_status hardy_fit_integrate(const hardy_fit *fit, size_t count, const mpfr_srcptr *t,
                                           const mpfr_ptr *values, const mpfr_ptr *estimates,
                                           hardy_error *error);
HARDY_API hardy_status hardy_fit_integrate_doubles(const hardy_fit *fit, size_t count,
                                                   const double *t, double *values,
                                                   double *estimates, hardy_error *error);
/* For the order 0, the t at which f is `value`; for 1, those of its extrema, and `value` may be
 * NULL. Sets *count to their number, and the first `room` of them in increasing order. The finding,
 * unless it is NULL, has their error, and is undecided if the fit's own error could hide more. */
HARDY_API hardy_status hardy_fit_solve(const hardy_fit *fit, int order, mpfr_srcptr value,
                                       size_t room, const mpfr_ptr *t, size_t *count,
                                       hardy_finding *finding, hardy_error *error);
HARDY_API hardy_status hardy_fit_solve_doubles(const hardy_fit *fit, int order, double value,
                                               size_t room, double *t, size_t *count,
                                               hardy_finding *finding, hardy_error *error);
/* Source text in the `language` "c" or "python" that defines the function `name`, with `title` in
 * a comment. Release it with free(). The finding, unless it is NULL, says whether doubles keep
 * the digits of the factor. */
HARDY_API hardy_status hardy_fit_export(char **source, const hardy_fit *fit, const char *language,
                                        const char *name, const char *title, hardy_finding *finding,
                                        hardy_error *error);
/* The same, and also NAME_derivative and NAME_integral if `with` lists "derivative" and "integral".
 */
HARDY_API hardy_status hardy_fit_export_with(char **source, const hardy_fit *fit,
                                             const char *language, const char *name,
                                             const char *title, const char *with,
                                             hardy_finding *finding, hardy_error *error);

/* To store a fit, keep each t and value that f gave, whether it is a node, and the model: one line
 * of text, which is NULL until the fit can be used, and lives until it changes. To load it, add the
 * samples to a new fit, and run or restore it. */
HARDY_API int hardy_fit_is_node(const hardy_fit *fit, size_t index);
HARDY_API const char *hardy_fit_model(const hardy_fit *fit);
HARDY_API hardy_status hardy_fit_add_sample(hardy_fit *fit, mpfr_srcptr t, mpfr_srcptr value,
                                            int is_node, hardy_error *error);
/* The same in doubles. `rounding` is what the value may be off by, if it has fewer digits; else 0.
 */
HARDY_API hardy_status hardy_fit_add_double(hardy_fit *fit, double t, double value, double rounding,
                                            int is_node, hardy_error *error);
HARDY_API hardy_status hardy_fit_restore(hardy_fit *fit, const char *model, hardy_error *error);
HARDY_API void hardy_fit_free(hardy_fit *fit);

/* Frees the constants that Arb and MPFR cache for the calling thread; call it before one ends. */
HARDY_API void hardy_thread_cleanup(void);

#ifdef __cplusplus
}
#endif

#endif
