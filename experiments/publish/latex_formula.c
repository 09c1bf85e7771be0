/* Sets an expression as mathematics that can break across lines. */
#include "publish/latex_formula.h"

#include <stdlib.h>
#include <string.h>

#include "expression/outline.h"
#include "publish/latex_text.h"

/* How tightly a step holds together; an operand below what its place asks for gets brackets. */
typedef enum { LEVEL_SUM, LEVEL_QUOTIENT, LEVEL_PRODUCT, LEVEL_POWER, LEVEL_ATOM } level;

typedef struct {
    outline shape;
    double *widths;    /* of each step, on a line of its own */
    bool *is_fraction; /* for each step: a quotient that is stacked */
} formula;

/* In em. A root or an exponent cannot break, so a wider one is written in a form that can. */
static const double widest_group = 7;
static const double letter_width = 0.75, sign_width = 0.78, operator_width = 1.23,
                    bracket_width = 0.39, thin_space = 0.17, script_scale = 0.85;

/* A break between factors, dearer than the 700 that TeX asks for one after a plus. */
#define LAST_RESORT "\\penalty900 "

/* Any other function is set as its name, upright, with its argument in brackets. */
static const struct {
    const char *name, *opening, *closing;
    double width; /* of the opening */
} notations[] = {
    {"abs", "\\lvert ", "\\rvert ", 0.28},
    {"gamma", "\\Gamma(", ")", 1.02},
    {"lgamma", "\\log\\Gamma(", ")", 2.5},
    {"floor", "\\lfloor ", "\\rfloor ", 0.45},
    {"ceil", "\\lceil ", "\\rceil ", 0.45},
    {"airyai", "\\operatorname{Ai}(", ")", 1.6},
    {"ellipk", "K(", ")", 1.32},
    {"ellipe", "E(", ")", 1.2},
    {"lambertw", "W(", ")", 1.48},
};

/* The order is a subscript. */
static const char *const order_letters[][2] = {
    {"besselj", "J"}, {"bessely", "Y"}, {"besseli", "I"}, {"besselk", "K"}, {"expint", "E"}};

static void add_step(latex_line *line, const formula *f, long step);

static const char *name_of(const formula *f, long step)
{
    return f->shape.names[step] ? f->shape.names[step] : f->shape.tree->steps[step].call->name;
}

static bool is_call_of(const formula *f, long step, const char *name)
{
    return f->shape.tree->steps[step].kind == STEP_CALL && name_equals(name_of(f, step), name);
}

static bool fits_a_group(const formula *f, long step)
{
    return f->widths[step] <= widest_group;
}

/* As it was typed: e^x, not exp(x). */
static bool is_power_of_e(const formula *f, long step)
{
    return is_call_of(f, step, "exp") && !f->shape.names[step] &&
           fits_a_group(f, f->shape.tree->steps[step].left);
}

/* Up to three zeros are shorter than a power of ten. */
static bool is_positional(const decimal *number, long digits)
{
    return number->exponent <= 0 && -number->exponent <= digits + 3;
}

static char *digits_of(const decimal *number)
{
    char *signed_digits = fmpz_get_str(NULL, 10, number->mantissa);
    char *digits = text_format("%s", signed_digits + (signed_digits[0] == '-'));
    flint_free(signed_digits);
    return digits;
}

static level level_of(const formula *f, long step)
{
    const tree_step *s = &f->shape.tree->steps[step];
    if (s->kind == STEP_NUMBER) {
        char *digits = digits_of(&s->number);
        const bool is_plain = is_positional(&s->number, (long)strlen(digits));
        free(digits);
        return is_plain ? LEVEL_ATOM : LEVEL_PRODUCT;
    }
    if (s->kind == STEP_ADD || s->kind == STEP_SUBTRACT)
        return LEVEL_SUM;
    if (s->kind == STEP_DIVIDE)
        return f->is_fraction[step] ? LEVEL_PRODUCT : LEVEL_QUOTIENT;
    if (s->kind == STEP_MULTIPLY || s->kind == STEP_NEGATE)
        return LEVEL_PRODUCT;
    const bool is_root = is_call_of(f, step, "sqrt");
    return s->kind == STEP_POWER || is_root || is_power_of_e(f, step) ? LEVEL_POWER : LEVEL_ATOM;
}

/* The kind of the step that is leftmost in the text of this one. */
static step_kind first_kind(const formula *f, long step)
{
    const tree_step *s = &f->shape.tree->steps[step];
    if (f->is_fraction[step])
        return STEP_NUMBER; /* 2 before a fraction would read as a mixed number */
    if (s->kind == STEP_POWER && level_of(f, s->left) < LEVEL_ATOM)
        return STEP_POWER; /* it starts with a bracket */
    if (s->kind == STEP_CALL_PAIR)
        return STEP_CALL;
    return s->kind >= STEP_ADD ? first_kind(f, s->left) : s->kind;
}

static void add_enclosed(latex_line *line, const formula *f, long step, bool has_brackets)
{
    if (has_brackets)
        latex_put(line, "(", bracket_width);
    add_step(line, f, step);
    if (has_brackets)
        latex_put(line, ")", bracket_width);
}

static void add_left(latex_line *line, const formula *f, long step, level least)
{
    add_enclosed(line, f, step, level_of(f, step) < least);
}

/* A minus cannot follow another operator. */
static bool needs_brackets_on_the_right(const formula *f, long step, level least)
{
    return level_of(f, step) < least || first_kind(f, step) == STEP_NEGATE;
}

static void add_right(latex_line *line, const formula *f, long step, level least)
{
    add_enclosed(line, f, step, needs_brackets_on_the_right(f, step, least));
}

static char *group_of(const formula *f, long step, const char *command)
{
    latex_line inner = {0};
    add_step(&inner, f, step);
    char *code = text_format("%s{%s}", command, inner.code.data);
    free(inner.code.data);
    return code;
}

static void add_exponent(latex_line *line, const formula *f, long step)
{
    char *code = group_of(f, step, "^");
    latex_attach(line, code, script_scale * f->widths[step] + thin_space);
    free(code);
}

static void add_digits(latex_line *line, const char *digits, long decimals)
{
    const long count = (long)strlen(digits);
    for (long place = FLINT_MAX(count, decimals + 1); place > 0; place--) {
        if (place == decimals)
            latex_put(line, ".", latex_width('.'));
        const char digit[] = {(char)(place > count ? '0' : digits[count - place]), '\0'};
        latex_put(line, digit, latex_width('0'));
    }
}

static void add_number(latex_line *line, const decimal *number)
{
    char *digits = digits_of(number);
    const long count = (long)strlen(digits);
    if (fmpz_sgn(number->mantissa) < 0) /* only as a superscript */
        latex_put(line, "-", sign_width);
    if (is_positional(number, count)) {
        add_digits(line, digits, -number->exponent);
    } else {
        if (strcmp(digits, "1") != 0) {
            add_digits(line, digits, count - 1);
            latex_end_piece(line, " \\cdot ", operator_width);
        }
        char *power = text_format("10^{%ld}", (long)number->exponent + count - 1);
        latex_put(line, power, latex_width('0') * (double)strlen(power));
        free(power);
    }
    free(digits);
}

static void add_word(latex_line *line, const char *command, const char *word, bool in_lower_case)
{
    buffer code = {0};
    double width = 2 * thin_space;
    buffer_printf(&code, "%s{", command);
    for (const char *c = word; *c; c++) {
        const char letter = (char)(in_lower_case && is_letter(*c) ? *c | ('a' - 'A') : *c);
        buffer_printf(&code, "%s%c", letter == '_' ? "\\" : "", letter);
        width += in_lower_case ? latex_width(letter) : latex_width(letter) + thin_space;
    }
    buffer_add(&code, "}");
    latex_put(line, code.data, width);
    free(code.data);
}

static void add_name(latex_line *line, const char *name)
{
    if (!name[1] || latex_is_greek(name)) {
        char *code = text_format(name[1] ? "\\%s " : "%s", name);
        latex_put(line, code, fmax(letter_width, latex_width(name[0]) + thin_space));
        free(code);
    } else {
        add_word(line, "\\mathit", name, false);
    }
}

static void add_root(latex_line *line, const formula *f, long argument)
{
    if (fits_a_group(f, argument)) {
        char *code = group_of(f, argument, "\\sqrt");
        latex_put(line, code, f->widths[argument] + 1);
        free(code);
    } else {
        add_enclosed(line, f, argument, true);
        latex_attach(line, "^{1/2}", 1.4);
    }
}

static void add_call(latex_line *line, const formula *f, long step)
{
    const long argument = f->shape.tree->steps[step].left;
    for (long k = 0; k < COUNT_OF(notations); k++)
        if (is_call_of(f, step, notations[k].name)) {
            latex_put(line, notations[k].opening, notations[k].width);
            add_step(line, f, argument);
            latex_put(line, notations[k].closing, bracket_width);
            return;
        }
    if (is_call_of(f, step, "sqrt")) {
        add_root(line, f, argument);
    } else if (is_power_of_e(f, step)) {
        latex_put(line, "\\mathrm{e}", letter_width);
        add_exponent(line, f, argument);
    } else {
        add_word(line, "\\operatorname", name_of(f, step), true);
        add_enclosed(line, f, argument, true);
    }
}

static void add_call_of_two(latex_line *line, const formula *f, const char *name, long first,
                            long second)
{
    add_word(line, "\\operatorname", name, true);
    latex_put(line, "(", bracket_width);
    add_step(line, f, first);
    latex_end_piece(line, ",\\allowbreak ", latex_width(',') + thin_space);
    add_step(line, f, second);
    latex_put(line, ")", bracket_width);
}

static void add_pair(latex_line *line, const formula *f, const tree_step *s)
{
    for (long k = 0; k < COUNT_OF(order_letters); k++)
        if (name_equals(s->call->name, order_letters[k][0]) && fits_a_group(f, s->right)) {
            char *subscript = group_of(f, s->right, "_");
            char *code = text_format("\\mathop{{}%s%s}\\nolimits", order_letters[k][1], subscript);
            latex_put(line, code, 1 + script_scale * f->widths[s->right] + thin_space);
            free(subscript);
            free(code);
            add_enclosed(line, f, s->left, true);
            return;
        }
    const bool has_order = s->call->pair.has_order;
    add_call_of_two(line, f, s->call->name, has_order ? s->right : s->left,
                    has_order ? s->left : s->right);
}

static void add_power(latex_line *line, const formula *f, const tree_step *s)
{
    if (fits_a_group(f, s->right)) {
        add_left(line, f, s->left, LEVEL_ATOM);
        add_exponent(line, f, s->right);
        return;
    }
    add_call_of_two(line, f, "pow", s->left, s->right);
}

/* Factors stand side by side, except where they would read as one number, or as w of something. */
static void add_product(latex_line *line, const formula *f, const tree_step *s)
{
    const tree_step *left = &f->shape.tree->steps[s->left];
    const long last = left->kind == STEP_MULTIPLY ? left->right : s->left;
    const char *last_name = f->shape.names[last];
    const bool is_bracketed = needs_brackets_on_the_right(f, s->right, LEVEL_PRODUCT);
    add_left(line, f, s->left, LEVEL_PRODUCT);
    if (is_bracketed ? last_name && name_equals(last_name, "w")
                     : first_kind(f, s->right) == STEP_NUMBER)
        latex_end_piece(line, " \\cdot ", operator_width);
    else if (left->kind != STEP_NUMBER && first_kind(f, s->right) != STEP_CALL)
        latex_end_piece(line, "\\," LAST_RESORT, thin_space);
    else if (left->kind != STEP_NUMBER)
        latex_end_piece(line, LAST_RESORT, 0);
    add_enclosed(line, f, s->right, is_bracketed);
}

static void add_quotient(latex_line *line, const formula *f, const tree_step *s)
{
    add_left(line, f, s->left, LEVEL_PRODUCT);
    latex_put(line, "/", latex_width('/'));
    add_right(line, f, s->right, LEVEL_POWER);
}

static void add_fraction(latex_line *line, const formula *f, const tree_step *s)
{
    char *upper = group_of(f, s->left, "\\dfrac"), *whole = group_of(f, s->right, upper);
    latex_put(line, whole, fmax(f->widths[s->left], f->widths[s->right]) + 2 * thin_space);
    free(upper);
    free(whole);
}

static void add_step(latex_line *line, const formula *f, long step)
{
    const tree_step *s = &f->shape.tree->steps[step];
    switch (s->kind) {
    case STEP_NUMBER:
        add_number(line, &s->number);
        break;
    case STEP_VARIABLE:
        add_name(line, f->shape.names[step]);
        break;
    case STEP_PI:
    case STEP_E:
        latex_put(line, s->kind == STEP_PI ? "\\pi " : "\\mathrm{e}", letter_width);
        break;
    case STEP_NEGATE:
        latex_put(line, "-", sign_width);
        add_right(line, f, s->left, LEVEL_PRODUCT);
        break;
    case STEP_INVERT:
        latex_put(line, "1/", 1);
        add_right(line, f, s->left, LEVEL_POWER);
        break;
    case STEP_CALL:
        add_call(line, f, step);
        break;
    case STEP_ADD:
    case STEP_SUBTRACT:
        add_step(line, f, s->left);
        latex_end_piece(line, s->kind == STEP_ADD ? " + " : " - ", operator_width);
        add_right(line, f, s->right, LEVEL_QUOTIENT);
        break;
    case STEP_MULTIPLY:
        add_product(line, f, s);
        break;
    case STEP_DIVIDE:
        (f->is_fraction[step] ? add_fraction : add_quotient)(line, f, s);
        break;
    case STEP_POWER:
        add_power(line, f, s);
        break;
    case STEP_CALL_PAIR:
        add_pair(line, f, s);
        break;
    }
}

/* A quotient is stacked where that saves brackets, and no bracket or script surrounds it. */
static void choose_fractions(formula *f, long step, level least)
{
    const tree_step *s = &f->shape.tree->steps[step];
    if (s->kind == STEP_DIVIDE) {
        f->is_fraction[step] =
            fits_a_group(f, s->left) && fits_a_group(f, s->right) &&
            (level_of(f, s->left) == LEVEL_SUM || level_of(f, s->right) < LEVEL_POWER);
    } else if (s->kind >= STEP_ADD && s->kind < STEP_POWER && level_of(f, step) >= least) {
        choose_fractions(f, s->left, level_of(f, step));
        choose_fractions(f, s->right, LEVEL_PRODUCT);
    }
}

static void add_parsed(latex_line *line, formula *f)
{
    const long count = f->shape.tree->count;
    f->widths = allocate(count, sizeof *f->widths);
    f->is_fraction = allocate(count, sizeof *f->is_fraction);
    for (long step = 0; step < count; step++) {
        latex_line alone = {0};
        add_step(&alone, f, step);
        f->widths[step] = alone.width;
        free(alone.code.data);
    }
    choose_fractions(f, count - 1, LEVEL_SUM);
    buffer_add(&line->code, "$");
    add_step(line, f, count - 1);
    buffer_add(&line->code, "$");
    free(f->widths);
    free(f->is_fraction);
}

void latex_add_formula(latex_line *line, const char *text, const binding *names)
{
    formula f = {0};
    if (strlen(text) <= LATEX_LONGEST_TEXT &&
        outline_parse(&f.shape, text, names, NULL) == HARDY_OK)
        add_parsed(line, &f);
    else
        latex_add_text(line, text, LATEX_TYPEWRITER);
    outline_clear(&f.shape);
}
