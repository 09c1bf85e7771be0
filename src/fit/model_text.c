/* Writes and reads the model of a fit. */
#include "fit/model_text.h"

#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "base/numeral.h"
#include "expression/decimal.h"

static const char *const kinds[] = {"between", "from", "to", "around"};
static const char *const origins[] = {
    [END_SEAM] = "seam", [END_AT] = "break at", [END_NEAR] = "break near"};

/* The ranges are wider than any run's, and keep the formula within the range of its arithmetic. A
 * number that has its usual value is left out. */
typedef struct {
    const char *name;
    double *value, least, most, usual;
} named_number;

enum { NAMED_NUMBERS = 13 };

static void name_numbers(named_number list[NAMED_NUMBERS], piece *p)
{
    const named_number all[NAMED_NUMBERS] = {{"centre", &p->map.centre, -1e300, 1e300, 0},
                                             {"scale", &p->map.scale, 1e-300, 1e300, 1},
                                             {"shift", &p->map.shift, -1e4, 1e4, 0},
                                             {"left", &p->map.reach[0], 0, 1e300, 0},
                                             {"right", &p->map.reach[1], 0, 1e300, 0},
                                             {"bend", &p->shape.bend, 1, 1e3, 1},
                                             {"alpha", &p->shape.exponent[0], -100, 100, 1},
                                             {"beta", &p->shape.exponent[1], -100, 100, 1},
                                             {"d", &p->shape.d, 1e-3, 100, 1},
                                             {"A", &p->shape.end_value[0], -1e308, 1e308, NAN},
                                             {"B", &p->shape.end_value[1], -1e308, 1e308, NAN},
                                             {"lowest", &p->deepest[0], -1e6, 1e6, INFINITY},
                                             {"highest", &p->deepest[1], -1e6, 1e6, INFINITY}};
    memcpy(list, all, sizeof all);
}

static void add_pair(buffer *line, const char *name, double first, double second)
{
    buffer_format(line, " %s %s %s", name, numeral_exact(first).text, numeral_exact(second).text);
}

static void add_piece(buffer *line, piece *p)
{
    named_number list[NAMED_NUMBERS];
    name_numbers(list, p);
    buffer_format(line, "; %s%s", p->map.is_fast ? "fast " : "", kinds[p->map.kind]);
    for (const named_number *n = list; n < list + NAMED_NUMBERS; n++)
        if (isfinite(*n->value) && *n->value != n->usual)
            buffer_format(line, " %s %s", n->name, numeral_exact(*n->value).text);
    buffer_format(line, " unit %ld", p->shape.unit);
    for (long k = 0; k < p->shape.pole_count; k++)
        add_pair(line, "pole", p->shape.poles[k].x, p->shape.poles[k].height);
    for (long k = 0; k < p->noise.count; k++)
        add_pair(line, "noisy", p->noise.v[k], p->noise.log_level[k]);
    buffer_format(line, "%s%s nodes %ld", p->noise.is_blurred[0] ? " blurred below" : "",
                  p->noise.is_blurred[1] ? " blurred above" : "", p->nodes.count);
}

bool model_write(hardy_fit *fit)
{
    const fit_terms *terms = &fit->terms;
    buffer line = {0};
    buffer_format(&line, "%s bits %ld goal %s%s", terms->whole.in_doubles ? "double" : "mpfr",
                  (long)terms->bits, numeral_exact(terms->log_tolerance).text,
                  terms->is_for_integral ? " integral" : "");
    for (const interval_end *end = terms->whole.ends; end < terms->whole.ends + terms->whole.pieces;
         end++)
        if (end->origin != END_GIVEN)
            buffer_format(&line, "; %s %s", origins[end->origin], end->text);
    for (long k = 0; k < terms->whole.pieces; k++)
        add_piece(&line, &fit->pieces[k]);
    if (line.is_short)
        free(line.data);
    else
        fit->model = line.data;
    return !line.is_short;
}

static bool take_word(const char **text, const char *word)
{
    *text += strspn(*text, " ");
    const bool is_there = strncmp(*text, word, strlen(word)) == 0;
    *text += is_there ? strlen(word) : 0;
    return is_there;
}

static bool take_number(double *value, const char **text, const char *name, double least,
                        double most)
{
    if (!take_word(text, name))
        return false;
    const bool is_negative = take_word(text, "-");
    decimal number;
    arb_t ball;
    decimal_init(&number);
    arb_init(ball);
    const long length = decimal_read(&number, *text, "e");
    if (length > 0) {
        decimal_to_ball(ball, &number, 128);
        *value = is_negative ? -ball_to_double(ball) : ball_to_double(ball);
        *text += length;
    }
    decimal_clear(&number);
    arb_clear(ball);
    return length > 0 && *value >= least && *value <= most;
}

/* In format 1 the ends of a piece decide its map. */
static bool take_kind(piece_map *map, const char **text)
{
    const bool is_open[2] = {span_is_open(map->over, 0), span_is_open(map->over, 1)};
    map->is_fast = take_word(text, "fast");
    map->kind = is_open[0] ? is_open[1] ? MAP_AROUND : MAP_TO : is_open[1] ? MAP_FROM : MAP_BETWEEN;
    bool is_named = take_word(text, "plain") || map->is_fast;
    for (long kind = 0; kind < COUNT_OF(kinds); kind++)
        if (take_word(text, kinds[kind])) {
            map->kind = (map_kind)kind;
            is_named = true;
        }
    return is_named && !(is_open[0] && piece_map_uses(map, 0)) &&
           !(is_open[1] && piece_map_uses(map, 1));
}

static bool take_noise(noise_profile *noise, const char **text)
{
    for (; noise->count < MOST_NOISE_LEVELS && take_word(text, "noisy"); noise->count++)
        if (!take_number(&noise->v[noise->count], text, "",
                         noise->count ? nextafter(noise->v[noise->count - 1], INFINITY) : -1e6,
                         1e6) ||
            !take_number(&noise->log_level[noise->count], text, "", -1e18, 1e18))
            return false;
    noise->is_blurred[0] = take_word(text, "blurred below");
    noise->is_blurred[1] = take_word(text, "blurred above");
    if (take_word(text, "noise none") || !take_word(text, "noise"))
        return true;
    noise->count = 1;
    return take_number(noise->log_level, text, "", -1e18, 1e18);
}

static bool take_piece(piece *p, double *nodes, const char **text)
{
    if (!take_word(text, ";") || !take_kind(&p->map, text))
        return false;
    named_number list[NAMED_NUMBERS];
    name_numbers(list, p);
    for (const named_number *n = list; n < list + NAMED_NUMBERS; n++) {
        *n->value = n->usual;
        if (take_word(text, n->name) && !take_number(n->value, text, "", n->least, n->most))
            return false;
    }
    double unit = 0;
    if (take_word(text, "unit") && !take_number(&unit, text, "", -1e9, 1e9))
        return false;
    p->shape.unit = (long)unit;
    for (form_pole *z = p->shape.poles; z < p->shape.poles + MOST_POLES && take_word(text, "pole");
         z++, p->shape.pole_count++)
        if (!take_number(&z->x, text, "", -1e6, 1e6) ||
            !take_number(&z->height, text, "", 1e-300, 0.5))
            return false;
    return take_noise(&p->noise, text) &&
           take_number(nodes, text, "nodes", FEWEST_NODES, MAX_POINTS);
}

static hardy_status check_nodes(const piece *p, double expected, hardy_error *error)
{
    long count = 0;
    double last = -INFINITY;
    for (long k = 0; k < p->good.count; k++) {
        const sample *s = p->good.at[k];
        const double u = piece_map_u_at(&p->map, &s->at), x = shape_x(&p->shape, u);
        if (s->is_node && !(fabs(u) < farthest_u && x > last))
            return BAD_INPUT(error, "the node at t = %s is repeated, or too near an end",
                             numeral_exact(ball_to_double(s->t)).text);
        last = s->is_node ? x : last;
        count += s->is_node;
    }
    if ((double)count == expected)
        return HARDY_OK;
    return BAD_INPUT(error,
                     "the model has %.0f nodes between %.40s and %.40s, but %ld samples there are "
                     "marked as nodes",
                     expected, span_end(p->map.over, 0)->text, span_end(p->map.over, 1)->text,
                     count);
}

static bool take_breaks(hardy_fit *fit, const char **text)
{
    for (const char *rest = *text; take_word(&rest, ";"); rest = *text) {
        end_origin origin = END_SEAM;
        while (origin <= END_NEAR && !take_word(&rest, origins[origin]))
            origin++;
        if (origin > END_NEAR)
            break;
        char *point = strndup(rest, strcspn(rest, ";"));
        const bool is_split = point && fit_split(fit, point, origin, NULL) == HARDY_OK;
        free(point);
        if (!is_split)
            return false;
        *text = rest + strcspn(rest, ";");
    }
    return true;
}

static hardy_status refuse(const char *text, const char *at, hardy_error *error)
{
    return BAD_SYNTAX(error, at - text, "this is not the model of a fit on this interval");
}

hardy_status model_read(hardy_fit *fit, const char *text, hardy_error *error)
{
    fit_terms *terms = &fit->terms;
    const char *rest = text;
    const bool in_doubles = take_word(&rest, "double");
    double bits, nodes;
    if (!(in_doubles || take_word(&rest, "mpfr")) ||
        !take_number(&bits, &rest, "bits", 64, (double)bits_for_digits(2L * MOST_FIT_DIGITS)))
        return refuse(text, rest, error);
    hardy_status status = fit_reset(fit, in_doubles, (slong)bits, error);
    const bool has_goal = take_word(&rest, "goal");
    terms->log_tolerance = -bits * M_LN2;
    if (status == HARDY_OK && has_goal && !take_number(&terms->log_tolerance, &rest, "", -1e4, 0))
        return refuse(text, rest, error);
    terms->is_for_integral = take_word(&rest, "integral");
    if (status == HARDY_OK && !take_breaks(fit, &rest))
        return refuse(text, rest, error);
    for (long k = 0; k < fit->samples.count && status == HARDY_OK; k++)
        status = fit_see(fit, fit->samples.at[k]) ? HARDY_OK : NO_MEMORY(error);
    for (piece *p = fit->pieces; p < fit->pieces + terms->whole.pieces && status == HARDY_OK; p++) {
        if (!take_piece(p, &nodes, &rest))
            return refuse(text, rest, error);
        for (int side = 0; side < 2 && !has_goal; side++)
            p->deepest[side] = span_last_depth(p->map.over, side);
        status = check_nodes(p, nodes, error);
    }
    return status == HARDY_OK && rest[strspn(rest, " ")] ? refuse(text, rest, error) : status;
}
