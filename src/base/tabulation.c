/* Finds the cell of a point, and divides a cell into equal panels until each fits. */
#include "base/tabulation.h"

#include <float.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "base/scalar.h"
#include "base/status.h"

enum { MOST_PANELS = 64, SLOTS_PER_CELL = 8 };

typedef struct {
    bool is_divided;
    double low, panels_per_unit;
    value_panel panels[]; /* and the last again, for a point that rounds past it */
} cell;

typedef struct {
    double origin, per_unit, last;
} slot_rule;

struct tabulation {
    long count;
    double *edges;
    slot_rule slots;
    long *guide; /* the first cell that reaches each of the equal slots, and the last cell */
    _Atomic(cell *) *cells;
    chebyshev_rule rule;
};

/* Sums the Chebyshev series by powers. Its terms fall fast, so this loses nothing. */
static void to_powers(double *terms, const long double *series)
{
    long double older[PANEL_TERMS] = {1}, old[PANEL_TERMS] = {0, 1};
    long double sum[PANEL_TERMS] = {series[0], series[1]};
    for (int k = 2; k < PANEL_TERMS; k++)
        for (int i = k; i >= 0; i--) {
            const long double next = (i > 0 ? 2 * old[i - 1] : 0) - older[i];
            older[i] = old[i];
            old[i] = next;
            sum[i] += series[k] * next;
        }
    for (int i = 0; i < PANEL_TERMS; i++)
        terms[i] = (double)sum[i];
}

static double slope_at(const double *terms, double place)
{
    double slope = 0;
    for (int k = PANEL_TERMS - 1; k > 0; k--)
        slope = slope * place + k * terms[k];
    return slope;
}

/* Estrin's scheme for the small terms, whose chains are short, and Horner's for the large ones. */
static inline double panel_value(const value_panel *panel, double x)
{
    const double *c = panel->terms, u = (x - panel->middle) * panel->inverse_half;
    const double u2 = u * u, u4 = u2 * u2;
    const double high = (c[10] + c[11] * u) + (c[12] + c[13] * u) * u2 + (c[14] + c[15] * u) * u4;
    const double middle = (c[6] + c[7] * u) + (c[8] + c[9] * u) * u2;
    const double low = (c[2] + c[3] * u) + (c[4] + c[5] * u) * u2;
    return c[0] + (c[1] * u + u2 * (low + u4 * (middle + u4 * high)));
}

/* Rounding x moves each sample off its Chebyshev point; a first fit gives the slope to undo that.
 */
bool panel_fit(value_panel *panel, const chebyshev_rule *rule, const tabulated *f, double low,
               double high)
{
    *panel = (value_panel){(low + high) / 2, 2 / (high - low), {NAN}};
    long double heights[PANEL_TERMS], series[PANEL_TERMS], moved[PANEL_TERMS];
    for (int j = 0; j < PANEL_TERMS; j++) {
        const long double place = rule->cosines[2 * j + 1];
        const double x = panel->middle + (double)place / panel->inverse_half;
        moved[j] = ((long double)x - panel->middle) * panel->inverse_half - place;
        /* Past 1e-9, the square of the move would no longer be below the rounding. */
        if (!(fabsl(moved[j]) < 1e-9L) || !isfinite(heights[j] = f->value(x, f->context)))
            return false;
    }
    double terms[PANEL_TERMS];
    chebyshev_fit(series, rule, heights);
    to_powers(terms, series);
    for (int j = 0; j < PANEL_TERMS; j++)
        heights[j] -= moved[j] * slope_at(terms, (double)rule->cosines[2 * j + 1]);
    chebyshev_fit(series, rule, heights);
    const double allowed = f->tolerance(low, high, fabs(terms[0]), f->context);
    bool fits = fabsl(series[PANEL_TERMS - 1]) + fabsl(series[PANEL_TERMS - 2]) <= allowed;
    to_powers(panel->terms, series);
    /* A layer at an edge can lie wholly outside the Chebyshev points. */
    for (int side = 0; side < 2 && fits; side++) {
        const double edge = side ? high : low, value = f->value(edge, f->context);
        fits =
            !(fabs(panel_value(panel, edge) - value) > 8 * (allowed + DBL_EPSILON * fabs(value)));
    }
    panel->terms[0] = fits ? panel->terms[0] : NAN;
    return fits;
}

/* A division that fits nowhere, or fits only in part when it is finest, leaves the rest to f. */
static cell *cell_make(const tabulation *table, const tabulated *f, double low, double high)
{
    value_panel panels[MOST_PANELS];
    int count = 1;
    for (int k = 0; k < count; k++) {
        const double width = (high - low) / count;
        if (!panel_fit(&panels[k], &table->rule, f, low + k * width, low + (k + 1) * width) &&
            count < MOST_PANELS) {
            count *= 2;
            k = -1;
        }
    }
    cell *made = malloc(sizeof *made + (size_t)(count + 1) * sizeof *panels);
    if (!made)
        return NULL;
    made->is_divided = count > 1;
    made->low = low;
    made->panels_per_unit = count / (high - low);
    for (int k = 0; k <= count; k++)
        made->panels[k] = panels[k - (k == count)];
    return made;
}

static const cell *cell_add(tabulation *table, const tabulated *f, long k)
{
    cell *known = NULL, *made = cell_make(table, f, table->edges[k], table->edges[k + 1]);
    if (atomic_compare_exchange_strong(&table->cells[k], &known, made))
        return made;
    free(made);
    return known;
}

static inline long slot_of(const slot_rule *rule, double x)
{
    const double slot = (x - rule->origin) * rule->per_unit, from_first = slot > 0 ? slot : 0;
    return (long)(from_first < rule->last ? from_first : rule->last);
}

tabulation *tabulation_new(const double *edges, long count, const double busy[2])
{
    tabulation *table = array_new(1, sizeof *table);
    if (!table)
        return NULL;
    const long slots = SLOTS_PER_CELL * count;
    table->edges = array_new(count, sizeof *table->edges);
    table->cells = array_new(count, sizeof *table->cells);
    table->guide = array_new(slots + 2, sizeof *table->guide);
    if (!table->edges || !table->cells || !table->guide) {
        tabulation_free(table);
        return NULL;
    }
    /* Edges that repeat, or whose distance doubles cannot hold, make no cell. */
    table->edges[0] = edges[0];
    for (long k = 1; k < count; k++) {
        const double length = edges[k] - table->edges[table->count];
        if (length > 1e-300 && length < 1e300)
            table->edges[++table->count] = edges[k];
    }
    table->slots = (slot_rule){busy[0], (double)slots / (busy[1] - busy[0]), (double)slots};
    for (long slot = 0, k = 0; slot <= slots + 1; slot++) {
        while (k + 1 < table->count && slot_of(&table->slots, table->edges[k + 1]) < slot)
            k++;
        table->guide[slot] = k;
    }
    chebyshev_rule_init(&table->rule, PANEL_TERMS);
    return table;
}

void tabulation_free(tabulation *table)
{
    if (!table)
        return;
    for (long k = 0; table->cells && k < table->count; k++)
        free(table->cells[k]);
    free((void *)table->cells);
    free(table->edges);
    free(table->guide);
    free(table);
}

size_t tabulation_eval(tabulation *table, const tabulated *f, size_t count, const double *x,
                       double *values)
{
    const double *edges = table->edges, first = edges[0], last = edges[table->count];
    const slot_rule slots = table->slots;
    const long *guide = table->guide;
    _Atomic(cell *) *cells = table->cells;
    for (size_t i = 0; i < count; i++) {
        const double at = x[i];
        if (!(at >= first && at < last))
            return i;
        const long slot = slot_of(&slots, at);
        long k = guide[slot];
        k += at >= edges[k + 1];
        if (at >= edges[k + 1])
            k += doubles_below(edges + k + 1, guide[slot + 1] - k, nextafter(at, INFINITY));
        const cell *own = atomic_load_explicit(&cells[k], memory_order_acquire);
        if (!own && !(own = cell_add(table, f, k)))
            return i;
        const value_panel *panel = own->panels;
        if (own->is_divided)
            panel += (long)((at - own->low) * own->panels_per_unit);
        const double value = panel_value(panel, at);
        if (!isfinite(value))
            return i;
        values[i] = value;
    }
    return count;
}
