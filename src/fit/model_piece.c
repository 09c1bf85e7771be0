/* Keeps the samples of a piece in order, and solves for its formula. */
#include "fit/model_piece.h"

#include <stdlib.h>
#include <string.h>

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

long samples_below(const sample_list *list, double u)
{
    long low = 0, high = list->count;
    while (low < high) {
        const long middle = (low + high) / 2;
        if (list->at[middle]->u < u)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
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

void piece_clear(piece *p)
{
    free((void *)p->known.at);
    free((void *)p->nodes.at);
    sites_clear(&p->sites);
    form_clear(&p->formula);
    free(p->log_error);
    *p = (piece){0};
}

bool piece_add_sample(piece *p, sample *s)
{
    s->u = map_u_double(&p->map, s->t);
    return samples_insert(&p->known, samples_below(&p->known, s->u), s);
}

bool piece_add_node(piece *p, sample *s)
{
    s->is_node = samples_insert(&p->nodes, samples_below(&p->nodes, s->u), s);
    return s->is_node && sites_add_node(&p->sites, &p->map, x_of_u(s->u));
}

bool piece_arrange(piece *p)
{
    double *x = array_new(p->known.count, sizeof *x);
    bool done = x != NULL;
    p->nodes.count = 0;
    for (long k = 0; k < p->known.count && done; k++) {
        sample *s = p->known.at[k];
        s->u = map_u_double(&p->map, s->t);
        x[p->nodes.count] = x_of_u(s->u);
        done = !s->is_node || samples_insert(&p->nodes, p->nodes.count, s);
    }
    done = done && sites_reset(&p->sites, &p->map, &p->shape, x, p->nodes.count);
    form_clear(&p->formula);
    free(x);
    return done;
}

const sample *piece_outermost(const piece *p, int side)
{
    long k = side ? p->known.count - 1 : 0;
    while (!p->known.at[k]->is_seen && !p->known.at[k]->is_node)
        k += side ? -1 : 1;
    return p->known.at[k];
}

bool piece_solve(piece *p)
{
    const long n = p->nodes.count;
    arb_ptr u = _arb_vec_init(2 * n + 2), values = u + n, far = values + n;
    form_anchor anchors[2] = {{0}, {0}};
    for (int side = 0; side < 2; side++) {
        const sample *s = piece_outermost(p, side);
        map_u(far + side, &p->map, s->t, p->bits);
        if (!s->is_node && fabs(s->u) < farthest_u)
            anchors[side] =
                (form_anchor){far + side, s->ratio, sites_level_at(&p->sites, &p->shape, s->u)};
    }
    for (long k = 0; k < n; k++) {
        map_u(u + k, &p->map, p->nodes.at[k]->t, p->bits);
        arb_set(values + k, p->nodes.at[k]->ratio);
    }
    free(p->log_error);
    p->log_error = NULL;
    form_clear(&p->formula);
    const bool done = form_init(&p->formula, &p->shape, u, values, n, anchors, p->bits);
    _arb_vec_clear(u, 2 * n + 2);
    return done;
}

static double signed_log_miss(int *sign, const piece *p, const sample *s)
{
    arb_ptr u = _arb_vec_init(2), value = u + 1;
    map_u(u, &p->map, s->t, p->bits);
    form_value(value, &p->formula, u);
    arb_sub(value, value, s->ratio, p->bits);
    const double result = ball_log(value);
    *sign = arf_sgn(arb_midref(value));
    _arb_vec_clear(u, 2);
    return result;
}

double piece_miss(const piece *p, const sample *s, double log_unit)
{
    int sign;
    const double size = exp(signed_log_miss(&sign, p, s) - log_unit);
    return sign * size;
}

double piece_log_miss(const piece *p, const sample *s)
{
    int sign;
    return signed_log_miss(&sign, p, s);
}
