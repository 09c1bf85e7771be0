/* Builds and reads the panels in t. */
#include "fit/octaves.h"

#include <float.h>
#include <string.h>

/* A key is a double's exponent and the first two bits of its mantissa. */
enum { DROPPED_BITS = DBL_MANT_DIG - 3 };
/* Towards infinity the panels reach this many times the map's scale. */
static const double farthest = 0x1p20;

static uint64_t key_of(double distance)
{
    uint64_t bits;
    memcpy(&bits, &distance, sizeof bits);
    return bits >> DROPPED_BITS;
}

static double distance_of(uint64_t key)
{
    const uint64_t bits = key << DROPPED_BITS;
    double distance;
    memcpy(&distance, &bits, sizeof distance);
    return distance;
}

/* The arms run inward from two finite ends, and otherwise outward from one point. */
static void choose_arms(octave_table *table, const quick_form *quick)
{
    const double low = table->low = quick->end[0], high = table->high = quick->end[1];
    const bool is_finite = isfinite(low) && isfinite(high);
    const double point = isfinite(low) ? low : isfinite(high) ? high : quick->map.centre;
    table->split = is_finite ? low / 2 + high / 2 : point;
    table->origin[0] = is_finite ? low : point;
    table->origin[1] = is_finite ? high : point;
    table->top_key = key_of(is_finite ? high / 2 - low / 2 : farthest * quick->map.scale);
}

void octaves_init(octave_table *table, const quick_form *quick, double size, block_function f,
                  const void *context)
{
    panel_rule rule;
    panel_rule_init(&rule);
    choose_arms(table, quick);
    const bool runs_inward = table->origin[0] != table->origin[1];
    const double noise = DBL_EPSILON * (4 + (double)quick->count / 8);
    for (int arm = 0; arm < 2; arm++)
        for (uint64_t k = 0; k < OCTAVE_PANELS; k++) {
            value_panel *panel = &table->panels[arm][k];
            const double sign = arm == runs_inward ? -1 : 1;
            const double near = table->origin[arm] + sign * distance_of(table->top_key - k);
            const double far = table->origin[arm] + sign * distance_of(table->top_key - k + 1);
            double t[PANEL_TERMS], values[PANEL_TERMS];
            panel_place(panel, t, &rule, fmin(near, far), fmax(near, far));
            f(values, context, t, PANEL_TERMS);
            const double error = panel_fit(panel, &rule, t, values);
            if (k >= table->top_key || !(error <= noise * fmax(size, fabs(panel->terms[0]))))
                panel_discard(panel);
        }
}

size_t octaves_eval(const octave_table *tables, long pieces, size_t count, const double *t,
                    double *values)
{
    for (size_t i = 0; i < count; i++) {
        const double at = t[i];
        const octave_table *table = tables;
        while (table < tables + pieces - 1 && at >= table->high)
            table++;
        const int arm = at >= table->split;
        const uint64_t k = table->top_key - key_of(fabs(at - table->origin[arm]));
        if (!(at > table->low && at < table->high) || k >= OCTAVE_PANELS)
            return i;
        const double value = panel_value(&table->panels[arm][k], at);
        if (!isfinite(value))
            return i;
        values[i] = value;
    }
    return count;
}
