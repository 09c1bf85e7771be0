/* The nodes of a piece, and the sites for the next: a few in each gap, each with its |wB|. */
#ifndef HARDY_FIT_MODEL_SITES_H
#define HARDY_FIT_MODEL_SITES_H

#include "fit/model_form.h"
#include "fit/place.h"

enum { MOST_SITES = 16 };

typedef struct {
    double u, x, log_blaschke;
    bool is_free; /* f can be asked here, and has not been */
} site;

typedef struct {
    site sites[MOST_SITES];
    int count;
    bool is_cut; /* it reaches beyond the points at which f can be asked */
} gap;

/* Starts as {0}. Gap k lies below node k. */
typedef struct {
    long count, capacity;
    double *x;
    gap *gaps;
    double rate;
    bool lacks_factor; /* the factor has no value at bad_u */
    double bad_u;
} site_list;

void sites_clear(site_list *list);
/* Replaces the nodes by these increasing ones, which may be none. False when memory is short. */
bool sites_reset(site_list *list, const piece_map *map, const form_shape *shape, const double *x,
                 long count);
bool sites_add_node(site_list *list, const piece_map *map, double x);
/* After a change of d. */
void sites_refresh(site_list *list, const form_shape *shape);

/* log |wB| */
double sites_level_at(const site_list *list, const form_shape *shape, double u);
double site_level(const site *s, const form_shape *shape);
/* Where |wB| is largest, in one gap or in all; NULL if there is no such site. */
const site *gap_top(const gap *g, const form_shape *shape, bool must_be_free);
const site *sites_top(const site_list *list, const form_shape *shape);

#endif
