/* The values and series of elementary functions that Arb lacks. */
#ifndef HARDY_EXPRESSION_ELEMENTARY_H
#define HARDY_EXPRESSION_ELEMENTARY_H

#include "base/balls.h"

void real_abs(arb_t result, const arb_t u, slong bits);
void real_sqrt(arb_t result, const arb_t u, slong bits);
void series_abs(arb_poly_t result, const arb_poly_t u, slong length, slong bits);
void series_sech(arb_poly_t result, const arb_poly_t u, slong length, slong bits);
void series_tanh(arb_poly_t result, const arb_poly_t u, slong length, slong bits);
void series_asinh(arb_poly_t result, const arb_poly_t u, slong length, slong bits);
void series_acosh(arb_poly_t result, const arb_poly_t u, slong length, slong bits);
void series_atanh(arb_poly_t result, const arb_poly_t u, slong length, slong bits);
void series_expm1(arb_poly_t result, const arb_poly_t u, slong length, slong bits);
void real_cbrt(arb_t result, const arb_t u, slong bits);
void series_cbrt(arb_poly_t result, const arb_poly_t u, slong length, slong bits);
void series_level(arb_poly_t result, const arb_poly_t u, slong length, slong bits);
void series_min(arb_poly_t result, const arb_poly_t u, const arb_poly_t other, slong length,
                slong bits);
void series_max(arb_poly_t result, const arb_poly_t u, const arb_poly_t other, slong length,
                slong bits);

#endif
