/* Solves for the formula of one piece, and evaluates it. */
#include "fit/model_form.h"

#include <stdlib.h>

#include "base/status.h"
#include "bound/misses.h"

/* What is interpolated: the two end terms, and f b less those of them that are given. */
enum { LOWER, UPPER, SAMPLED, COLUMNS };
/* What depends on the point alone; q and p are at LOWER and UPPER. */
enum { WEIGHT = 2, PLACE, POLES, QUANTITIES };

double shape_log_weight(const form_shape *shape, double u)
{
    return -shape->exponent[u > 0] * fabs(u) -
           (shape->exponent[0] + shape->exponent[1]) * log1p(exp(-fabs(u)));
}

double shape_poles(const form_shape *shape, double x)
{
    double b = 1;
    for (const form_pole *z = shape->poles; z < shape->poles + shape->pole_count; z++) {
        const double s = sinh(fmin(shape_rate(shape) / 2 * fabs(x - z->x), 100));
        b *= (s * s + z->height) / (s * s + (1 - z->height));
    }
    return b;
}

void shape_add_node(double *levels, const form_shape *shape, const double *x, long count, long node)
{
    for (long k = 0; k < count; k++)
        if (levels[k] > -INFINITY)
            levels[k] += log(tanh(shape_rate(shape) / 2 *
                                  fmax(0, fabs(x[k] - x[node]) - 1e-13 * fabs(x[node]))));
}

static void load_poles(arb_t b, const form *f, const arb_t x)
{
    arb_ptr square = _arb_vec_init(3), height = square + 1, term = square + 2;
    arb_one(b);
    for (const form_pole *z = f->shape.poles; z < f->shape.poles + f->shape.pole_count; z++) {
        arb_set_d(square, z->x);
        arb_sub(square, x, square, f->bits);
        arb_set_d(term, shape_rate(&f->shape) / 2);
        arb_mul(square, square, term, f->bits);
        arb_sinh(square, square, f->bits);
        arb_sqr(square, square, f->bits);
        arb_set_d(height, z->height);
        arb_add(term, square, height, f->bits);
        arb_mul(b, b, term, f->bits);
        arb_sub(term, square, height, f->bits);
        arb_add_ui(term, term, 1, f->bits);
        arb_div(b, b, term, f->bits);
    }
    _arb_vec_clear(square, 3);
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
    arb_set_d(log_q, f->shape.bend);
    arb_mul(number, number, log_q, bits);
    arb_div(at + PLACE, u, number, bits);
    arb_asinh(at + PLACE, at + PLACE, bits);
    arb_mul(at + PLACE, at + PLACE, log_q, bits);
    load_poles(at + POLES, f, at + PLACE);
    for (int k = 0; k < QUANTITIES; k++)
        mag_zero(arb_radref(at + k));
    _arb_vec_clear(number, 2);
}

static bool is_chosen(const form *f, long side)
{
    return isnan(f->shape.end_value[side]);
}

/* What a column has at a loaded point, where f has this value. */
static void load_column(arb_t result, long column, arb_srcptr at, const arb_t value, const form *f)
{
    if (column != SAMPLED) {
        arb_mul_ui(result, at + column, is_chosen(f, column), f->bits);
        return;
    }
    arb_mul(result, value, at + POLES, f->bits);
    for (long side = 0; side < 2; side++)
        if (!is_chosen(f, side))
            arb_submul(result, f->ends + side, at + side, f->bits);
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
    arb_ptr at = _arb_vec_init(QUANTITIES + 2), level = at + QUANTITIES, own = level + 1;
    load_point(at, f, anchor->u);
    load_column(own, column, at, anchor->value, f);
    /* A still lower level would pin the end value no better, and cost the equations their bits. */
    arb_set_d(level, fmax(anchor->log_level, f->log_level[f->count / 2] - 25));
    arb_exp(level, level, f->bits);
    rational_eval(sum, NULL, g, at + PLACE);
    arb_mul(sum, sum, at + WEIGHT, f->bits);
    arb_sub(sum, own, sum, f->bits);
    arb_div(sum, sum, level, f->bits);
    _arb_vec_clear(at, QUANTITIES + 2);
}

/* Least squares by the normal equations, whose squared condition twice the bits pay for. */
static void choose_ends(form *f, arb_srcptr sums, long rows)
{
    const slong bits = 2 * f->bits;
    arb_ptr gram = _arb_vec_init(2 * COLUMNS + 1), determinant = gram + 2L * COLUMNS;
    for (long k = 0; k < 2L * COLUMNS; k++)
        arb_approx_dot(gram + k, NULL, 0, sums + k / COLUMNS, COLUMNS, sums + k % COLUMNS, COLUMNS,
                       rows, bits);
    for (long side = 0; side < 2; side++)
        if (!is_chosen(f, side))
            arb_one(gram + side * (COLUMNS + 1));
    arb_mul(determinant, gram + LOWER, gram + COLUMNS + UPPER, bits);
    arb_submul(determinant, gram + UPPER, gram + UPPER, bits);
    for (long side = 0; side < 2; side++) {
        arb_srcptr own = gram + side * COLUMNS, other = gram + (1 - side) * COLUMNS;
        if (!is_chosen(f, side))
            continue;
        arb_mul(f->ends + side, own + SAMPLED, other + 1 - side, bits);
        arb_submul(f->ends + side, other + SAMPLED, gram + UPPER, bits);
        arf_div(arb_midref(f->ends + side), arb_midref(f->ends + side), arb_midref(determinant),
                f->bits, ARF_RND_DOWN);
        mag_zero(arb_radref(f->ends + side));
    }
    _arb_vec_clear(gram, 2 * COLUMNS + 1);
}

/* The sampled column less the end terms, whose entries lie `stride` apart. */
static void subtract_ends(arb_t result, arb_srcptr entries, long stride, const form *f)
{
    arb_set(result, entries + SAMPLED * stride);
    for (long side = 0; side < 2; side++)
        arb_submul(result, entries + side * stride, f->ends + side, f->bits);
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
    const long first = is_chosen(f, LOWER) || is_chosen(f, UPPER) ? 0 : SAMPLED;
    misses_sums(by_column + first * n, terms + first * n, COLUMNS - first, f->power, n, f->bits);
    for (long k = 0; k < COLUMNS * n; k++)
        arb_swap(sums + k % n * COLUMNS + k / n, by_column + k);
    _arb_vec_clear(lambda, (2 * COLUMNS + 1) * n);
    for (long column = 0; column < COLUMNS && first == 0 && (anchors[0].u || anchors[1].u);
         column++) {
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
        arb_set_d(f->power + k, shape_rate(&f->shape));
        arb_mul(f->power + k, f->power + k, f->x + k, f->bits);
        arb_exp(f->power + k, f->power + k, f->bits);
        mag_zero(arb_radref(f->power + k));
        for (long column = 0; column < COLUMNS; column++) {
            load_column(ratios + column * n + k, column, at, values + k, f);
            arb_div(ratios + column * n + k, ratios + column * n + k, at + WEIGHT, f->bits);
        }
        falls[k] = -ball_log(at + WEIGHT);
        f->log_level[k] = -falls[k] - ball_log(at + POLES);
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
    for (long side = 0; side < 2; side++) {
        arb_set_d(f->ends + side, is_chosen(f, side) ? 0 : shape->end_value[side]);
        arb_mul_2exp_si(f->ends + side, f->ends + side, shape->unit);
    }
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
        const int side = arf_sgn(arb_midref(u)) > 0;
        arb_set(value, f->ends + side);
        if (f->shape.exponent[side] <= 0)
            arb_indeterminate(value);
        return;
    }
    arb_ptr at = _arb_vec_init(QUANTITIES);
    load_point(at, f, u);
    rational_eval(value, NULL, f->long_form, at + PLACE);
    arb_mul(value, value, at + WEIGHT, f->bits);
    arb_addmul(value, f->ends + LOWER, at + LOWER, f->bits);
    arb_addmul(value, f->ends + UPPER, at + UPPER, f->bits);
    arb_div(value, value, at + POLES, f->bits);
    mag_zero(arb_radref(value));
    _arb_vec_clear(at, QUANTITIES);
}

double form_double(const form *f, kernel_row *row, double u)
{
    const int side = u > 0;
    const double tail = exp(-fabs(u)), x = shape_x(&f->shape, u);
    const double line =
        (ball_to_double(f->ends + side) + ball_to_double(f->ends + !side) * tail) / (1 + tail);
    return (line + double_form_eval(&f->short_form, row, x, -shape_log_weight(&f->shape, u))) /
           shape_poles(&f->shape, x);
}
