/* Reads a decimal into an integer and a power of ten. */
#include "expression/decimal.h"

#include <string.h>

#include "base/names.h"

void decimal_init(decimal *number)
{
    fmpz_init(number->mantissa);
    number->exponent = 0;
    number->digits = 0;
}

void decimal_clear(decimal *number)
{
    fmpz_clear(number->mantissa);
}

void decimal_set(decimal *number, const decimal *source)
{
    fmpz_set(number->mantissa, source->mantissa);
    number->exponent = source->exponent;
    number->digits = source->digits;
}

static const char *read_digits(decimal *number, const char *text)
{
    while (is_digit(*text)) {
        ulong chunk = 0, scale = 1;
        for (; is_digit(*text) && scale < 1000000000; text++, scale *= 10) {
            chunk = 10 * chunk + (ulong)(*text - '0');
            number->digits += number->digits > 0 || *text != '0';
        }
        fmpz_mul_ui(number->mantissa, number->mantissa, scale);
        fmpz_add_ui(number->mantissa, number->mantissa, chunk);
    }
    return text;
}

long decimal_read(decimal *number, const char *text, const char *markers)
{
    if (!is_digit(text[0]) && !(text[0] == '.' && is_digit(text[1])))
        return 0;
    fmpz_zero(number->mantissa);
    number->exponent = number->digits = 0;
    const char *end = read_digits(number, text);
    if (*end == '.') {
        const char *fraction = end + 1;
        end = read_digits(number, fraction);
        number->exponent = fraction - end;
    }
    if (!*end || !strchr(markers, *end))
        return end - text;
    const char *digit = end + 1 + (end[1] == '+' || end[1] == '-');
    if (!is_digit(*digit))
        return end - text;
    slong power = 0;
    for (; is_digit(*digit); digit++) {
        if (power >= 100000000)
            return -1;
        power = 10 * power + (*digit - '0');
    }
    number->exponent += end[1] == '-' ? -power : power;
    return digit - text;
}

void decimal_to_ball(arb_t result, const decimal *number, slong bits)
{
    arb_set_fmpz(result, number->mantissa);
    if (number->exponent == 0)
        return;
    arb_t scale;
    arb_init(scale);
    arb_ui_pow_ui(scale, 10, (ulong)FLINT_ABS(number->exponent), bits + 32);
    (number->exponent > 0 ? arb_mul : arb_div)(result, result, scale, bits);
    arb_clear(scale);
}
