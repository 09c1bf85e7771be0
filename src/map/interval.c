/* Reads a fit's interval and factor, and finds the piece of a point. */
#include "map/interval.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "map/map.h"

enum { MOST_PIECES = 100 };

/* The least length of a piece over the size of its ends: some 4,000 doubles. */
static const double narrowest = 0x1p-40;
/* Lengths whose squares, and whose parts down to 1e-150, doubles still hold. */
static const double shortest = 1e-150, longest = 1e150;

/* The length of the text before its first comma outside brackets. */
static size_t item_length(const char *text, size_t length)
{
    int depth = 0;
    size_t k = 0;
    for (; k < length && (text[k] != ',' || depth > 0); k++)
        depth += (text[k] == '(' || text[k] == '[') - (text[k] == ')' || text[k] == ']');
    return k;
}

static void trim(const char **text, size_t *length)
{
    for (; *length > 0 && strchr(" \t", **text); --*length)
        ++*text;
    while (*length > 0 && strchr(" \t", (*text)[*length - 1]))
        --*length;
}

static double rest_of(const boundary_point *end)
{
    arb_ptr exact = _arb_vec_init(2), rounded = exact + 1;
    arb_set_d(rounded, end->rounded);
    const bool is_known =
        value_is_known(expression_value(exact, end->value, NULL, (accuracy){.bits = 128}));
    arb_sub(exact, exact, rounded, 64);
    const double rest = is_known && !arb_contains_zero(exact) ? ball_to_double(exact) : 0;
    _arb_vec_clear(exact, 2);
    return rest;
}

static hardy_status read_end(boundary_point *end, const char *text, size_t length, const char *list,
                             hardy_error *error)
{
    trim(&text, &length);
    if (!(end->text = strndup(text, length)))
        return NO_MEMORY(error);
    const int sign = interval_infinite_sign(end->text);
    end->rounded = copysign(INFINITY, sign);
    if (sign)
        return HARDY_OK;
    const hardy_status status = expression_parse(&end->value, end->text, NULL, error);
    if (status != HARDY_OK) {
        if (error && error->position >= 0)
            error->position += text - list;
        return status;
    }
    end->rounded = expression_double(end->value, 0);
    end->rest = rest_of(end);
    return fabs(end->rounded) <= longest
               ? HARDY_OK
               : BAD_SYNTAX(error, text - list,
                            "this is not a real number up to 1e150; write inf for no end");
}

static hardy_status read_ends(domain *whole, const char *list, hardy_error *error)
{
    const char *text = list;
    size_t length = strlen(text);
    trim(&text, &length);
    if (length > 1 && item_length(text, length) == length && strchr("([", text[0]) &&
        strchr(")]", text[length - 1])) {
        text++;
        length -= 2;
    }
    if (item_length(text, length) == length)
        return BAD_INPUT(error, "an interval is its two ends, with any break points between "
                                "them, as in '0,1', '0,inf' or '-1,0,1'");
    for (long k = 0; k <= MOST_PIECES; k++) {
        const size_t own = item_length(text, length);
        whole->pieces = k;
        const hardy_status status = read_end(&whole->ends[k], text, own, list, error);
        if (status != HARDY_OK)
            return status;
        if (k > 0 && !(whole->ends[k].rounded - whole->ends[k - 1].rounded >= shortest))
            return BAD_SYNTAX(error, text - list,
                              "the points of an interval must increase, as doubles and by at "
                              "least 1e-150; write decimals with a point");
        if (own == length)
            return HARDY_OK;
        text += own + 1;
        length -= own + 1;
    }
    return BAD_INPUT(error, "the limit is %d pieces", MOST_PIECES);
}

hardy_status domain_init(domain *whole, const char *list, const char *factor, hardy_error *error)
{
    *whole = (domain){.ends = array_new(MOST_PIECES + 1, sizeof *whole->ends)};
    if (!whole->ends)
        return NO_MEMORY(error);
    const hardy_status status = read_ends(whole, list, error);
    if (status != HARDY_OK || !factor)
        return status;
    if (!(whole->factor_text = strdup(factor)))
        return NO_MEMORY(error);
    const binding names[] = {{"t", NULL}, {"x", NULL}, {NULL, NULL}};
    return expression_parse(&whole->factor, factor, names, error);
}

void domain_clear(domain *whole)
{
    for (long k = 0; whole->ends && k <= whole->pieces; k++) {
        free(whole->ends[k].text);
        expression_free(whole->ends[k].value);
    }
    free(whole->ends);
    free(whole->factor_text);
    expression_free(whole->factor);
}

hardy_status domain_suits_doubles(const domain *whole, hardy_error *error)
{
    for (long k = 0; k < whole->pieces; k++) {
        const boundary_point *a = &whole->ends[k], *b = a + 1;
        if (a->value && b->value && b->rounded - a->rounded < narrowest * fabs(a->rounded))
            return BAD_INPUT(error, "too few doubles lie between %.60s and %.60s; shift t", a->text,
                             b->text);
    }
    return HARDY_OK;
}

void domain_point(arb_t result, const domain *whole, long index, slong bits)
{
    const boundary_point *end = &whole->ends[index];
    if (whole->in_doubles || !end->value || end->rounded == 0 ||
        !value_is_known(expression_value(result, end->value, NULL, (accuracy){.bits = bits})))
        arb_set_d(result, end->rounded);
    mag_zero(arb_radref(result));
}

long domain_locate(const domain *whole, mpfr_srcptr t, int *side)
{
    /* Fewer bits than a double's could not tell the ends apart. */
    const slong bits = FLINT_MAX(mpfr_get_prec(t), DBL_MANT_DIG);
    arb_ptr end = _arb_vec_init(2), point = end + 1;
    ball_from_mpfr(point, t);
    long passed = 0; /* the ends at or below t */
    bool is_end = false;
    for (; passed <= whole->pieces && !mpfr_nan_p(t); passed++) {
        domain_point(end, whole, passed, bits + 64);
        arf_set_round(arb_midref(end), arb_midref(end), bits, ARF_RND_NEAR);
        const int order = arf_cmp(arb_midref(point), arb_midref(end));
        if (order < 0)
            break;
        is_end = order == 0;
    }
    _arb_vec_clear(end, 2);
    *side = !is_end ? -1 : passed > whole->pieces;
    return passed <= whole->pieces ? passed - 1 : is_end ? whole->pieces - 1 : -1;
}

/* To an f in doubles, its end 0.1 is the nearest double; to the factor it is 0.1. Moving t by the
 * difference, which is a rounding, lets the two agree on the distance to the nearest end. */
static void align_with_end(arb_t moved, const domain *whole, const arb_t t, slong bits)
{
    const double at = ball_to_double(t);
    const boundary_point *end = whole->ends;
    for (long k = 1; k <= whole->pieces; k++)
        if (fabs(whole->ends[k].rounded - at) < fabs(end->rounded - at))
            end = &whole->ends[k];
    arb_set(moved, t);
    if (!whole->in_doubles || end->rest == 0)
        return;
    arb_t exact;
    arb_init(exact);
    arb_set_d(exact, end->rounded);
    arb_sub(moved, t, exact, ARF_PREC_EXACT);
    if (!arb_is_zero(moved))
        bits += FLINT_MAX(0, (slong)((ball_log(exact) - ball_log(moved)) / M_LN2));
    expression_value(exact, end->value, NULL, (accuracy){.bits = bits});
    arb_add(moved, moved, exact, bits);
    mag_zero(arb_radref(moved));
    arb_clear(exact);
}

value_outcome domain_factor(arb_t result, const domain *whole, const arb_t t, slong bits)
{
    arb_one(result);
    if (!whole->factor)
        return VALUE_OK;
    if (!arb_is_finite(t))
        return VALUE_UNDEFINED;
    arb_t moved;
    arb_init(moved);
    align_with_end(moved, whole, t, bits + 16);
    const value_outcome outcome =
        expression_value(result, whole->factor, moved, (accuracy){.bits = bits});
    arb_clear(moved);
    return outcome;
}
