/* Bounds log |wB| on each cell, and halves the cells where that is too coarse. */
#include "bound/cover.h"

#include "base/scalar.h"
#include "expression/curvature.h"
#include "expression/tree.h"
#include "space/weight.h"

enum {
    BITS = 110,
    MOST_BITS = 1 << 16,
    BITS_PER_DEPTH = 30, /* resolves 1 - t under a power of 1/20 */
    TIGHT_BITS = 48,
    /* Of cells. A hump or a kink takes some hundreds, and a weight that cancels a few for each
     * node.
     */
    BASE_BUDGET = 30000,
    BUDGET_PER_NODE = 100,
    CHEAP_COST = 40,
    MOST_DEPTH = 400
};

/* In the log: how far a cell's bound may lie above the highest value, which widens the enclosure by
 * 1e-10 in log10; and a fall below it, past which the size of w alone decides a cell. */
static const double slack = 2e-10, far_below = 20;
static const double farthest_cell = 1e300;

bool cover_init(cover *c, const hardy_space *space, const double *nodes, long count)
{
    const long cost = FLINT_MAX(CHEAP_COST, space->weight->cost);
    *c = (cover){.space = space,
                 .budget = (long)BASE_BUDGET * CHEAP_COST / cost + BUDGET_PER_NODE * count,
                 .ceiling = -INFINITY,
                 .proved = -INFINITY,
                 .stuck_at = NAN};
    const bool has_product = blaschke_init(&c->product, space, nodes, count);
    return enclosure_init(&c->weight, space->weight) && has_product;
}

void cover_clear(cover *c)
{
    blaschke_clear(&c->product);
    enclosure_clear(&c->weight);
}

void tangent_init(tangent *t)
{
    arb_ptr balls[] = {t->place, t->value, t->slope, t->own_value, t->own_slope};
    for (long k = 0; k < COUNT_OF(balls); k++)
        arb_init(balls[k]);
}

void tangent_clear(tangent *t)
{
    arb_ptr balls[] = {t->place, t->value, t->slope, t->own_value, t->own_slope};
    for (long k = 0; k < COUNT_OF(balls); k++)
        arb_clear(balls[k]);
}

bool cover_touch(tangent *t, cover *c, double x, double room)
{
    arb_ptr q = _arb_vec_init(2);
    /* Any point serves. One just beside a double misses a 0/0 or a kink in the weight. */
    t->x = x;
    arb_set_d(q, fmin(room, 1 + fabs(x)) * 0x1.3p-64);
    arb_set_d(t->place, x);
    arb_add(t->place, t->place, q, ARF_PREC_EXACT);
    blaschke_enclose(t->own_value, t->own_slope, &c->product, t->place);
    if (weight_log_series(q, 2, c->space->weight, t->place,
                          (accuracy){.bits = TIGHT_BITS + 16, .rigorous = true}) != VALUE_OK)
        _arb_vec_indeterminate(q, 2);
    arb_sub(t->value, t->own_value, q, BITS);
    arb_sub(t->slope, t->own_slope, q + 1, BITS);
    _arb_vec_clear(q, 2);
    const double above = ball_above(t->value) + slack;
    if (isfinite(above) && above > c->ceiling) {
        c->ceiling = above;
        c->highest_at = x;
    }
    return isfinite(above);
}

/* Closed, and in gap j. An end at a node lies a little past it, to hold the gap of moved nodes. */
typedef struct {
    long j;
    double low, high;
} cell;

/* At or above value + slope h + bend h^2/2 for place + h in the cell: Taylor's theorem, where
 * `bend` bounds the second derivative. */
static double parabola_above(const arb_t value, const arb_t slope, double bend, const arb_t place,
                             cell part)
{
    arb_ptr gain = _arb_vec_init(3), reach = gain + 1, steep = gain + 2;
    double most = 0;
    for (int side = 0; side < 2; side++) {
        (side ? arb_set : arb_neg)(steep, slope);
        arb_set_d(steep, bend > 0 ? ball_above(steep) : fmax(0, ball_above(steep)));
        arb_set_d(reach, side ? part.high : part.low);
        arb_sub(reach, reach, place, BITS);
        arb_abs(reach, reach);
        /* A convex parabola is highest at an end, and a concave one lies below its tangent. */
        arb_set_d(gain, fmax(bend, 0) / 2);
        arb_mul(gain, gain, reach, BITS);
        arb_add(gain, gain, steep, BITS);
        arb_mul(gain, gain, reach, BITS);
        double own = ball_above(gain);
        if (bend < 0) { /* and below its vertex */
            arb_set_d(reach, -bend);
            arb_mul_2exp_si(reach, reach, 1);
            arb_sqr(gain, steep, BITS);
            arb_div(gain, gain, reach, BITS);
            own = fmin(own, ball_above(gain));
        }
        most = fmax(most, own);
    }
    arb_set_d(gain, most);
    arb_add(gain, gain, value, BITS);
    const double bound = ball_above(gain);
    _arb_vec_clear(gain, 3);
    return bound;
}

static double sum_above(double a, double b)
{
    return isinf(a) ? a : nextafter(a + b, INFINITY);
}

static double by_curvature(const cover *c, const tangent *t, cell part, double of_weight)
{
    const double bend =
        sum_above(of_weight, -blaschke_bend(&c->product, part.j, part.low, part.high));
    return isfinite(bend) ? parabola_above(t->value, t->slope, bend, t->place, part) : INFINITY;
}

/* log |B| is concave and negative. */
static double by_size(const tangent *t, cell part, double log_weight)
{
    return sum_above(log_weight,
                     fmin(0, parabola_above(t->own_value, t->own_slope, 0, t->place, part)));
}

static bool accepts(cover *c, double bound)
{
    if (bound <= c->ceiling)
        c->proved = fmax(c->proved, bound);
    return bound <= c->ceiling;
}

/* A precision at which the weight's text resolves w at x, or shows it far below the ceiling. Sets
 * *log_size to the bound on log w there. Returns more than MOST_BITS if there is none. */
static slong bits_at(double *log_size, cover *c, double x)
{
    for (slong bits = BITS;; bits *= 2) {
        const range *w = enclosure_over(&c->weight, x, x, bits);
        *log_size = range_log_above(w);
        if (*log_size < c->ceiling - far_below || range_is_tight(w, TIGHT_BITS) || bits > MOST_BITS)
            return bits;
        /* An infinite bound is more often an overflow than a divisor that has cancelled. */
        const double depth = fabs(c->ceiling + c->space->shape.floor) + far_below;
        if (isinf(*log_size) && (double)bits > BITS_PER_DEPTH * depth)
            return MOST_BITS + 1;
    }
}

/* Cells that span many octaves from the outer node are cut in the logarithm. */
static double middle_of(const cover *c, cell part)
{
    const bool is_left = part.j == 0;
    const double node = c->product.nodes[is_left ? 0 : part.j - 1];
    const double near = is_left ? node - part.high : part.low - node;
    const double far = is_left ? node - part.low : part.high - node;
    const double distance =
        near > 0 && far > 16 * near ? sqrt(near) * sqrt(far) : near + off_centre * (far - near);
    return is_left ? node - distance : node + distance;
}

static bool cover_cell(cover *c, cell part, const tangent *known, int depth);

static bool cover_halves(cover *c, cell part, const tangent *known, bool rises, int depth)
{
    const double middle = middle_of(c, part);
    const cell halves[2] = {{part.j, part.low, middle}, {part.j, middle, part.high}};
    /* Uphill first, so that the ceiling is up before the slope below it is judged. */
    return cover_cell(c, halves[rises], known, depth + 1) &&
           cover_cell(c, halves[!rises], known, depth + 1);
}

/* The best bound on the cell from one tangent. */
static double bound_from(cover *c, const tangent *t, cell part, double log_weight, slong bits)
{
    const double crude = by_size(t, part, log_weight);
    if (crude <= c->ceiling)
        return crude;
    const double enough = blaschke_bend(&c->product, part.j, part.low, part.high) / 2;
    const double of_weight = curvature_above(c->space->weight, part.low, part.high, enough, bits);
    return fmin(crude, by_curvature(c, t, part, of_weight));
}

/* `known`, a tangent in this gap, serves for as long as it lies inside the cell. */
static bool cover_cell(cover *c, cell part, const tangent *known, int depth)
{
    const double middle = middle_of(c, part);
    const bool is_known = known->x >= part.low && ball_above(known->place) <= part.high;
    double at_middle;
    const slong bits = bits_at(&at_middle, c, middle);
    c->stuck_at = middle;
    if (bits > MOST_BITS)
        return false;
    const double log_weight =
        range_log_above(enclosure_over(&c->weight, part.low, part.high, bits));
    if (accepts(c, log_weight))
        return true;
    const bool is_finest = !(middle > part.low && nextafter(middle, INFINITY) < part.high);
    c->deepest_at = depth >= c->deepest ? middle : c->deepest_at;
    c->deepest = FLINT_MAX(c->deepest, depth);
    c->budget -= bits / BITS;
    if (c->budget < 0 || depth > MOST_DEPTH)
        return false;
    if (at_middle < c->ceiling - far_below && !is_finest)
        return cover_halves(c, part, known, part.j == 0, depth);
    tangent own;
    tangent_init(&own);
    const bool has_value =
        is_known || cover_touch(&own, c, is_finest ? part.low : middle, part.high - part.low);
    const tangent *t = is_known ? known : &own;
    const double bound = has_value ? bound_from(c, t, part, log_weight, bits) : INFINITY;
    const bool rises = arf_sgn(arb_midref(t->slope)) > 0;
    tangent_clear(&own);
    /* At a cusp the halving ends with the doubles, and the bound stands as it is. */
    if (is_finest && isfinite(bound))
        c->ceiling = fmax(c->ceiling, bound);
    return accepts(c, bound) ||
           (has_value && !is_finest && cover_halves(c, part, known, rises, depth));
}

static cell gap(const cover *c, long j)
{
    return (cell){j, blaschke_gap_end(&c->product, j, 0), blaschke_gap_end(&c->product, j, 1)};
}

/* One bound on the weight's curvature often serves many gaps, since B bends far more. */
bool cover_gaps(cover *c, const tangent *peaks, long first, long last)
{
    if (first >= last)
        return first > last || cover_cell(c, gap(c, first), &peaks[first], 0);
    const cell ends[2] = {gap(c, first), gap(c, last)};
    double unused, enough = INFINITY;
    slong bits = BITS;
    for (int side = 0; side < 2; side++) {
        const slong own = bits_at(&unused, c, peaks[ends[side].j].x);
        bits = FLINT_MAX(bits, own);
        enough = fmin(
            enough, blaschke_bend(&c->product, ends[side].j, ends[side].low, ends[side].high) / 2);
    }
    const double of_weight =
        curvature_above(c->space->weight, ends[0].low, ends[1].high, enough, bits);
    while (first <= last && accepts(c, by_curvature(c, &peaks[first], gap(c, first), of_weight)))
        first++;
    while (first < last && accepts(c, by_curvature(c, &peaks[last], gap(c, last), of_weight)))
        last--;
    const long middle = (first + last) / 2;
    return first > last ||
           (cover_gaps(c, peaks, first, middle) && cover_gaps(c, peaks, middle + 1, last));
}

/* A long cell that failed may still be proved most of the way to where it stuck. */
static void approach_obstacle(cover *c, const tangent *peak, long j, double *reached)
{
    const double obstacle = c->stuck_at, end = *reached + 0.9 * (obstacle - *reached);
    if (cover_cell(c, (cell){j, fmin(*reached, end), fmax(*reached, end)}, peak, 0)) {
        *reached = end;
        c->stuck_at = obstacle;
    }
}

bool cover_tail(cover *c, const tangent *peak, int side, double *reached)
{
    const cell tail = gap(c, side ? c->product.count : 0);
    const double sign = side ? 1 : -1, node = side ? tail.low : tail.high;
    if (shape_has_set(&c->space->shape)) {
        const double end = sign * fmax(sign * c->space->set[side], sign * peak->x);
        *reached = sign * INFINITY;
        return cover_cell(c, (cell){tail.j, fmin(node, end), fmax(node, end)}, peak, 0);
    }
    *reached = node;
    for (double distance = 2 * fabs(peak->x - node), growth = 2; distance < farthest_cell;) {
        const double end = node + sign * distance;
        const long budget = c->budget;
        if (!cover_cell(c, (cell){tail.j, fmin(*reached, end), fmax(*reached, end)}, peak, 0)) {
            c->budget = budget;
            approach_obstacle(c, peak, tail.j, reached);
            return false;
        }
        *reached = end;
        double unused;
        const slong bits = bits_at(&unused, c, end);
        if (bits > MOST_BITS)
            break;
        const range *rest =
            enclosure_over(&c->weight, side ? end : -INFINITY, side ? INFINITY : end, bits);
        if (accepts(c, range_log_above(rest))) {
            *reached = sign * INFINITY;
            return true;
        }
        /* Where the whole tail is inf/inf or the like, cells that need no halving grow ever faster.
         */
        growth = c->budget == budget ? 2 * growth : 2;
        distance *= growth;
    }
    c->stuck_at = *reached;
    return false;
}
