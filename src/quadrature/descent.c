/* Newton's method on the log of the integral; a shifted diagonal keeps it going downhill, and away
 * from the saddles at which two nodes merge. */
#include "quadrature/descent.h"

#include <stdlib.h>

#include "base/cholesky.h"
#include "base/scalar.h"
#include "nodes/start.h"

enum { ROUGH_BITS = 64, ROUGH_DEGREE = 8, MOST_ROUGH_STEPS = 200, MOST_FINE_STEPS = 16 };
enum { MOST_CUTS = 100000 };

static const double least_shift = 1e-3, most_shift = 1e6;
/* Of a gap: the step at which the rough rule has no more to tell. */
static const double rough_step = 1e-6;
/* In the log: how far the rough rule follows the tails, and where B is 1 to its precision. */
static const double tail_depth = 35, far_reach = 60;

hardy_status descent_start(double *nodes, long count, const hardy_space *space, hardy_error *error)
{
    /* A double zero counts as a simple one does in a strip twice as wide. */
    hardy_space wider = *space;
    wider.half_width *= 2;
    wider.rate /= 2;
    return start_nodes(nodes, count, &wider, error);
}

typedef struct {
    fine_rule rule;
    const hardy_space *space;
    double roots[ROUGH_DEGREE], weights[ROUGH_DEGREE], reach[2];
} rough_rule;

static void add_panel(rough_rule *r, double a, double b)
{
    for (int k = 0; k < ROUGH_DEGREE; k++) {
        const double x = (a + b) / 2 + (b - a) / 2 * r->roots[k],
                     q = field_value(r->space->field, x);
        if (!(q < survey_depth))
            continue;
        const long j = fine_rule_extend(&r->rule);
        arb_set_d(r->rule.x + j, fmax(r->reach[0], fmin(x, r->reach[1])));
        arb_set_d(r->rule.weights + j,
                  log(fabs(b - a) / 2 * r->weights[k]) - q - r->space->shape.floor);
        arb_exp(r->rule.weights + j, r->rule.weights + j, ROUGH_BITS);
    }
}

/* From a node to the middle of its gap, or to the end of a tail. */
static void add_stretch(rough_rule *r, double node, double end, bool is_tail)
{
    const double sign = end > node ? 1 : -1;
    for (double x = node; sign * (end - x) > 0 && r->rule.count < MOST_CUTS;) {
        double length = fmin(fmax(r->space->half_width / 2, fabs(x - node)),
                             2 * field_resolution(r->space->field, x));
        if (is_tail)
            length = fmin(length, 4 / fabs(field_jet(r->space->field, x).slope));
        const double next = length < sign * (end - x) ? x + sign * length : end;
        add_panel(r, x, next);
        x = next == x ? end : next;
    }
}

static fine_rule rough_rule_for(moments *m, const double *nodes, const hardy_space *space)
{
    const long count = m->count;
    rough_rule r = {
        .space = space,
        .reach = {nodes[0] - far_reach / space->rate, nodes[count - 1] + far_reach / space->rate}};
    for (ulong k = 0; k < ROUGH_DEGREE; k++) {
        arb_hypgeom_legendre_p_ui_root(m->total, m->powers, ROUGH_DEGREE, k, ROUGH_BITS);
        r.roots[k] = ball_to_double(m->total);
        r.weights[k] = ball_to_double(m->powers);
    }
    for (long k = 0; k < 2 * count; k++) {
        const int side = (int)(k % 2);
        const double node = nodes[k / 2];
        const bool is_tail = k == 0 || k == 2 * count - 1;
        const double level = fmax(0, field_value(space->field, node)) + tail_depth;
        const double end = is_tail ? field_crossing(space->field, side, level)
                                   : (node + nodes[k / 2 + (side ? 1 : -1)]) / 2;
        add_stretch(&r, node, isnan(end) ? r.reach[side] : end, is_tail);
        arb_set_d(m->nodes + k / 2, node);
    }
    moments_prepare(&r.rule, m);
    return r.rule;
}

double descent_log_integral(const double *nodes, long count, const hardy_space *space)
{
    moments m;
    moments_init(&m, space, count, ROUGH_BITS);
    fine_rule rule = rough_rule_for(&m, nodes, space);
    moments_find_total(&m, &rule);
    const double result = ball_log(m.total);
    fine_rule_clear(&rule);
    moments_clear(&m);
    return result;
}

/* The second derivative of the integral over (4c)^2. Off the diagonal it is the moment of
 * csch y_k csch y_l = (coth y_l - coth y_k)/sinh(y_k - y_l). */
static void set_curvature(arb_t entry, const moments *m, long k, long l, double shift)
{
    arb_t term;
    arb_init(term);
    if (k == l) {
        arb_set_d(term, 1 + shift);
        arb_mul(term, term, m->csch2 + k, m->bits);
        arb_mul_2exp_si(entry, m->csch_coth + k, -1);
        arb_sub(entry, term, entry, m->bits);
    } else {
        arb_div(term, m->powers + l, m->powers + k, m->bits);
        arb_inv(entry, term, m->bits);
        arb_sub(term, term, entry, m->bits);
        arb_sub(entry, m->coth + l, m->coth + k, m->bits);
        arb_div(entry, entry, term, m->bits);
        arb_mul_2exp_si(entry, entry, 1);
    }
    arb_mul(term, m->csch + k, m->csch + l, m->bits); /* for the logarithm */
    arb_div(term, term, m->total, m->bits);
    arb_sub(entry, entry, term, m->bits);
    arb_clear(term);
}

/* The curvature in a_k is about the total over the square of the gaps there. */
static double log_over_gap(const arb_t length, const moments *m, long k)
{
    return ball_log(length) + ball_log(m->rate) + (ball_log(m->csch2 + k) - ball_log(m->total)) / 2;
}

/* Sets the step, in a solve that is good to `bits`. Returns the log of its largest part, over the
 * gaps at that node; infinite unless the curvature is positive definite. */
static double find_step(arb_ptr step, const moments *m, double shift, slong bits)
{
    const long n = m->count;
    arb_ptr curvature = _arb_vec_init(n * (n + 1)), pull = curvature + n * n;
    for (long k = 0; k < n; k++) {
        for (long l = 0; l <= k; l++) {
            set_curvature(curvature + k * n + l, m, k, l, shift);
            arb_set(curvature + l * n + k, curvature + k * n + l);
        }
        arb_div(pull + k, m->csch + k, m->rate, m->bits);
        arb_mul_2exp_si(pull + k, pull + k, -1);
    }
    double largest = cholesky_solve(step, curvature, pull, n, bits) ? -INFINITY : INFINITY;
    for (long k = 0; k < n; k++)
        largest = fmax(largest, log_over_gap(step + k, m, k));
    _arb_vec_clear(curvature, n * (n + 1));
    return largest;
}

/* Raises the shift until the integral falls. Returns the log of the step, or -inf if it never does.
 */
static double step_downhill(double *nodes, double *shift, moments *m, const fine_rule *rule,
                            const hardy_space *space)
{
    const long n = m->count;
    moments trial;
    moments_init(&trial, space, n, ROUGH_BITS);
    double *step = array_new(2 * n, sizeof *step), *moved = step + n, taken = -INFINITY;
    while (step && taken == -INFINITY && *shift < most_shift) {
        const double size = find_step(trial.nodes, m, *shift, 0);
        if (size == INFINITY) {
            *shift = fmax(least_shift, 2 * *shift);
            continue;
        }
        for (long k = 0; k < n; k++)
            step[k] = ball_to_double(trial.nodes + k);
        step_take(moved, nodes, step, step_safe_fraction(nodes, step, n, space), n, space);
        for (long k = 0; k < n; k++)
            arb_set_d(trial.nodes + k, moved[k]);
        moments_find_total(&trial, rule);
        if (size < log(rough_step) || arf_cmp(arb_midref(trial.total), arb_midref(m->total)) < 0)
            taken = fmax(size, -1e3);
        else
            *shift = fmax(least_shift, 4 * *shift);
    }
    for (long k = 0; k < n && step && taken > -INFINITY; k++)
        nodes[k] = moved[k];
    free(step);
    moments_clear(&trial);
    return taken;
}

void descent_roughly(double *nodes, long count, const hardy_space *space)
{
    moments m;
    moments_init(&m, space, count, ROUGH_BITS);
    double shift = 0, size = 0;
    for (int steps = 0; steps < MOST_ROUGH_STEPS && size > log(rough_step); steps++) {
        fine_rule rule = rough_rule_for(&m, nodes, space);
        moments_find(&m, &rule, 2);
        size = step_downhill(nodes, &shift, &m, &rule, space);
        shift = shift > least_shift ? shift / 8 : 0;
        fine_rule_clear(&rule);
    }
    moments_clear(&m);
}

void descent_finely(moments *m, const fine_rule *prepared, slong bits)
{
    arb_ptr step = _arb_vec_init(m->count);
    const double log_goal = -(double)bits * M_LN2;
    double before = 0;
    for (int steps = 0;; steps++) {
        moments_find(m, prepared, 2);
        const double size = find_step(step, m, 0, m->bits);
        if (size < log_goal || size >= before || steps == MOST_FINE_STEPS)
            break;
        before = size;
        for (long k = 0; k < m->count; k++) {
            arb_add(m->nodes + k, m->nodes + k, step + k, m->bits);
            mag_zero(arb_radref(m->nodes + k));
            if (log_over_gap(m->nodes + k, m, k) < log_goal - 1) /* the middle of an even weight */
                arb_zero(m->nodes + k);
        }
    }
    _arb_vec_clear(step, m->count);
}
