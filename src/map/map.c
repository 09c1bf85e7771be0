/* Reads a map, and takes points between x and t. */
#include "map/map.h"

#include <float.h>
#include <string.h>

#include "base/names.h"
#include "expression/derivative.h"
#include "expression/rewrite.h"
#include "map/own_map.h"

enum { MOST_NEARNESS_BITS = 1 << 16 }; /* a t that is nearer to an end counts as that end */

/* With u = x for the se map, and u = stretch * sinh(x) for the de map.
 * Indexed by (a is finite) + 2 (b is finite). */
static const struct {
    const char *t, *distances[2], *u, *stretch, *slope; /* the last is dt/du */
} maps[] = {
    {"sinh(u)", {NULL, NULL}, "asinh(t)", "pi/2", "cosh(u)"},
    {"a+exp(u)", {"exp(u)", NULL}, "log(t-a)", "pi/2", "exp(u)"},
    {"b-exp(-u)", {NULL, "exp(-u)"}, "-log(b-t)", "pi/2", "exp(-u)"},
    {"a+(b-a)/(1+exp(-u))",
     {"(b-a)/(1+exp(-u))", "(b-a)/(1+exp(u))"},
     "log((t-a)/(b-t))",
     "pi",
     "(b-a)/4*sech(u/2)^2"},
};

static int kind_of(const interval_map *range)
{
    return (range->whole.ends[0].value != NULL) + 2 * (range->whole.ends[1].value != NULL);
}

static hardy_status build_maps(interval_map *range, bool doubly_exponential, hardy_error *error)
{
    const int kind = kind_of(range);
    range->is_de = doubly_exponential;
    char forward[32] = "x", backward[64];
    snprintf(backward, sizeof backward, "%s", maps[kind].u);
    if (doubly_exponential) {
        snprintf(forward, sizeof forward, "%s*sinh(x)", maps[kind].stretch);
        snprintf(backward, sizeof backward, "asinh(%s/(%s))", maps[kind].u, maps[kind].stretch);
    }
    expression *u;
    hardy_status status =
        expression_parse(&u, forward, (const binding[]){{"x", NULL}, {NULL, NULL}}, error);
    const binding names[] = {{"a", range->whole.ends[0].value},
                             {"b", range->whole.ends[1].value},
                             {"u", u},
                             {"t", NULL},
                             {NULL, NULL}};
    if (status == HARDY_OK)
        status = expression_parse(&range->t, maps[kind].t, names, error);
    if (status == HARDY_OK)
        status = expression_parse(&range->x, backward, names, error);
    for (int side = 0; side < 2 && status == HARDY_OK; side++)
        if (range->whole.ends[side].value)
            status =
                expression_parse(&range->distances[side], maps[kind].distances[side], names, error);
    expression_free(u);
    return status;
}

hardy_status map_slope(expression **result, const interval_map *range, hardy_error *error)
{
    if (range->level)
        return expression_derivative(result, range->t, error);
    const char *stretch = maps[kind_of(range)].stretch;
    char text[64];
    snprintf(text, sizeof text, range->is_de ? "%s*sinh(x)" : "x", stretch);
    expression *u = NULL;
    binding names[] = {{"x", NULL},
                       {"a", range->whole.ends[0].value},
                       {"b", range->whole.ends[1].value},
                       {NULL, NULL},
                       {NULL, NULL}};
    hardy_status status = expression_parse(&u, text, names, error);
    names[3] = (binding){"u", u};
    snprintf(text, sizeof text, range->is_de ? "%s*%s*cosh(x)" : "%s", maps[kind_of(range)].slope,
             stretch);
    if (status == HARDY_OK)
        status = expression_parse(result, text, names, error);
    expression_free(u);
    return status;
}

void map_spell(char text[MAP_TEXT_SIZE], const interval_map *range, bool is_de)
{
    const char *t = maps[kind_of(range)].t, *u = strchr(t, 'u');
    snprintf(text, MAP_TEXT_SIZE, "%.*s%s%s%s", (int)(u - t), t,
             is_de ? maps[kind_of(range)].stretch : "", is_de ? "*sinh(x)" : "x", u + 1);
}

static hardy_status parse_steady(expression **result, const char *text, const binding *names,
                                 hardy_error *error)
{
    expression *written;
    const hardy_status status = expression_parse(&written, text, names, error);
    *result = status == HARDY_OK ? expression_without_cancellation(written) : NULL;
    expression_free(written);
    return status != HARDY_OK || *result ? status : NO_MEMORY(error);
}

static hardy_status build_own_map(interval_map *range, const char *map, const binding *in_x,
                                  const definition *defined, hardy_error *error)
{
    hardy_status status = definitions_parse(&range->t, map, in_x, defined, error);
    if (status == HARDY_BAD_INPUT && !defined && !strpbrk(map, "xX("))
        return BAD_INPUT(error, "unknown map '%.40s'; it is se, de, or t as an expression in x",
                         map);
    char level[64];
    snprintf(level, sizeof level, "asinh(%s)", maps[kind_of(range)].u);
    binding names[] = {{"a", range->whole.ends[0].value},
                       {"b", range->whole.ends[1].value},
                       {"t", NULL},
                       {NULL, NULL}};
    if (status == HARDY_OK)
        status = expression_parse(&range->x, level, names, error);
    names[2].value = range->t;
    if (status == HARDY_OK)
        status = parse_steady(&range->level, level, names, error);
    for (int side = 0; side < 2 && status == HARDY_OK; side++)
        if (range->whole.ends[side].value)
            status = parse_steady(&range->distances[side], side ? "b-t" : "t-a", names, error);
    return status == HARDY_OK ? own_map_check(range->t, range->level, error) : status;
}

hardy_status map_init(interval_map *range, const char *ends, const char *map, const expression *d,
                      const definition *defined, const char **culprit, hardy_error *error)
{
    *range = (interval_map){0};
    *culprit = ends ? ends : map;
    if (!ends)
        return BAD_INPUT(error, "a map needs an interval, as in 'interval = 0, 1'");
    if (!map)
        return BAD_INPUT(error, "an interval needs a map: se, de, or t as an expression in x");
    const binding names[] = {{"d", d}, {NULL, NULL}};
    const hardy_status status = interval_read(&range->whole, ends, 1, names, defined, error);
    if (status != HARDY_OK)
        return status;
    *culprit = map;
    return map_choose(range, map, d, defined, error);
}

hardy_status map_choose(interval_map *range, const char *map, const expression *d,
                        const definition *defined, hardy_error *error)
{
    if (name_equals(map, "se") || name_equals(map, "de"))
        return build_maps(range, name_equals(map, "de"), error);
    return build_own_map(range, map, (const binding[]){{"x", NULL}, {"d", d}, {NULL, NULL}},
                         defined, error);
}

void map_clear(interval_map *range)
{
    interval_clear(&range->whole);
    for (int side = 0; side < 2; side++)
        expression_free(range->distances[side]);
    expression_free(range->t);
    expression_free(range->x);
    expression_free(range->level);
}

expression *map_steady(const interval_map *range, const expression *e)
{
    known_difference known[3] = {{0}};
    long count = 0;
    for (int side = 0; side < 2; side++)
        if (range->distances[side])
            known[count++] = (known_difference){range->t, range->whole.ends[side].value,
                                                range->distances[side], side ? -1 : 1};
    expression *with_distances = expression_with_differences(e, known);
    expression *result = with_distances ? expression_without_cancellation(with_distances) : NULL;
    expression_free(with_distances);
    return result;
}

hardy_status map_evaluate(mpfr_ptr result, const expression *e, mpfr_srcptr argument,
                          bool may_be_zero, hardy_error *error)
{
    arb_t at, value;
    mag_t nil;
    arb_init(at);
    arb_init(value);
    mag_init(nil);
    ball_from_mpfr(at, argument);
    const slong bits = mpfr_get_prec(result) + 16;
    mag_set_ui_2exp_si(nil, 1, -2 * (bits + mpfr_get_prec(argument)) - 2048);
    const accuracy goal = {.bits = bits, .nil = may_be_zero ? nil : NULL};
    const value_outcome outcome = expression_value(value, e, at, goal);
    ball_to_mpfr(result, value, MPFR_RNDN);
    arb_clear(at);
    arb_clear(value);
    mag_clear(nil);
    return value_is_known(outcome) ? HARDY_OK
                                   : BAD_INPUT(error, "the map %s here", value_problem(outcome));
}

hardy_status map_value(mpfr_ptr result, const expression *quantity, mpfr_srcptr x,
                       hardy_error *error)
{
    if (!mpfr_number_p(x))
        return BAD_INPUT(error, "x is not a finite number");
    return map_evaluate(result, quantity, x, mpfr_zero_p(x), error);
}

static hardy_status invert_own_map(mpfr_ptr x, const interval_map *range, mpfr_srcptr t,
                                   hardy_error *error)
{
    /* An x near 0 is the difference of two levels, which may agree in as many bits as t has. */
    const slong bits = mpfr_get_prec(x) + mpfr_get_prec(t) + 32;
    mpfr_t level;
    arb_ptr target = _arb_vec_init(2), solution = target + 1;
    const exponent_range saved = exponent_range_widen();
    mpfr_init2(level, bits);
    hardy_status status = map_evaluate(level, range->x, t, true, error);
    ball_from_mpfr(target, level);
    mpfr_clear(level);
    exponent_range_restore(saved);
    if (status == HARDY_OK && !own_map_solve(solution, range->level, target, bits))
        status = BAD_INPUT(
            error, "no x was found for this t: the map jumps over it, or it lies too near an end");
    ball_to_mpfr(x, solution, MPFR_RNDN);
    _arb_vec_clear(target, 2);
    return status;
}

hardy_status map_x_of_t(mpfr_ptr x, const interval_map *range, mpfr_srcptr t, hardy_error *error)
{
    int side;
    if (mpfr_nan_p(t))
        return BAD_INPUT(error, "t is not a number");
    if (interval_locate(&range->whole, t, &side) < 0)
        return BAD_INPUT(error, "t lies outside the interval, %s end",
                         mpfr_cmp_d(t, range->whole.ends[0].rounded) <= 0 ? "below its lower"
                                                                          : "above its upper");
    if (side < 0)
        return range->level ? invert_own_map(x, range, t, error)
                            : map_evaluate(x, range->x, t, true, error);
    mpfr_set_inf(x, side ? 1 : -1);
    return HARDY_OK;
}

void map_init_t(mpfr_ptr t, const interval_map *range, const arb_t x, slong bits)
{
    arb_t value;
    arb_init(value);
    double log_nearness = 0;
    for (int side = 0; side < 2; side++) {
        const double end = range->whole.ends[side].rounded;
        if (range->distances[side] && end != 0 &&
            expression_value(value, range->distances[side], x, (accuracy){.bits = 8}) == VALUE_OK)
            log_nearness = fmax(log_nearness, log(fabs(end)) - ball_log(value));
    }
    bits += (slong)fmin(log_nearness / M_LN2, MOST_NEARNESS_BITS);
    mpfr_init2(t, bits);
    MPFR_DECL_INIT(at, 2L * DBL_MANT_DIG);
    ball_to_mpfr(at, x, MPFR_RNDN);
    if (map_evaluate(t, range->t, at, true, NULL) != HARDY_OK)
        mpfr_set_d(t, range->whole.ends[arb_is_positive(x)].rounded, MPFR_RNDN);
    arb_clear(value);
}

bool map_equals(const interval_map *to, const interval_map *from)
{
    return !to->t || (expression_contains(to->t, from->t) && expression_contains(from->t, to->t));
}

double map_carry_point(const interval_map *to, const interval_map *from, double x)
{
    if (map_equals(to, from) || !isfinite(x))
        return x;
    mpfr_t t;
    MPFR_DECL_INIT(carried, DBL_MANT_DIG);
    arb_ptr at = balls_from_doubles(&x, 1);
    map_init_t(t, from, at, 2L * DBL_MANT_DIG);
    const bool is_found = map_x_of_t(carried, to, t, NULL) == HARDY_OK;
    mpfr_clear(t);
    _arb_vec_clear(at, 1);
    return is_found ? mpfr_get_d(carried, MPFR_RNDN) : copysign(INFINITY, x);
}

hardy_status map_carry(expression **result, const interval_map *to, const interval_map *from,
                       const expression *e, hardy_error *error)
{
    *result = NULL;
    if (map_equals(to, from))
        return (*result = expression_copy(e)) ? HARDY_OK : NO_MEMORY(error);
    if (from->level && !expression_is_function_of(e, from->t))
        return BAD_INPUT(error, "a map of your own has no formula for x, so f and the weight must "
                                "be written in t alone to go over to another map");
    expression *composed = expression_substituted(from->x, NULL, NULL, to->t);
    expression *x = composed ? map_steady(to, composed) : NULL;
    *result = x ? expression_substituted(e, from->t, to->t, x) : NULL;
    expression_free(composed);
    expression_free(x);
    return *result ? HARDY_OK : NO_MEMORY(error);
}

bool map_rounds_to_end(const interval_map *range, double x)
{
    const double t = expression_double(range->t, x);
    return t <= range->whole.ends[0].rounded || t >= range->whole.ends[1].rounded;
}
