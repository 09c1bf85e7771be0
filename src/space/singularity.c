/* Encircles cells of the strip, and halves those that hold a singularity. */
#include "space/singularity.h"

#include <float.h>
#include <string.h>

#include "base/scalar.h"
#include "expression/path.h"
#include "expression/tree.h"

enum {
    SEARCH_WORK = 150000, /* steps at the lowest precision: a few seconds */
    BRIEF_WORK = 30000,
    CHEAP_STRETCH = 200,
    CIRCLE_POINTS = 16,
    CIRCLE_BITS = 200
};

/* Relative sizes of a cell: small enough to ask whether its singularity is removable, and to stop.
 */
static const double small_cell = 1e-2, finest_cell = 2e-8;
/* A singularity nearer to the axis than this share of the space's scale is placed no finer. */
static const double lowest_share = 1e-5;
/* In that scale: where a tail too slow to reach the depth is left. */
static const double farthest_core = 1e30;
/* In that scale too: beyond this, doubles can place nothing within the strip. */
static const double farthest_placed = 1e11;
/* The ratios of the far and the near end of a stretch of a tail. */
static const double shortest_stretch = 1.15, longest_stretch = 1e3;

typedef struct {
    double left, right, bottom, top;
} cell;

typedef struct {
    path *counter; /* over an expression that is singular wherever the subject is */
    path *subject;
    double centre, scale;
    path_rules rules;
    long work;
    bool is_blind; /* the last test for a removable singularity could not evaluate the subject */
    singularity result;
} search;

/* On a circle, an analytic function has Fourier modes 0, 1, 2, ... that fall geometrically. A pole
 * or a cut inside adds modes -1, -2, ..., which the samples show as the last ones. */
static bool has_negative_modes(acb_srcptr values, acb_srcptr roots)
{
    double size[CIRCLE_POINTS];
    acb_t mode;
    arb_t modulus;
    acb_init(mode);
    arb_init(modulus);
    for (int m = 0; m < CIRCLE_POINTS; m++) {
        acb_zero(mode);
        for (int k = 0; k < CIRCLE_POINTS; k++)
            acb_addmul(mode, values + k, roots + (CIRCLE_POINTS - m) * k % CIRCLE_POINTS,
                       CIRCLE_BITS);
        acb_abs(modulus, mode, 32);
        size[m] = acb_contains_zero(mode) ? -INFINITY : ball_log(modulus);
    }
    acb_clear(mode);
    arb_clear(modulus);
    double middle = -INFINITY, last = -INFINITY;
    for (int m = 0; m < CIRCLE_POINTS / 4; m++) {
        middle = fmax(middle, size[CIRCLE_POINTS / 4 + m]);
        last = fmax(last, size[CIRCLE_POINTS - 1 - m]);
    }
    /* Eight modes further on, a regular function has lost far more than three digits. */
    return last > middle - 3 * M_LN10;
}

/* Whether the subject is analytic in the disc, though a part of it is not, as with sin(x)/x. Each
 * point is reached straight from the axis, so that a kink or a branch point leaves a jump. */
static bool is_removable(search *s, double complex centre, double radius)
{
    acb_ptr values = _acb_vec_init(2 * CIRCLE_POINTS + 2), roots = values + CIRCLE_POINTS;
    acb_ptr z = roots + CIRCLE_POINTS, offset = z + 1;
    _acb_vec_unit_roots(roots, CIRCLE_POINTS, CIRCLE_POINTS, 4L * CIRCLE_BITS);
    bool known = true;
    for (int k = 0; k < CIRCLE_POINTS && known; k++) {
        acb_set_d_d(z, creal(centre), cimag(centre));
        acb_set_d_d(offset, radius, radius / 8);
        acb_addmul(z, offset, roots + k, 4L * CIRCLE_BITS);
        known = path_start(s->subject,
                           ball_to_double(acb_realref(z)) + I * ball_to_double(acb_imagref(z))) &&
                path_value(values + k, s->subject, z, CIRCLE_BITS);
    }
    s->is_blind = !known;
    const bool removable = known && !has_negative_modes(values, roots);
    _acb_vec_clear(values, 2 * CIRCLE_POINTS + 2);
    return removable;
}

/* Whether the cell may hold a singularity; *is_certain unless it could not be encircled. */
static bool is_suspect(search *s, cell c, bool *is_certain)
{
    bool winds = true;
    *is_certain = path_start(s->counter, c.left + I * c.bottom) &&
                  path_encircles(&winds, s->counter, c.right + I * c.top);
    return winds || !*is_certain;
}

/* Halves the cell until a singularity is cornered, the lower or more central half first. */
static bool corner_one(search *s, cell c, bool was_small)
{
    bool is_certain;
    /* A cell below the axis mirrors one above it. */
    if (c.top < 0 || !is_suspect(s, c, &is_certain))
        return false;
    const double width = c.right - c.left, height = c.top - c.bottom, size = fmax(width, height);
    const double x = c.left + width / 2, y = c.bottom + height / 2;
    const bool is_finest = size < fmax(finest_cell * fmax(fabs(y), lowest_share * s->scale),
                                       256 * DBL_EPSILON * fabs(x));
    const bool is_small = size < small_cell * s->scale;
    if ((is_finest || (is_small && !was_small)) && is_removable(s, x + I * y, size))
        return false;
    if (is_finest || s->work <= 0) {
        const bool found = s->work > 0 && is_certain && is_small;
        if (found || s->result.outcome != SEARCH_FOUND) {
            s->result.outcome = found ? SEARCH_FOUND : SEARCH_UNDECIDED;
            s->result.x = fabs(x) > size ? x : 0;
            s->result.y = fabs(y) > size ? fabs(y) : 0;
        }
        s->work = found ? s->work : 0;
        return true;
    }
    cell first = c, second = c;
    if (height >= width)
        first.top = second.bottom = c.bottom + off_centre * height;
    else if (c.left + off_centre * width > s->centre)
        first.right = second.left = c.left + off_centre * width;
    else
        first.left = second.right = c.left + off_centre * width;
    return corner_one(s, first, is_small) || corner_one(s, second, is_small);
}

/* From the growth of |e| over distances far above the error in the place. NaN if that is no power,
 * as when another singularity is near. */
static double order_at(const expression *e, singularity at, double scale)
{
    const double distance = 1e-4 * fmax(at.y, lowest_share * scale);
    double sizes[3];
    acb_t value;
    arb_t modulus;
    acb_init(value);
    arb_init(modulus);
    for (int k = 0; k < 3; k++) {
        const bool known = expression_continue(value, e, at.x + ldexp(distance, k), at.y);
        acb_abs(modulus, value, 64);
        sizes[k] = known ? ball_log(modulus) : NAN;
    }
    acb_clear(value);
    arb_clear(modulus);
    return fabs(sizes[2] - 2 * sizes[1] + sizes[0]) < 0.01 ? (sizes[1] - sizes[0]) / M_LN2 : NAN;
}

/* The region reaches a little below the axis, to hold what lies on it, and up to the lowest
 * singularity so far, but past those equally near. */
static cell region_between(const search *s, double from, double to)
{
    const double top = s->result.y * (s->result.outcome == SEARCH_CLEAR ? 1 : 1 - 1e-4);
    return (cell){fmin(from, to), fmax(from, to), -off_centre * fmin(top, s->scale) / 4, top};
}

static void corner_lowest(search *s, double from, double to)
{
    while (s->result.y > 0 && s->work > 0 && corner_one(s, region_between(s, from, to), false))
        continue;
}

static bool is_entire(const search *s)
{
    return path_start(s->counter, s->centre + off_centre * s->scale) &&
           !path_follows_any(s->counter);
}

/* Goes on from `edge` in stretches, which grow while they are cheap. Returns how far it got. */
static double search_tail(search *s, double edge, long work)
{
    for (double growth = shortest_stretch; fabs(edge - s->centre) < farthest_placed * s->scale &&
                                           s->result.y > 0 &&
                                           s->result.outcome != SEARCH_UNDECIDED;) {
        const double next = s->centre + growth * (edge - s->centre);
        bool is_certain;
        s->work = work;
        const bool winds = is_suspect(s, region_between(s, edge, next), &is_certain);
        if (!is_certain)
            break;
        growth = work - s->work < CHEAP_STRETCH ? fmin(growth * growth, longest_stretch) : growth;
        work = s->work;
        if (winds) {
            const singularity before = s->result;
            s->work = BRIEF_WORK;
            s->is_blind = false;
            corner_one(s, region_between(s, edge, next), false);
            work -= (BRIEF_WORK - s->work) / 4;
            if (s->is_blind && before.outcome == SEARCH_CLEAR) {
                s->result.outcome = SEARCH_UNDECIDED;
            } else if (s->is_blind || s->result.outcome == SEARCH_UNDECIDED) {
                s->result = before;
                break;
            }
        }
        edge = next;
    }
    return edge;
}

/* Each factor goes as far as it can, so that one which is costly to follow hides no other's pole.
 */
static void search_factors(search *s, const expression *e, long last, bool is_divisor,
                           const double core[2], long work)
{
    const tree_step *step = &e->steps[last];
    const bool is_pair = step->kind == STEP_MULTIPLY || step->kind == STEP_DIVIDE;
    if (is_pair || step->kind == STEP_NEGATE || step->kind == STEP_INVERT) {
        search_factors(s, e, step->left, is_divisor || step->kind == STEP_INVERT, core, work);
        if (is_pair)
            search_factors(s, e, step->right, is_divisor || step->kind == STEP_DIVIDE, core, work);
        return;
    }
    expression *factor = tree_extract(e, last);
    const bool is_made =
        factor && (!is_divisor || tree_add(factor, STEP_INVERT, factor->count - 1, 0, NULL) >= 0);
    path_free(s->counter);
    s->counter = is_made ? path_new(factor, s->rules) : NULL;
    s->work = work;
    const bool is_needed = step->varies && !(s->counter && is_entire(s));
    for (int side = 0; side < 2 && is_needed; side++) {
        const double reached = s->counter ? search_tail(s, core[side], work) : core[side];
        s->result.reach[side] = (side ? fmin : fmax)(s->result.reach[side], reached);
    }
    path_free(s->counter);
    s->counter = NULL;
    expression_free(factor);
}

static void search_strip(search *s, const expression *counted, const double core[2], long far_work)
{
    if (is_entire(s)) {
        s->result.outcome = SEARCH_ENTIRE;
        return;
    }
    corner_lowest(s, core[0], core[1]);
    if (far_work > 0 && s->result.outcome != SEARCH_UNDECIDED && s->result.y > 0)
        search_factors(s, counted, counted->count - 1, false, core, far_work);
    else
        memcpy(s->result.reach, core, sizeof s->result.reach);
}

static singularity nearest(const expression *counted, const expression *subject,
                           const hardy_space *space, search_region region)
{
    const weight_shape *shape = &space->shape;
    search s = {.centre = shape->mode,
                .scale = fmin(region.height, fmin(shape->width[0], shape->width[1])),
                .work = region.is_brief ? BRIEF_WORK : SEARCH_WORK,
                .result = {SEARCH_CLEAR, shape->mode, region.height, NAN, {-INFINITY, INFINITY}}};
    s.rules = (path_rules){.longest = region.height / 2, .centre = s.centre, .work = &s.work};
    expression *steady_subject = map_steady(&space->range, subject),
               *steady_counted = map_steady(&space->range, counted);
    s.subject = steady_subject ? path_new(steady_subject, s.rules) : NULL;
    s.rules.watches_poles = true;
    s.counter = steady_counted ? path_new(steady_counted, s.rules) : NULL;
    const double core[2] = {
        fmax(field_crossing(space->field, 0, region.depth), s.centre - farthest_core * s.scale),
        fmin(field_crossing(space->field, 1, region.depth), s.centre + farthest_core * s.scale)};
    if (s.subject && s.counter && core[0] < core[1])
        search_strip(&s, steady_counted, core, region.far_work);
    else
        s.result.outcome = SEARCH_UNDECIDED;
    path_free(s.subject);
    path_free(s.counter);
    expression_free(steady_subject);
    expression_free(steady_counted);
    return s.result;
}

singularity singularity_nearest(const expression *e, const hardy_space *space, search_region region)
{
    singularity s = nearest(e, e, space, region);
    if (s.outcome == SEARCH_FOUND)
        s.order = order_at(e, s, space->half_width);
    return s;
}

singularity singularity_of_weight(const hardy_space *space, search_region region)
{
    expression *reciprocal = NULL, *logarithm = NULL;
    singularity s = {.outcome = SEARCH_UNDECIDED, .x = space->shape.mode, .order = NAN};
    if (space_parse_function(&reciprocal, space, "1/w", NULL) == HARDY_OK &&
        space_parse_function(&logarithm, space, "log(w)", NULL) == HARDY_OK)
        s = nearest(reciprocal, logarithm, space, region);
    if (s.outcome == SEARCH_FOUND)
        s.order = order_at(space->weight, s, space->half_width);
    expression_free(reciprocal);
    expression_free(logarithm);
    return s;
}

const char *singularity_kind(singularity s)
{
    /* An order is good to about 1e-3; that of an essential singularity is anything large. */
    const bool is_whole = fabs(s.order - round(s.order)) < 0.01 && fabs(s.order) > 0.5;
    if (!(fabs(s.order) < 50))
        return "a singularity";
    if (is_whole)
        return s.order > 0 ? "a zero" : "a pole";
    return s.y == 0 ? "a kink" : "a branch point";
}

double singularity_t(singularity s, const hardy_space *space)
{
    const double t = expression_double(space->range.t, s.x);
    const double doubt = 4 * finest_cell * lowest_share * space->half_width;
    return fabs(t) < fabs(expression_double(space->range.t, s.x + doubt) - t) ? 0 : t;
}

int singularity_side(singularity s, double d)
{
    const double slack = 4 * finest_cell * d;
    return s.outcome != SEARCH_FOUND || s.y > d + slack ? 1 : s.y < d - slack ? -1 : 0;
}
