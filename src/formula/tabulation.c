/* Fits panels between the nodes, and finds the panel of a point. */
#include "formula/tabulation.h"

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
    tabulation *table;
    const double_form *form;
    kernel_row row;
    double tolerance, outer_fall[2];
    long room;
    panel_rule rule;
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

static bool fit(value_panel *panel, builder *b, double low, double high)
{
    double x[PANEL_TERMS], values[PANEL_TERMS];
    panel_place(panel, x, &b->rule, low, high);
    for (int j = 0; j < PANEL_TERMS; j++)
        values[j] = double_form_eval(b->form, &b->row, x[j]);
    const double error = panel_fit(panel, &b->rule, x, values);
    return error <= allowed_error(b, low, high, fabs(panel->terms[0]));
}

static void add_panels(builder *b, double low, double high, int halvings)
{
    tabulation *table = b->table;
    value_panel *panel = &table->pieces[table->count];
    const bool fits = !may_hide_feature(b, low, high) && fit(panel, b, low, high);
    if (!fits && halvings < MOST_HALVINGS && b->room > 0) {
        b->room--;
        add_panels(b, low, (low + high) / 2, halvings + 1);
        add_panels(b, (low + high) / 2, high, halvings + 1);
        return;
    }
    if (!fits)
        panel_discard(panel);
    table->edges[++table->count] = high;
}

static long cell_of(const tabulation *table, double x)
{
    return (long)((x - table->edges[0]) * table->cells_per_unit);
}

static bool lay_guide(tabulation *table)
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

bool tabulation_init(tabulation *table, const double_form *form, double tolerance)
{
    const long count = form->nodes.count, most = PANELS_PER_NODE * count + SPARE_PANELS;
    *table = (tabulation){.pieces = array_new(most, sizeof *table->pieces),
                          .edges = array_new(most + 1, sizeof *table->edges)};
    builder b = {.table = table, .form = form, .tolerance = tolerance};
    const bool has_memory = kernel_row_init(&b.row, count) && table->pieces && table->edges;
    double ends[2];
    for (int side = 0; side < 2; side++) {
        b.outer_fall[side] = field_value(form->space->field, form->nodes.node[side * (count - 1)]);
        ends[side] = field_crossing(form->space->field, side, b.outer_fall[side] + tail_depth);
    }
    panel_rule_init(&b.rule);
    const double *nodes = form->nodes.node,
                 span = fmax(nodes[count - 1] - nodes[0], form->space->half_width);
    /* A heavy tail goes on for ever, and the guide must still tell the nodes apart. */
    const double start = fmin(fmax(ends[0], nodes[0] - 2 * span), nodes[0] - span / 1024),
                 end = fmax(fmin(ends[1], nodes[count - 1] + 2 * span),
                            nodes[count - 1] + span / 1024);
    /* Very far out, doubles cannot hold the length between those. */
    if (has_memory && form->in_range && isnormal(end - start)) {
        table->edges[0] = start;
        for (long k = 0; k <= count; k++) {
            b.room += k == 0 || k == count ? SPARE_PANELS / 2 : PANELS_PER_NODE - 1;
            add_panels(&b, table->edges[table->count], k < count ? nodes[k] : end, 0);
        }
    }
    kernel_row_clear(&b.row);
    return has_memory && (table->count == 0 || lay_guide(table));
}

void tabulation_clear(tabulation *table)
{
    free(table->pieces);
    free(table->edges);
    free(table->guide);
}

size_t tabulation_eval(const tabulation *table, size_t count, const double *x, double *values)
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
        const double value = panel_value(&table->pieces[k], at);
        if (!isfinite(value))
            return i;
        values[i] = value;
    }
    return count;
}
