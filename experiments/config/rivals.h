/* The methods that only experiments have. measure/rivals.h computes their rows. */
#ifndef HARDY_CONFIG_RIVALS_H
#define HARDY_CONFIG_RIVALS_H

#include "nodes/method.h"

extern const method chebyshev_method, gauss_legendre_method, aaa_method, fit_method, stored_method;
enum { AAA_VARIABLE = 0, STORED_FILE = 0 }; /* their options */
enum { AAA_IN_T, AAA_IN_X };

/* As method_find and method_suggest, with the rivals. */
const method *any_method_find(const char *name);
void any_method_suggest(suggestion *best);

#endif
