/* Solves for the formula of one piece, and evaluates it. */
#include "fit/model_form.h"

#include <stdlib.h>

#include "base/status.h"
#include "bound/misses.h"

/* What is interpolated: the two end terms, and f. */
enum { LOWER, UPPER, SAMPLED, COLUMNS };
/* What depends on the point alone; q and p are at LOWER and UPPER. */
enum { WEIGHT = 2, PLACE, POWER, QUANTITIES };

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
    arb_div(at + PLACE, u, number, bits);
    arb_asinh(at + PLACE, at + PLACE, bits);
    arb_set_d(number, shape_rate(&f->shape));
    arb_mul(at + POWER, at + PLACE, number, bits);
    arb_exp(at + POWER, at + POWER, bits);
    for (int k = 0; k < QUANTITIES; k++)
        mag_zero(arb_radref(at + k));
    _arb_vec_clear(number, 2);
}

static rational *interpolant_of(const form *f, arb_srcptr ratios)
{
    arb_t rate;
    arb_init(rate);
    arb_set_d(rate, shape_rate(&f->shape));
    rational *result = rational_new(rate, false, f->x, ratios, f->count, f->bits);
    arb_clear(rate);
    return result;
}

/* What the formula for one column misses at an anchor, over |wB| there: one more sum like D_k. */
static void find_anchor_sum(arb_t sum, const rational *g, long column, const form *f,
                            const form_anchor *anchor)
{
    arb_ptr at = _arb_vec_init(QUANTITIES + 1), level = at + QUANTITIES;
    load_point(at, f, anchor->u);
    /* A still lower level would pin the end value no better, and cost the equations their bits. */
    arb_set_d(level, fmax(anchor->log_level, f->log_level[f->count / 2] - 25));
    arb_exp(level, level, f->bits);
    rational_eval(sum, NULL, g, at + PLACE);
    arb_mul(sum, sum, at + WEIGHT, f->bits);
    arb_sub(sum, column == SAMPLED ? anchor->value : at + column, sum, f->bits);
    arb_div(sum, sum, level, f->bits);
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

/* The rows of the least squares problem: for each column, its D_k and its misses at the anchors. */
static bool find_sums(arb_ptr sums, form *f, arb_srcptr ratios, const form_anchor *anchors)
{
    const long n = f->count;
    arb_ptr lambda = _arb_vec_init((2 * COLUMNS + 1) * n), terms = lambda + n;
    arb_ptr by_column = terms + COLUMNS * n;
    misses_lambdas(lambda, f->power, n, f->bits);
    for (long k = 0; k < n; k++)
        f->log_level[k] -= ball_log(lambda + k);
    for (long k = 0; k < COLUMNS * n; k++)
        arb_mul(terms + k, ratios + k, lambda + k % n, f->bits);
    misses_sums(by_column, terms, COLUMNS, f->power, n, f->bits);
    for (long k = 0; k < COLUMNS * n; k++)
        arb_swap(sums + k % n * COLUMNS + k / n, by_column + k);
    _arb_vec_clear(lambda, (2 * COLUMNS + 1) * n);
    for (long column = 0; column < COLUMNS && (anchors[0].u || anchors[1].u); column++) {
        rational *g = interpolant_of(f, ratios + column * n);
        if (!g)
            return false;
        for (long side = 0; side < 2; side++)
            if (anchors[side].u)
                find_anchor_sum(sums + COLUMNS * (n + side) + column, g, column, f, &anchors[side]);
        rational_free(g);
    }
    return true;
}

static bool solve(form *f, arb_srcptr u, arb_srcptr values, const form_anchor *anchors)
{
    const long n = f->count, size = COLUMNS * (2 * n + 2) + QUANTITIES;
    arb_ptr ratios = _arb_vec_init(size), sums = ratios + COLUMNS * n,
            at = sums + COLUMNS * (n + 2);
    double *falls = f->log_level + n;
    for (long k = 0; k < n; k++) {
        load_point(at, f, u + k);
        arb_set(f->x + k, at + PLACE);
        arb_set(f->power + k, at + POWER);
        for (long column = 0; column < COLUMNS; column++)
            arb_div(ratios + column * n + k, column == SAMPLED ? values + k : at + column,
                    at + WEIGHT, f->bits);
        falls[k] = -(f->log_level[k] = ball_log(at + WEIGHT));
    }
    bool made = find_sums(sums, f, ratios, anchors);
    choose_ends(f, sums, n + 2);
    for (long k = 0; k < n; k++) {
        subtract_ends(f->ratio + k, ratios + k, n, f);
        subtract_ends(at, sums + k * COLUMNS, 1, f);
        f->log_sum[k] = ball_log(at);
    }
    arb_set_d(at, shape_rate(&f->shape));
    made = made && (f->long_form = interpolant_of(f, f->ratio)) &&
           double_form_init(&f->short_form, f->long_form, at, f->x, falls, n, 0);
    _arb_vec_clear(ratios, size);
    return made;
}

bool form_init(form *f, const form_shape *shape, arb_srcptr u, arb_srcptr values, long count,
               const form_anchor *anchors, slong bits)
{
    *f = (form){.log_sum = array_new(3 * count, sizeof(double))};
    if (!f->log_sum)
        return false;
    f->count = count;
    f->bits = bits;
    f->shape = *shape;
    f->log_level = f->log_sum + count;
    f->ends = _arb_vec_init(2 + 3 * count);
    f->power = f->ends + 2;
    f->ratio = f->power + count;
    f->x = f->ratio + count;
    return solve(f, u, values, anchors);
}

void form_clear(form *f)
{
    if (f->ends)
        _arb_vec_clear(f->ends, 2 + 3 * f->count);
    rational_free(f->long_form);
    double_form_clear(&f->short_form);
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
    rational_eval(value, NULL, f->long_form, at + PLACE);
    arb_mul(value, value, at + WEIGHT, f->bits);
    arb_addmul(value, f->ends + LOWER, at + LOWER, f->bits);
    arb_addmul(value, f->ends + UPPER, at + UPPER, f->bits);
    mag_zero(arb_radref(value));
    _arb_vec_clear(at, QUANTITIES);
}

double form_double(const form *f, kernel_row *row, double u)
{
    const int side = u > 0;
    const double tail = exp(-fabs(u));
    return (ball_to_double(f->ends + side) + ball_to_double(f->ends + !side) * tail) / (1 + tail) +
           double_form_eval(&f->short_form, row, asinh(u / M_PI), -shape_log_weight(&f->shape, u));
}
