/* The interpolant as short polynomials, one or a few between two nodes, so that a value in doubles
 * costs the same for any number of nodes. They are fitted to the double form, to its own accuracy.
 */
#ifndef HARDY_PANELS_H
#define HARDY_PANELS_H

#include "formula/double_form.h"

enum { PANEL_TERMS = 16 };

typedef struct {
    double middle, inverse_half; /* the variable is (x - middle) inverse_half */
    double terms[PANEL_TERMS];   /* of its powers; NaN where no polynomial serves */
} value_panel;

typedef struct {
    long count, cells;
    value_panel *pieces;
    double *edges; /* count + 1 */
    long *guide; /* the first panel that reaches each of `cells` equal cells, and the last panel */
    double cells_per_unit;
} panel_table;

/* `tolerance` is the absolute error allowed between the nodes. False when memory is short; clear
 * the table in either case. */
bool panels_init(panel_table *table, const double_form *form, double tolerance);
void panels_clear(panel_table *table);
/* Sets values[i] from x[i], which may be the same array, up to the first point that no panel
 * serves. Returns how many it set. */
size_t panels_eval(const panel_table *table, size_t count, const double *x, double *values);

#endif
