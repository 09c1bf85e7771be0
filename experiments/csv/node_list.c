#include "csv/node_list.h"

#include <stdlib.h>

#include "base/limits.h"
#include "text/number.h"

enum { MOST_EXTRA_DIGITS = 10 * MAX_DIGITS };

long node_label(long index, long count)
{
    return index - count / 2 + (count % 2 == 0 && index >= count / 2);
}

/* How many of t's leading digits it shares with its nearer end. */
static long shared_digits(mpfr_srcptr t, mpfr_srcptr distances)
{
    double shared = 0;
    for (int side = 0; side < 2 && mpfr_regular_p(t); side++)
        if (mpfr_regular_p(distances + side))
            shared = fmax(shared, (double)(mpfr_get_exp(t) - mpfr_get_exp(distances + side)));
    return (long)fmin(MOST_EXTRA_DIGITS, ceil(shared * M_LN2 / M_LN10));
}

static hardy_status add_interval_columns(buffer *out, const hardy_space *space, const char *node,
                                         long digits, hardy_error *error)
{
    mpfr_ptr distances = required(floats_new(2, bits_for_digits(digits) + 32));
    mpfr_t x, t;
    mpfr_inits2(64, x, t, NULL);
    number_read(x, node, digits + 20);
    hardy_status status = hardy_space_t_of_x(space, t, distances, distances + 1, x, error);
    const long t_digits = digits + shared_digits(t, distances);
    mpfr_set_prec(t, bits_for_digits(t_digits) + 32);
    if (status == HARDY_OK)
        status = hardy_space_t_of_x(space, t, NULL, NULL, x, error);
    buffer_add(out, ",");
    number_add_long(out, t, t_digits, MPFR_RNDN);
    for (int side = 0; side < 2; side++)
        if (space->range.ends[side]) {
            buffer_add(out, ",");
            number_add_long(out, distances + side, digits, MPFR_RNDN);
        }
    mpfr_clears(x, t, NULL);
    free(distances);
    return status;
}

hardy_status node_list_write(buffer *out, const hardy_space *space, const node_set *nodes,
                             long digits, hardy_error *error)
{
    const interval *range = &space->range;
    buffer_printf(out, "k,x%s%s%s\n", range->t ? ",t" : "", range->ends[0] ? ",t_minus_a" : "",
                  range->ends[1] ? ",b_minus_t" : "");
    hardy_status status = HARDY_OK;
    for (long k = 0; k < nodes->count && status == HARDY_OK; k++) {
        buffer node = {0};
        number_add_shortest(&node, nodes->x[k]);
        buffer_printf(out, "%ld,%s", node_label(k, nodes->count), node.data);
        if (range->t)
            status = add_interval_columns(out, space, node.data, digits, error);
        buffer_add(out, "\n");
        free(node.data);
    }
    return status;
}
