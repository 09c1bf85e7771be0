/* Recursive descent over
 *   sum     = product {(+|-) product}
 *   product = signed {(*|/) signed | power}      neighbours multiply
 *   signed  = (+|-) signed | power
 *   power   = atom [superscript] [^ signed]
 *   atom    = number | name | function [exponent] arguments | group | '|' sum '|'
 * Each rule returns the index of its step, or -1 once p->status is set. */
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "expression/lexer.h"
#include "expression/order.h"
#include "expression/outline.h"

enum { QUOTED_LENGTH = 60 };

typedef struct {
    lexer tokens;
    expression *tree;
    const binding *names;
    long *copies;   /* 1 + the step of each name used so far */
    char **written; /* for an outline, the name of each step; otherwise NULL */
    int depth;
    bool inside_bars;
    hardy_status status;
    hardy_error *error;
} parser;

#define REFUSE(p, position, ...) ((p)->status = BAD_SYNTAX((p)->error, position, __VA_ARGS__), -1L)

static long parse_sum(parser *p);
static long parse_signed(parser *p);

static bool advance(parser *p)
{
    p->status = lexer_advance(&p->tokens, p->error);
    return p->status == HARDY_OK;
}

static long checked(parser *p, long step)
{
    if (step < 0)
        p->status = NO_MEMORY(p->error);
    return step;
}

static long combine(parser *p, step_kind kind, long left, long right)
{
    return left < 0 || right < 0 ? -1 : checked(p, tree_add(p->tree, kind, left, right, NULL));
}

/* Keeps the name of a step, in an outline. */
static long named(parser *p, long step, const char *name)
{
    if (step >= 0 && p->written && !(p->written[step] = strdup(name)))
        return checked(p, -1);
    return step;
}

static long apply(parser *p, function_use use, long argument)
{
    if (p->written)
        use.inverts_argument = use.inverts_result = false;
    if (use.inverts_argument)
        argument = combine(p, STEP_INVERT, argument, 0);
    if (argument < 0)
        return -1;
    const long call = checked(p, tree_add(p->tree, STEP_CALL, argument, 0, use.call));
    return use.inverts_result ? combine(p, STEP_INVERT, call, 0) : call;
}

static long parse_number(parser *p)
{
    const long step = combine(p, STEP_NUMBER, 0, 0);
    if (step < 0)
        return -1;
    decimal_set(&p->tree->steps[step].number, &p->tokens.number);
    return advance(p) ? step : -1;
}

static bool opens_group(int kind)
{
    return kind == '(' || kind == '[' || kind == '{';
}

static long parse_nested(parser *p, long (*rule)(parser *))
{
    if (p->depth == MAX_EXPRESSION_DEPTH)
        return REFUSE(p, p->tokens.start, "the expression is nested more than %d levels deep",
                      MAX_EXPRESSION_DEPTH);
    p->depth++;
    const long step = advance(p) ? rule(p) : -1;
    p->depth--;
    return step;
}

/* Reads a second value into *second, after a comma, unless `second` is NULL. */
static long parse_bracketed(parser *p, long *second)
{
    const int opening = p->tokens.kind, closing = (unsigned char)strchr("()[]{}||", opening)[1];
    const long start = p->tokens.start;
    const bool was_inside_bars = p->inside_bars, took_comma = p->tokens.takes_comma;
    p->inside_bars = opening == '|';
    p->tokens.takes_comma = second != NULL;
    const long inner = parse_nested(p, parse_sum);
    p->tokens.takes_comma = false;
    if (inner < 0 ||
        (second && p->tokens.kind == ',' && (*second = parse_nested(p, parse_sum)) < 0))
        return -1;
    p->inside_bars = was_inside_bars;
    p->tokens.takes_comma = took_comma;
    if (p->tokens.kind == TOKEN_END)
        return REFUSE(p, start, "this '%c' is never closed", opening);
    if (p->tokens.kind != closing)
        return REFUSE(p, p->tokens.start, "expected '%c'", closing);
    return advance(p) ? inner : -1;
}

static long parse_group(parser *p)
{
    return parse_bracketed(p, NULL);
}

/* The arguments of a function of two; `call` is NULL for pow. */
static long parse_pair(parser *p, const function *call, const char *name)
{
    const long start = p->tokens.end;
    long second = -1, first = parse_bracketed(p, &second);
    if (first < 0)
        return -1;
    if (second < 0 && !(call && call->pair.order_defaults_to_one))
        return REFUSE(p, start, "%s takes two arguments%s, as in %s(%s)", name,
                      call && call->pair.has_order ? ", the order first" : "", name,
                      call && call->pair.has_order ? "0, x" : "x, 2");
    if (!call)
        return combine(p, STEP_POWER, first, second);
    if (!call->pair.has_order)
        return checked(p, tree_add(p->tree, STEP_CALL_PAIR, first, second, call));
    if (second < 0) {
        second = first;
        first = checked(p, tree_add_integer(p->tree, 1));
    } else if (!p->written) {
        p->status = order_settle(&first, p->tree, name, start, p->error);
    }
    return p->status == HARDY_OK
               ? checked(p, tree_add(p->tree, STEP_CALL_PAIR, second, first, call))
               : -1;
}

/* sech(x), and sech^2(x) for its square. */
static long parse_call(parser *p, function_use use, const char *name)
{
    long exponent = -1;
    if (p->tokens.kind == '^' || p->tokens.kind == TOKEN_SUPERSCRIPT) {
        if (p->tokens.kind == '^' && !advance(p))
            return -1;
        const bool is_number =
            p->tokens.kind == TOKEN_NUMBER || p->tokens.kind == TOKEN_SUPERSCRIPT;
        if (!is_number || fmpz_sgn(p->tokens.number.mantissa) < 0)
            return REFUSE(p, p->tokens.start,
                          "this exponent is ambiguous: write %s(x)^(...) for a power, or name "
                          "the inverse function, as in asinh(x)",
                          name);
        if ((exponent = parse_number(p)) < 0)
            return -1;
    }
    if (!opens_group(p->tokens.kind))
        return REFUSE(p, p->tokens.start, "%s needs its argument in brackets, as in %s(x)", name,
                      name);
    const long call = !use.call || use.call->pair.real
                          ? parse_pair(p, use.call, name)
                          : named(p, apply(p, use, parse_group(p)), name);
    return exponent < 0 ? call : combine(p, STEP_POWER, call, exponent);
}

static bool uses_a_bound_name(const parser *p)
{
    lexer tokens;
    lexer_init(&tokens, p->tokens.text);
    tokens.takes_comma = true;
    bool found = false;
    while (!found && lexer_advance(&tokens, NULL) == HARDY_OK && tokens.kind != TOKEN_END)
        for (const binding *b = p->names; b->name && tokens.kind == TOKEN_NAME; b++)
            found |= name_equals(tokens.name, b->name);
    lexer_clear(&tokens);
    return found;
}

/* A lone letter is the variable in exp(-y), but a parameter in exp(-a*x). NULL if none is close. */
static const char *intended_name(const parser *p, const char *name)
{
    if (strlen(name) == 1)
        return p->names && !uses_a_bound_name(p) ? p->names[0].name : NULL;
    suggestion best = {.typed = name};
    for (const binding *b = p->names; b && b->name; b++)
        suggestion_offer(&best, b->name);
    function_suggest(&best);
    suggestion_offer(&best, "pi");
    return suggestion_is_close(&best) ? best.nearest : NULL;
}

static long refuse_function(parser *p, const char *name, long start)
{
    suggestion best = {.typed = name};
    function_suggest(&best);
    if (strlen(name) == 1) /* it would pass for the start of any name */
        best.nearest = NULL;
    return REFUSE(p, start, "unknown function '%s'; %s", name, suggestion_hint(&best));
}

static long refuse_name(parser *p, const char *name, long start)
{
    if (function_rewording(name))
        return REFUSE(p, start, "unknown name '%s'; write it as in %s", name,
                      function_rewording(name));
    if (opens_group(p->tokens.kind))
        return refuse_function(p, name, start);
    char known[256] = "";
    for (const binding *b = p->names; b && b->name; b++)
        if (strlen(known) + strlen(b->name) + 2 < sizeof known)
            snprintf(known + strlen(known), sizeof known - strlen(known), "%s, ", b->name);
    const char *intended = intended_name(p, name);
    const char *remark = name_equals(name, "t") ? " (t needs an interval and a map)" : "";
    if (!intended)
        return REFUSE(p, start, "unknown name '%s'; the names here are %spi and e%s", name, known,
                      remark);
    return REFUSE(p, start, "unknown name '%s'; did you mean '%s'? The names here are %spi and e%s",
                  name, intended, known, remark);
}

/* w(x) is w, and w(2*x) must not pass for the product w*2*x. */
static bool skip_argument_of_weight(parser *p, long start)
{
    if (!opens_group(p->tokens.kind) || p->tokens.start > p->tokens.previous_end)
        return true;
    if (strncmp(p->tokens.text + p->tokens.start, "(x)", 3) == 0) {
        p->tokens.end += 2;
        return advance(p);
    }
    p->status = BAD_SYNTAX(p->error, start,
                           "w(...) is ambiguous: write w*(...) for a product, or write the weight "
                           "out to give it another argument");
    return false;
}

static long parse_name(parser *p)
{
    char name[sizeof p->tokens.name];
    memcpy(name, p->tokens.name, sizeof name);
    const long start = p->tokens.start;
    if (!advance(p))
        return -1;
    for (long k = 0; p->names && p->names[k].name; k++) {
        if (!name_equals(name, p->names[k].name))
            continue;
        const expression *value = p->names[k].value;
        if (name_equals(name, "w") && !skip_argument_of_weight(p, start))
            return -1;
        if (opens_group(p->tokens.kind) && function_find(name).call)
            return REFUSE(p, start,
                          "'%s' is both a parameter and a function: write %s*(...) for a product, "
                          "or rename the parameter",
                          name, name);
        if (p->written)
            return named(p, combine(p, STEP_VARIABLE, 0, 0), p->names[k].name);
        if (!p->copies[k])
            p->copies[k] = 1 + (value ? checked(p, tree_add_copy(p->tree, value))
                                      : combine(p, STEP_VARIABLE, 0, 0));
        return p->copies[k] - 1;
    }
    if (name_equals(name, "pi") || name_equals(name, "e"))
        return combine(p, name_equals(name, "e") ? STEP_E : STEP_PI, 0, 0);
    const function_use use = function_find(name);
    return use.call || name_equals(name, "pow") ? parse_call(p, use, name)
                                                : refuse_name(p, name, start);
}

static long parse_atom(parser *p)
{
    const lexer *tokens = &p->tokens;
    if (tokens->kind == TOKEN_NUMBER)
        return parse_number(p);
    if (tokens->kind == TOKEN_NAME)
        return parse_name(p);
    if (opens_group(tokens->kind))
        return parse_group(p);
    if (tokens->kind == '|')
        return apply(p, function_find("abs"), parse_group(p));
    if (tokens->kind == TOKEN_END)
        return REFUSE(p, tokens->start, "the expression ends where a value is expected");
    return REFUSE(p, tokens->start, "expected a value before '%.*s'",
                  (int)(tokens->end - tokens->start), tokens->text + tokens->start);
}

static bool starts_neighbour(const parser *p)
{
    const int kind = p->tokens.kind;
    return kind == TOKEN_NAME || opens_group(kind) || (kind == '|' && !p->inside_bars);
}

static int quoted_length(long from, long to)
{
    return (int)(to - from < QUOTED_LENGTH ? to - from : QUOTED_LENGTH);
}

static long parse_power(parser *p);

/* For a/b c and a^b c, where a starts at `start` and b at `middle`, and c comes next. */
static long refuse_neighbour(parser *p, long start, long middle)
{
    const char *text = p->tokens.text;
    const long middle_end = p->tokens.previous_end, last = p->tokens.start;
    if (parse_power(p) < 0)
        return -1;
    const int last_length = quoted_length(last, p->tokens.previous_end);
    return REFUSE(p, last, "this is ambiguous: write (%.*s)*%.*s or %.*s(%.*s*%.*s)",
                  quoted_length(start, middle_end), text + start, last_length, text + last,
                  quoted_length(start, middle), text + start, quoted_length(middle, middle_end),
                  text + middle, last_length, text + last);
}

static long parse_power(parser *p)
{
    const long start = p->tokens.start;
    long base = parse_atom(p);
    if (base >= 0 && p->tokens.kind == TOKEN_SUPERSCRIPT)
        base = combine(p, STEP_POWER, base, parse_number(p));
    if (base < 0 || p->tokens.kind != '^')
        return base;
    const long middle = p->tokens.end;
    const long exponent = parse_nested(p, parse_signed);
    if (exponent < 0)
        return -1;
    /* x^2 exp(x) is a product, but e^2x and e^-2 x may be either. */
    const bool bracketed = strchr(")]}", p->tokens.text[p->tokens.previous_end - 1]) != NULL;
    const bool next_is_call = p->tokens.kind == TOKEN_NAME && (function_find(p->tokens.name).call ||
                                                               name_equals(p->tokens.name, "pow"));
    const bool base_is_e = p->tree->steps[base].kind == STEP_E;
    if (starts_neighbour(p) && !bracketed &&
        (base_is_e || (!next_is_call && !opens_group(p->tokens.kind))))
        return refuse_neighbour(p, start, middle);
    return base_is_e ? apply(p, function_find("exp"), exponent)
                     : combine(p, STEP_POWER, base, exponent);
}

static long parse_signed(parser *p)
{
    if (p->tokens.kind == '+')
        return parse_nested(p, parse_signed);
    if (p->tokens.kind == '-')
        return combine(p, STEP_NEGATE, parse_nested(p, parse_signed), 0);
    return parse_power(p);
}

static long parse_product(parser *p)
{
    const long start = p->tokens.start;
    long product = parse_signed(p), divisor_start = -1;
    while (product >= 0) {
        const int kind = p->tokens.kind;
        if (kind == '*' || kind == '/') {
            divisor_start = kind == '/' ? p->tokens.end : -1;
            product = combine(p, kind == '*' ? STEP_MULTIPLY : STEP_DIVIDE, product,
                              advance(p) ? parse_signed(p) : -1);
        } else if (kind == TOKEN_NUMBER) {
            return REFUSE(p, p->tokens.start, "an operator is missing before this number");
        } else if (!starts_neighbour(p)) {
            break;
        } else if (divisor_start >= 0) {
            return refuse_neighbour(p, start, divisor_start);
        } else {
            product = combine(p, STEP_MULTIPLY, product, parse_power(p));
        }
    }
    return product;
}

static long parse_sum(parser *p)
{
    long sum = parse_product(p);
    while (sum >= 0 && (p->tokens.kind == '+' || p->tokens.kind == '-')) {
        const step_kind kind = p->tokens.kind == '+' ? STEP_ADD : STEP_SUBTRACT;
        sum = combine(p, kind, sum, advance(p) ? parse_product(p) : -1);
    }
    return sum;
}

/* Leaves p->tree for the caller to free, whatever the status. */
static hardy_status parse_whole(parser *p, const char *text)
{
    hardy_error *error = p->error;
    long characters = 0;
    for (const char *c = text; *c; c++)
        if ((*c & 0xc0) != 0x80 && ++characters > MAX_EXPRESSION_CHARACTERS)
            return BAD_SYNTAX(error, c - text, "the expression is longer than %d characters",
                              MAX_EXPRESSION_CHARACTERS);
    long name_count = 0;
    while (p->names && p->names[name_count].name)
        name_count++;
    p->tree = array_new(1, sizeof(expression));
    if (!p->tree || !(p->copies = array_new(name_count, sizeof *p->copies)))
        return NO_MEMORY(error);
    lexer_init(&p->tokens, text);
    if (advance(p) && parse_sum(p) >= 0 && p->tokens.kind != TOKEN_END)
        p->status = BAD_SYNTAX(error, p->tokens.start, "unexpected '%.*s'",
                               (int)(p->tokens.end - p->tokens.start), text + p->tokens.start);
    lexer_clear(&p->tokens);
    free(p->copies);
    return p->status;
}

hardy_status expression_parse(expression **result, const char *text, const binding *names,
                              hardy_error *error)
{
    parser p = {.names = names, .error = error};
    const hardy_status status = parse_whole(&p, text);
    *result = status == HARDY_OK ? p.tree : NULL;
    if (status != HARDY_OK)
        expression_free(p.tree);
    return status;
}

hardy_status outline_parse(outline *result, const char *text, const binding *names,
                           hardy_error *error)
{
    /* A character adds at most a step of its own, and a product with its neighbour. */
    const long most_steps = 2 * (long)strlen(text);
    parser p = {.names = names, .error = error, .written = array_new(most_steps, sizeof(char *))};
    *result = (outline){.names = p.written};
    if (!p.written)
        return NO_MEMORY(error);
    const hardy_status status = parse_whole(&p, text);
    result->tree = p.tree;
    return status;
}

void outline_clear(outline *shape)
{
    for (long k = 0; shape->tree && k < shape->tree->count; k++)
        free(shape->names[k]);
    free((void *)shape->names);
    expression_free(shape->tree);
}

expression *expression_of_double(double value)
{
    int exponent;
    const double mantissa = frexp(value, &exponent);
    char text[64];
    snprintf(text, sizeof text, "%lld*2^(%d)", (long long)ldexp(mantissa, 53), exponent - 53);
    expression *e;
    return expression_parse(&e, text, NULL, NULL) == HARDY_OK ? e : NULL;
}
