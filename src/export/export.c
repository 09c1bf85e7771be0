/* Writes a function for each piece of a fit, and one that chooses among them. */
#include "export/export.h"

#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "export/numbers.h"
#include "export/translation.h"
#include "fit/model_summary.h"

static const language *const languages[] = {&c_language, &python_language};

enum { LONGEST_NAME = 48, LONGEST_TITLE = 200 };
typedef enum { OF_VALUE, OF_DERIVATIVE, OF_INTEGRAL, QUANTITIES } quantity;
static const char *const quantities[] = {"value", "derivative", "integral", NULL};

/* Users' text stays on its line, in plain ASCII. The closing quote keeps a backslash from the
 * line's end, where C would join the next line to it. */
static void add_quoted(writer *w, const char *label, const char *text)
{
    buffer_format(&w->out, "%s   %s '", w->to->comment, label);
    for (long k = 0; text[k] && k < LONGEST_TITLE; k++)
        buffer_format(&w->out, "%c", text[k] >= ' ' && text[k] <= '~' ? text[k] : '_');
    buffer_format(&w->out, strlen(text) > LONGEST_TITLE ? "...'\n" : "'\n");
}

/* Python reads an encoding from a comment in its first two lines, so users' text comes later. */
static void add_heading(writer *w, const hardy_fit *fit, const char *title)
{
    const char *comment = w->to->comment;
    const fit_terms *terms = &fit->terms;
    buffer_format(&w->out,
                  "%s A fit by hardy %s from %ld samples. Outside its interval it gives NaN.\n",
                  comment, HARDY_VERSION, fit->samples.count);
    buffer_format(&w->out, "%s %s is estimated, not proved: %s of %s, or rounding.\n", comment,
                  terms->is_for_integral ? "It was made for its integral, whose error"
                                         : "Its error",
                  numeral_power(fit->log_estimate / M_LN10).text,
                  terms->is_for_integral ? "that of |f|"
                  : terms->factor        ? "the size of f/factor, times the factor"
                                         : "the size of f");
    hardy_finding limits = {0};
    summary_add_limits(&limits, fit, "");
    for (char *c = limits.message; *c; c++)
        *c = (char)(*c >= ' ' && *c <= '~' ? *c : '_');
    if (*limits.message)
        buffer_format(&w->out, "%s %s.\n", comment, limits.message);
    if (*title)
        add_quoted(w, "of      ", title);
    add_quoted(w, "from    ", terms->whole.ends[0].text);
    add_quoted(w, "to      ", terms->whole.ends[terms->whole.pieces].text);
    if (terms->factor)
        add_quoted(w, "factor  ", fit->factor_text);
}

static void add_term(buffer *out, const writer *w, double x)
{
    if (x != 0)
        buffer_format(out, " %c %s", x < 0 ? '-' : '+', LITERAL(w, fabs(x)));
}

static void define(writer *w, const char *name, buffer *value)
{
    FILL(&w->out, w, w->to->define, name, writer_text(w, value));
    free(value->data);
    *value = (buffer){0};
}

static void define_distance(writer *w, const piece *p, int side)
{
    const interval_end *end = span_end(p->map.over, side);
    buffer value = {0}, test = {0}, inside = {0};
    buffer_format(&test, "t %c %s", side ? '<' : '>', LITERAL(w, end->rounded));
    buffer_format(&inside, side ? "%s - t" : "t", LITERAL(w, end->rounded));
    add_term(&inside, w, side ? 0 : -end->rounded);
    add_term(&inside, w, p->terms->whole.in_doubles ? 0 : outward(side) * end->rest);
    FILL(&value, w, w->to->choice, writer_text(w, &test), writer_text(w, &inside), "0.0");
    define(w, side ? "below" : "above", &value);
    free(test.data);
    free(inside.data);
}

/* The table of map/piece_map.h. */
static void define_u(writer *w, const piece_map *map)
{
    buffer value = {0};
    const bool divides = map->kind == MAP_BETWEEN && w->to->divide;
    buffer_format(&value, "%s(%s", divides ? w->to->divide : "",
                  map->kind == MAP_AROUND ? "t"
                  : map->kind == MAP_TO   ? "below"
                                          : "above");
    add_term(&value, w, map->kind == MAP_AROUND ? -map->centre : map->reach[map->kind == MAP_TO]);
    buffer_format(&value, divides ? "), (%s" : ") / (%s",
                  map->kind == MAP_BETWEEN ? "below" : LITERAL(w, map->scale));
    add_term(&value, w, map->kind == MAP_BETWEEN ? map->reach[1] : 0);
    buffer_format(&value, divides ? "))" : ")");
    define(w, "z", &value);
    buffer_format(&value, "%s(%s", map->kind == MAP_TO ? "-" : "",
                  map->kind == MAP_BETWEEN ? ""
                  : map->is_fast           ? "z"
                                           : "2 * ");
    if (map->is_fast && map->kind != MAP_AROUND) {
        buffer_format(&value, " + ");
        FILL(&value, w, w->to->call, "log");
        buffer_format(&value, "-");
        FILL(&value, w, w->to->call, "expm1");
        buffer_format(&value, "-z))");
    } else if (!map->is_fast) {
        FILL(&value, w, w->to->call, map->kind == MAP_AROUND ? "asinh" : "log");
        buffer_format(&value, "z)");
    }
    add_term(&value, w, -map->shift);
    buffer_format(&value, ")");
    define(w, "u", &value);
}

static hardy_status find_factor(buffer *value, writer *w, const piece *p, hardy_finding *finding,
                                hardy_error *error)
{
    const span over = p->map.over;
    buffer half[2] = {{0}, {0}};
    hardy_status status = HARDY_OK;
    for (int side = 0; side < 2 && status == HARDY_OK; side++)
        status = translation_add(&half[side], finding, w, p,
                                 span_is_open(over, side) ? span_is_open(over, 0) : side, error);
    const char *const choices[] = {"above < below", writer_text(w, &half[0]),
                                   writer_text(w, &half[1])};
    writer_fill(value, w, strcmp(choices[1], choices[2]) ? w->to->choice : "$2", choices);
    free(half[0].data);
    free(half[1].data);
    return status;
}

/* `result` is an expression in u and any factor. Where f has grown past its samples it is NaN. */
static void add_piece(writer *w, const piece *p, quantity which, buffer *factor, buffer *result,
                      const double range[2])
{
    FILL(&w->out, w, w->to->piece, quantities[which], INDEX(p->map.over.index));
    for (int side = 0; side < 2; side++)
        if (piece_map_uses(&p->map, side) ||
            strstr(writer_text(w, factor), side ? "below" : "above"))
            define_distance(w, p, side);
    define_u(w, &p->map);
    if (factor->data)
        define(w, "factor", factor);
    for (int side = 0; side < 2; side++) {
        buffer test = {0}, guarded = {0};
        if (isinf(range[side]))
            continue;
        buffer_format(&test, "u %c %s", side ? '>' : '<', LITERAL(w, range[side]));
        FILL(&guarded, w, w->to->choice, writer_text(w, &test), w->to->nan, writer_text(w, result));
        free(test.data);
        free(result->data);
        *result = guarded;
    }
    FILL(&w->out, w, w->to->result, writer_text(w, result));
    free(result->data);
}

static hardy_status add_value(writer *w, const piece *p, hardy_finding *finding, hardy_error *error)
{
    buffer factor = {0}, result = {0};
    hardy_status status = numbers_add_formula(w, p, error);
    if (status == HARDY_OK && p->terms->factor)
        status = find_factor(&factor, w, p, finding, error);
    buffer_format(&result, "%s", p->terms->factor ? "factor * " : "");
    FILL(&result, w, w->to->formula, INDEX(p->map.over.index));
    double range[2];
    numbers_range(range, p);
    add_piece(w, p, OF_VALUE, &factor, &result, range);
    return status;
}

/* An integral that diverges at the upper end has values as far as the samples go. */
static hardy_status add_tabulated(writer *w, const piece *p, quantity which, arb_t before,
                                  hardy_error *error)
{
    antiderivative sum = {0};
    double range[2] = {-INFINITY, INFINITY};
    hardy_status status = HARDY_OK;
    if (which == OF_INTEGRAL) {
        integrand_end ends[2] = {integrand_end_of(p, 0), integrand_end_of(p, 1)};
        if (!ends[0].converges || !arb_is_finite(before))
            return FAILED(error,
                          "the integral diverges at t = %.60s, or converges too slowly for these "
                          "samples to show",
                          span_end(p->map.over, 0)->text);
        ends[1].depth = ends[1].converges ? ends[1].depth : piece_outermost(p, 1)->at.v;
        range[1] =
            ends[1].converges ? INFINITY : piece_map_u_at(&p->map, &piece_outermost(p, 1)->at);
        status = antiderivative_init(&sum, p, ends, ends[1].depth, error);
    } else {
        numbers_range(range, p);
    }
    hardy_finding name = {0};
    finding_add(&name, "%s_rows_%ld", quantities[which], p->map.over.index);
    const long rows =
        status == HARDY_OK
            ? numbers_add_panels(w, name.message, p, which == OF_INTEGRAL ? &sum : NULL, before)
            : 1;
    buffer result = {0};
    FILL(&result, w, w->to->panels, name.message, INDEX(rows), LITERAL(w, p->shape.bend));
    add_piece(w, p, which, &(buffer){0}, &result, range);
    if (which == OF_INTEGRAL) {
        arb_add(before, before, sum.total, p->terms->bits);
        if (isfinite(range[1]))
            arb_indeterminate(before);
        antiderivative_clear(&sum);
    }
    return rows > 0 ? status
                    : FAILED(error, "doubles cannot hold the %s of this fit", quantities[which]);
}

static hardy_status add_function(writer *w, const hardy_fit *fit, quantity which,
                                 hardy_finding *finding, hardy_error *error)
{
    const interval *whole = &fit->terms.whole;
    hardy_status status = HARDY_OK;
    arb_t before;
    arb_init(before);
    for (const piece *p = fit->pieces; p < fit->pieces + whole->pieces && status == HARDY_OK; p++)
        status = which == OF_VALUE ? add_value(w, p, finding, error)
                                   : add_tabulated(w, p, which, before, error);
    arb_clear(before);
    static const char *const suffixes[] = {"", "_derivative", "_integral"};
    FILL(&w->out, w, w->to->opening, suffixes[which], LITERAL(w, whole->ends[0].rounded),
         LITERAL(w, whole->ends[whole->pieces].rounded));
    for (long k = 0; k < whole->pieces; k++)
        FILL(&w->out, w, k + 1 < whole->pieces ? w->to->branch : w->to->closing, quantities[which],
             INDEX(k), LITERAL(w, whole->ends[k + 1].rounded));
    return status;
}

/* In C, each function of libm has forms that end in f and l. */
static bool is_reserved(const language *to, const char *name)
{
    char word[LONGEST_NAME + 3];
    const int length = (int)strlen(name);
    snprintf(word, sizeof word, " %s ", name);
    if (strstr(to->reserved, word))
        return true;
    snprintf(word, sizeof word, " %.*s ", length - 1, name);
    return to->has_suffixes && length > 2 && strchr("fl", name[length - 1]) &&
           strstr(to->reserved, word);
}

static hardy_status check_request(writer *w, const char *language_name, hardy_error *error)
{
    suggestion best = {.typed = language_name};
    for (long k = 0; k < COUNT_OF(languages); k++) {
        w->to = name_equals(language_name, languages[k]->name) ? languages[k] : w->to;
        suggestion_offer(&best, languages[k]->name);
    }
    if (!w->to)
        return BAD_INPUT(error, "unknown language '%.40s'; %s", language_name,
                         suggestion_hint(&best));
    bool is_name = is_letter(w->name[0]) && strlen(w->name) <= LONGEST_NAME;
    for (const char *c = w->name; *c; c++)
        is_name &= is_letter(*c) || is_digit(*c) || *c == '_';
    if (!is_name)
        return BAD_INPUT(error,
                         "a name is a letter, and then up to %d letters, digits and "
                         "underscores",
                         LONGEST_NAME - 1);
    if (is_reserved(w->to, w->name))
        return BAD_INPUT(error, "the language has its own '%s'; choose another name", w->name);
    return HARDY_OK;
}

static hardy_status read_list(bool wanted[QUANTITIES], const char *list, hardy_error *error)
{
    for (size_t length; *(list += strspn(list, ", ")); list += length) {
        char word[LONGEST_NAME];
        snprintf(word, sizeof word, "%.*s", (int)(length = strcspn(list, ", ")), list);
        suggestion best = {.typed = word};
        suggestion_offer_all(&best, quantities + 1);
        if (name_index(word, quantities) <= OF_VALUE)
            return BAD_INPUT(error, "an export cannot come with '%s'; %s", word,
                             suggestion_hint(&best));
        wanted[name_index(word, quantities)] = true;
    }
    return HARDY_OK;
}

hardy_status export_fit(char **source, const hardy_fit *fit, const export_request *asked,
                        hardy_finding *finding, hardy_error *error)
{
    writer w = {.name = asked->name};
    bool wanted[QUANTITIES] = {true};
    *finding = (hardy_finding){HARDY_YES, NAN, 0, ""};
    hardy_status status = check_request(&w, asked->language, error);
    if (status == HARDY_OK)
        status = read_list(wanted, asked->with, error);
    if (status != HARDY_OK)
        return status;
    add_heading(&w, fit, asked->title);
    writer_fill(&w.out, &w, w.to->prelude, NULL);
    if (fit->terms.factor && translation_needs_sech(fit->terms.factor))
        writer_fill(&w.out, &w, w.to->sech, NULL);
    if (wanted[OF_DERIVATIVE] || wanted[OF_INTEGRAL])
        writer_fill(&w.out, &w, w.to->lookup, NULL);
    for (quantity which = OF_VALUE; which < QUANTITIES && status == HARDY_OK; which++)
        status = wanted[which] ? add_function(&w, fit, which, finding, error) : status;
    if (status == HARDY_OK && w.out.is_short)
        status = NO_MEMORY(error);
    if (status == HARDY_OK)
        *source = w.out.data;
    else
        free(w.out.data);
    return status;
}
