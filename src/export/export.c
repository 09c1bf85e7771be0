/* Fills a language's texts with the numbers of a fit. The steps are those of quick.c. */
#include "export/export.h"

#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "export/translation.h"

static const language *const languages[] = {&c_language, &python_language};

enum { LONGEST_NAME = 48, LONGEST_TITLE = 200 };

typedef struct {
    buffer out;
    const language *to;
    const char *name;
} writer;

static void fill(buffer *out, const writer *w, const char *text, const char *const *arguments)
{
    for (; *text; text++)
        if (*text == '@')
            buffer_format(out, "%s", w->name);
        else if (*text == '$' && arguments)
            buffer_format(out, "%s", arguments[*++text - '1']);
        else
            buffer_format(out, "%c", *text);
}

#define FILL(w, text, ...) fill(&(w)->out, w, text, (const char *const[]){__VA_ARGS__})
#define LITERAL(w, x) translation_literal((w)->to, x).text

/* Hands over the text, which is never NULL; a lack of memory passes to the writer. */
static const char *text_of(writer *w, const buffer *part)
{
    w->out.is_short |= part->is_short;
    return part->data ? part->data : "";
}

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
    buffer_format(&w->out,
                  "%s A fit by hardy %s from %ld samples. Outside its interval it gives NaN.\n",
                  comment, HARDY_VERSION, fit->samples.count);
    buffer_format(
        &w->out,
        "%s Its error is estimated, not proved: %s of the largest sample%s, or rounding.\n",
        comment, numeral_power(fit->log_estimate / M_LN10).text,
        fit->whole.factor ? " over the factor" : "");
    if (*title)
        add_quoted(w, "of      ", title);
    add_quoted(w, "from    ", fit->whole.ends[0].text);
    add_quoted(w, "to      ", fit->whole.ends[fit->whole.pieces].text);
    if (fit->whole.factor)
        add_quoted(w, "factor  ", fit->whole.factor_text);
}

static void add_table(writer *w, const quick_form *q)
{
    const numeral index = numeral_exact((double)q->map.piece);
    FILL(w, w->to->table, index.text);
    for (long k = 0; k < q->count; k++)
        FILL(w, w->to->row, LITERAL(w, q->power[k]), LITERAL(w, q->residue[k]));
    FILL(w, w->to->shape, index.text, numeral_exact((double)q->count).text,
         LITERAL(w, shape_rate(&q->shape)), LITERAL(w, q->shape.exponent[0]),
         LITERAL(w, q->shape.exponent[1]), LITERAL(w, q->end_value[0]), LITERAL(w, q->end_value[1]),
         LITERAL(w, q->size));
}

static void define(writer *w, const char *indent, const char *name, buffer *value)
{
    FILL(w, w->to->define, indent, name, text_of(w, value));
    free(value->data);
    *value = (buffer){0};
}

static void add_term(buffer *out, const writer *w, double x)
{
    if (x != 0)
        buffer_format(out, " %c %s", x < 0 ? '-' : '+', LITERAL(w, fabs(x)));
}

/* The log of the distance to an end, which is -infinity there: Python's log would raise. */
static void define_distance(writer *w, const char *indent, const quick_form *q, int side)
{
    const char *name = side ? "below" : "above";
    buffer value = {0}, test = {0}, inside = {0};
    buffer_format(&value, side ? "%s - t" : "t", LITERAL(w, q->end[1]));
    add_term(&value, w, side ? 0 : -q->end[0]);
    add_term(&value, w, outward(side) * q->end_rest[side]);
    define(w, indent, name, &value);
    buffer_format(&test, "t %c %s", side ? '<' : '>', LITERAL(w, q->end[side]));
    if (q->map.is_fast) /* log(e^r - 1), and r is not to underflow */
        fill(&inside, w, "$2 / $3 + $1log(-$1expm1(-$2 / $3) + 5e-324)",
             (const char *const[]){w->to->math, name, LITERAL(w, q->map.scale)});
    else
        buffer_format(&inside, "%slog(%s)", w->to->math, name);
    fill(&value, w, w->to->choice,
         (const char *const[]){text_of(w, &test), text_of(w, &inside), LITERAL(w, -INFINITY)});
    define(w, indent, side ? "log_below" : "log_above", &value);
    free(test.data);
    free(inside.data);
}

static void define_u(writer *w, const char *indent, const quick_form *q)
{
    const piece_map *map = &q->map;
    for (int side = 0; side < 2; side++)
        if (!map_is_open(map, side))
            define_distance(w, indent, q, side);
    buffer u = {0};
    if (map_open_ends(map) == 0) {
        buffer_format(&u, "log_above - log_below");
    } else if (map_open_ends(map) == 2) {
        buffer_format(&u, map->is_fast ? "((t" : "2 * %sasinh((t", w->to->math);
        add_term(&u, w, -map->centre);
        buffer_format(&u, ") / %s)", LITERAL(w, map->scale));
    } else if (map->is_fast) {
        buffer_format(&u, map_is_open(map, 0) ? "-log_below" : "log_above");
    } else {
        buffer_format(&u, map_is_open(map, 0) ? "-2 * (log_below" : "2 * (log_above");
        add_term(&u, w, -log(map->scale));
        buffer_format(&u, ")");
    }
    define(w, indent, "u", &u);
}

static hardy_status define_factor(writer *w, const char *indent, const piece *p,
                                  hardy_finding *finding, hardy_error *error)
{
    buffer half[2] = {{0}, {0}}, value = {0};
    hardy_status status = HARDY_OK;
    for (int side = 0; side < 2 && status == HARDY_OK; side++)
        status =
            translation_add(&half[side], finding, w->to, w->name, p,
                            map_open_ends(&p->map) == 1 ? map_is_open(&p->map, 0) : side, error);
    const char *const choices[] = {"u < 0", text_of(w, &half[0]), text_of(w, &half[1])};
    fill(&value, w, strcmp(choices[1], choices[2]) ? w->to->choice : "$2", choices);
    define(w, indent, "factor", &value);
    free(half[0].data);
    free(half[1].data);
    return status;
}

static hardy_status add_function(writer *w, const hardy_fit *fit, hardy_finding *finding,
                                 hardy_error *error)
{
    const interval *whole = &fit->whole;
    hardy_status status = HARDY_OK;
    FILL(w, w->to->opening, LITERAL(w, whole->ends[0].rounded),
         LITERAL(w, whole->ends[whole->pieces].rounded));
    for (long k = 0; k < whole->pieces && status == HARDY_OK; k++) {
        const bool is_last = k == whole->pieces - 1;
        const char *indent = is_last ? "    " : "        ";
        if (!is_last)
            FILL(w, w->to->branch, LITERAL(w, whole->ends[k + 1].rounded));
        define_u(w, indent, &fit->quick[k]);
        if (whole->factor)
            status = define_factor(w, indent, &fit->pieces[k], finding, error);
        FILL(w, w->to->result, indent, whole->factor ? "factor * " : "",
             numeral_exact((double)k).text);
        fill(&w->out, w, is_last ? w->to->closing : w->to->branch_end, NULL);
    }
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
    return !*to->math && length > 2 && strchr("fl", name[length - 1]) && strstr(to->reserved, word);
}

static hardy_status check_request(writer *w, const hardy_fit *fit, const char *language_name,
                                  hardy_error *error)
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
    for (long k = 0; k < fit->whole.pieces; k++)
        if (!fit->quick[k].in_range)
            return FAILED(error, "doubles cannot hold this fit; for export, make one with a "
                                 "tolerance near 1e-16, of an f within their range");
    return HARDY_OK;
}

hardy_status export_fit(char **source, const hardy_fit *fit, const char *language_name,
                        const char *name, const char *title, hardy_finding *finding,
                        hardy_error *error)
{
    writer w = {.name = name};
    *finding = (hardy_finding){HARDY_YES, NAN, 0, ""};
    hardy_status status = check_request(&w, fit, language_name, error);
    if (status != HARDY_OK)
        return status;
    add_heading(&w, fit, title);
    fill(&w.out, &w, w.to->prelude, NULL);
    if (fit->whole.factor && translation_needs_sech(fit->whole.factor))
        fill(&w.out, &w, w.to->sech, NULL);
    for (long k = 0; k < fit->whole.pieces; k++)
        add_table(&w, &fit->quick[k]);
    status = add_function(&w, fit, finding, error);
    if (status == HARDY_OK && w.out.is_short)
        status = NO_MEMORY(error);
    if (status == HARDY_OK)
        *source = w.out.data;
    else
        free(w.out.data);
    return status;
}
