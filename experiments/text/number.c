/* Reads the spellings of a number, and prints one with a chosen rounding. */
#include "text/number.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/names.h"
#include "expression/decimal.h"

enum { LONGEST_NUMBER = 20 * MAX_DIGITS };

/* A decimal comma becomes a point; Fortran's 1.5D-3 and 1.5-100, and Mathematica's 1.5`20*^-3, get
 * an e; and a spreadsheet's leading apostrophe goes. */
static char *standard_spelling(const char *text)
{
    buffer plain = {0};
    bool has_point = false;
    for (const char *c = text + (text[0] == '\''); *c; c++) {
        if (*c == '`' && plain.length > 0) {
            c += strspn(c + 1, "`0123456789.");
            continue;
        }
        if (strncmp(c, "*^", 2) == 0) {
            buffer_add(&plain, "e");
            c++;
            continue;
        }
        const bool is_wide_minus = strncmp(c, "\u2212", 3) == 0;
        has_point |= *c == '.' || *c == ',';
        if ((*c == '-' || *c == '+') && has_point && is_digit(c[-1]) &&
            strspn(c + 1, "0123456789") == 3)
            buffer_add(&plain, "e");
        buffer_add_bytes(&plain,
                         is_wide_minus        ? "-"
                         : *c == ','          ? "."
                         : strchr("dDqQ", *c) ? "e"
                                              : c,
                         1);
        c += is_wide_minus ? 2 : 0;
    }
    return buffer_take(&plain);
}

static long read_unsigned(mpfr_ptr result, const char *text, long digits)
{
    static const char *const infinities[] = {"inf", "infinity", "\u221e", NULL};
    if (name_index(text, infinities) >= 0) {
        mpfr_set_inf(result, 1);
        return 0;
    }
    decimal number;
    decimal_init(&number);
    const long length = decimal_read(&number, text, "eE");
    const long written = length > 0 && text[length] == '\0' ? number.digits : -1;
    if (written >= 0) {
        const slong bits = bits_for_digits(written + digits) + 64;
        arb_t value;
        arb_init(value);
        decimal_to_ball(value, &number, bits + 64);
        mpfr_set_prec(result, bits);
        ball_to_mpfr(result, value, MPFR_RNDN);
        arb_clear(value);
    }
    decimal_clear(&number);
    return written;
}

long number_read(mpfr_ptr result, const char *text, long digits)
{
    if (strlen(text) > LONGEST_NUMBER)
        return -1;
    char *plain = standard_spelling(text);
    const long written = read_unsigned(result, plain + (*plain == '-' || *plain == '+'), digits);
    if (*plain == '-')
        mpfr_neg(result, result, MPFR_RNDN);
    free(plain);
    return written;
}

double number_read_double(const char *text)
{
    char *end;
    const double quick = strtod(text, &end);
    if (end != text && *end == '\0' && !strpbrk(text, "xX"))
        return quick;
    mpfr_t value;
    mpfr_init2(value, 64);
    const double result = number_read(value, text, 20) < 0 ? NAN : mpfr_get_d(value, MPFR_RNDN);
    mpfr_clear(value);
    return result;
}

bool number_starts(const char *text)
{
    text += strspn(text, " \t\"'(+-");
    text += strncmp(text, "\u2212", 3) == 0 ? 3 : 0;
    return is_digit(text[text[0] == '.']);
}

bool number_is_complex(const char *text)
{
    static const char *const units[] = {"i", "j", "im", "*i", " i", "i)", "j)", NULL};
    if (!number_starts(text))
        return false;
    const char *end = text + strlen(text);
    while (!is_digit(end[-1]) && end[-1] != '.')
        end--;
    return name_index(end, units) >= 0 || (text[0] == '(' && strchr(text, ',') && *end == ')');
}

bool number_read_log10(double *result, const char *text)
{
    mpfr_t value;
    mpfr_init2(value, 64);
    const bool valid = number_read(value, text, 20) > 0 && mpfr_sgn(value) > 0;
    mpfr_log10(value, value, MPFR_RNDN);
    *result = mpfr_get_d(value, MPFR_RNDN);
    mpfr_clear(value);
    return valid;
}

bool number_read_integer(long *result, const char *text, long least, long most)
{
    /* 1,000 and 1.000 may be a thousand, so neither passes for 1. */
    const char *point = strchr(text, '.');
    const bool ambiguous = strchr(text, ',') || (point && strcmp(point, ".000") == 0);
    const double value = ambiguous ? NAN : number_read_double(text);
    if (!(value >= (double)least && value <= (double)most) || value != floor(value))
        return false;
    *result = (long)value;
    return true;
}

void number_add_as_written(buffer *out, const char *text)
{
    char *plain = standard_spelling(text);
    buffer_add(out, plain);
    free(plain);
}

static void add_formatted(buffer *out, const char *format, int precision, mpfr_rnd_t rounding,
                          mpfr_srcptr x)
{
    char *text = NULL;
    if (mpfr_asprintf(&text, format, precision, rounding, x) < 0)
        text = NULL;
    buffer_add(out, required(text));
    mpfr_free_str(text);
}

void number_add_long(buffer *out, mpfr_srcptr x, long digits, mpfr_rnd_t rounding)
{
    if (mpfr_zero_p(x))
        buffer_add(out, "0");
    else
        add_formatted(out, "%.*R*g", (int)digits, rounding, x);
}

void number_add_fixed(buffer *out, double x, int decimals, mpfr_rnd_t rounding)
{
    if (rounding == MPFR_RNDN) {
        buffer_printf(out, "%.*f", decimals, isnan(x) ? NAN : x);
        return;
    }
    mpfr_t value;
    mpfr_init2(value, 64);
    mpfr_set_d(value, x, MPFR_RNDN);
    add_formatted(out, "%.*R*f", decimals, rounding, value);
    mpfr_clear(value);
}

void number_add_power(buffer *out, double log10_value, mpfr_rnd_t rounding)
{
    mpfr_t value;
    mpfr_init2(value, 64);
    mpfr_set_d(value, log10_value, MPFR_RNDN);
    mpfr_exp10(value, value, rounding);
    number_add_long(out, value, 3, rounding);
    mpfr_clear(value);
}
