/* The vectorised loops over the nodes. */
#include "bound/kernel.h"

#include <stdlib.h>

#include "base/vectorised.h"

enum { PRODUCT_BLOCK = 32 * LANES };

/* In y: the most that a run spans, and the distance beyond which it counts by its sign alone. */
static const double run_span = 200, run_reach = 240;

static void split(const arb_t value, double *high, double *low)
{
    arb_t rest;
    arb_init(rest);
    *high = ball_to_double(value);
    arb_set_d(rest, *high);
    arb_sub(rest, value, rest, 64);
    *low = ball_to_double(rest);
    arb_clear(rest);
}

bool kernel_init(kernel *k, const arb_t rate, arb_srcptr nodes, long count)
{
    *k = (kernel){.count = count, .rate = ball_to_double(rate)};
    k->node = array_new(4 * count, sizeof(double));
    k->run_start = array_new(count + 1, sizeof(long));
    if (!k->node || !k->run_start)
        return false;
    k->node_rest = k->node + count;
    k->high = k->node + 2 * count;
    k->low = k->node + 3 * count;
    for (long j = 0; j < count; j++)
        split(nodes + j, &k->node[j], &k->node_rest[j]);
    arb_t s;
    arb_init(s);
    for (long first = 0, end = 0; first < count; first = end) {
        while (end < count && k->rate * (k->node[end] - k->node[first]) <= run_span)
            end++;
        k->run_start[++k->runs] = end;
        long middle = first;
        while (middle + 1 < end && k->rate * (k->node[middle + 1] - k->node[first]) <= run_span / 2)
            middle++;
        for (long j = first; j < end; j++) {
            arb_sub(s, nodes + j, nodes + middle, 128);
            arb_mul(s, s, rate, 128);
            arb_exp(s, s, 128);
            split(s, &k->high[j], &k->low[j]);
        }
    }
    arb_clear(s);
    return true;
}

bool kernel_init_doubles(kernel *k, const hardy_space *space, const double *nodes, long count)
{
    arb_ptr balls = balls_from_doubles(nodes, count);
    arb_t rate;
    arb_init(rate);
    space_rate(rate, space, 128);
    const bool made = kernel_init(k, rate, balls, count);
    k->rate = space->rate; /* the same double as in every other use of the space */
    arb_clear(rate);
    _arb_vec_clear(balls, count);
    return made;
}

void kernel_clear(kernel *k)
{
    free(k->node);
    free(k->run_start);
    *k = (kernel){0};
}

bool kernel_row_init(kernel_row *row, long most)
{
    row->count = 0;
    row->tanh = array_new(2 * most, sizeof(double));
    row->csch = row->tanh ? row->tanh + most : NULL;
    return row->tanh != NULL;
}

void kernel_row_clear(kernel_row *row)
{
    free(row->tanh);
}

static long nearest_node(const kernel *k, double x)
{
    long below = 0;
    for (long span = k->count; span > 1; span -= span / 2)
        below += k->node[below + span / 2] <= x ? span / 2 : 0;
    return below + (below + 1 < k->count && k->node[below + 1] - x < x - k->node[below]);
}

/* s = anchor + anchor_low + offset. Close to a node, the anchor is its high[k], exactly. */
VECTORISED static void fill_run(double *restrict tanh, double *restrict csch,
                                const double *restrict high, const double *restrict low, long count,
                                double s, double anchor, double anchor_low, double offset)
{
    for (long k = 0; k < count; k++) {
        const double minus = (anchor - high[k]) + ((anchor_low - low[k]) + offset);
        const double plus = s + high[k];
        tanh[k] = minus / plus;
        csch[k] = 2 * s * high[k] / (minus * plus);
    }
}

long kernel_fill(kernel_row *row, const kernel *k, double x)
{
    const long nearest = nearest_node(k, x);
    row->count = k->count;
    for (long run = 0; run < k->runs; run++) {
        const long first = k->run_start[run], end = k->run_start[run + 1];
        const long j = nearest < first ? first : nearest >= end ? end - 1 : nearest;
        const double y = k->rate * ((x - k->node[j]) - k->node_rest[j]);
        if (fabs(y) > run_reach) {
            for (long i = first; i < end; i++) {
                row->tanh[i] = y > 0 ? 1 : -1;
                row->csch[i] = 0;
            }
            continue;
        }
        /* Away from every node nothing cancels, and an anchor far above s would swamp it. */
        const bool is_close = fabs(y) < 0.5;
        const double anchor = k->high[j] * (is_close ? 1 : exp(y));
        const double anchor_low = is_close ? k->low[j] : 0,
                     offset = is_close ? anchor * expm1(y) : 0;
        fill_run(row->tanh + first, row->csch + first, k->high + first, k->low + first, end - first,
                 anchor + (anchor_low + offset), anchor, anchor_low, offset);
    }
    return nearest;
}

void kernel_omit(kernel_row *row, long index)
{
    row->tanh[index] = 1;
    row->csch[index] = 0;
}

VECTORISED static double plain_product(const double *restrict factors, long count)
{
    double lanes[LANES] = {1, 1, 1, 1, 1, 1, 1, 1}, product = 1;
    long k = 0;
    for (; k + LANES <= count; k += LANES)
        for (int lane = 0; lane < LANES; lane++)
            lanes[lane] *= factors[k + lane];
    for (; k < count; k++)
        product *= factors[k];
    for (int lane = 0; lane < LANES; lane++)
        product *= lanes[lane];
    return product;
}

/* No factor exceeds 1 in size, so a block whose product did not underflow lost nothing. */
static void multiply_block(scaled *product, const double *factors, long count)
{
    const double block = plain_product(factors, count);
    if (count > 1 && fabs(block) < 1e-290) {
        multiply_block(product, factors, count / 2);
        multiply_block(product, factors + count / 2, count - count / 2);
        return;
    }
    int exponent = 0;
    product->mantissa = frexp(product->mantissa * block, &exponent);
    product->exponent += exponent;
}

scaled kernel_product(const double *factors, long count)
{
    scaled product = {1, 0};
    for (long first = 0; first < count; first += PRODUCT_BLOCK)
        multiply_block(&product, factors + first, FLINT_MIN(count - first, PRODUCT_BLOCK));
    return product;
}

double kernel_log_product(const double *factors, long count)
{
    const scaled product = kernel_product(factors, count);
    return log(fabs(product.mantissa)) + (double)product.exponent * M_LN2;
}

double kernel_log_lambda(kernel_row *row, const kernel *k, long index)
{
    kernel_fill(row, k, k->node[index]);
    kernel_omit(row, index);
    return -kernel_log_product(row->tanh, row->count);
}

static double sum_lanes(const double *lanes)
{
    return ((lanes[0] + lanes[1]) + (lanes[2] + lanes[3])) +
           ((lanes[4] + lanes[5]) + (lanes[6] + lanes[7]));
}

/* Sets `total` to the sum of `term`, an expression in k, over 0 <= k < count. */
#define SUM_IN_LANES(total, count, term)                                                           \
    do {                                                                                           \
        double lanes[LANES] = {0}, rest = 0;                                                       \
        long block = 0;                                                                            \
        for (; block + LANES <= (count); block += LANES)                                           \
            for (long lane = 0, k = block; lane < LANES; lane++, k++)                              \
                lanes[lane] += (term);                                                             \
        for (long k = block; k < (count); k++)                                                     \
            rest += (term);                                                                        \
        (total) = sum_lanes(lanes) + rest;                                                         \
    } while (0)

VECTORISED static double dot(const double *a, const double *b, long count, bool absolute)
{
    double total;
    if (absolute)
        SUM_IN_LANES(total, count, fabs(a[k] * b[k]));
    else
        SUM_IN_LANES(total, count, a[k] * b[k]);
    return total;
}

double kernel_dot(const double *a, const double *b, long count)
{
    return dot(a, b, count, false);
}

double kernel_absolute_dot(const double *a, const double *b, long count)
{
    return dot(a, b, count, true);
}

/* (log tanh(y/2))' = csch y, csch' = -csch coth, and coth y = tanh(y/2) + csch y. */
VECTORISED static void sum_slopes(const double *tanh, const double *csch, long count, double *first,
                                  double *second)
{
    SUM_IN_LANES(*first, count, csch[k]);
    SUM_IN_LANES(*second, count, csch[k] * (tanh[k] + csch[k]));
}

jet kernel_log_slopes(const kernel_row *row, double rate)
{
    double first, second;
    sum_slopes(row->tanh, row->csch, row->count, &first, &second);
    return (jet){0, rate * first, -rate * rate * second};
}

/* coth^2 - 1 = csch^2, so nothing cancels. */
VECTORISED static void to_excess(double *restrict csch, const double *restrict tanh, long count)
{
    for (long k = 0; k < count; k++)
        csch[k] = csch[k] * csch[k] / (csch[k] + tanh[k] + copysign(1, tanh[k]));
}

void kernel_to_coth_excess(kernel_row *row)
{
    to_excess(row->csch, row->tanh, row->count);
}

VECTORISED static void damp(double *tanh, long count)
{
    for (long k = 0; k < count; k++) {
        const double size = fabs(tanh[k]);
        tanh[k] = 4 * size / ((1 + size) * (1 + size));
    }
}

void kernel_to_damped_sinh(kernel_row *row)
{
    damp(row->tanh, row->count);
}
