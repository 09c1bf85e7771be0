/* Rounds a piece to doubles. With tau_k = (s - s_k)/(s + s_k) and s = exp(2cx),
 *   g = sum_k R_k s s_k/(s + s_k)^2 prod_{j != k} tau_j,
 * in which a node is no special case, and costs one division. */
#include "export/numbers.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "export/thin.h"
#include "fit/model_value.h"

enum { MOST_HALVINGS = 30, MOST_ROWS = 5000, NODES_PER_PANEL = 4 };

/* In the log: sizes that leave room for a sum of terms, and for a product's last digits. */
static const double widest = 640;
/* Of the estimated error: what a polynomial may add. */
static const double panel_share = 0.02;

/* The residues belong to the rounded s_k, so that rounding these only moves the nodes. */
static double residue_of(const form *f, long k, slong unit)
{
    const double own = ball_to_double(f->power + k);
    double lambda = 4;
    for (long j = 0; j < f->count; j++)
        if (j != k)
            lambda *= (own + ball_to_double(f->power + j)) / (own - ball_to_double(f->power + j));
    arb_t ratio;
    arb_init(ratio);
    arb_mul_2exp_si(ratio, f->ratio + k, -unit);
    lambda *= ball_to_double(ratio);
    arb_clear(ratio);
    return lambda;
}

static void add_two(buffer *out, const writer *w, double first, double second)
{
    buffer_format(out, "%s, %s", LITERAL(w, first), LITERAL(w, second));
}

static hardy_status add_formula(writer *w, const piece *p, const form *f, hardy_error *error)
{
    const int unit = (int)round(fmax(-700, fmin(p->terms->log_size, 700)) / M_LN2);
    bool in_range = p->terms->log_size < 700;
    hardy_finding name = {0};
    finding_add(&name, "rows_%ld", p->map.over.index);
    FILL(&w->out, w, w->to->table, name.message, "2");
    for (long k = 0; k < f->count; k++) {
        const double row[] = {ball_to_double(f->power + k), residue_of(f, k, unit)};
        in_range &= fabs(log(row[0])) < widest && -f->log_level[k] < widest && isfinite(row[1]);
        writer_add_row(w, row, 2);
    }
    for (const form_pole *z = f->shape.poles; z < f->shape.poles + f->shape.pole_count; z++)
        writer_add_row(w, (const double[]){z->x, z->height}, 2);
    writer_fill(&w->out, w, w->to->table_end, NULL);
    buffer pairs[2] = {{0}, {0}};
    add_two(&pairs[0], w, f->shape.exponent[0], f->shape.exponent[1]);
    add_two(&pairs[1], w, ldexp(ball_to_double(f->ends), -unit),
            ldexp(ball_to_double(f->ends + 1), -unit));
    FILL(&w->out, w, w->to->shape, INDEX(p->map.over.index), INDEX(f->count),
         INDEX(f->shape.pole_count), LITERAL(w, shape_rate(&f->shape)), LITERAL(w, f->shape.bend),
         writer_text(w, &pairs[0]), writer_text(w, &pairs[1]), LITERAL(w, ldexp(1, unit)));
    free(pairs[0].data);
    free(pairs[1].data);
    return in_range ? HARDY_OK
                    : FAILED(error, "doubles cannot hold this fit; for export, make one with a "
                                    "tolerance near 1e-16, of an f within their range");
}

hardy_status numbers_add_formula(writer *w, const piece *p, hardy_error *error)
{
    form thin = {0};
    const hardy_status status =
        add_formula(w, p, thin_formula(&thin, p) ? &thin : &p->formula, error);
    form_clear(&thin);
    return status;
}

void numbers_range(double u[2], const piece *p)
{
    for (int side = 0; side < 2; side++) {
        const place last = place_at(
            p->map.over, outward(side) * fmax(p->deepest[side],
                                              place_depth(&piece_outermost(p, side)->at, side)));
        u[side] = piece_grows(p, side) && isfinite(p->deepest[side])
                      ? piece_map_u_at(&p->map, &last) + outward(side) * 1e-9
                      : outward(side) * INFINITY;
    }
}

typedef struct {
    writer *w;
    const piece *p;
    const antiderivative *sum;
    arb_srcptr before;
    chebyshev_rule rule;
    double log_least_error; /* of the values since the last panel */
    long rows;
} tabulator;

static double value_at(double x, void *context)
{
    tabulator *job = context;
    const piece *p = job->p;
    const slong bits = p->terms->bits;
    arb_ptr u = _arb_vec_init(3), t = u + 1, value = u + 2;
    arb_set_d(u, x / p->shape.bend); /* exact, since the bend is a power of 2 */
    arb_sinh(u, u, bits);
    arb_const_pi(t, bits);
    arb_mul(u, u, t, bits);
    arb_set_d(t, p->shape.bend);
    arb_mul(u, u, t, bits);
    piece_map_t(t, &p->map, u, bits);
    double log_error = NAN;
    if (job->sum) {
        span_v(u, p->map.over, t, bits);
        log_error = antiderivative_at(value, job->sum, u);
        arb_add(value, value, job->before, bits);
    } else if (piece_value_in(value, &log_error, p, 1, t, -1, NULL) != HARDY_OK) {
        arb_indeterminate(value);
    }
    job->log_least_error = fmin(job->log_least_error, log_error);
    const double result = ball_to_double(value);
    _arb_vec_clear(u, 3);
    return result;
}

static double allowed_error(double low, double high, double size, void *context)
{
    const tabulator *job = context;
    (void)low, (void)high;
    /* An integral starts from 0, but is to be as good there as its end is. */
    const double log_error =
        job->sum ? fmax(job->log_least_error, job->p->terms->log_size + job->p->log_estimate - 7)
                 : job->log_least_error;
    return fmax(8 * DBL_EPSILON * size, panel_share * exp(log_error));
}

/* Where the values leave the range of doubles, a panel of NaN stands for them. */
static void add_panels(tabulator *job, double low, double high, int halvings)
{
    value_panel made;
    job->log_least_error = INFINITY;
    if (job->rows > MOST_ROWS)
        return;
    const bool is_lost = !isfinite(value_at(low + (high - low) / 99, job)) &&
                         !isfinite(value_at(high - (high - low) / 99, job));
    if (!panel_fit(&made, &job->rule, &(tabulated){value_at, allowed_error, job}, low, high) &&
        halvings < MOST_HALVINGS && !is_lost) {
        add_panels(job, low, (low + high) / 2, halvings + 1);
        add_panels(job, (low + high) / 2, high, halvings + 1);
        return;
    }
    double row[2 + PANEL_TERMS] = {made.middle, made.inverse_half};
    memcpy(row + 2, made.terms, sizeof made.terms);
    writer_add_row(job->w, row, COUNT_OF(row));
    job->rows++;
}

/* Of the last double, or of the end itself if the map does not stretch that. */
static double last_x(const tabulator *job, int side)
{
    const piece *p = job->p;
    const span over = p->map.over;
    double depth = span_depth(over, side,
                              span_is_open(over, side)             ? 1e150
                              : piece_map_stretches(&p->map, side) ? span_last_step(over, side)
                                                                   : 1e-300),
           range[2];
    depth = job->sum && piece_map_stretches(&p->map, side) ? fmin(depth, job->sum->ends[side].depth)
                                                           : depth;
    interval unrounded = *over.whole;
    unrounded.in_doubles = false;
    const place last = place_at((span){&unrounded, over.index}, outward(side) * depth);
    numbers_range(range, p);
    return shape_x(&p->shape, fmax(range[0], fmin(piece_map_u_at(&p->map, &last), range[1])));
}

long numbers_add_panels(writer *w, const char *name, const piece *p, const antiderivative *sum,
                        const arb_t before)
{
    tabulator job = {.w = w, .p = p, .sum = sum, .before = before};
    chebyshev_rule_init(&job.rule, PANEL_TERMS);
    FILL(&w->out, w, w->to->table, name, INDEX(2 + PANEL_TERMS));
    const double *nodes = p->formula.short_form.nodes.node, last = last_x(&job, 1);
    double low = last_x(&job, 0);
    for (long k = NODES_PER_PANEL; low < last; k += NODES_PER_PANEL) {
        const double next = k + NODES_PER_PANEL / 2 < p->nodes.count ? fmin(nodes[k], last) : last;
        if (next > low)
            add_panels(&job, low, next, 0);
        low = fmax(low, next);
    }
    writer_fill(&w->out, w, w->to->table_end, NULL);
    return job.rows > MOST_ROWS ? 0 : job.rows;
}
