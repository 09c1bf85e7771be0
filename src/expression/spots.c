/* Halves the cells whose enclosures hide a hump, and measures what it finds. */
#include "expression/spots.h"

#include <float.h>
#include <stdlib.h>

#include "base/scalar.h"
#include "expression/enclosure.h"
#include "expression/tree.h"

enum {
    BITS = 128,
    FARTHEST_OCTAVE = 80,
    SEARCH_WORK = 120000, /* in elementary functions: about half a second */
    MOST_CELLS = 6000,
    FEWEST_CELLS = 200,
    MOST_DOUBLINGS = 8, /* a top that stays level for longer is a ripple, or rounding */
    TIGHT_BITS = 8
};

/* In the log. The share lets cells grow with the depth, where the enclosure of a plain tail such as
 * sech(x) exp(x/2) overshoots in proportion. */
static const double least_rise = M_LN2, depth_share = 0.05;

/* A place, and log |value| of each step there. */
typedef struct {
    double x, *sizes;
} probe;

typedef struct {
    const probe *ends[2];
} cell;

typedef struct {
    enclosure values;
    double depth, highest;
    probe *probes;
    cell *cells; /* a queue, so that one endless corner cannot use up the budget */
    double *sizes, *scratch;
    long probe_count, cell_count, budget;
    spots found;
} search;

/* Not rounded outward, which a guide can do without. */
static double rough_log(const range *r)
{
    arb_t size;
    arb_init(size);
    arf_set(arb_midref(size), arf_cmpabs(r->low, r->high) > 0 ? r->low : r->high);
    const double result = ball_log(size);
    arb_clear(size);
    return result;
}

static void measure(double *sizes, search *s, double low, double high)
{
    enclosure_over(&s->values, low, high, BITS);
    for (long k = 0; k < s->values.count; k++)
        sizes[k] = rough_log(&s->values.steps[k]);
}

static const probe *visit(search *s, double x)
{
    const long last = s->values.count - 1;
    probe *here = &s->probes[s->probe_count];
    *here = (probe){x, s->sizes + s->values.count * s->probe_count++};
    measure(here->sizes, s, x, x);
    if (range_is_tight(&s->values.steps[last], TIGHT_BITS))
        s->highest = fmax(s->highest, here->sizes[last]);
    return here;
}

/* Without a floor, a cell at the origin could be halved a thousand times. */
static double finest_cell(double x)
{
    return fmax(1e-20, 4 * DBL_EPSILON * fabs(x));
}

static bool rises_above(double size, double beside)
{
    return size > beside + least_rise + (isfinite(beside) ? depth_share * fabs(beside) : 0);
}

/* Whether the enclosure of some step rises above its values at both ends. */
static bool hides_something(search *s, cell c)
{
    const long count = s->values.count;
    const double *enclosed = s->scratch;
    measure(s->scratch, s, c.ends[0]->x, c.ends[1]->x);
    for (long k = 0; k < count && !(enclosed[count - 1] < s->highest - s->depth); k++)
        if (enclosed[k] > -s->depth &&
            rises_above(enclosed[k], fmax(c.ends[0]->sizes[k], c.ends[1]->sizes[k])))
            return true;
    return false;
}

static bool falls_at(search *s, const probe *top, long step, double offset)
{
    measure(s->scratch, s, top->x + offset, top->x + offset);
    return s->scratch[step] < top->sizes[step] - 2 * least_rise;
}

/* About how far to one side the step falls to a quarter; inf if it stays level. */
static double reach_of_top(search *s, const probe *top, long step, int sign)
{
    double reach = fabs(top[sign].x - top->x);
    for (int doublings = 0; !falls_at(s, top, step, sign * reach); doublings++, reach *= 2)
        if (doublings == MOST_DOUBLINGS)
            return INFINITY;
    while (reach > finest_cell(top->x) && falls_at(s, top, step, sign * reach))
        reach /= 2;
    return reach;
}

/* The width of the narrowest hump that has its top at `here`, among probes in order; or inf. */
static double hump_width(search *s, const probe *here)
{
    const double near = fmin(here->x - here[-1].x, here[1].x - here->x);
    double narrowest = INFINITY;
    /* Halving that went on to the end has met a pole or a 0/0. */
    for (long k = 0; k < s->values.count && near > 4 * finest_cell(here->x); k++) {
        const double size = here->sizes[k];
        if (!isfinite(size) || size < -s->depth || !(size > here[-1].sizes[k]) ||
            !(size >= here[1].sizes[k]))
            continue;
        const double left = reach_of_top(s, here, k, -1);
        const double right = isinf(left) ? left : reach_of_top(s, here, k, 1);
        if (isfinite(right))
            narrowest = fmin(narrowest, (left + right) / 2);
    }
    return narrowest;
}

/* The narrowest stay, since samples find the others. */
static void keep(spots *found, spot next)
{
    spot *place = found->at + found->count;
    if (found->count == MOST_SPOTS) {
        place = found->at;
        for (spot *other = found->at; other < found->at + found->count; other++)
            place = other->width > place->width ? other : place;
    }
    if (found->count < MOST_SPOTS || next.width < place->width)
        *place = next;
    found->count += found->count < MOST_SPOTS;
}

static int compare_probes(const void *first, const void *second)
{
    const probe *a = first, *b = second;
    return (a->x > b->x) - (a->x < b->x);
}

static void collect(search *s)
{
    qsort(s->probes, (size_t)s->probe_count, sizeof *s->probes, compare_probes);
    for (long k = 1; k + 1 < s->probe_count; k++) {
        const probe *here = &s->probes[k];
        const bool matters = !(here->sizes[s->values.count - 1] < s->highest - s->depth);
        const double width = matters ? hump_width(s, here) : INFINITY;
        if (isfinite(width))
            keep(&s->found, (spot){here->x, fmin(width, (here[1].x - here[-1].x) / 4)});
    }
}

bool spot_is_pole(const expression *e, double x)
{
    /* A logarithm gains a third between these distances; a smooth e lies between its far values. */
    const double near = 2 * finest_cell(x), far = 0x1p14 * near, pole_gain = 0.1;
    double inner = -INFINITY, outer = -INFINITY;
    for (int sign = -1; sign <= 1; sign += 2) {
        inner = fmax(inner, enclosure_log_bounds_at(e, x + sign * near, 4L * BITS).below);
        outer = fmax(outer, enclosure_log_bounds_at(e, x + sign * far, 4L * BITS).above);
    }
    return inner > outer + pole_gain;
}

static void halve(search *s, cell c)
{
    const double width = c.ends[1]->x - c.ends[0]->x, x = c.ends[0]->x + off_centre * width;
    if (!hides_something(s, c))
        return;
    if (width < finest_cell(x)) {
        if (isnan(s->found.pole) && s->scratch[s->values.count - 1] == INFINITY &&
            spot_is_pole(s->values.e, x))
            s->found.pole = x;
        return;
    }
    const probe *middle = visit(s, x);
    s->cells[s->cell_count++] = (cell){{c.ends[0], middle}};
    s->cells[s->cell_count++] = (cell){{middle, c.ends[1]}};
}

static void queue_octaves(search *s, const probe *origin, int side)
{
    const double sign = side ? 1 : -1;
    const probe *inner = origin;
    for (int octave = 0; octave <= FARTHEST_OCTAVE; octave++) {
        const double from = inner->x, to = sign * INFINITY;
        if (rough_log(enclosure_over(&s->values, fmin(from, to), fmax(from, to), BITS)) <
            s->highest - s->depth)
            return;
        const probe *outer = visit(s, ldexp(sign * (1 + off_centre), octave));
        s->cells[s->cell_count++] = side ? (cell){{inner, outer}} : (cell){{outer, inner}};
        inner = outer;
    }
}

spots spots_find(const expression *e, double depth)
{
    const long affordable = SEARCH_WORK / (1 + e->cost + e->count / 8);
    search s = {.depth = depth,
                .highest = -INFINITY,
                .found.pole = NAN,
                .budget = FLINT_MAX(FEWEST_CELLS, FLINT_MIN(affordable, MOST_CELLS))};
    s.probes = array_new(s.budget + 2, sizeof *s.probes);
    s.cells = array_new(s.budget + 2, sizeof *s.cells);
    s.scratch = array_new((s.budget + 3) * e->count, sizeof *s.scratch);
    if (enclosure_init(&s.values, e) && s.probes && s.cells && s.scratch) {
        s.sizes = s.scratch + e->count;
        const probe *origin = visit(&s, off_centre / 8);
        queue_octaves(&s, origin, 0);
        queue_octaves(&s, origin, 1);
        for (long next = 0; next < s.cell_count && s.cell_count < s.budget; next++)
            halve(&s, s.cells[next]);
        collect(&s);
    }
    enclosure_clear(&s.values);
    free(s.probes);
    free(s.cells);
    free(s.scratch);
    return s.found;
}
