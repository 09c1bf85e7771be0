/* Makes a space from its texts, and reads expressions in it. */
#include "space/space.h"

#include <float.h>
#include <stdlib.h>

#include "expression/enclosure.h"
#include "expression/rewrite.h"

enum { FAR_OCTAVE = 5 };

expression *space_prepare(const hardy_space *space, const expression *written)
{
    if (!space->slope)
        return expression_without_cancellation(written);
    expression *steady = map_steady(&space->range, written), *product = NULL;
    if (steady)
        expression_parse(&product, "f*s",
                         (const binding[]){{"f", steady}, {"s", space->slope}, {NULL, NULL}}, NULL);
    expression_free(steady);
    return product;
}

/* Far enough inside that the lower bound, which looks just beside a point, stays in the set. */
static double inner_end(const hardy_space *space, int side)
{
    const double margin =
        fmax(4 * DBL_EPSILON * fabs(space->set[side]), 0x1p-60 * (space->set[1] - space->set[0]));
    return space->set[side] + (side ? -margin : margin);
}

static hardy_status read_set(hardy_space *space, const char *text, hardy_error *error)
{
    interval ends;
    const binding names[] = {{"d", space->d}, {NULL, NULL}};
    const hardy_status status = interval_read(&ends, text, 1, names, space->defined, error);
    for (int side = 0; side < 2 && status == HARDY_OK; side++)
        space->set[side] = nextafter(ends.ends[side].rounded, side ? INFINITY : -INFINITY);
    const bool is_empty = status != HARDY_OK && ends.ends && ends.ends[0].value &&
                          ends.ends[1].value && ends.ends[1].rounded <= ends.ends[0].rounded;
    interval_clear(&ends);
    const double length = space->set[1] - space->set[0];
    if (is_empty)
        return BAD_INPUT(error, "this set is empty; its first end must be below its second");
    if (status == HARDY_OK &&
        !(length < 1e15 && length > 1e-15 && length > 1e-6 * fabs(space->set[0])))
        return BAD_INPUT(error, "a set has two finite ends, a length from 1e-15 to 1e15, and lies "
                                "within a million lengths of 0");
    return status == HARDY_OK && space->is_integrand
               ? BAD_INPUT(error, "an integral has no set; give its range as the interval")
               : status;
}

static hardy_status survey(hardy_space *space, hardy_error *error)
{
    if (!(space->weight = space_prepare(space, space->written_weight)))
        return NO_MEMORY(error);
    space->shape = space->set[0] < space->set[1]
                       ? shape_survey_set(space->weight, inner_end(space, 0), inner_end(space, 1))
                       : shape_survey(space->weight);
    if (space_usable(space, NULL) != HARDY_OK)
        return HARDY_OK;
    space->steady_weight = space->slope ? expression_copy(space->weight)
                                        : map_steady(&space->range, space->written_weight);
    space->field = space->steady_weight ? field_new(space->steady_weight, &space->shape) : NULL;
    return space->field ? HARDY_OK : NO_MEMORY(error);
}

static hardy_status measure_strip(hardy_space *space, hardy_error *error)
{
    space->half_width = expression_double(space->d, 0);
    space->rate = M_PI / (2 * space->half_width);
    if (!(space->half_width > 0))
        return BAD_INPUT(error, "d, the half-width of the strip, must be a positive number");
    if (!(space->half_width >= 1e-15 && space->half_width <= 1e15))
        return BAD_INPUT(error, "d must lie between 1e-15 and 1e15; rescale x");
    return HARDY_OK;
}

static hardy_status finish(hardy_space **result, hardy_space *space, hardy_status status,
                           hardy_error *error)
{
    if (status == HARDY_OK)
        status = survey(space, error);
    if (status != HARDY_OK)
        space_free(space);
    *result = status == HARDY_OK ? space : NULL;
    return status;
}

hardy_status space_parse(hardy_space **result, const space_text *text, const char **culprit,
                         hardy_error *error)
{
    return space_parse_defined(result, text, NULL, culprit, error);
}

hardy_status space_parse_defined(hardy_space **result, const space_text *text,
                                 const definition *defined, const char **culprit,
                                 hardy_error *error)
{
    *result = NULL;
    *culprit = text->d;
    hardy_space *space = array_new(1, sizeof *space);
    if (!space)
        return NO_MEMORY(error);
    space->defined = defined;
    space->is_integrand = text->is_integrand;
    hardy_status status = definitions_parse(&space->d, text->d, NULL, defined, error);
    if (interval_infinite_sign(text->d))
        status =
            BAD_INPUT(error, "d must be finite, even for an entire f: a wider strip needs fewer "
                             "points but has a larger norm, so start from d = 1");
    if (status == HARDY_OK)
        status = measure_strip(space, error);
    if (status == HARDY_OK && (text->interval || text->map))
        status =
            map_init(&space->range, text->interval, text->map, space->d, defined, culprit, error);
    if (status == HARDY_OK && space->is_integrand && space->range.t)
        status = map_slope(&space->slope, &space->range, error);
    if (status == HARDY_OK && text->set) {
        *culprit = text->set;
        status = read_set(space, text->set, error);
    }
    if (status == HARDY_OK) {
        *culprit = text->weight;
        status = space_parse_function(&space->written_weight, space, text->weight, error);
    }
    return finish(result, space, status, error);
}

static hardy_status derive_map(hardy_space *space, const hardy_space *base,
                               const space_text *base_text, const char *map, hardy_error *error)
{
    if (map && shape_has_set(&base->shape))
        return BAD_INPUT(error, "the set lies in x, so every method keeps the map of [space]");
    if (!base->range.t)
        return map ? BAD_INPUT(error, "a map needs an interval in [space], as in 'interval = 0, 1'")
                   : HARDY_OK;
    const binding names[] = {{"d", base->d}, {NULL, NULL}};
    const hardy_status status =
        interval_read(&space->range.whole, base_text->interval, 1, names, base->defined, error);
    return status != HARDY_OK ? status
           : map              ? map_choose(&space->range, map, space->d, base->defined, error)
                 : map_choose(&space->range, base_text->map, base->d, base->defined, error);
}

hardy_status space_derive(hardy_space **result, const hardy_space *base,
                          const space_text *base_text, const space_text *own, const char **culprit,
                          hardy_error *error)
{
    *result = NULL;
    *culprit = own->d;
    hardy_space *space = array_new(1, sizeof *space);
    if (!space)
        return NO_MEMORY(error);
    space->defined = base->defined;
    space->is_integrand = base->is_integrand;
    space->set[0] = base->set[0];
    space->set[1] = base->set[1];
    hardy_status status = space_parse_in(&space->d, base, NULL, own->d ? own->d : "d", error);
    if (status == HARDY_OK)
        status = measure_strip(space, error);
    if (status == HARDY_OK) {
        *culprit = own->map;
        status = derive_map(space, base, base_text, own->map, error);
    }
    if (status == HARDY_OK && base->slope)
        status = map_slope(&space->slope, &space->range, error);
    if (status == HARDY_OK && own->weight) {
        *culprit = own->weight;
        status = space_parse_function(&space->written_weight, space, own->weight, error);
    } else if (status == HARDY_OK) {
        status = map_carry(&space->written_weight, &space->range, &base->range,
                           base->written_weight, error);
    }
    return finish(result, space, status, error);
}

/* Whether w still rises by a hundredth, far out on the side of x, where a limit would have settled.
 */
static bool grows_towards(const hardy_space *space, double x)
{
    double previous = NAN, rise = 0;
    for (int octave = 1; octave <= FAR_OCTAVE; octave++) {
        const double q = weight_jet_at(space->weight, ldexp(x < 0 ? -1 : 1, octave), 0, 0, 0).value;
        if (!isfinite(q))
            break;
        rise = previous - q;
        previous = q;
    }
    return rise > 0.01;
}

/* |x| w must fall a thousandfold between two places that are hundreds of octaves apart, unless it
 * is out of reach there. Returns 0, or the sign of a tail that fails. */
static int divergent_tail(const hardy_space *space)
{
    if (!space->shape.decays.holds)
        return enclosure_log_bounds_at(space->weight, -30, 128).below <
                       enclosure_log_bounds_at(space->weight, 30, 128).below
                   ? 1
                   : -1;
    for (int sign = -1; sign <= 1; sign += 2) {
        const double far = enclosure_log_bounds_at(space->weight, sign * 0x1p1000, 128).below;
        const double near = enclosure_log_bounds_at(space->weight, sign * 0x1p100, 128).above;
        if (far + 900 * M_LN2 > near - log(1e3))
            return sign;
    }
    return 0;
}

hardy_status space_usable(const hardy_space *space, hardy_error *error)
{
    const weight_shape *shape = &space->shape;
    const double x = shape->positive.holds ? shape->decays.fails_at : shape->positive.fails_at;
    const bool is_left = x < shape->mode || x < -1e20;
    const int tail = space->is_integrand && shape->positive.holds ? divergent_tail(space) : 0;
    if (tail)
        return BAD_INPUT(error, "the weight is not integrable toward %s, or only just",
                         space->range.t ? tail < 0 ? "the lower end" : "the upper end"
                         : tail < 0     ? "-inf"
                                        : "+inf");
    if (shape->positive.holds && shape->decays.holds)
        return HARDY_OK;
    if (!shape->positive.holds && space->range.t)
        return BAD_INPUT(error,
                         "the weight must be positive and finite, and is not at t = %.6g, where "
                         "x = %.6g; the variable on the interval is t",
                         expression_double(space->range.t, x), x);
    if (!shape->positive.holds)
        return BAD_INPUT(error, "the weight must be positive and finite, and is not at x = %.6g",
                         x);
    if (space->range.t && grows_towards(space, x))
        return BAD_INPUT(error,
                         "the weight must decay to 0 at both ends, and grows at the %s one; divide "
                         "the growth out of f, multiply by a positive power of the distance to "
                         "that end, and take that power as the weight",
                         is_left ? "lower" : "upper");
    if (space->range.t)
        return BAD_INPUT(error,
                         "the weight must decay to 0 at both ends, and does not at the %s one; "
                         "if f does not vanish there, subtract its end value",
                         is_left ? "lower" : "upper");
    return BAD_INPUT(error,
                     "the weight must decay to 0 on both sides, and does not towards %s "
                     "(followed to x = %.3g)",
                     is_left ? "-inf" : "+inf", x);
}

hardy_status space_with_weight(hardy_space **result, const hardy_space *space, const char *text,
                               double parameter, hardy_error *error)
{
    *result = NULL;
    hardy_space *other = array_new(1, sizeof *other);
    if (!other)
        return NO_MEMORY(error);
    expression *constant = expression_of_double(parameter);
    hardy_status status = constant ? HARDY_OK : NO_MEMORY(error);
    const binding names[] = {{"x", NULL}, {"d", space->d}, {"parameter", constant}, {NULL, NULL}};
    if (status == HARDY_OK)
        status = expression_parse(&other->d, "d", names, error);
    if (status == HARDY_OK)
        status = measure_strip(other, error);
    if (status == HARDY_OK)
        status = expression_parse(&other->written_weight, text, names, error);
    expression_free(constant);
    status = finish(result, other, status, error);
    return status == HARDY_OK ? space_usable(*result, error) : status;
}

hardy_status space_parse_function(expression **result, const hardy_space *space, const char *text,
                                  hardy_error *error)
{
    binding names[5] = {{"x", NULL}, {"d", space->d}};
    int count = 2;
    if (space->range.t)
        names[count++] = (binding){"t", space->range.t};
    if (space->written_weight)
        names[count] = (binding){"w", space->written_weight};
    return definitions_parse(result, text, names, space->defined, error);
}

hardy_status space_parse_in(expression **result, const hardy_space *space, const char *variable,
                            const char *text, hardy_error *error)
{
    const binding names[] = {{variable, NULL}, {"d", space->d}, {NULL, NULL}};
    return definitions_parse(result, text, variable ? names : names + 1, space->defined, error);
}

value_outcome space_value(arb_t result, const hardy_space *space, const expression *e,
                          const arb_t x, accuracy goal)
{
    const value_outcome outcome = expression_value(result, e, x, goal);
    if (outcome == VALUE_OK && e == space->weight && !arb_is_positive(result))
        return VALUE_UNDEFINED;
    if (value_is_known(outcome) || outcome == VALUE_UNDEFINED)
        return outcome;
    const double place = ball_to_double(x), mode = space->shape.mode;
    const double fall = negligible_fall(goal.bits);
    const double edge = field_crossing(space->field, place > mode, fall);
    if (!(fabs(place - mode) > fabs(edge - mode)) ||
        enclosure_log_bounds(e, x, goal.bits).below > -space->shape.floor - fall)
        return outcome;
    arb_zero(result);
    return VALUE_NEGLIGIBLE;
}

bool space_ignores_t(const hardy_space *space)
{
    return space->range.t && !expression_is_constant(space->written_weight) &&
           !expression_contains(space->written_weight, space->range.t);
}

/* To double its depth an exponential tail doubles its length, and exp(-sqrt x) takes four times. */
bool space_has_heavy_tail(const hardy_space *space)
{
    for (int side = 0; side < 2; side++) {
        double x[3];
        for (int k = 0; k < 3; k++)
            x[k] = field_crossing(space->field, side, ldexp(5, k));
        if ((x[2] - x[1]) / (x[1] - x[0]) > 3 && fabs(x[1] - x[0]) > 10 * space->half_width &&
            field_value(space->field, (x[1] + x[2]) / 2) < 20)
            return true;
    }
    return false;
}

void space_rate(arb_t rate, const hardy_space *space, slong bits)
{
    arb_t pi;
    arb_init(pi);
    arb_const_pi(pi, bits + 8);
    if (expression_value(rate, space->d, NULL, (accuracy){.bits = bits + 8, .rigorous = true}) !=
        VALUE_OK)
        arb_indeterminate(rate);
    arb_div(rate, pi, rate, bits);
    arb_mul_2exp_si(rate, rate, -1);
    arb_clear(pi);
}

void space_free(hardy_space *space)
{
    if (!space)
        return;
    field_free(space->field);
    map_clear(&space->range);
    expression_free(space->written_weight);
    expression_free(space->weight);
    expression_free(space->steady_weight);
    expression_free(space->slope);
    expression_free(space->d);
    free(space);
}
