#include "formula/panels.h"

#include <float.h>
#include <stdlib.h>

#include "base/scalar.h"

enum {
    MOST_HALVINGS = 10,
    PANELS_PER_NODE = 6, /* samples of pure noise, the hardest, take about two */
    SPARE_PANELS = 256,
    CELLS_PER_PANEL = 8
};

/* In Q: how far past the outer nodes the panels go. */
static const double tail_depth = 40;

typedef struct {
    panel_table *table;
    const double_form *form;
    kernel_row row;
    double tolerance, outer_fall[2];
    long room;
    double places[PANEL_TERMS];                    /* Chebyshev's points */
    long double cosines[PANEL_TERMS][PANEL_TERMS]; /* T_k at each */
} builder;

/* Past the outer nodes the values fall with the weight, and so does the allowed error, down to the
 * noise in values of this size. */
static double allowed_error(const builder *b, double low, double high, double size)
{
    const kernel *nodes = &b->form->nodes;
    const bool is_left = high <= nodes->node[0];
    if (!is_left && low < nodes->node[nodes->count - 1])
        return b->tolerance;
    const double fall = field_value(b->form->space->field, is_left ? high : low);
    const double noise = DBL_EPSILON * (fall + (double)nodes->count) * size;
    return fmin(b->tolerance, fmax(noise, b->tolerance * exp(b->outer_fall[!is_left] - fall)));
}

static bool may_hide_feature(const builder *b, double low, double high)
{
    const spots *features = &b->form->space->shape.features;
    for (const spot *s = features->at + 1; s < features->at + features->count; s++)
        if (spot_may_hide(*s, (low + high) / 2, (high - low) / 2))
            return true;
    return false;
}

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

static void chebyshev_series(long double *series, const builder *b, const long double *values)
{
    for (int k = 0; k < PANEL_TERMS; k++) {
        series[k] = 0;
        for (int j = 0; j < PANEL_TERMS; j++)
            series[k] += values[j] * b->cosines[k][j];
        series[k] *= (k ? 2.0L : 1.0L) / PANEL_TERMS;
    }
}

static double slope_at(const double *terms, double place)
{
    double slope = 0;
    for (int k = PANEL_TERMS - 1; k > 0; k--)
        slope = slope * place + k * terms[k];
    return slope;
}

/* Rounding x moves each sample off its Chebyshev point; a first fit gives the slope to undo that.
 */
static bool fit(value_panel *piece, builder *b, double low, double high)
{
    *piece = (value_panel){.middle = (low + high) / 2, .inverse_half = 2 / (high - low)};
    long double values[PANEL_TERMS], series[PANEL_TERMS], moved[PANEL_TERMS];
    for (int j = 0; j < PANEL_TERMS; j++) {
        const double x = piece->middle + b->places[j] / piece->inverse_half;
        values[j] = double_form_eval(b->form, &b->row, x);
        moved[j] = ((long double)x - piece->middle) * piece->inverse_half - b->cosines[1][j];
        if (!(fabsl(moved[j]) < 1e-9L)) /* its square would no longer be below the rounding */
            return false;
    }
    chebyshev_series(series, b, values);
    to_powers(piece->terms, series);
    for (int j = 0; j < PANEL_TERMS; j++)
        values[j] -= moved[j] * slope_at(piece->terms, b->places[j]);
    chebyshev_series(series, b, values);
    to_powers(piece->terms, series);
    return fabsl(series[PANEL_TERMS - 1]) + fabsl(series[PANEL_TERMS - 2]) <=
           allowed_error(b, low, high, fabs((double)series[0]));
}

static void add_panels(builder *b, double low, double high, int halvings)
{
    panel_table *table = b->table;
    value_panel *piece = &table->pieces[table->count];
    const bool fits = !may_hide_feature(b, low, high) && fit(piece, b, low, high);
    if (!fits && halvings < MOST_HALVINGS && b->room > 0) {
        b->room--;
        add_panels(b, low, (low + high) / 2, halvings + 1);
        add_panels(b, (low + high) / 2, high, halvings + 1);
        return;
    }
    if (!fits)
        *piece = (value_panel){.terms = {NAN}};
    table->edges[++table->count] = high;
}

static long cell_of(const panel_table *table, double x)
{
    return (long)((x - table->edges[0]) * table->cells_per_unit);
}

static bool lay_guide(panel_table *table)
{
    table->cells = CELLS_PER_PANEL * table->count;
    table->cells_per_unit = (double)table->cells / (table->edges[table->count] - table->edges[0]);
    table->guide = array_new(table->cells + 2, sizeof *table->guide);
    for (long cell = 0, k = 0; table->guide && cell <= table->cells + 1; cell++) {
        while (k + 1 < table->count && cell_of(table, table->edges[k + 1]) < cell)
            k++;
        table->guide[cell] = k;
    }
    return table->guide != NULL;
}

bool panels_init(panel_table *table, const double_form *form, double tolerance)
{
    const long count = form->nodes.count, most = PANELS_PER_NODE * count + SPARE_PANELS;
    *table = (panel_table){.pieces = array_new(most, sizeof *table->pieces),
                           .edges = array_new(most + 1, sizeof *table->edges)};
    builder b = {.table = table, .form = form, .tolerance = tolerance};
    const bool has_memory = kernel_row_init(&b.row, count) && table->pieces && table->edges;
    double ends[2];
    for (int side = 0; side < 2; side++) {
        b.outer_fall[side] = field_value(form->space->field, form->nodes.node[side * (count - 1)]);
        ends[side] = field_crossing(form->space->field, side, b.outer_fall[side] + tail_depth);
    }
    for (int j = 0; j < PANEL_TERMS; j++) {
        for (int k = 0; k < PANEL_TERMS; k++)
            b.cosines[k][j] = cosl(acosl(-1) * (k * (2 * j + 1)) / (2 * PANEL_TERMS));
        b.places[j] = (double)b.cosines[1][j];
    }
    const double *nodes = form->nodes.node,
                 span = fmax(nodes[count - 1] - nodes[0], form->space->half_width);
    if (has_memory && form->in_range) {
        /* A heavy tail goes on for ever, and the guide must still tell the nodes apart. */
        table->edges[0] = fmin(fmax(ends[0], nodes[0] - 2 * span), nodes[0] - span / 1024);
        const double end =
            fmax(fmin(ends[1], nodes[count - 1] + 2 * span), nodes[count - 1] + span / 1024);
        for (long k = 0; k <= count; k++) {
            b.room += k == 0 || k == count ? SPARE_PANELS / 2 : PANELS_PER_NODE - 1;
            add_panels(&b, table->edges[table->count], k < count ? nodes[k] : end, 0);
        }
    }
    kernel_row_clear(&b.row);
    return has_memory && (table->count == 0 || lay_guide(table));
}

void panels_clear(panel_table *table)
{
    free(table->pieces);
    free(table->edges);
    free(table->guide);
}

/* Estrin's scheme for the small terms, whose chains are short, and Horner's for the large ones. */
static double polynomial(const double *c, double u)
{
    const double u2 = u * u, u4 = u2 * u2;
    const double high = (c[10] + c[11] * u) + (c[12] + c[13] * u) * u2 + (c[14] + c[15] * u) * u4;
    const double middle = (c[6] + c[7] * u) + (c[8] + c[9] * u) * u2;
    const double low = (c[2] + c[3] * u) + (c[4] + c[5] * u) * u2;
    return c[0] + (c[1] * u + u2 * (low + u4 * (middle + u4 * high)));
}

size_t panels_eval(const panel_table *table, size_t count, const double *x, double *values)
{
    const double *edges = table->edges, first = edges[0], last = edges[table->count];
    for (size_t i = 0; i < count; i++) {
        const double at = x[i];
        if (!(at >= first && at < last))
            return i;
        const long cell = cell_of(table, at);
        long k = table->guide[cell];
        k += at >= edges[k + 1];
        if (at >= edges[k + 1])
            k += doubles_below(edges + k + 1, table->guide[cell + 1] - k, nextafter(at, INFINITY));
        const value_panel *piece = &table->pieces[k];
        const double value = polynomial(piece->terms, (at - piece->middle) * piece->inverse_half);
        if (!isfinite(value))
            return i;
        values[i] = value;
    }
    return count;
}
