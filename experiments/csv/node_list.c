/* Writes the nodes, with t and its distances to the ends. */
#include "csv/node_list.h"

#include <float.h>
#include <stdlib.h>

#include "base/limits.h"
#include "csv/mapping.h"
#include "text/number.h"

enum { MOST_EXTRA_DIGITS = 10 * MAX_DIGITS };
/* A distance to an end may change thousands of times faster than x. */
enum { STEEP_DIGITS = 5 };

/* The column k: -N, ..., N for 2N + 1 nodes, and the same without 0 for 2N. */
static long node_label(long index, long count)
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
        if (!mpfr_inf_p(distances + side)) {
            buffer_add(out, ",");
            number_add_long(out, distances + side, digits, MPFR_RNDN);
        }
    mpfr_clears(x, t, NULL);
    free(distances);
    return status;
}

static void add_header(buffer *out, const hardy_space *space)
{
    MPFR_DECL_INIT(from_a, 2);
    MPFR_DECL_INIT(to_b, 2);
    mpfr_set_zero(to_b, 1);
    const bool has_t = hardy_space_t_of_x(space, NULL, from_a, to_b, to_b, NULL) == HARDY_OK;
    buffer_printf(out, "k,x%s%s%s", has_t ? ",t" : "",
                  has_t && !mpfr_inf_p(from_a) ? ",t_minus_a" : "",
                  has_t && !mpfr_inf_p(to_b) ? ",b_minus_t" : "");
}

static hardy_status add_node(buffer *out, const hardy_space *space, long label, const char *x,
                             long digits, hardy_error *error)
{
    buffer_printf(out, "\n%ld,%s", label, x);
    return space_has_interval(space) ? add_interval_columns(out, space, x, digits, error)
                                     : HARDY_OK;
}

hardy_status node_list_write(buffer *out, const hardy_space *space, const hardy_design *design,
                             long digits, hardy_error *error)
{
    add_header(out, space);
    const long count = (long)hardy_design_points(design);
    hardy_status status = HARDY_OK;
    for (long k = 0; k < count && status == HARDY_OK; k++)
        status = add_node(out, space, node_label(k, count),
                          numeral_exact(hardy_design_nodes(design)[k]).text, digits, error);
    buffer_add(out, "\n");
    return status;
}

hardy_status node_list_write_rule(buffer *out, const hardy_space *space, const hardy_rule *rule,
                                  long digits, hardy_error *error)
{
    add_header(out, space);
    buffer_add(out, ",weight");
    const long count = (long)hardy_rule_points(rule);
    mpfr_ptr x = required(floats_new(2, bits_for_digits(digits) + 64)), weight = x + 1;
    hardy_status status = HARDY_OK;
    for (long k = 0; k < count && status == HARDY_OK; k++) {
        buffer node = {0};
        status = hardy_rule_node(rule, (size_t)k, x, weight, error);
        number_add_long(&node, x, digits + STEEP_DIGITS, MPFR_RNDN);
        if (status == HARDY_OK)
            status = add_node(out, space, node_label(k, count), node.data, digits, error);
        buffer_add(out, ",");
        number_add_long(out, weight, digits, MPFR_RNDN);
        free(node.data);
    }
    buffer_add(out, "\n");
    free(x);
    return status;
}

long node_list_count_at_ends(const hardy_space *space, const hardy_design *design)
{
    long count = 0;
    MPFR_DECL_INIT(point, DBL_MANT_DIG);
    for (size_t k = 0; k < hardy_design_points(design); k++) {
        mpfr_set_d(point, hardy_design_nodes(design)[k], MPFR_RNDN);
        if (hardy_space_t_of_x(space, point, NULL, NULL, point, NULL) != HARDY_OK)
            continue;
        mpfr_set_d(point, mpfr_get_d(point, MPFR_RNDN), MPFR_RNDN); /* underflow, and overflow */
        count += hardy_space_x_of_t(space, point, point, NULL) != HARDY_OK || mpfr_inf_p(point);
    }
    return count;
}
