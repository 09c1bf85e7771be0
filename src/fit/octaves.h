/* A piece as polynomials in t, four to each octave of the distance from an end, which the bits of
 * that distance index. A value then needs neither the map nor the weight. */
#ifndef HARDY_FIT_OCTAVES_H
#define HARDY_FIT_OCTAVES_H

#include <stdint.h>

#include "base/panel.h"
#include "fit/quick.h"

enum { OCTAVE_PANELS = 4 * 48 };

/* Arm 0 serves t below `split`, and arm 1 the rest. */
typedef struct {
    double low, high, split, origin[2];
    uint64_t top_key;
    value_panel panels[2][OCTAVE_PANELS];
} octave_table;

/* Sets values[k] to f at t[k] for up to QUICK_BLOCK points, or to NaN. */
typedef void (*block_function)(double *values, const void *context, const double *t, int count);

/* Keeps the panels that match `f` to its own noise, which is relative to `size` or to f itself. */
void octaves_init(octave_table *table, const quick_form *quick, double size, block_function f,
                  const void *context);
/* Sets values[i] from t[i], which may be the same array, up to the first point that no panel
 * serves. Returns how many it set. */
size_t octaves_eval(const octave_table *tables, long pieces, size_t count, const double *t,
                    double *values);

#endif
