/* The two rivals that choose their own points, and so are built before they are measured. */
#include <float.h>
#include <stdlib.h>

#include "base/aaa.h"
#include "base/scalar.h"
#include "config/rivals.h"
#include "measure/rivals.h"
#include "text/number.h"

enum { BITS = 128, LEVELS = 12, LEVEL_SAMPLES = 40, TAIL_SAMPLES = 20 };

/* Both stop here, where rounding in doubles begins to tell, and their row is rounding-limited. */
static const double tolerance = 1e-13;
/* In log10. Their choices are discrete, so another C library may move their errors this far. */
static const double slack = 1;

typedef struct built built;
struct built {
    const config *c;
    const interval_map *range; /* NULL if the variable is x */
    void (*value)(mpfr_ptr result, const built *b, mpfr_srcptr variable);
    barycentric rational;
    hardy_fit *fit;
    sample_fault fault;
};

static void *make(const hardy_space *space, const node_set *nodes, arb_srcptr x, arb_srcptr values,
                  slong bits)
{
    (void)space, (void)x, (void)values, (void)bits;
    return (void *)nodes->context;
}

static void init_variable(mpfr_ptr variable, const built *b, const arb_t x)
{
    if (b->range) {
        map_init_t(variable, b->range, x, BITS);
    } else {
        mpfr_init2(variable, BITS);
        ball_to_mpfr(variable, x, MPFR_RNDN);
    }
}

static void evaluate(arb_t at_x, arb_t at_minus_x, const void *form, const arb_t x)
{
    const built *b = form;
    if (at_minus_x) {
        arb_neg(at_x, x);
        evaluate(at_minus_x, NULL, b, at_x);
    }
    mpfr_t variable;
    MPFR_DECL_INIT(result, BITS);
    init_variable(variable, b, x);
    b->value(result, b, variable);
    ball_from_mpfr(at_x, result);
    mpfr_clear(variable);
}

static void release(void *form)
{
    (void)form;
}

static double log_loss(const hardy_space *space, const node_set *nodes)
{
    (void)space, (void)nodes;
    return 0;
}

static double likely_depth(const hardy_space *space, const node_set *nodes)
{
    (void)space, (void)nodes;
    return -log(DBL_EPSILON);
}

static const formula_type built_formula = {.has_end_values = true,
                                           .make = make,
                                           .evaluate = evaluate,
                                           .free = release,
                                           .log_loss = log_loss,
                                           .likely_depth = likely_depth};

/* NaN or infinite for a t that is not inside the interval. */
static double take_sample(mpfr_ptr value, mpfr_srcptr variable, built *b)
{
    MPFR_DECL_INIT(x, 2L * BITS);
    mpfr_set(x, variable, MPFR_RNDN);
    if ((b->range && map_x_of_t(x, b->range, variable, NULL) != HARDY_OK) || !mpfr_number_p(x))
        return NAN;
    grid_sample s;
    arb_t at;
    grid_sample_init(&s);
    arb_init(at);
    ball_from_mpfr(at, x);
    grid_sample_take(&s, b->c, b->c->space, at, BITS, SAMPLE_F);
    ball_to_mpfr(value, s.f, MPFR_RNDN);
    b->fault = b->fault.outcome == VALUE_OK ? s.fault : b->fault;
    arb_clear(at);
    grid_sample_clear(&s);
    return mpfr_get_d(x, MPFR_RNDN);
}

/* The search lays its grid between the nodes, and needs two. */
static void measure_built(row *r, measure_request request, const built *b, bool has_converged)
{
    node_set *nodes = &r->nodes;
    doubles_sort(nodes->x, nodes->count);
    if (nodes->count < 2) {
        nodes->count = 2;
        for (int side = 0; side < 2; side++)
            nodes->x[side] = grid_core_end(b->c->space, side);
    }
    nodes->formula = FORMULA_OTHER;
    nodes->other = &built_formula;
    nodes->context = b;
    nodes->left = nodes->count / 2;
    request.log_lebesgue = 0;
    r->measured = measure_error(&request);
    r->measured.rounding_limited |=
        has_converged &&
        r->measured.search.worst.value < r->measured.search.log_size + log(100 * tolerance);
    r->slack = slack;
    nodes->context = NULL;
}

/* Equal steps between levels of w, down to where doubles cannot tell it from 0; then doubling ones.
 */
static void add_side(curve *grid, const config *c, int side)
{
    double x = c->space->shape.mode, step = (side ? 1 : -1) * c->space->shape.width[side];
    for (int level = 1; level <= LEVELS; level++) {
        const double depth = -log(DBL_EPSILON) * level * level / (LEVELS * LEVELS);
        const double end = field_crossing(c->space->field, side, depth);
        step = isnan(end) ? step : (end - x) / LEVEL_SAMPLES;
        for (int k = 0; k < LEVEL_SAMPLES + (level == LEVELS) * TAIL_SAMPLES; k++) {
            if (grid_contains(&c->grid, x))
                curve_add(grid, x, 0);
            x += k < LEVEL_SAMPLES ? step : ldexp(step, k - LEVEL_SAMPLES + 1);
        }
    }
}

static curve aaa_grid(const config *c)
{
    curve grid = {0};
    for (long k = 0; k < c->grid.points && grid_is_fixed(&c->grid); k++)
        curve_add(&grid, grid_point(&c->grid, c->grid.ends, k), 0);
    for (int side = 0; side < 2 && !grid_is_fixed(&c->grid); side++)
        add_side(&grid, c, side);
    curve_sort(&grid);
    return grid;
}

/* In long numbers, so that t may lie nearer to an end than a double can. */
static void aaa_value(mpfr_ptr result, const built *b, mpfr_srcptr variable)
{
    const barycentric *r = &b->rational;
    MPFR_DECL_INIT(term, BITS);
    MPFR_DECL_INIT(below, BITS);
    mpfr_set_zero(result, 1);
    mpfr_set_zero(below, 1);
    for (long j = 0; j < r->count; j++) {
        mpfr_sub_d(term, variable, r->z[j], MPFR_RNDN);
        if (mpfr_inf_p(term))
            mpfr_set_si(term, 1, MPFR_RNDN);
        if (mpfr_zero_p(term)) {
            mpfr_set_d(result, r->f[j], MPFR_RNDN);
            return;
        }
        mpfr_d_div(term, r->w[j], term, MPFR_RNDN);
        mpfr_add(below, below, term, MPFR_RNDN);
        mpfr_mul_d(term, term, r->f[j], MPFR_RNDN);
        mpfr_add(result, result, term, MPFR_RNDN);
    }
    mpfr_div(result, result, below, MPFR_RNDN);
}

/* Samples f where the variable is a double, since those are all that AAA can tell apart. */
static long aaa_samples(double *z, double *f, curve *grid, built *b)
{
    long count = 0;
    MPFR_DECL_INIT(variable, DBL_MANT_DIG);
    MPFR_DECL_INIT(value, DBL_MANT_DIG);
    for (long k = 0; k < grid->count && b->fault.outcome == VALUE_OK; k++) {
        const double x = grid->points[k].x;
        z[count] = b->range ? expression_double(b->range->t, x) : x;
        if (!isfinite(z[count]) || (count > 0 && z[count] == z[count - 1]))
            continue;
        mpfr_set_d(variable, z[count], MPFR_RNDN);
        grid->points[count].x = take_sample(value, variable, b);
        f[count] = mpfr_get_d(value, MPFR_RNDN);
        count += isfinite(grid->points[count].x) && isfinite(f[count]);
    }
    return count;
}

void aaa_measure(row *r, measure_request request)
{
    const interval_map *range = &request.c->space->range;
    const bool is_in_t = range->t && r->method->options[AAA_VARIABLE].number == AAA_IN_T;
    built b = {.c = request.c, .range = is_in_t ? range : NULL, .value = aaa_value};
    curve grid = aaa_grid(request.c);
    double *z = allocate(2 * grid.count, sizeof *z), *f = z + grid.count;
    r->points = aaa_samples(z, f, &grid, &b);
    if (!aaa_fit(&b.rational, z, f, r->points, r->N + 1, tolerance))
        r->status = NO_MEMORY(&r->error);
    else if (b.rational.count <= r->N && !b.rational.has_converged)
        r->status = BAD_INPUT(&r->error,
                              "aaa needs %ld grid points that doubles can tell apart, and has %ld",
                              2 * r->N + 1, r->points);
    r->nodes.x = allocate(b.rational.count + 2, sizeof(double));
    for (; r->nodes.count < b.rational.count; r->nodes.count++)
        r->nodes.x[r->nodes.count] = grid.points[b.rational.support[r->nodes.count]].x;
    r->measured.search.fault = b.fault;
    if (r->status == HARDY_OK && b.fault.outcome == VALUE_OK)
        measure_built(r, request, &b, b.rational.has_converged);
    barycentric_clear(&b.rational);
    free(grid.points);
    free(z);
}

static void fit_value(mpfr_ptr result, const built *b, mpfr_srcptr variable)
{
    if (hardy_fit_eval(b->fit, result, NULL, variable, NULL) != HARDY_OK)
        mpfr_set_nan(result);
}

static int sample_for_fit(mpfr_ptr value, mpfr_srcptr t, void *context)
{
    row *r = context;
    const double x = take_sample(value, t, (built *)r->nodes.context);
    r->nodes.x[r->nodes.count] = x;
    r->nodes.count += isfinite(x) != 0;
    r->points++;
    return !isfinite(x);
}

/* The interval in numbers, since the config's text may use parameters. */
static char *interval_text(const interval_map *range)
{
    buffer text = {0};
    arb_t end;
    arb_init(end);
    MPFR_DECL_INIT(number, BITS);
    for (int side = 0; side < 2; side++) {
        buffer_add(&text, side ? ", " : "");
        if (!range->distances[side]) {
            buffer_add(&text, side ? "inf" : "-inf");
            continue;
        }
        interval_point(end, &range->whole, side, 2L * BITS);
        ball_to_mpfr(number, end, MPFR_RNDN);
        number_add_long(&text, number, BITS / 4, MPFR_RNDN);
    }
    arb_clear(end);
    return buffer_take(&text);
}

void fit_measure(row *r, measure_request request)
{
    const interval_map *range = &request.c->space->range;
    built b = {.c = request.c, .range = range->t ? range : NULL, .value = fit_value};
    const long budget = 2 * r->N + 1;
    r->nodes = (node_set){.x = allocate(budget + 1, sizeof(double)), .context = &b};
    char *ends = interval_text(range);
    r->status = hardy_fit_new(&b.fit, ends, NULL, &r->error);
    free(ends);
    if (r->status != HARDY_OK)
        return;
    const hardy_status status =
        hardy_fit_run_mpfr(b.fit, sample_for_fit, r, log10(tolerance), (size_t)budget, &r->error);
    if (hardy_fit_model(b.fit))
        measure_built(r, request, &b, status == HARDY_OK);
    else
        r->is_absent = true;
    r->nodes.context = NULL;
    hardy_fit_free(b.fit);
}
