/* The public face of a space. */
#include "space/strip.h"

static hardy_status make(hardy_space **space, const space_text *text, hardy_error *error)
{
    if (space)
        *space = NULL;
    if (!space || !text->weight || !text->d)
        return BAD_INPUT(error, "the space, the weight or d is NULL");
    const char *culprit;
    hardy_status status = space_parse(space, text, &culprit, error);
    if (status == HARDY_OK)
        status = space_usable(*space, error);
    if (status != HARDY_OK) {
        space_free(*space);
        *space = NULL;
    }
    return status;
}

hardy_status hardy_space_new_set(hardy_space **space, const char *weight, const char *d,
                                 const char *ends, const char *map, const char *set,
                                 hardy_error *error)
{
    return make(space, &(space_text){weight, d, ends, map, .set = set}, error);
}

hardy_status hardy_space_new_interval(hardy_space **space, const char *weight, const char *d,
                                      const char *ends, const char *map, hardy_error *error)
{
    return hardy_space_new_set(space, weight, d, ends, map, NULL, error);
}

hardy_status hardy_space_new_integrand(hardy_space **space, const char *weight, const char *d,
                                       const char *ends, const char *map, hardy_error *error)
{
    return make(space, &(space_text){weight, d, ends, map, .is_integrand = true}, error);
}

hardy_status hardy_space_new(hardy_space **space, const char *weight, const char *d,
                             hardy_error *error)
{
    return hardy_space_new_interval(space, weight, d, NULL, NULL, error);
}

static hardy_status require_interval(const hardy_space *space, bool has_numbers, hardy_error *error)
{
    if (!space || !has_numbers)
        return NULL_ARGUMENT(error);
    return space->range.t ? HARDY_OK : BAD_INPUT(error, "this space has no interval");
}

hardy_status hardy_space_t_of_x(const hardy_space *space, mpfr_ptr t, mpfr_ptr t_minus_a,
                                mpfr_ptr b_minus_t, mpfr_srcptr x, hardy_error *error)
{
    hardy_status status = require_interval(space, x != NULL, error);
    if (status != HARDY_OK)
        return status;
    const interval_map *range = &space->range;
    const expression *const quantities[] = {range->t, range->distances[0], range->distances[1]};
    mpfr_ptr results[] = {t, t_minus_a, b_minus_t};
    mpfr_t at; /* x may be one of the results */
    mpfr_init2(at, mpfr_get_prec(x));
    mpfr_set(at, x, MPFR_RNDN);
    for (long k = 0; k < COUNT_OF(results) && status == HARDY_OK; k++)
        if (results[k] && quantities[k])
            status = map_value(results[k], quantities[k], at, error);
        else if (results[k])
            mpfr_set_inf(results[k], 1);
    mpfr_clear(at);
    return status;
}

hardy_status hardy_space_x_of_t(const hardy_space *space, mpfr_ptr x, mpfr_srcptr t,
                                hardy_error *error)
{
    const hardy_status status = require_interval(space, x && t, error);
    return status == HARDY_OK ? map_x_of_t(x, &space->range, t, error) : status;
}

double hardy_space_log10_peak(const hardy_space *space)
{
    return space ? -space->shape.floor / M_LN10 : NAN;
}

hardy_status hardy_space_check(const hardy_space *space, hardy_finding *finding, hardy_error *error)
{
    if (!space || !finding)
        return NULL_ARGUMENT(error);
    *finding = strip_check(space);
    return HARDY_OK;
}

void hardy_space_free(hardy_space *space)
{
    space_free(space);
}

void hardy_thread_cleanup(void)
{
    flint_cleanup();
}
