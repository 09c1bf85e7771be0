/* Solves for the support, and transforms the potential into the density. */
#include "nodes/density.h"

#include <gsl/gsl_integration.h>

#include "base/scalar.h"
#include "nodes/transform.h"

enum { QUADRATURE_PANELS = 32, QUADRATURE_POINTS = 16 };

typedef struct {
    const hardy_space *space;
    const gsl_integration_glfixed_table *rule;
    double mass;
} support_equation;

static double field_at(double x, void *table)
{
    return field_value(table, x);
}

/* The mass of the density on the whole line that the tail of the potential adds. */
static double tail_mass(double alpha, double d, double slope)
{
    return 4 * (M_PI * alpha + 2 * d) / (M_PI * M_PI * M_PI) * slope;
}

/* (2/(pi d)) (alpha Q(alpha) - integral of Q) + tail mass = 2(N + 1), increasing in alpha. */
static double surplus_mass(double alpha, void *context)
{
    const support_equation *equation = context;
    const double d = equation->space->half_width;
    const jet q = field_jet(equation->space->field, alpha);
    if (!isfinite(q.value))
        return q.value;
    const gsl_function integrand = {field_at, equation->space->field};
    double integral = 0;
    for (int k = 0; k < QUADRATURE_PANELS; k++)
        integral += gsl_integration_glfixed(&integrand, alpha * k / QUADRATURE_PANELS,
                                            alpha * (k + 1) / QUADRATURE_PANELS, equation->rule);
    return 2 / (M_PI * d) * (alpha * q.value - integral) + tail_mass(alpha, d, q.slope) -
           equation->mass;
}

static double solve_alpha(const hardy_space *space, long points)
{
    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(QUADRATURE_POINTS);
    if (!rule)
        return NAN;
    support_equation equation = {space, rule, (double)(points + 1)};
    const double alpha = scalar_positive_root(surplus_mass, &equation, space->shape.width[1]);
    gsl_integration_glfixed_table_free(rule);
    return alpha;
}

/* The part of minus the potential that is transformed discretely, at x = i step. */
static void sample_potential(double *values, const node_set *nodes, const hardy_space *space,
                             density_grid grid, jet edge)
{
    const double half_period = nodes->alpha * (double)grid.oversample, rate = space->rate;
    const double tail = edge.slope / rate;
    for (long i = 0; i < nodes->density_count; i++) {
        const double x = (double)i * nodes->density_step;
        values[i] = i < grid.cells ? edge.value - field_value(space->field, x) : 0;
        if (!grid.all_discrete)
            continue;
        /* Outside, it is tail exp(-rate (|x| - alpha)); its periodic images sum geometrically. */
        const double images = exp(-rate * (2 * half_period - x - nodes->alpha)) +
                              exp(-rate * (2 * half_period + x - nodes->alpha));
        values[i] += tail * (exp(-rate * fmax(0, x - nodes->alpha)) -
                             images / expm1(-2 * rate * half_period));
    }
}

/* Deconvolves by log |tanh|, whose transform is -(pi/omega) tanh(d omega). */
static void to_density_spectrum(double *values, const node_set *nodes, const hardy_space *space,
                                density_grid grid, double slope)
{
    const double alpha = nodes->alpha, d = space->half_width;
    const double half_period = alpha * (double)grid.oversample;
    const double exact_slope = grid.all_discrete ? 0 : slope;
    for (long m = 0; m < nodes->density_count; m++) {
        const double omega = (double)m * M_PI / half_period,
                     inner = values[m] * nodes->density_step;
        const double phase = M_PI * (double)(m % (2 * grid.oversample)) / (double)grid.oversample;
        const double outer = 4 * d / M_PI * exact_slope *
                             (M_PI * sin(phase) + 2 * d * omega * cos(phase)) /
                             (M_PI * M_PI + 4 * d * d * omega * omega);
        values[m] = m == 0 ? inner / (M_PI * d) + tail_mass(alpha, d, exact_slope)
                           : (omega * inner / M_PI + outer) / tanh(d * omega);
        values[m] /= 2 * half_period;
    }
}

hardy_status density_solve(node_set *nodes, const hardy_space *space, density_grid grid,
                           hardy_error *error)
{
    nodes->alpha = solve_alpha(space, nodes->count);
    if (isnan(nodes->alpha))
        return FAILED(error, "potential found no alpha for N = %ld", nodes->count / 2);
    const jet edge = field_jet(space->field, nodes->alpha);
    nodes->level = space->shape.floor + edge.value + edge.slope / space->rate;
    nodes->density_count = grid.cells * grid.oversample + 1;
    nodes->density_step = nodes->alpha / (double)grid.cells;
    double *values = nodes->density = array_new(nodes->density_count, sizeof(double));
    if (!values)
        return NO_MEMORY(error);
    /* On these grids the paper's fractional FFT is a DCT-I. */
    fftw_plan transform = transform_plan(values, nodes->density_count, FFTW_REDFT00);
    if (!transform)
        return FAILED(error, "FFTW could not plan a transform of %ld points", nodes->density_count);
    sample_potential(values, nodes, space, grid, edge);
    fftw_execute(transform);
    to_density_spectrum(values, nodes, space, grid, edge.slope);
    fftw_execute(transform);
    transform_free(transform);
    return HARDY_OK;
}
