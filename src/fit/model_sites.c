/* Keeps |wB| at every site as nodes arrive, in O(n) for each. */
#include "fit/model_sites.h"

#include <stdlib.h>
#include <string.h>

#include "base/scalar.h"

/* Shares of a gap. None is a half, so that no node falls on a round t or mirrors another. */
static const double shares[] = {0.2785, 0.4785, 0.7215};
static const double first_x = 0.0431;
/* Beyond the outer nodes the sites thin out up to this x, which multiplies u by 12. */
static const double outer_reach = 2.5;
/* A site that rounding has brought this close to a node, in x, is that node. */
static const double same_x = 1e-12;

static double log_blaschke(const site_list *list, double x)
{
    double sum = 0, product = 1;
    for (long k = 0; k < list->count; k++) {
        product *= tanh(list->rate / 2 * fabs(x - list->x[k]));
        if (product < 1e-200) { /* before it can underflow */
            sum += log(product);
            product = 1;
        }
    }
    return sum + log(product);
}

static void add_site(site_list *list, long index, const piece_map *map, double x)
{
    gap *g = &list->gaps[index];
    double u = u_of_x(x);
    const place_outcome outcome = place_snap(&u, map);
    if (outcome == PLACE_NO_FACTOR) {
        list->lacks_factor = true;
        list->bad_u = u;
    }
    const double snapped = x_of_u(u);
    const bool is_free = (outcome == PLACE_FOUND || (outcome == PLACE_LAST && !g->is_cut)) &&
                         (index == 0 || snapped > list->x[index - 1] + same_x) &&
                         (index == list->count || snapped < list->x[index] - same_x);
    g->is_cut |= outcome != PLACE_FOUND;
    x = is_free ? snapped : x;
    g->sites[g->count++] = (site){is_free ? u : u_of_x(x), x, log_blaschke(list, x), is_free};
}

static void fill_gap(site_list *list, long index, const piece_map *map)
{
    list->gaps[index] = (gap){0};
    if (list->count == 0) {
        add_site(list, index, map, first_x);
    } else if (index == 0 || index == list->count) {
        const double outer = list->x[index ? index - 1 : 0];
        for (int k = 1; k <= MOST_SITES; k++)
            add_site(list, index, map,
                     outer + outward(index > 0) * outer_reach * pow((double)k / MOST_SITES, 2.5));
    } else {
        const double low = list->x[index - 1], width = list->x[index] - low;
        for (long k = 0; k < COUNT_OF(shares); k++)
            add_site(list, index, map, low + shares[k] * width);
    }
}

static bool make_room(site_list *list, long count)
{
    if (count < list->capacity)
        return true;
    const size_t capacity = 2 * (size_t)count + 1;
    double *x = realloc(list->x, capacity * sizeof *x);
    list->x = x ? x : list->x;
    gap *gaps = realloc(list->gaps, capacity * sizeof *gaps);
    list->gaps = gaps ? gaps : list->gaps;
    list->capacity = x && gaps ? (long)capacity : list->capacity;
    return x && gaps;
}

void sites_clear(site_list *list)
{
    free(list->x);
    free(list->gaps);
    *list = (site_list){0};
}

bool sites_reset(site_list *list, const piece_map *map, const form_shape *shape, const double *x,
                 long count)
{
    if (!make_room(list, count))
        return false;
    list->count = count;
    list->rate = shape_rate(shape);
    list->lacks_factor = false;
    for (long k = 0; k < count; k++)
        list->x[k] = x[k];
    for (long k = 0; k <= count; k++)
        fill_gap(list, k, map);
    return true;
}

bool sites_add_node(site_list *list, const piece_map *map, double x)
{
    if (!make_room(list, list->count + 1))
        return false;
    for (gap *g = list->gaps; g <= list->gaps + list->count; g++)
        for (site *s = g->sites; s < g->sites + g->count; s++)
            s->log_blaschke += log(tanh(list->rate / 2 * fabs(s->x - x)));
    const long index = doubles_below(list->x, list->count, x);
    const size_t above = (size_t)(list->count++ - index);
    memmove(list->x + index + 1, list->x + index, above * sizeof *list->x);
    memmove(list->gaps + index + 2, list->gaps + index + 1, above * sizeof *list->gaps);
    list->x[index] = x;
    fill_gap(list, index, map);
    fill_gap(list, index + 1, map);
    return true;
}

void sites_refresh(site_list *list, const form_shape *shape)
{
    list->rate = shape_rate(shape);
    for (gap *g = list->gaps; g <= list->gaps + list->count; g++)
        for (site *s = g->sites; s < g->sites + g->count; s++)
            s->log_blaschke = log_blaschke(list, s->x);
}

double sites_level_at(const site_list *list, const form_shape *shape, double u)
{
    return shape_log_weight(shape, u) + log_blaschke(list, x_of_u(u));
}

double site_level(const site *s, const form_shape *shape)
{
    return s ? shape_log_weight(shape, s->u) + s->log_blaschke : -INFINITY;
}

const site *gap_top(const gap *g, const form_shape *shape, bool must_be_free)
{
    const site *top = NULL;
    double highest = -INFINITY;
    for (const site *s = g->sites; s < g->sites + g->count; s++) {
        const double level = s->is_free || !must_be_free ? site_level(s, shape) : -INFINITY;
        top = level > highest ? s : top;
        highest = fmax(highest, level);
    }
    return top;
}

const site *sites_top(const site_list *list, const form_shape *shape)
{
    const site *top = NULL;
    double highest = -INFINITY;
    for (long k = 0; k <= list->count; k++) {
        const site *s = gap_top(&list->gaps[k], shape, true);
        const double level = site_level(s, shape);
        top = level > highest ? s : top;
        highest = fmax(highest, level);
    }
    return top;
}
