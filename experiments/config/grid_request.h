/* The section [grid]: where the config wants errors measured. */
#ifndef HARDY_CONFIG_GRID_REQUEST_H
#define HARDY_CONFIG_GRID_REQUEST_H

#include "config/ini.h"
#include "space/space.h"

typedef struct {
    double ends[2]; /* NaN where automatic */
    long points;    /* 0 for automatic */
    double *listed; /* the increasing points; NULL if they are equally spaced */
    bool is_chosen; /* point by point, by a file or a formula, so no finer grid may replace it */
} grid_request;

/* All but a file. Explains a refusal on standard error. Free `listed` in either case. */
bool grid_request_read(grid_request *grid, const ini *document, const hardy_space *space);
/* Completes a grid whose points are listed: sorts them, and leaves out the ends of an interval. */
void grid_finish_list(grid_request *grid);
/* The same t under another map. Free `listed` if the grid is fixed. */
grid_request grid_carry(const grid_request *grid, const interval_map *to, const interval_map *from);

bool grid_is_fixed(const grid_request *request);
bool grid_contains(const grid_request *request, double x);
double grid_uniform_point(const double ends[2], long count, long k);
/* Of a grid with given points, between these ends unless they are listed. */
double grid_point(const grid_request *request, const double ends[2], long k);

#endif
