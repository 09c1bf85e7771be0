/* A fit: its interval, every sample of f, and a formula for each piece. */
#ifndef HARDY_FIT_MODEL_H
#define HARDY_FIT_MODEL_H

#include "base/limits.h"
#include "base/tabulation.h"
#include "fit/model_piece.h"

/* The tightest tolerance, which takes most of MAX_POINTS. */
enum { MOST_FIT_DIGITS = 1000 };
/* With fewer, nothing would be left to estimate the error by. */
enum { FEWEST_NODES = 3 };

/* What hardy_fit_set has set for later runs. */
typedef struct {
    expression *f;   /* NULL for a black box */
    interval within; /* has no ends unless it is set */
    long checks;
    bool is_table; /* the samples may be all there is, so their noise must be guessed */
    bool is_for_integral;
} fit_settings;

struct hardy_fit {
    fit_terms terms;
    char *factor_text;
    fit_settings settings;
    sample_list samples;   /* in the order in which they came */
    piece *pieces;         /* room for MAX_PIECES */
    tabulation *tables[2]; /* of the value and of the derivative */
    double log_estimate;
    char *model;           /* NULL until there are formulas */
    struct search *search; /* while a run is under way */
    hardy_finding finding;
    hardy_stop stop;
};

/* The names of an expression of a fit, whose variable is t or x. */
extern const binding fit_variable[];

/* Free the fit whatever the status. */
hardy_status fit_new(hardy_fit **result, const char *ends, const char *factor, hardy_error *error);
void fit_free(hardy_fit *fit);
/* Keeps a sample, in no piece as yet. NULL when memory is short. */
sample *fit_keep(hardy_fit *fit, const arb_t t, const arb_t value);

/* Drops any formulas and any break points that were found, and leaves empty pieces. It refuses a
 * sample outside the interval. */
hardy_status fit_reset(hardy_fit *fit, bool in_doubles, slong bits, hardy_error *error);
/* The piece of an exact t, or -1 at an end or outside. */
long fit_piece_of(const hardy_fit *fit, const arb_t t);
/* Marks a sample as seen, and gives it to its piece. False when memory is short. */
bool fit_see(hardy_fit *fit, sample *s);
/* Divides the piece that holds this constant, and shares out its samples. */
hardy_status fit_split(hardy_fit *fit, const char *text, end_origin origin, hardy_error *error);
/* Whether the samples differ by less than the tolerance, where that is likely to mean that they
 * have missed f: they are 0, or the interval is infinite and no factor has made them level. */
bool fit_shows_nothing(const hardy_fit *fit);
/* Makes the formulas and the estimates, from the spaces and nodes. */
hardy_status fit_complete(hardy_fit *fit, hardy_error *error);

/* The piece of t. *side is that of the end which t is, or -1. */
hardy_status fit_locate(long *index, int *side, const hardy_fit *fit, mpfr_srcptr t,
                        hardy_error *error);

#endif
