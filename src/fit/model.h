/* A fit: its domain, every sample of f, and a formula for each piece. */
#ifndef HARDY_FIT_MODEL_H
#define HARDY_FIT_MODEL_H

#include "base/tabulation.h"
#include "fit/quick.h"

/* The tightest tolerance, which takes most of MAX_POINTS. */
enum { MOST_FIT_DIGITS = 1000 };
/* The fewest nodes for a formula: two go to the end values. */
enum { FEWEST_NODES = 4 };

struct hardy_fit {
    interval whole;
    sample_list samples; /* in the order in which they came */
    piece *pieces;
    quick_form *quick; /* for each piece */
    tabulation *table;
    slong bits;
    double log_scale;    /* of the largest sample of f/factor */
    double log_estimate; /* relative to that */
    char *model;         /* NULL until there are formulas */
    hardy_finding finding;
    hardy_stop stop;
};

/* Free the fit whatever the status. */
hardy_status fit_new(hardy_fit **result, const char *ends, const char *factor, hardy_error *error);
void fit_free(hardy_fit *fit);
/* Keeps a sample, in no piece as yet. NULL when memory is short. */
sample *fit_keep(hardy_fit *fit, const arb_t t, const arb_t value);
/* Divides a sample by the factor and gives it to the piece, unless the factor is out of range. */
hardy_status fit_assign(hardy_fit *fit, piece *p, sample *s, hardy_error *error);
/* Drops any formulas, and makes the pieces anew with the samples that lie in them. */
hardy_status fit_prepare(hardy_fit *fit, bool in_doubles, slong bits, hardy_error *error);
/* Makes the formulas and the final estimates from the nodes. */
hardy_status fit_complete(hardy_fit *fit, hardy_error *error);

/* The piece of t, and its u, which is infinite at an end. */
hardy_status fit_locate(long *index, arb_t u, const hardy_fit *fit, mpfr_srcptr t,
                        hardy_error *error);
/* f at t, with the log of its estimated error. */
hardy_status fit_value(arb_t value, double *log_error, const hardy_fit *fit, mpfr_srcptr t,
                       hardy_error *error);

/* values[i] at t[i], or NaN where it fails; the arrays may be the same. Returns the first failure.
 */
hardy_status fit_doubles(const hardy_fit *fit, size_t count, const double *t, double *values,
                         hardy_error *error);
/* Sets fit->table, once the formulas are made. False when memory is short. */
bool fit_tabulate(hardy_fit *fit);

#endif
