/* Evaluates an interpolant in doubles: from its table, or else its short form, or else its long
 * one.
 */
#include <float.h>
#include <stdlib.h>

#include "formula/interpolant.h"

/* The cells of a tail grow by half, from the width of the outer gap. */
enum { TAIL_CELLS = 24 };
/* In Q: how far past the outer nodes the cells go. */
static const double tabulated_depth = 40;

typedef struct {
    const hardy_interpolant *p;
    kernel_row row;
} evaluation;

static double short_value(double x, void *context)
{
    evaluation *job = context;
    if (!isfinite(x) || !(job->row.tanh || kernel_row_init(&job->row, job->p->count)))
        return NAN;
    return double_form_eval(&job->p->short_form, &job->row, x,
                            field_value(job->p->space->field, x));
}

/* About the short form's own noise, from rounding Q and from a product over the nodes. Past the
 * outer nodes it falls with the weight, down to the noise in values of this size. */
static double allowed_error(double low, double high, double size, void *context)
{
    const hardy_interpolant *p = ((const evaluation *)context)->p;
    const spots *features = &p->space->shape.features;
    for (const spot *s = features->at + 1; s < features->at + features->count; s++)
        if (spot_may_hide(*s, (low + high) / 2, (high - low) / 2))
            return -1;
    const double count = (double)p->count, *nodes = p->short_form.nodes.node;
    const double inside = DBL_EPSILON * p->largest_value * (4 + p->depth / 4 + count / 8);
    const bool is_left = high <= nodes[0];
    if (!is_left && low < nodes[p->count - 1])
        return inside;
    const double fall = field_value(p->space->field, is_left ? high : low);
    const double at_outer_node = p->short_form.falls[is_left ? 0 : p->count - 1];
    return fmin(inside,
                fmax(DBL_EPSILON * (fall + count) * size, inside * exp(at_outer_node - fall)));
}

bool interpolant_tabulate(hardy_interpolant *p)
{
    const long count = p->count, last = count - 1;
    const double *nodes = p->short_form.nodes.node;
    double *edges = array_new(count + 2L * TAIL_CELLS, sizeof *edges), busy[2];
    if (!edges)
        return false;
    for (long k = 0; k < count; k++)
        edges[TAIL_CELLS + k] = nodes[k];
    for (int side = 0; side < 2; side++) {
        const long outer = side ? last : 0, step = side ? 1 : -1;
        const double gap = last ? fabs(nodes[outer] - nodes[outer - step]) : p->space->half_width;
        const double end =
            field_crossing(p->space->field, side, p->short_form.falls[outer] + tabulated_depth);
        for (long k = 1; k <= TAIL_CELLS; k++)
            edges[TAIL_CELLS + outer + step * k] =
                nodes[outer] + (double)step * fmin(2 * gap * (pow(1.5, (double)k) - 1),
                                                   fmax(gap, fabs(end - nodes[outer])));
        busy[side] = edges[TAIL_CELLS + outer + step * 4];
    }
    p->table = tabulation_new(edges, count + 2L * TAIL_CELLS, busy);
    free(edges);
    return p->table != NULL;
}

static hardy_status eval_slowly(const hardy_interpolant *interpolant, double *value, double x,
                                hardy_error *error)
{
    arb_ptr balls = _arb_vec_init(3);
    arb_set_d(balls + 2, x);
    const hardy_status status = interpolant_value(balls, NULL, 0, interpolant, balls + 2, error);
    *value = status == HARDY_OK ? ball_to_double(balls) : NAN;
    _arb_vec_clear(balls, 3);
    return status;
}

hardy_status interpolant_doubles(const hardy_interpolant *p, size_t count, const double *x,
                                 double *values, hardy_error *error)
{
    evaluation job = {.p = p};
    const tabulated f = {short_value, allowed_error, &job};
    hardy_status first_failure = HARDY_OK;
    for (size_t i = 0; i < count; i++) {
        i += tabulation_eval(p->table, &f, count - i, x + i, values + i);
        if (i == count)
            break;
        const double at = x[i];
        if (isfinite(values[i] = short_value(at, &job)))
            continue;
        const hardy_status status =
            eval_slowly(p, &values[i], at, first_failure == HARDY_OK ? error : NULL);
        first_failure = first_failure == HARDY_OK ? status : first_failure;
    }
    kernel_row_clear(&job.row);
    return first_failure;
}
