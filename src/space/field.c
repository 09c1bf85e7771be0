/* Fits, splits and evaluates the panels of Q. */
#include "space/field.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "base/chebyshev.h"
#include "base/scalar.h"

enum { TERMS = 18, OCTAVES = 96, MOST_SPLITS = 14, FIT_SPARE_BITS = 16384 };

/* Beyond this the field only tells root finders to turn back, so no panel is worth fitting. */
static const double highest_fitted = 1e7;

typedef enum { PANEL_FITTED, PANEL_SPLIT, PANEL_DIRECT } panel_kind;

typedef struct panel {
    panel_kind kind;
    _Atomic(struct panel *) halves[2];
    double series[3][TERMS]; /* of Q and its first two derivatives, on [-1, 1] */
} panel;

/* Octave k of a side covers the distances from unit (2^k - 1) to unit (2^(k+1) - 1). */
struct field {
    const expression *weight;
    double mode, floor, unit, set[2];
    bool mirrored;
    spots features;
    chebyshev_rule rule;
    _Atomic(panel *) octaves[2][OCTAVES];
};

field *field_new(const expression *weight, const weight_shape *shape)
{
    field *table = array_new(1, sizeof *table);
    if (!table)
        return NULL;
    table->weight = weight;
    table->mode = shape->mode;
    table->floor = shape->floor;
    table->unit = fmin(shape->width[0], shape->width[1]);
    table->set[0] = shape->set[0];
    table->set[1] = shape->set[1];
    table->features = shape->features;
    table->mirrored = shape->even.holds && shape->mode == 0;
    chebyshev_rule_init(&table->rule, TERMS);
    return table;
}

static void panel_free(panel *p)
{
    if (!p)
        return;
    panel_free(p->halves[0]);
    panel_free(p->halves[1]);
    free(p);
}

void field_free(field *table)
{
    for (int k = 0; table && k < 2 * OCTAVES; k++)
        panel_free(table->octaves[k % 2][k / 2]);
    free(table);
}

/* The field at mode + middle + offset, summed exactly: a far mode must not blur the samples. */
static double sample(const field *table, double middle, long double offset)
{
    const double parts[] = {table->mode, middle, (double)offset, (double)(offset - (double)offset)};
    arb_t x, part;
    arb_init(x);
    arb_init(part);
    for (long k = 0; k < COUNT_OF(parts); k++) {
        arb_set_d(part, parts[k]);
        arb_add(x, x, part, 4096);
    }
    const double value = weight_jet(table->weight, x, table->floor, 0, FIT_SPARE_BITS).value;
    arb_clear(x);
    arb_clear(part);
    return value;
}

/* Whether a feature near the panel is narrow enough to hide between its samples. */
static bool may_hide_feature(const field *table, double middle, double half)
{
    for (long k = 1; k < table->features.count; k++) {
        const spot *s = &table->features.at[k];
        const double offset = table->mirrored ? fabs(s->x) : s->x - table->mode;
        if (spot_may_hide((spot){offset, s->width}, middle, half))
            return true;
    }
    return false;
}

/* `half` is negative left of the mode, so that every panel runs outward. */
static panel_kind fit(panel *p, const field *table, double middle, double half)
{
    const double inner = sample(table, middle, -half);
    if (!(inner < highest_fitted))
        return PANEL_DIRECT;
    /* A small range keeps the error relative to the local value. */
    const double scale = sample(table, middle, half);
    if (!(scale <= 4 * fmax(1, inner)) || inner > 4 * fmax(1, scale) ||
        may_hide_feature(table, middle, half))
        return PANEL_SPLIT;
    long double values[TERMS], series[TERMS];
    for (int j = 0; j < TERMS; j++) {
        values[j] = sample(table, middle, half * table->rule.cosines[2 * j + 1]);
        if (!isfinite(values[j]))
            return PANEL_SPLIT;
    }
    chebyshev_fit(series, &table->rule, values);
    for (int k = 0; k < TERMS; k++) {
        p->series[0][k] = (double)series[k];
        if (k >= TERMS - 2 && fabs(p->series[0][k]) > 2e-16 * fmax(1, fmax(scale, inner)))
            return PANEL_SPLIT;
    }
    chebyshev_differentiate(p->series[1], p->series[0], TERMS);
    chebyshev_differentiate(p->series[2], p->series[1], TERMS);
    return PANEL_FITTED;
}

static panel *panel_at(_Atomic(panel *) *slot, const field *table, double middle, double half)
{
    panel *known = atomic_load_explicit(slot, memory_order_acquire);
    if (known)
        return known;
    panel *made = array_new(1, sizeof *made);
    if (!made)
        return NULL;
    made->kind = fit(made, table, middle, half);
    if (atomic_compare_exchange_strong(slot, &known, made))
        return made;
    free(made);
    return known;
}

/* The fitted panel that holds x, the place of x in it, and dx/dplace; or NULL. */
static const panel *locate(field *table, double x, double *place, double *stretch)
{
    const double distance = fabs(x - table->mode), octaves = distance / table->unit + 1;
    if (!(octaves < 0x1p96))
        return NULL;
    const int side = table->mirrored || x >= table->mode, octave = ilogb(octaves);
    const double sign = side ? 1 : -1;
    double half = ldexp(table->unit, octave - 1), middle = 3 * half - table->unit;
    _Atomic(panel *) *slot = &table->octaves[side][octave];
    for (int splits = 0; splits <= MOST_SPLITS; splits++) {
        panel *p = panel_at(slot, table, sign * middle, sign * half);
        if (!p || p->kind == PANEL_DIRECT)
            break;
        if (p->kind == PANEL_FITTED) {
            *place = (distance - middle) / half;
            *stretch = x >= table->mode ? half : -half;
            return p;
        }
        half /= 2;
        slot = &p->halves[distance >= middle];
        middle += distance >= middle ? half : -half;
    }
    return NULL;
}

double field_value(field *table, double x)
{
    double place, stretch;
    const panel *p = locate(table, x, &place, &stretch);
    return p ? chebyshev_value(p->series[0], TERMS, place)
             : weight_jet_at(table->weight, x, table->floor, 0, 0).value;
}

double field_resolution(field *table, double x)
{
    double place, stretch;
    return locate(table, x, &place, &stretch) ? fabs(stretch) : INFINITY;
}

jet field_jet(field *table, double x)
{
    double place, stretch;
    const panel *p = locate(table, x, &place, &stretch);
    if (p)
        return (jet){chebyshev_value(p->series[0], TERMS, place),
                     chebyshev_value(p->series[1], TERMS, place) / stretch,
                     chebyshev_value(p->series[2], TERMS, place) / (stretch * stretch)};
    const jet direct = weight_jet_at(table->weight, x, table->floor, 2, 0);
    if (!isinf(direct.value))
        return direct;
    /* Out of reach, or a kink, where the next double serves. */
    const jet beside = weight_jet_at(table->weight, nextafter(x, INFINITY), table->floor, 2, 0);
    return isinf(beside.value) ? (jet){INFINITY, copysign(INFINITY, x - table->mode), INFINITY}
                               : beside;
}

typedef struct {
    field *table;
    double from, sign, level;
} crossing;

static double excess(double distance, void *context)
{
    const crossing *c = context;
    return field_value(c->table, c->from + c->sign * distance) - c->level;
}

double field_crossing(field *table, int side, double level)
{
    if (isfinite(table->set[side]))
        return table->set[side];
    const double sign = side ? 1 : -1;
    spot outer = {table->mode, table->unit};
    for (const spot *s = table->features.at + 1; s < table->features.at + table->features.count;
         s++)
        if (sign * (s->x - outer.x) > 0 && field_value(table, s->x) < level)
            outer = *s;
    crossing c = {table, outer.x, sign, level};
    return outer.x + sign * scalar_positive_root(excess, &c, outer.width);
}
