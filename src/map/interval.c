/* Reads an interval, and finds the piece of a point. */
#include "map/interval.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "base/names.h"

int interval_infinite_sign(const char *text)
{
    static const char *const infinities[] = {"inf", "infinity", "oo", "\u221e", NULL};
    const size_t minus = text[0] == '-' ? 1 : strncmp(text, "\u2212", 3) == 0 ? 3 : 0;
    if (name_index(text + (text[0] == '+' ? 1 : minus), infinities) < 0)
        return 0;
    return minus ? -1 : 1;
}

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

static double rest_of(const interval_end *end)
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

/* What the ends may use, and the whole text, for the place of a fault. */
typedef struct {
    const char *text;
    const binding *constants;
    const definition *defined;
} reading;

static hardy_status read_end(interval_end *end, const char *text, size_t length,
                             const reading *from, hardy_error *error)
{
    trim(&text, &length);
    end->position = text - from->text;
    if (!(end->text = strndup(text, length)))
        return NO_MEMORY(error);
    const int sign = interval_infinite_sign(end->text);
    end->rounded = copysign(INFINITY, sign);
    if (sign)
        return HARDY_OK;
    expression *value;
    const hardy_status status =
        definitions_parse(&value, end->text, from->constants, from->defined, error);
    end->value = value;
    if (status != HARDY_OK) {
        if (error && error->position >= 0)
            error->position += end->position;
        return status;
    }
    end->rounded = expression_double(end->value, 0);
    end->rest = rest_of(end);
    return isfinite(end->rounded)
               ? HARDY_OK
               : BAD_SYNTAX(error, end->position,
                            "this end is not a finite real number; write inf for no end");
}

static long count_items(const char *text, size_t length)
{
    long count = 1;
    for (size_t own; (own = item_length(text, length)) < length; count++) {
        text += own + 1;
        length -= own + 1;
    }
    return count;
}

hardy_status interval_read(interval *whole, const char *text, long most_pieces,
                           const binding *constants, const definition *defined, hardy_error *error)
{
    const reading from = {text, constants, defined};
    size_t length = strlen(text);
    trim(&text, &length);
    if (length > 1 && count_items(text, length) == 1 && strchr("([", text[0]) &&
        strchr(")]", text[length - 1])) {
        text++;
        length -= 2;
    }
    const long pieces = count_items(text, length) - 1;
    *whole = (interval){0};
    if (pieces < 1 || pieces > most_pieces)
        return most_pieces == 1
                   ? BAD_INPUT(error, "an interval is two ends with one comma between them, as in "
                                      "'0, 1' or '0, inf'; write decimals with a point")
                   : BAD_INPUT(
                         error,
                         "an interval is its two ends, with any break points between them, as "
                         "in '0,1', '0,inf' or '-1,0,1'; the limit is %ld pieces",
                         most_pieces);
    if (!(whole->ends = array_new(most_pieces + 1, sizeof *whole->ends)))
        return NO_MEMORY(error);
    whole->pieces = pieces;
    for (interval_end *end = whole->ends; end <= whole->ends + pieces; end++) {
        const size_t own = item_length(text, length);
        const hardy_status status = read_end(end, text, own, &from, error);
        if (status != HARDY_OK)
            return status;
        if (end > whole->ends && !(end->rounded - end[-1].rounded > end[-1].rest - end->rest))
            return BAD_SYNTAX(error, end->position,
                              "the points of an interval must increase, so the first end must be "
                              "below its second; write decimals with a point");
        text += own + (own < length);
        length -= own + (own < length);
    }
    return HARDY_OK;
}

hardy_status interval_split(long *index, interval *whole, const char *text, end_origin origin,
                            hardy_error *error)
{
    interval_end end = {.origin = origin};
    hardy_status status = read_end(&end, text, strlen(text), &(reading){.text = text}, error);
    long k = whole->pieces;
    while (k > 0 && !(whole->ends[k - 1].rounded < end.rounded))
        k--;
    if (status == HARDY_OK && (k == 0 || !(end.rounded < whole->ends[k].rounded)))
        status = BAD_INPUT(error, "the break point %.60s does not lie inside a piece", text);
    if (status != HARDY_OK) {
        free(end.text);
        expression_free(end.value);
        return status;
    }
    memmove(whole->ends + k + 1, whole->ends + k, (size_t)(++whole->pieces - k) * sizeof end);
    whole->ends[k] = end;
    *index = k - 1;
    return HARDY_OK;
}

void interval_rejoin(interval *whole)
{
    long kept = 0;
    for (long k = 0; k <= whole->pieces; k++)
        if (whole->ends[k].origin == END_GIVEN) {
            whole->ends[kept++] = whole->ends[k];
        } else {
            free(whole->ends[k].text);
            expression_free(whole->ends[k].value);
        }
    whole->pieces = kept - 1;
}

void interval_clear(interval *whole)
{
    for (long k = 0; whole->ends && k <= whole->pieces; k++) {
        free(whole->ends[k].text);
        expression_free(whole->ends[k].value);
    }
    free(whole->ends);
    *whole = (interval){0};
}

void interval_point(arb_t result, const interval *whole, long index, slong bits)
{
    const interval_end *end = &whole->ends[index];
    if (whole->in_doubles || !end->value || end->rounded == 0 ||
        !value_is_known(expression_value(result, end->value, NULL, (accuracy){.bits = bits})))
        arb_set_d(result, end->rounded);
    mag_zero(arb_radref(result));
}

long interval_locate(const interval *whole, mpfr_srcptr t, int *side)
{
    /* Fewer bits than a double's could not tell the ends apart. */
    const slong bits = FLINT_MAX(mpfr_get_prec(t), DBL_MANT_DIG);
    arb_ptr end = _arb_vec_init(2), point = end + 1;
    ball_from_mpfr(point, t);
    long passed = 0; /* the ends at or below t */
    bool is_end = false;
    for (; passed <= whole->pieces && !mpfr_nan_p(t); passed++) {
        interval_point(end, whole, passed, bits + 64);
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

numeral interval_end_name(const interval_end *end)
{
    numeral name = numeral_of(end->rounded, 10);
    if (end->origin != END_NEAR)
        snprintf(name.text, sizeof name.text, "%s", end->text);
    return name;
}
