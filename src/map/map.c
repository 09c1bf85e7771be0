/* Reads an interval and its map, and takes points between x and t. */
#include "map/map.h"

#include <float.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "expression/rewrite.h"
#include "map/own_map.h"

/* With u = x for the se map, and u = stretch * sinh(x) for the de map.
 * Indexed by (a is finite) + 2 (b is finite). */
static const struct {
    const char *t, *distances[2], *u, *stretch;
} maps[] = {
    {"sinh(u)", {NULL, NULL}, "asinh(t)", "pi/2"},
    {"a+exp(u)", {"exp(u)", NULL}, "log(t-a)", "pi/2"},
    {"b-exp(-u)", {NULL, "exp(-u)"}, "-log(b-t)", "pi/2"},
    {"a+(b-a)/(1+exp(-u))", {"(b-a)/(1+exp(-u))", "(b-a)/(1+exp(u))"}, "log((t-a)/(b-t))", "pi"},
};

static char *trimmed(char *text)
{
    text += strspn(text, " \t");
    for (size_t end = strlen(text); end > 0 && strchr(" \t", text[end - 1]); end--)
        text[end - 1] = '\0';
    return text;
}

int interval_infinite_sign(const char *text)
{
    static const char *const infinities[] = {"inf", "infinity", "oo", "\u221e", NULL};
    const size_t minus = text[0] == '-' ? 1 : strncmp(text, "\u2212", 3) == 0 ? 3 : 0;
    if (name_index(text + (text[0] == '+' ? 1 : minus), infinities) < 0)
        return 0;
    return minus ? -1 : 1;
}

/* Cuts `text`, which may stand in brackets, at its one outermost comma. */
static bool split_ends(char *text, char *parts[2])
{
    char *comma = NULL;
    int depth = INT_MAX, commas = 0, open = 0;
    for (char *c = text; *c; c++) {
        open += (*c == '(' || *c == '[') - (*c == ')' || *c == ']');
        if (*c == ',' && open <= depth) {
            commas = open < depth ? 1 : commas + 1;
            depth = open;
            comma = c;
        }
    }
    if (commas != 1)
        return false;
    *comma = '\0';
    parts[0] = trimmed(text);
    parts[1] = trimmed(comma + 1);
    const size_t length = strlen(parts[1]);
    if (depth > 0 && strchr("([", parts[0][0]) && length > 0 &&
        strchr(")]", parts[1][length - 1])) {
        parts[1][length - 1] = '\0';
        parts[0] = trimmed(parts[0] + 1);
        parts[1] = trimmed(parts[1]);
    }
    return true;
}

static bool ends_are_ordered(const interval *range)
{
    const binding names[] = {{"a", range->ends[0]}, {"b", range->ends[1]}, {NULL, NULL}};
    expression *length;
    const bool ordered = expression_parse(&length, "b-a", names, NULL) == HARDY_OK &&
                         expression_double(length, 0) > 0;
    expression_free(length);
    return ordered;
}

static hardy_status parse_ends(interval *range, char *text, const binding *constants,
                               const definition *defined, hardy_error *error)
{
    char *parts[2];
    if (!split_ends(text, parts))
        return BAD_INPUT(error, "an interval is two ends with one comma between them, as in "
                                "'0, 1' or '0, inf'; write decimals with a point");
    bool ordered = true;
    for (int side = 0; side < 2; side++) {
        const int sign = interval_infinite_sign(parts[side]);
        ordered &= sign != (side ? -1 : 1);
        if (sign)
            continue;
        const hardy_status status =
            definitions_parse(&range->ends[side], parts[side], constants, defined, error);
        if (status != HARDY_OK) {
            if (error && error->position >= 0)
                error->position += parts[side] - text;
            return status;
        }
        if (!isfinite(expression_double(range->ends[side], 0)))
            return BAD_SYNTAX(error, parts[side] - text, "this end is not a finite real number");
    }
    if (!ordered || (range->ends[0] && range->ends[1] && !ends_are_ordered(range)))
        return BAD_INPUT(error, "the interval's first end must be below its second");
    return HARDY_OK;
}

static int kind_of(const interval *range)
{
    return (range->ends[0] != NULL) + 2 * (range->ends[1] != NULL);
}

static hardy_status build_maps(interval *range, bool doubly_exponential, hardy_error *error)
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
    const binding names[] = {
        {"a", range->ends[0]}, {"b", range->ends[1]}, {"u", u}, {"t", NULL}, {NULL, NULL}};
    if (status == HARDY_OK)
        status = expression_parse(&range->t, maps[kind].t, names, error);
    if (status == HARDY_OK)
        status = expression_parse(&range->x, backward, names, error);
    for (int side = 0; side < 2 && status == HARDY_OK; side++)
        if (range->ends[side])
            status =
                expression_parse(&range->distances[side], maps[kind].distances[side], names, error);
    expression_free(u);
    return status;
}

static hardy_status build_own_map(interval *range, const char *map, const binding *in_x,
                                  const definition *defined, hardy_error *error)
{
    hardy_status status = definitions_parse(&range->t, map, in_x, defined, error);
    if (status == HARDY_BAD_INPUT && !defined && !strpbrk(map, "xX("))
        return BAD_INPUT(error, "unknown map '%.40s'; it is se, de, or t as an expression in x",
                         map);
    char level[64];
    snprintf(level, sizeof level, "asinh(%s)", maps[kind_of(range)].u);
    binding names[] = {{"a", range->ends[0]}, {"b", range->ends[1]}, {"t", NULL}, {NULL, NULL}};
    if (status == HARDY_OK)
        status = expression_parse(&range->x, level, names, error);
    names[2].value = range->t;
    if (status == HARDY_OK)
        status = expression_parse(&range->level, level, names, error);
    for (int side = 0; side < 2 && status == HARDY_OK; side++)
        if (range->ends[side])
            status = expression_parse(&range->distances[side], side ? "b-t" : "t-a", names, error);
    return status == HARDY_OK ? own_map_check(range->t, range->level, error) : status;
}

hardy_status interval_init(interval *range, const char *ends, const char *map, const expression *d,
                           const definition *defined, const char **culprit, hardy_error *error)
{
    *range = (interval){0};
    *culprit = ends ? ends : map;
    if (!ends)
        return BAD_INPUT(error, "a map needs an interval, as in 'interval = 0, 1'");
    if (!map)
        return BAD_INPUT(error, "an interval needs a map: se, de, or t as an expression in x");
    char *text = strdup(ends);
    if (!text)
        return NO_MEMORY(error);
    const binding names[] = {{"x", NULL}, {"d", d}, {NULL, NULL}};
    const hardy_status status = parse_ends(range, text, names + 1, defined, error);
    free(text);
    if (status != HARDY_OK)
        return status;
    *culprit = map;
    if (name_equals(map, "se") || name_equals(map, "de"))
        return build_maps(range, name_equals(map, "de"), error);
    return build_own_map(range, map, names, defined, error);
}

void interval_clear(interval *range)
{
    for (int side = 0; side < 2; side++) {
        expression_free(range->ends[side]);
        expression_free(range->distances[side]);
    }
    expression_free(range->t);
    expression_free(range->x);
    expression_free(range->level);
}

expression *interval_steady(const interval *range, const expression *e)
{
    known_difference known[2];
    long count = 0;
    for (int side = 0; side < 2; side++)
        if (range->distances[side])
            known[count++] = (known_difference){range->t, range->ends[side], range->distances[side],
                                                side ? -1 : 1};
    return expression_with_differences(e, known, count);
}

/* Near the middle a result can be 0 without Arb seeing it, as t is on (-pi, pi). */
static hardy_status map_value(mpfr_ptr result, const expression *e, mpfr_srcptr argument,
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

hardy_status interval_value(mpfr_ptr result, const expression *quantity, mpfr_srcptr x,
                            hardy_error *error)
{
    if (!mpfr_number_p(x))
        return BAD_INPUT(error, "x is not a finite number");
    return map_value(result, quantity, x, mpfr_zero_p(x), error);
}

/* The sign of t - end, with the end rounded as t was. */
static int compare_with_end(const interval *range, int side, mpfr_srcptr t)
{
    mpfr_t end;
    mpfr_init2(end, mpfr_get_prec(t));
    mpfr_set_inf(end, side ? 1 : -1);
    if (range->ends[side])
        map_value(end, range->ends[side], t, true, NULL);
    const int order = mpfr_cmp(t, end);
    mpfr_clear(end);
    return order;
}

static hardy_status invert_own_map(mpfr_ptr x, const interval *range, mpfr_srcptr t,
                                   hardy_error *error)
{
    /* An x near 0 is the difference of two levels, which may agree in as many bits as t has. */
    const slong bits = mpfr_get_prec(x) + mpfr_get_prec(t) + 32;
    mpfr_t level;
    arb_ptr target = _arb_vec_init(2), solution = target + 1;
    const exponent_range saved = exponent_range_widen();
    mpfr_init2(level, bits);
    hardy_status status = map_value(level, range->x, t, true, error);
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

hardy_status interval_x_of_t(mpfr_ptr x, const interval *range, mpfr_srcptr t, hardy_error *error)
{
    if (mpfr_nan_p(t))
        return BAD_INPUT(error, "t is not a number");
    const int from_a = compare_with_end(range, 0, t), from_b = compare_with_end(range, 1, t);
    if (from_a < 0 || from_b > 0)
        return BAD_INPUT(error, "t lies outside the interval, %s end",
                         from_a < 0 ? "below its lower" : "above its upper");
    if (from_a != 0 && from_b != 0)
        return range->level ? invert_own_map(x, range, t, error)
                            : map_value(x, range->x, t, true, error);
    mpfr_set_inf(x, from_a == 0 ? -1 : 1);
    return HARDY_OK;
}

bool interval_rounds_to_end(const interval *range, double x)
{
    mpfr_t t;
    mpfr_init2(t, DBL_MANT_DIG);
    mpfr_set_d(t, expression_double(range->t, x), MPFR_RNDN);
    const bool is_end = !mpfr_nan_p(t) &&
                        (compare_with_end(range, 0, t) <= 0 || compare_with_end(range, 1, t) >= 0);
    mpfr_clear(t);
    return is_end;
}
