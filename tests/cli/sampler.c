/* f(t) = t^(1/4) (1 - t)^(2/3) exp(t) in plain MPFR, independent of the library.
 *   sampler add     adds a column `value` to the output of `hardy nodes`, from its column t
 *   sampler error   prints log10 of the largest error in the output of `hardy eval` */
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include <mpfr.h>

enum { BITS = 2000, LONGEST_LINE = 10000 };

static void f(mpfr_ptr value, mpfr_srcptr t)
{
    mpfr_t factor;
    mpfr_init2(factor, BITS);
    mpfr_exp(value, t, MPFR_RNDN);
    mpfr_rootn_ui(factor, t, 4, MPFR_RNDN);
    mpfr_mul(value, value, factor, MPFR_RNDN);
    mpfr_ui_sub(factor, 1, t, MPFR_RNDN);
    mpfr_sqr(factor, factor, MPFR_RNDN);
    mpfr_cbrt(factor, factor, MPFR_RNDN);
    mpfr_mul(value, value, factor, MPFR_RNDN);
    mpfr_clear(factor);
}

static void read_field(mpfr_ptr result, const char *line, int index)
{
    for (; index > 0; index--)
        line += strcspn(line, ",") + 1;
    mpfr_strtofr(result, line, NULL, 10, MPFR_RNDN);
}

int main(int count, char **words)
{
    const bool adds = count > 1 && strcmp(words[1], "add") == 0;
    mpfr_t t, value, worst;
    mpfr_inits2(BITS, t, value, worst, NULL);
    mpfr_set_zero(worst, 1);
    char line[LONGEST_LINE];
    for (long number = 0; fgets(line, sizeof line, stdin); number++) {
        line[strcspn(line, "\n")] = '\0';
        read_field(t, line, adds ? 2 : 0);
        f(value, t);
        if (adds)
            mpfr_printf(number ? "%s,%.70Rg\n" : "%s,value\n", line, value);
        read_field(t, line, 1);
        mpfr_sub(value, value, t, MPFR_RNDN);
        if (number > 0 && (mpfr_nan_p(value) || mpfr_cmpabs(value, worst) > 0))
            mpfr_abs(worst, value, MPFR_RNDN);
    }
    mpfr_log10(worst, worst, MPFR_RNDN);
    if (!adds)
        mpfr_printf("%.0RUf\n", worst);
    mpfr_clears(t, value, worst, NULL);
    mpfr_free_cache();
    return 0;
}
