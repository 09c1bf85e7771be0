/* The loops behind every O(n^2) computation in doubles: tanh(y_k/2) and 1/sinh(y_k) at
 * y_k = 2c(x - a_k), with no transcendental call per node, and the sums and products of them. */
#ifndef HARDY_BOUND_KERNEL_H
#define HARDY_BOUND_KERNEL_H

#include "space/space.h"

/* With s = exp(2cx), tanh(y_k/2) = (s - s_k)/(s + s_k). Each s_k is held as two doubles, so that
 * the difference does not cancel, and relative to its run of nodes, so that none overflows. */
typedef struct {
    long count, runs;
    double rate;
    double *node, *node_rest, *high, *low;
    long *run_start; /* runs + 1 entries */
} kernel;

/* The nodes increase, and `rate` is 2c to 128 bits. False when memory is short; clear the kernel in
 * either case. */
bool kernel_init(kernel *k, const arb_t rate, arb_srcptr nodes, long count);
bool kernel_init_doubles(kernel *k, const hardy_space *space, const double *nodes, long count);
void kernel_clear(kernel *k);

/* One thread's values at one point. */
typedef struct {
    long count;
    double *tanh, *csch;
} kernel_row;

bool kernel_row_init(kernel_row *row, long most);
void kernel_row_clear(kernel_row *row);
/* Fills the row, and returns the index of the node nearest to x. */
long kernel_fill(kernel_row *row, const kernel *k, double x);
/* Takes one node out of the sums and products. */
void kernel_omit(kernel_row *row, long index);

typedef struct {
    double mantissa;
    long exponent; /* of 2 */
} scaled;

scaled kernel_product(const double *factors, long count);
double kernel_log_product(const double *factors, long count);
/* log |lambda_k| at k = index; overwrites the row. */
double kernel_log_lambda(kernel_row *row, const kernel *k, long index);
double kernel_dot(const double *a, const double *b, long count);
double kernel_absolute_dot(const double *a, const double *b, long count);
/* The first two derivatives of log |B| at the row's point. */
jet kernel_log_slopes(const kernel_row *row, double rate);
/* Overwrites csch by coth(y_k) - sign(y_k). */
void kernel_to_coth_excess(kernel_row *row);
/* Overwrites tanh by 1 - exp(-2|y_k|), which is 2 exp(-|y_k|) sinh |y_k|. */
void kernel_to_damped_sinh(kernel_row *row);

#endif
