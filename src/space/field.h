/* The external field Q - min Q in double precision, from Chebyshev panels that are fitted on first
 * use. The panels depend on the weight alone, so no result depends on who asked first. */
#ifndef HARDY_SPACE_FIELD_H
#define HARDY_SPACE_FIELD_H

#include "space/shape.h"
#include "space/weight.h"

typedef struct field field;

/* Borrows `weight`. NULL when memory is short. */
field *field_new(const expression *weight, const weight_shape *shape);
void field_free(field *table);

/* Safe from several threads. Infinite far out in the tails, and NaN where w is not positive. */
double field_value(field *table, double x);
jet field_jet(field *table, double x);
/* Half the width of the panel at x, which holds at most a ripple or two; inf if there is none. */
double field_resolution(field *table, double x);
/* Where the field rises past level > 0, beyond the last hump to the left (side 0) or right; or NaN.
 * With a set, it is the end of that. */
double field_crossing(field *table, int side, double level);

#endif
