/* Numbers written the same way in every locale. */
#include "base/numeral.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* People write thirds and sixtieths; a larger denominator that fits is more likely chance. */
enum { LARGEST_DENOMINATOR = 60 };

static numeral in_host_locale(double x, int digits)
{
    numeral n;
    snprintf(n.text, sizeof n.text, "%.*g", digits, x == 0 ? 0 : x);
    return n;
}

numeral numeral_of(double x, int digits)
{
    numeral n = in_host_locale(x, digits);
    char *mark = n.text + strspn(n.text, "-0123456789");
    if (isfinite(x) && *mark && *mark != 'e') {
        const char *rest = mark + strcspn(mark, "0123456789");
        memmove(mark + 1, rest, strlen(rest) + 1);
        *mark = '.';
    }
    return n;
}

static int digits_within(double x, double radius)
{
    int digits = 1;
    while (digits < DBL_DECIMAL_DIG &&
           !(fabs(strtod(in_host_locale(x, digits).text, NULL) - x) <= radius))
        digits++;
    return digits;
}

/* Written so that 100 does not become 1e+02. */
static numeral rounded_to(double x, int digits)
{
    return numeral_of(strtod(in_host_locale(x, digits).text, NULL),
                      digits < DBL_DIG ? DBL_DIG : digits);
}

numeral numeral_exact(double x)
{
    int digits = DBL_DIG;
    while (digits < DBL_DECIMAL_DIG && strtod(in_host_locale(x, digits).text, NULL) != x)
        digits++;
    return numeral_of(x, digits);
}

numeral numeral_power(double log10_value)
{
    if (!(fabs(log10_value) > DBL_MAX_10_EXP - 8) || isinf(log10_value))
        return numeral_of(pow(10, log10_value), 2);
    const double exponent = floor(log10_value + log10(10 / 9.95)); /* 9.96 rounds to 10 */
    numeral n;
    snprintf(n.text, sizeof n.text, "%.4se%+.0f",
             numeral_of(pow(10, log10_value - exponent), 2).text, exponent);
    return n;
}

numeral numeral_near(double x, double radius)
{
    if (fabs(x) <= radius)
        return numeral_of(0, 1);
    const int digits = digits_within(x, radius);
    /* A fraction must save digits, or it could fit by chance. */
    for (int below = 3; below <= LARGEST_DENOMINATOR && digits > 5 && fabs(x) < 1e3; below++) {
        const double above = round(x * below);
        if (radius < 1e-6 && fabs(above / below - x) <= radius) {
            numeral n;
            snprintf(n.text, sizeof n.text, "%.0f/%d", above, below);
            return n;
        }
    }
    return rounded_to(x, digits);
}
