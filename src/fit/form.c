/* Solves for the formula of one piece, and evaluates it. */
#include "fit/form.h"

#include <stdlib.h>

#include "base/status.h"
#include "bound/misses.h"

/* What is interpolated: the two end terms, and f. */
enum { LOWER, UPPER, SAMPLED, COLUMNS };
/* What depends on the point alone; q and p are at LOWER and UPPER. */
enum { WEIGHT = 2, POWER, QUANTITIES };

double shape_log_weight(const form_shape *shape, double u)
{
    return -shape->exponent[u > 0] * fabs(u) -
           (shape->exponent[0] + shape->exponent[1]) * log1p(exp(-fabs(u)));
}

static void load_point(arb_ptr at, const form *f, const arb_t u)
{
    const slong bits = f->bits;
    arb_ptr number = _arb_vec_init(2), log_q = number + 1;
    arb_exp(at + UPPER, u, bits);
    arb_add_ui(number, at + UPPER, 1, bits);
    arb_inv(at + LOWER, number, bits);
    arb_mul(at + UPPER, at + UPPER, at + LOWER, bits);
    arb_log(log_q, at + LOWER, bits);
    arb_add(at + WEIGHT, log_q, u, bits); /* log p */
    arb_set_d(number, f->shape.exponent[0]);
    arb_mul(at + WEIGHT, at + WEIGHT, number, bits);
    arb_set_d(number, f->shape.exponent[1]);
    arb_addmul(at + WEIGHT, log_q, number, bits);
    arb_exp(at + WEIGHT, at + WEIGHT, bits);
    arb_const_pi(number, bits);
    arb_div(at + POWER, u, number, bits);
    arb_asinh(at + POWER, at + POWER, bits);
    arb_set_d(number, shape_rate(&f->shape));
    arb_mul(at + POWER, at + POWER, number, bits);
    arb_exp(at + POWER, at + POWER, bits);
    for (int k = 0; k < QUANTITIES; k++)
        mag_zero(arb_radref(at + k));
    _arb_vec_clear(number, 2);
}

/* From terms lambda_k g_k: g = 4 s E/prod (s + s_k)^2, where E = sum_k lambda_k g_k s_k prod_{j !=
 * k} (s^2 - s_j^2). */
static void interpolate(arb_t g, const form *f, arb_srcptr terms, const arb_t s)
{
    arb_ptr zeros = _arb_vec_init(4), poles = zeros + 1, plus = zeros + 2, factor = zeros + 3;
    arb_zero(g);
    arb_one(zeros);
    arb_one(poles);
    for (long k = 0; k < f->count; k++) {
        arb_add(plus, s, f->power + k, f->bits);
        arb_sub(factor, s, f->power + k, f->bits);
        arb_mul(factor, factor, plus, f->bits);
        arb_mul(poles, poles, plus, f->bits);
        arb_mul(g, g, factor, f->bits);
        arb_mul(plus, terms + k, f->power + k, f->bits);
        arb_addmul(g, plus, zeros, f->bits);
        arb_mul(zeros, zeros, factor, f->bits);
    }
    arb_mul(g, g, s, f->bits);
    arb_mul_2exp_si(g, g, 2);
    arb_sqr(poles, poles, f->bits);
    arb_div(g, g, poles, f->bits);
    _arb_vec_clear(zeros, 4);
}

/* For each column, sums_k = sum_j terms_j 4 s_k s_j/(s_k + s_j)^2. */
static void find_sums(arb_ptr sums, arb_srcptr terms, const form *f)
{
    const long n = f->count;
    arb_ptr scaled = _arb_vec_init((COLUMNS + 1) * n), row = scaled + COLUMNS * n;
    for (long k = 0; k < COLUMNS * n; k++)
        arb_mul(scaled + k, terms + k, f->power + k % n, f->bits);
    for (long k = 0; k < n; k++) {
        for (long j = 0; j < n; j++) {
            arf_struct *entry = arb_midref(row + j);
            arf_add(entry, arb_midref(f->power + k), arb_midref(f->power + j), f->bits, ARB_RND);
            arf_mul(entry, entry, entry, f->bits, ARB_RND);
            arf_div(entry, arb_midref(f->power + k), entry, f->bits, ARB_RND);
        }
        for (long column = 0; column < COLUMNS; column++) {
            arb_ptr sum = sums + k * COLUMNS + column;
            arb_approx_dot(sum, NULL, 0, scaled + column * n, 1, row, 1, n, f->bits);
            arb_mul_2exp_si(sum, sum, 2);
        }
    }
    _arb_vec_clear(scaled, (COLUMNS + 1) * n);
}

/* For each column, what the formula misses at an anchor, over |wB| there: one more sum like D_k. */
static void find_anchor_sums(arb_ptr sums, arb_srcptr terms, const form *f,
                             const form_anchor *anchor)
{
    arb_ptr at = _arb_vec_init(QUANTITIES + 1), level = at + QUANTITIES;
    load_point(at, f, anchor->u);
    /* A still lower level would pin the end value no better, and cost the equations their bits. */
    const double log_level = fmax(anchor->log_level, f->log_level[f->count / 2] - 25);
    arb_set_d(level, log_level);
    arb_exp(level, level, f->bits);
    for (long column = 0; column < COLUMNS; column++) {
        interpolate(sums + column, f, terms + column * f->count, at + POWER);
        arb_mul(sums + column, sums + column, at + WEIGHT, f->bits);
        arb_sub(sums + column, column == SAMPLED ? anchor->value : at + column, sums + column,
                f->bits);
        arb_div(sums + column, sums + column, level, f->bits);
    }
    _arb_vec_clear(at, QUANTITIES + 1);
}

/* Least squares by the normal equations, whose squared condition twice the bits pay for. */
static void choose_ends(form *f, arb_srcptr sums, long rows)
{
    const slong bits = 2 * f->bits;
    arb_ptr gram = _arb_vec_init(2 * COLUMNS + 1), determinant = gram + 2L * COLUMNS;
    for (long k = 0; k < 2L * COLUMNS; k++)
        arb_approx_dot(gram + k, NULL, 0, sums + k / COLUMNS, COLUMNS, sums + k % COLUMNS, COLUMNS,
                       rows, bits);
    arb_mul(determinant, gram + LOWER, gram + COLUMNS + UPPER, bits);
    arb_submul(determinant, gram + UPPER, gram + UPPER, bits);
    for (long side = 0; side < 2; side++) {
        arb_srcptr own = gram + side * COLUMNS, other = gram + (1 - side) * COLUMNS;
        arb_mul(f->ends + side, own + SAMPLED, other + 1 - side, bits);
        arb_submul(f->ends + side, other + SAMPLED, gram + UPPER, bits);
        arb_div(f->ends + side, f->ends + side, determinant, f->bits);
        mag_zero(arb_radref(f->ends + side));
        /* The column's largest entry, times the share of it that the other cannot mimic. */
        double largest = -INFINITY;
        for (long k = 0; k < rows; k++)
            largest = fmax(largest, ball_log(sums + k * COLUMNS + side));
        f->log_end_sum[side] =
            largest +
            (ball_log(determinant) - ball_log(gram + LOWER) - ball_log(gram + COLUMNS + UPPER)) / 2;
    }
    _arb_vec_clear(gram, 2 * COLUMNS + 1);
}

/* The sampled column less the end terms, whose entries lie `stride` apart. */
static void subtract_ends(arb_t result, arb_srcptr entries, long stride, const form *f)
{
    arb_set(result, entries + SAMPLED * stride);
    arb_submul(result, entries + LOWER * stride, f->ends + LOWER, f->bits);
    arb_submul(result, entries + UPPER * stride, f->ends + UPPER, f->bits);
}

static void solve(form *f, arb_srcptr u, arb_srcptr values, const form_anchor *anchors)
{
    const long n = f->count, size = n + COLUMNS * (2 * n + 2) + QUANTITIES;
    arb_ptr lambda = _arb_vec_init(size), terms = lambda + n, sums = terms + COLUMNS * n;
    arb_ptr at = sums + COLUMNS * (n + 2);
    for (long k = 0; k < n; k++) {
        load_point(at, f, u + k);
        arb_set(f->power + k, at + POWER);
        for (long column = 0; column < COLUMNS; column++)
            arb_div(terms + column * n + k, column == SAMPLED ? values + k : at + column,
                    at + WEIGHT, f->bits);
        f->log_level[k] = ball_log(at + WEIGHT);
    }
    misses_lambdas(lambda, f->power, n, f->bits);
    for (long k = 0; k < n; k++) {
        mag_zero(arb_radref(lambda + k)); /* the form works with midpoints */
        f->log_level[k] -= ball_log(lambda + k);
    }
    for (long k = 0; k < COLUMNS * n; k++)
        arb_mul(terms + k, terms + k, lambda + k % n, f->bits);
    find_sums(sums, terms, f);
    for (long side = 0; side < 2; side++)
        if (anchors[side].u)
            find_anchor_sums(sums + COLUMNS * (n + side), terms, f, &anchors[side]);
    choose_ends(f, sums, n + 2);
    for (long k = 0; k < n; k++) {
        subtract_ends(f->term + k, terms + k, n, f);
        arb_div(f->ratio + k, f->term + k, lambda + k, f->bits);
        subtract_ends(at, sums + k * COLUMNS, 1, f);
        f->log_sum[k] = ball_log(at);
    }
    _arb_vec_clear(lambda, size);
}

bool form_init(form *f, const form_shape *shape, arb_srcptr u, arb_srcptr values, long count,
               const form_anchor *anchors, slong bits)
{
    *f = (form){.log_sum = array_new(2 * count, sizeof(double))};
    if (!f->log_sum)
        return false;
    f->count = count;
    f->bits = bits;
    f->shape = *shape;
    f->log_level = f->log_sum + count;
    f->ends = _arb_vec_init(2 + 3 * count);
    f->power = f->ends + 2;
    f->ratio = f->power + count;
    f->term = f->ratio + count;
    solve(f, u, values, anchors);
    return true;
}

void form_clear(form *f)
{
    if (f->ends)
        _arb_vec_clear(f->ends, 2 + 3 * f->count);
    free(f->log_sum);
    *f = (form){0};
}

void form_value(arb_t value, const form *f, const arb_t u)
{
    if (fabs(ball_to_double(u)) > farthest_u) {
        arb_set(value, f->ends + (arf_sgn(arb_midref(u)) > 0));
        return;
    }
    arb_ptr at = _arb_vec_init(QUANTITIES);
    load_point(at, f, u);
    interpolate(value, f, f->term, at + POWER);
    arb_mul(value, value, at + WEIGHT, f->bits);
    arb_addmul(value, f->ends + LOWER, at + LOWER, f->bits);
    arb_addmul(value, f->ends + UPPER, at + UPPER, f->bits);
    mag_zero(arb_radref(value));
    _arb_vec_clear(at, QUANTITIES);
}
