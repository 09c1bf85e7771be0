/* Symmetric positive definite systems in long numbers. GSL's would abort on an indefinite one. */
#ifndef HARDY_BASE_CHOLESKY_H
#define HARDY_BASE_CHOLESKY_H

#include "base/balls.h"

/* For the midpoints of a well-conditioned n by n matrix, to `bits` or about those of a double.
 * False if it is not positive definite, or memory is short. */
bool cholesky_solve(arb_ptr x, arb_srcptr matrix, arb_srcptr right, long n, slong bits);

#endif
