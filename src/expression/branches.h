/* Functions of a complex argument that follow their branch from the last point of a path.
 * Principal branches jump inside the strip for weights as plain as (1 + exp(pi sinh x))^(-1/2). */
#ifndef HARDY_EXPRESSION_BRANCHES_H
#define HARDY_EXPRESSION_BRANCHES_H

#include <complex.h>

#include "base/balls.h"

enum { LOGS_PER_STEP = 2 };

/* A step follows the logarithms of the quantities at whose zeros it may be singular. */
typedef struct {
    const double complex *expected; /* these two have LOGS_PER_STEP entries */
    double complex *seen;
    double *piece; /* which one a piecewise function follows: set on the real axis, at the start */
    bool at_start;
    bool watches_poles; /* or else only what a value depends on is followed */
    slong bits;
    slong accuracy; /* the least of the followed quantities, in bits */
    bool follows_any;
    bool is_lost; /* the path has reached a sheet that a function cannot follow, at any precision */
} branch;

/* The logarithm whose imaginary part is nearest to the expected one. */
void branch_log(acb_t result, branch *b, int slot, const acb_t u);
/* Follows a quantity that the value does not need, if poles are watched. */
void branch_watch(branch *b, const acb_t u);

void continued_log(acb_t result, const acb_t u, branch *b);
void continued_sqrt(acb_t result, const acb_t u, branch *b);
void continued_abs(acb_t result, const acb_t u, branch *b);
void continued_cbrt(acb_t result, const acb_t u, branch *b);
void continued_log1p(acb_t result, const acb_t u, branch *b);
void continued_floor(acb_t result, const acb_t u, branch *b);
void continued_ceil(acb_t result, const acb_t u, branch *b);
void continued_min(acb_t result, const acb_t u, const acb_t other, branch *b);
void continued_max(acb_t result, const acb_t u, const acb_t other, branch *b);
void continued_lgamma(acb_t result, const acb_t u, branch *b);
void continued_tan(acb_t result, const acb_t u, branch *b);
void continued_tanh(acb_t result, const acb_t u, branch *b);
void continued_sech(acb_t result, const acb_t u, branch *b);
void continued_gamma(acb_t result, const acb_t u, branch *b);
void continued_asin(acb_t result, const acb_t u, branch *b);
void continued_acos(acb_t result, const acb_t u, branch *b);
void continued_atan(acb_t result, const acb_t u, branch *b);
void continued_asinh(acb_t result, const acb_t u, branch *b);
void continued_acosh(acb_t result, const acb_t u, branch *b);
void continued_atanh(acb_t result, const acb_t u, branch *b);

#endif
