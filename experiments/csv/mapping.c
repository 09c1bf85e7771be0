/* Asks a space for its map, through hardy.h. */
#include "csv/mapping.h"

#include <float.h>
#include <math.h>

bool space_has_interval(const hardy_space *space)
{
    MPFR_DECL_INIT(x, 2);
    mpfr_set_zero(x, 1);
    return hardy_space_t_of_x(space, NULL, NULL, NULL, x, NULL) == HARDY_OK;
}

double space_t_in_double(const hardy_space *space, double x)
{
    MPFR_DECL_INIT(t, DBL_MANT_DIG);
    mpfr_set_d(t, x, MPFR_RNDN);
    return hardy_space_t_of_x(space, t, NULL, NULL, t, NULL) == HARDY_OK ? mpfr_get_d(t, MPFR_RNDN)
                                                                         : NAN;
}
