/* Keeps the samples of a piece in order, divides them by the factor, and solves for the formula. */
#include "fit/model_piece.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

/* In the log. Within this range, the doubles that choose a space keep twelve digits of f/factor. */
static const double largest_ratio = 1e4;
/* In the log: the range of normal doubles, and most of MPFR's default one. */
static const double double_range = 708, long_range = 1e8;

sample *sample_new(const arb_t t, const arb_t value)
{
    sample *s = array_new(1, sizeof *s);
    if (!s)
        return NULL;
    arb_init(s->t);
    arb_init(s->value);
    arb_init(s->ratio);
    arb_set(s->t, t);
    arb_set(s->value, value);
    s->log_rounding = -INFINITY;
    return s;
}

void sample_free(sample *s)
{
    if (!s)
        return;
    arb_clear(s->t);
    arb_clear(s->value);
    arb_clear(s->ratio);
    free(s);
}

bool samples_insert(sample_list *list, long index, sample *s)
{
    if (list->count == list->capacity) {
        const long capacity = 2 * list->capacity + 16;
        sample **larger = realloc((void *)list->at, (size_t)capacity * sizeof(sample *));
        if (!larger)
            return false;
        list->at = larger;
        list->capacity = capacity;
    }
    memmove((void *)(list->at + index + 1), (void *)(list->at + index),
            (size_t)(list->count++ - index) * sizeof(sample *));
    list->at[index] = s;
    return true;
}

bool samples_insert_sorted(sample_list *list, sample *s)
{
    return samples_insert(list, samples_below(list, s->t), s);
}

void samples_free(sample_list *list)
{
    for (long k = 0; k < list->count; k++)
        sample_free(list->at[k]);
    free((void *)list->at);
    *list = (sample_list){0};
}

void samples_remove(sample_list *list, long index)
{
    memmove((void *)(list->at + index), (void *)(list->at + index + 1),
            (size_t)(--list->count - index) * sizeof(sample *));
}

/* By t, or if that is NULL by v. */
static long count_below(const sample_list *list, arb_srcptr t, double v)
{
    long low = 0, high = list->count;
    while (low < high) {
        const long middle = (low + high) / 2;
        const sample *s = list->at[middle];
        if (t ? arf_cmp(arb_midref(s->t), arb_midref(t)) < 0 : s->at.v < v)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

long samples_below(const sample_list *list, const arb_t t)
{
    return count_below(list, t, 0);
}

long samples_below_v(const sample_list *list, double v)
{
    return count_below(list, NULL, v);
}

double samples_log_difference(const sample *a, const sample *b)
{
    arb_t difference;
    arb_init(difference);
    arb_sub(difference, a->ratio, b->ratio, 64);
    const double result = ball_log(difference);
    arb_clear(difference);
    return result;
}

/* To an f in doubles, its end 0.1 is the nearest double; to the factor it is 0.1. Moving t by the
 * difference, which is a rounding, lets the two agree on the distance to the nearest end. */
static void align_with_end(arb_t moved, const interval *whole, const arb_t t, slong bits)
{
    const double at = ball_to_double(t);
    const interval_end *end = whole->ends;
    for (long k = 1; k <= whole->pieces; k++)
        if (fabs(whole->ends[k].rounded - at) < fabs(end->rounded - at))
            end = &whole->ends[k];
    arb_set(moved, t);
    if (!whole->in_doubles || end->rest == 0)
        return;
    arb_t exact;
    arb_init(exact);
    arb_set_d(exact, end->rounded);
    arb_sub(moved, t, exact, ARF_PREC_EXACT);
    if (!arb_is_zero(moved))
        bits += FLINT_MAX(0, (slong)((ball_log(exact) - ball_log(moved)) / M_LN2));
    expression_value(exact, end->value, NULL, (accuracy){.bits = bits});
    arb_add(moved, moved, exact, bits);
    mag_zero(arb_radref(moved));
    arb_clear(exact);
}

value_outcome factor_value(arb_t result, const fit_terms *terms, const arb_t t)
{
    arb_one(result);
    if (!terms->factor)
        return VALUE_OK;
    if (!arb_is_finite(t))
        return VALUE_UNDEFINED;
    arb_t moved;
    arb_init(moved);
    align_with_end(moved, &terms->whole, t, terms->bits + 16);
    const value_outcome outcome =
        expression_value(result, terms->factor, moved, (accuracy){.bits = terms->bits});
    arb_clear(moved);
    return outcome;
}

bool factor_is_usable(arb_t result, const fit_terms *terms, const arb_t t)
{
    return factor_value(result, terms, t) == VALUE_OK &&
           fabs(ball_log(result)) < (terms->whole.in_doubles ? double_range : long_range);
}

void piece_clear(piece *p)
{
    free((void *)p->good.at);
    free((void *)p->failed.at);
    free((void *)p->nodes.at);
    free(p->sites.at);
    form_clear(&p->formula);
    *p = (piece){0};
}

/* A sample that is nearer to a singularity than its place is known may lie on its other side. */
bool piece_add(piece *p, sample *s)
{
    const span over = p->map.over;
    s->at = place_of(over, s->t);
    for (int side = 0; side < 2; side++)
        if (span_end(over, side)->origin == END_NEAR &&
            place_depth(&s->at, side) > span_last_depth(over, side) + M_LN2)
            return true;
    if (!factor_is_usable(s->ratio, p->terms, s->t))
        return true;
    s->log_factor = ball_log(s->ratio);
    arb_div(s->ratio, s->value, s->ratio, p->terms->bits);
    mag_zero(arb_radref(s->ratio));
    s->log_size = ball_log(s->ratio);
    const bool is_good = arb_is_finite(s->value) && s->log_size <= largest_ratio;
    return samples_insert_sorted(is_good ? &p->good : &p->failed, s);
}

double piece_log_level(const piece *p, double u)
{
    const double x = shape_x(&p->shape, u), rate = shape_rate(&p->shape) / 2;
    double sum = shape_log_weight(&p->shape, u) - log(shape_poles(&p->shape, x));
    for (long k = 0; k < p->nodes.count; k++)
        sum += log(tanh(
            rate * fabs(x - shape_x(&p->shape, piece_map_u_at(&p->map, &p->nodes.at[k]->at)))));
    return sum;
}

bool piece_solve(piece *p)
{
    const slong bits = p->terms->bits;
    p->nodes.count = 0;
    for (long k = 0; k < p->good.count; k++)
        if (p->good.at[k]->is_node && !samples_insert(&p->nodes, p->nodes.count, p->good.at[k]))
            return false;
    const long n = p->nodes.count;
    arb_ptr u = _arb_vec_init(2 * n + 2), values = u + n, far = values + n;
    form_anchor anchors[2] = {{0}, {0}};
    for (int side = 0; side < 2; side++) {
        const sample *s = piece_outermost(p, side);
        piece_map_u(far + side, &p->map, s->t, bits);
        if (!s->is_node && fabs(ball_to_double(far + side)) < farthest_u)
            anchors[side] =
                (form_anchor){far + side, s->ratio, piece_log_level(p, ball_to_double(far + side))};
    }
    for (long k = 0; k < n; k++) {
        piece_map_u(u + k, &p->map, p->nodes.at[k]->t, bits);
        arb_set(values + k, p->nodes.at[k]->ratio);
    }
    form_clear(&p->formula);
    const bool done = form_init(&p->formula, &p->shape, u, values, n, anchors, bits);
    _arb_vec_clear(u, 2 * n + 2);
    return done;
}

void piece_value(arb_t value, const piece *p, const arb_t t)
{
    arb_t u;
    arb_init(u);
    piece_map_u(u, &p->map, t, p->terms->bits);
    form_value(value, &p->formula, u);
    arb_clear(u);
}

double piece_log_miss(const piece *p, const sample *s)
{
    arb_t miss;
    arb_init(miss);
    piece_value(miss, p, s->t);
    arb_sub(miss, miss, s->ratio, p->terms->bits);
    const double result = arb_is_finite(miss) ? ball_log(miss) : INFINITY;
    arb_clear(miss);
    return result;
}
