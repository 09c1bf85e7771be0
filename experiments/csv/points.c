/* Tells a list from a file, and evaluates a point. */
#include "csv/points.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "expression/expression.h"

long point_read(mpfr_ptr result, const char *text, long digits)
{
    const long written = number_read(result, text, digits);
    expression *e = NULL;
    if (written >= 0 || expression_parse(&e, text, NULL, NULL) != HARDY_OK)
        return written;
    const slong bits = bits_for_digits(digits) + 64;
    arb_t value;
    arb_init(value);
    const bool is_known =
        value_is_known(expression_value(value, e, NULL, (accuracy){.bits = bits + 64}));
    mpfr_set_prec(result, bits);
    ball_to_mpfr(result, value, MPFR_RNDN);
    arb_clear(value);
    expression_free(e);
    return is_known ? 0 : -1;
}

bool point_is_constant(const char *text)
{
    mpfr_t value;
    mpfr_init2(value, DBL_MANT_DIG);
    const bool is_so = point_read(value, text, 0) >= 0;
    mpfr_clear(value);
    return is_so;
}

void point_add(buffer *out, const char *text, long digits)
{
    if (!isnan(number_read_double(text))) {
        number_add_as_written(out, text);
        return;
    }
    mpfr_t value;
    mpfr_init2(value, DBL_MANT_DIG);
    point_read(value, text, digits + DBL_DECIMAL_DIG);
    number_add_long(out, value, FLINT_MAX(digits, DBL_DECIMAL_DIG), MPFR_RNDN);
    mpfr_clear(value);
}

bool points_source(source *file, const char *argument)
{
    char *list = text_format("%s", argument);
    for (long k = 0, depth = 0; list[k]; k++) {
        depth += (list[k] == '(') - (list[k] == ')');
        list[k] = (char)(list[k] == ',' && depth == 0 ? '\n' : list[k]);
    }
    char *first = text_trimmed(list, strcspn(list, "\n"));
    const bool is_list = access(argument, F_OK) != 0 && point_is_constant(first);
    const bool is_read = is_list ? source_decode(file, "--at", list, strlen(list))
                                 : source_read(file, argument, MOST_CSV_BYTES);
    free(first);
    free(list);
    return is_read;
}
