/* Factors in doubles, and refines the solution by residuals in long numbers. */
#include "base/cholesky.h"

#include <stdlib.h>

#include "base/status.h"

enum { BITS_PER_ROUND = 30 };

static slong exponent_of_largest(arb_srcptr x, long count, long stride)
{
    double largest = -1e9;
    for (long k = 0; k < count; k++)
        largest = fmax(largest, ball_log(x + k * stride));
    return (slong)(fmin(largest, 1e9) / M_LN2);
}

static double scaled_down(const arb_t x, slong exponent, arb_t scratch)
{
    arb_mul_2exp_si(scratch, x, -exponent);
    return ball_to_double(scratch);
}

static bool factor(double *lower, long n)
{
    for (long k = 0; k < n; k++)
        for (long l = 0; l <= k; l++) {
            double rest = lower[k * n + l];
            for (long j = 0; j < l; j++)
                rest -= lower[k * n + j] * lower[l * n + j];
            if (l == k && !(rest > 0))
                return false;
            lower[k * n + l] = l == k ? sqrt(rest) : rest / lower[l * n + l];
        }
    return true;
}

static void substitute(double *y, const double *lower, long n)
{
    for (long k = 0; k < n; k++) {
        for (long j = 0; j < k; j++)
            y[k] -= lower[k * n + j] * y[j];
        y[k] /= lower[k * n + k];
    }
    for (long k = n - 1; k >= 0; k--) {
        y[k] /= lower[k * n + k];
        for (long j = 0; j < k; j++)
            y[j] -= lower[k * n + j] * y[k];
    }
}

bool cholesky_solve(arb_ptr x, arb_srcptr matrix, arb_srcptr right, long n, slong bits)
{
    double *lower = array_new(n * (n + 1), sizeof *lower);
    if (!lower)
        return false;
    double *y = lower + n * n;
    arb_ptr residual = _arb_vec_init(n + 1), scratch = residual + n;
    const slong scale = exponent_of_largest(matrix, n, n + 1);
    for (long k = 0; k < n * n; k++)
        lower[k] = scaled_down(matrix + k, scale, scratch);
    const bool is_definite = factor(lower, n);
    _arb_vec_zero(x, n);
    for (slong known = 0; known <= bits && is_definite; known += BITS_PER_ROUND) {
        for (long k = 0; k < n; k++)
            arb_approx_dot(residual + k, right + k, 1, matrix + k * n, 1, x, 1, n, known + 128);
        const slong size = exponent_of_largest(residual, n, 1);
        for (long k = 0; k < n; k++)
            y[k] = scaled_down(residual + k, size, scratch);
        substitute(y, lower, n);
        for (long k = 0; k < n; k++) {
            arb_set_d(scratch, y[k]);
            arb_mul_2exp_si(scratch, scratch, size - scale);
            arb_add(x + k, x + k, scratch, known + 128);
            mag_zero(arb_radref(x + k));
        }
    }
    _arb_vec_clear(residual, n + 1);
    free(lower);
    return is_definite;
}
