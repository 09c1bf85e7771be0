/* The section [curves]: formulas in N, to be set beside the measured errors; and their abscissa. */
#ifndef HARDY_CONFIG_CURVES_H
#define HARDY_CONFIG_CURVES_H

#include "config/variants.h"

typedef struct {
    const ini_entry *entry; /* its key is the curve's name */
    double *log10_values;   /* at each N */
} formula_curve;

typedef struct {
    formula_curve *list;
    long count;
} curves;

/* Explains a refusal on standard error. Clear the curves in either case. */
bool curves_read(curves *found, const long *N, long N_count, const variant *list, long count,
                 variant_source from);
void curves_clear(curves *found);

/* The key x of [figure], an expression in N and points. This checks that it increases. */
bool abscissa_is_valid(const long *N, long N_count, variant_source from);
/* NaN if there is none, or if it needs the points, and they are 0 for unknown. */
double abscissa_value(variant_source from, long N, long points);

#endif
