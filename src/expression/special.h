/* Special functions over real balls and their series. Where there is an order, it comes last. */
#ifndef HARDY_EXPRESSION_SPECIAL_H
#define HARDY_EXPRESSION_SPECIAL_H

#include "base/balls.h"

/* A function that decays is only bounded beyond 2^this, where it is far below anything used. */
enum { FADED_BITS = 60 };

void real_airyai(arb_t result, const arb_t u, slong bits);
void real_ellipk(arb_t result, const arb_t m, slong bits);
void real_ellipe(arb_t result, const arb_t m, slong bits);
void real_lambertw(arb_t result, const arb_t u, slong bits);
void real_besselj(arb_t result, const arb_t u, const arb_t order, slong bits);
void real_bessely(arb_t result, const arb_t u, const arb_t order, slong bits);
void real_besseli(arb_t result, const arb_t u, const arb_t order, slong bits);
void real_besselk(arb_t result, const arb_t u, const arb_t order, slong bits);
void real_expint(arb_t result, const arb_t u, const arb_t order, slong bits);

void series_airyai(arb_poly_t result, const arb_poly_t u, slong length, slong bits);
void series_ellipk(arb_poly_t result, const arb_poly_t m, slong length, slong bits);
void series_ellipe(arb_poly_t result, const arb_poly_t m, slong length, slong bits);
void series_lambertw(arb_poly_t result, const arb_poly_t u, slong length, slong bits);

typedef void pair_series(arb_poly_t result, const arb_poly_t u, const arb_poly_t other,
                         slong length, slong bits);
pair_series series_besselj, series_bessely, series_besseli, series_besselk, series_expint;

/* K(m) and E(m) on their principal branches; either result may be NULL. */
void elliptic_integrals(acb_t first, acb_t second, const acb_t m, slong bits);

#endif
