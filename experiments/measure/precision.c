/* Chooses the digits of a measurement, and repeats it near the rounding noise. */
#include "measure/precision.h"

#include <stdlib.h>

#include "base/limits.h"
#include "base/scalar.h"
#include "bound/lebesgue.h"
#include "formula/rational.h"

enum { MOST_DOUBLINGS = 3, SPARE_DIGITS = 10 };

/* An error is the formula's own if it is a thousand times the estimated noise, or if more digits
 * change it by less than 0.002 in log10. */
static const double clear_margin = 3 * M_LN10, agreement = 0.002 * M_LN10;
/* This far above the noise, more digits change no printed decimal of the error. */
static const double printed_margin = 6 * M_LN10;

static double log_noise(const measure_request *r, const approximant *a, double log_size)
{
    const long count = r->nodes->count;
    double amplified = INFINITY;
    if (!a->type->is_weighted)
        amplified = r->log_lebesgue + a->log_sizes[doubles_largest(a->log_sizes, count)];
    else if (r->top)
        amplified = lebesgue_log(r->top, a->log_sizes);
    const double loss = a->type->log_loss(a->basis, r->nodes);
    return (amplified < log_size ? log_size : amplified) + loss - (double)a->bits * M_LN2;
}

/* Marks the result rounding-limited unless it stands clear of the noise. */
static measurement measure_at(const measure_request *r, long digits)
{
    approximant a;
    approximant_init(&a, r->c, r->nodes, bits_for_digits(digits));
    measurement m = {search_errors(&a, &(search_request){r->nodes, r->store, r->needs_curve}),
                     digits, false, INFINITY};
    if (m.search.fault.outcome == VALUE_OK) {
        m.log_noise = log_noise(r, &a, m.search.log_size);
        m.rounding_limited = !(m.search.worst.value >= m.log_noise + clear_margin);
    }
    approximant_clear(&a);
    return m;
}

static bool agree(const measurement *a, const measurement *b)
{
    const double first = a->search.worst.value, second = b->search.worst.value;
    return first == second || fabs(first - second) < agreement;
}

/* For samples of the size of w, relative to its largest. */
static double likely_amplification(const measure_request *r)
{
    if (!r->top)
        return r->log_lebesgue;
    double *log_sizes = allocate(r->nodes->count, sizeof *log_sizes);
    for (long k = 0; k < r->nodes->count; k++)
        log_sizes[k] = -field_value(r->c->space->field, r->nodes->x[k]);
    const double amplification = lebesgue_log(r->top, log_sizes);
    free(log_sizes);
    return amplification;
}

/* A smooth f, such as w itself, can have an error well below the bound of a rational formula. */
static long likely_digits(const measure_request *r)
{
    const node_set *nodes = r->nodes;
    const hardy_space *space = r->c->space;
    const formula_type *type = formula_of(nodes);
    const double depth = r->top               ? -1.4 * r->top->highest
                         : type->likely_depth ? type->likely_depth(space, nodes)
                                              : 0;
    const double lost =
        fmax(0, likely_amplification(r)) +
        (type->has_end_values ? type->log_loss(space, nodes)
                              : rational_log_loss(space->rate, nodes->x, nodes->count));
    const double digits = (fmax(0, depth) + lost) / M_LN10 + SPARE_DIGITS;
    return (long)fmin(MAX_DIGITS, 5 * ceil(digits / 5));
}

static measurement measure_resolved(const measure_request *r, long digits)
{
    measurement m = measure_at(r, digits);
    const double most = formula_of(r->nodes)->most_digits_per_node * (double)r->nodes->count;
    for (int k = 0; (k < MOST_DOUBLINGS || (double)m.digits < most) && m.rounding_limited &&
                    m.digits < MAX_DIGITS;
         k++) {
        measurement finer = measure_at(r, FLINT_MIN(2 * m.digits, MAX_DIGITS));
        finer.rounding_limited &= !agree(&m, &finer);
        free(m.search.errors.points);
        m = finer;
    }
    return m;
}

static slong limbs_for(long digits)
{
    return bits_for_digits(digits) / FLINT_BITS;
}

measurement measure_error(const measure_request *request)
{
    const long fixed = request->c->digits;
    if (fixed == 0)
        return measure_resolved(request, likely_digits(request));
    const long fewer = request->needs_curve ? fixed : likely_digits(request);
    if (limbs_for(fewer) < limbs_for(fixed)) {
        measurement quick = measure_at(request, fewer);
        quick.digits = fixed;
        if (quick.search.worst.value >= quick.log_noise + printed_margin)
            return quick;
        free(quick.search.errors.points);
    }
    measurement m = measure_at(request, fixed);
    /* The second opinion needs only enough digits to show whether the first moves. */
    if (m.rounding_limited) {
        const measurement finer = measure_at(request, fixed + 2L * SPARE_DIGITS);
        m.rounding_limited = !agree(&m, &finer);
        free(finer.search.errors.points);
    }
    return m;
}
