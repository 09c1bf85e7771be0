/* Splits an expression into tokens. */
#include "expression/lexer.h"

#include <string.h>

#include "base/names.h"

static const struct {
    const char *spelling;
    int kind;
    const char *name;
} symbols[] = {
    {"**", '^', ""},
    {".^", '^', ""},
    {".*", '*', ""},
    {"./", '/', ""},
    {"\u2212", '-', ""},
    {"\u2013", '-', ""},
    {"\u00b7", '*', ""},
    {"\u22c5", '*', ""},
    {"\u00d7", '*', ""},
    {"\u2217", '*', ""},
    {"\u00f7", '/', ""},
    {"\u03c0", TOKEN_NAME, "pi"},
    {"\u03a0", TOKEN_NAME, "pi"},
    {"\u221a", TOKEN_NAME, "sqrt"},
};
static const char *const spaces[] = {" ",      "\t",     "\n",     "\r",     "\u00a0",
                                     "\u2009", "\u202f", "\u200b", "\ufeff", NULL};
static const char *const superscripts[] = {"\u2070", "\u00b9", "\u00b2", "\u00b3",
                                           "\u2074", "\u2075", "\u2076", "\u2077",
                                           "\u2078", "\u2079", NULL};

void lexer_init(lexer *tokens, const char *text)
{
    *tokens = (lexer){.text = text};
    decimal_init(&tokens->number);
}

void lexer_clear(lexer *tokens)
{
    decimal_clear(&tokens->number);
}

static bool take(lexer *tokens, const char *spelling)
{
    const size_t length = strlen(spelling);
    if (strncmp(tokens->text + tokens->end, spelling, length) != 0)
        return false;
    tokens->end += (long)length;
    return true;
}

static int take_any(lexer *tokens, const char *const *spellings)
{
    for (int k = 0; spellings[k]; k++)
        if (take(tokens, spellings[k]))
            return k;
    return -1;
}

static bool take_superscript(lexer *tokens)
{
    const bool negative = take(tokens, "\u207b");
    fmpz *value = tokens->number.mantissa;
    fmpz_zero(value);
    tokens->number.exponent = 0;
    long digits = 0;
    for (int digit; (digit = take_any(tokens, superscripts)) >= 0; digits++) {
        fmpz_mul_ui(value, value, 10);
        fmpz_add_ui(value, value, (ulong)digit);
    }
    if (negative)
        fmpz_neg(value, value);
    if (digits == 0)
        tokens->end = tokens->start;
    return digits > 0;
}

static void take_name(lexer *tokens)
{
    const char *text = tokens->text;
    while (is_letter(text[tokens->end]) || is_digit(text[tokens->end]) || text[tokens->end] == '_')
        tokens->end++;
    snprintf(tokens->name, sizeof tokens->name, "%.*s", (int)(tokens->end - tokens->start),
             text + tokens->start);
}

static hardy_status refuse_character(const lexer *tokens, hardy_error *error)
{
    const char *here = tokens->text + tokens->start;
    if (*here == ',' && tokens->start > 0 && is_digit(here[-1]) && is_digit(here[1])) {
        int before = 1, after = 1;
        while (before < 20 && before < tokens->start && is_digit(here[-before - 1]))
            before++;
        while (after < 20 && is_digit(here[after + 1]))
            after++;
        return BAD_SYNTAX(error, tokens->start,
                          "the comma is ambiguous: it could mean the number %.*s.%.*s, or the two "
                          "values %.*s and %.*s; write decimals with a point",
                          before, here - before, after, here + 1, before, here - before, after,
                          here + 1);
    }
    if (*here == ',')
        return BAD_SYNTAX(error, tokens->start,
                          "unexpected ',': only pow, min, max, expint and the Bessel functions "
                          "take two arguments, and none takes more");
    if (*here == '\\' || (*here == '.' && is_letter(here[1])))
        return BAD_SYNTAX(error, tokens->start, "unexpected '%c': write plain names, as in exp(x)",
                          *here);
    int length = 1;
    while (length < 4 && (here[length] & 0xc0) == 0x80)
        length++;
    return BAD_SYNTAX(error, tokens->start, "unexpected character '%.*s'", length, here);
}

static bool is_fortran_exponent(const char *text)
{
    return (text[0] == 'd' || text[0] == 'D') &&
           is_digit(text[1 + (text[1] == '+' || text[1] == '-')]);
}

/* 5d-1 is 0.5 in Fortran, and 5*d-1 on paper. */
static hardy_status refuse_fortran(const lexer *tokens, int length, const char *marker,
                                   hardy_error *error)
{
    const char *number = tokens->text + tokens->start;
    const int exponent = (int)FLINT_MIN(12, 1 + strspn(marker + 2, "0123456789"));
    return BAD_SYNTAX(error, marker - tokens->text,
                      "this is ambiguous: write %.*se%.*s or %.*s*d%s%.*s", length, number,
                      exponent, marker + 1, length, number, is_digit(marker[1]) ? "*" : "",
                      exponent, marker + 1);
}

hardy_status lexer_advance(lexer *tokens, hardy_error *error)
{
    tokens->previous_end = tokens->end;
    while (take_any(tokens, spaces) >= 0)
        continue;
    tokens->start = tokens->end;
    const char *here = tokens->text + tokens->start;
    for (long k = 0; k < COUNT_OF(symbols); k++)
        if (take(tokens, symbols[k].spelling)) {
            tokens->kind = symbols[k].kind;
            snprintf(tokens->name, sizeof tokens->name, "%s", symbols[k].name);
            return HARDY_OK;
        }
    const long number_length = decimal_read(&tokens->number, here, "eE");
    if (number_length < 0)
        return BAD_SYNTAX(error, tokens->start, "the exponent of this number is too large");
    if (number_length > 0 && is_fortran_exponent(here + number_length))
        return refuse_fortran(tokens, (int)FLINT_MIN(number_length, 40), here + number_length,
                              error);
    if (number_length > 0) {
        tokens->kind = TOKEN_NUMBER;
        tokens->end += number_length;
    } else if (is_letter(*here)) {
        tokens->kind = TOKEN_NAME;
        take_name(tokens);
    } else if (take_superscript(tokens)) {
        tokens->kind = TOKEN_SUPERSCRIPT;
    } else if (strchr("+-*/^|()[]{}", *here) || (*here == ',' && tokens->takes_comma)) {
        tokens->kind = (unsigned char)*here;
        tokens->end += *here != '\0';
    } else {
        return refuse_character(tokens, error);
    }
    return HARDY_OK;
}
