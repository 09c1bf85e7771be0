/* The interpolant as short polynomials, one or a few between two nodes, so that a value in doubles
 * costs the same for any number of nodes. They are fitted to the double form, to its own accuracy.
 */
#ifndef HARDY_FORMULA_TABULATION_H
#define HARDY_FORMULA_TABULATION_H

#include "base/panel.h"
#include "formula/double_form.h"

typedef struct {
    long count, cells;
    value_panel *pieces;
    double *edges; /* count + 1 */
    long *guide; /* the first panel that reaches each of `cells` equal cells, and the last panel */
    double cells_per_unit;
} tabulation;

/* `tolerance` is the absolute error allowed between the nodes. False when memory is short; clear
 * the table in either case. */
bool tabulation_init(tabulation *table, const double_form *form, double tolerance);
void tabulation_clear(tabulation *table);
/* Sets values[i] from x[i], which may be the same array, up to the first point that no panel
 * serves. Returns how many it set. */
size_t tabulation_eval(const tabulation *table, size_t count, const double *x, double *values);

#endif
