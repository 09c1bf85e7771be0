/* Scales the residues into the range of doubles, and sums the formula. */
#include "formula/double_form.h"

#include <stdlib.h>
#include <string.h>

/* In the log: how far the |lambda_k|/w(a_k) may differ before terms that the kernel drops could
 * count, and a fall of the weight that leaves nothing of any double. */
static const double widest_range = 150, total_fall = 3000;

static bool factors_are_in_range(const double_form *form, kernel_row *row)
{
    double least = INFINITY, most = -INFINITY;
    for (long k = 0; k < form->nodes.count; k++) {
        const double size = kernel_log_lambda(row, &form->nodes, k) + form->falls[k];
        least = fmin(least, size);
        most = fmax(most, size);
    }
    return most - least < widest_range;
}

static void scale_residues(double_form *form, const rational *r, double log_unit)
{
    const long count = form->nodes.count;
    arb_ptr residues = _arb_vec_init(count + 1), top = residues + count;
    rational_residues(residues, r);
    arb_set_d(top, log_unit);
    arb_exp(top, top, 128);
    _arb_vec_scalar_mul(residues, residues, count, top, 128);
    double largest = -INFINITY;
    for (long k = 0; k < count; k++)
        largest = fmax(largest, ball_log(residues + k));
    form->exponent = fabs(largest) < 1e15 ? round(largest / M_LN2) : 0;
    for (long k = 0; k < count; k++) {
        arb_mul_2exp_si(residues + k, residues + k, -(slong)form->exponent);
        form->residues[k] = ball_to_double(residues + k);
    }
    _arb_vec_clear(residues, count + 1);
}

bool double_form_init(double_form *form, const rational *r, const arb_t rate, arb_srcptr nodes,
                      const double *falls, long count, double log_unit)
{
    *form = (double_form){.residues = array_new(2 * count, sizeof(double))};
    kernel_row row;
    const bool made = kernel_row_init(&row, count) && form->residues &&
                      kernel_init(&form->nodes, rate, nodes, count);
    if (made) {
        form->falls = memcpy(form->residues + count, falls, (size_t)count * sizeof *falls);
        form->in_range = factors_are_in_range(form, &row);
        scale_residues(form, r, log_unit);
    }
    kernel_row_clear(&row);
    return made;
}

void double_form_clear(double_form *form)
{
    kernel_clear(&form->nodes);
    free(form->residues);
}

/* value 2^exponent exp(-fall), though either factor alone may be out of range. */
static double rescale(double value, double exponent, double fall)
{
    static const double ln2_high = 0x1.62e42fee00000p-1, ln2_low = 0x1.a39ef35793c76p-33;
    const double halvings = floor(fmax(-1e15, fmin(fall, 1e15)) * M_LOG2E);
    const double rest = (fall - halvings * ln2_high) - halvings * ln2_low;
    return ldexp(value * exp(-rest), (int)fmax(-1e4, fmin(exponent - halvings, 1e4)));
}

double double_form_eval(const double_form *form, kernel_row *row, double x, double fall)
{
    if (!form->in_range)
        return NAN;
    const long nearest = kernel_fill(row, &form->nodes, x);
    const double tanh = row->tanh[nearest], csch = row->csch[nearest];
    if (csch == 0)
        return fall > form->falls[nearest] + total_fall ? 0 : NAN;
    /* The nearest node's factor of B goes into the sum, where it cancels that node's pole. */
    kernel_omit(row, nearest);
    const double own = fabs(tanh) < 0.5 ? (1 - tanh * tanh) / 2 : tanh * csch;
    const double sum =
        tanh * kernel_dot(form->residues, row->csch, row->count) + own * form->residues[nearest];
    const scaled product = kernel_product(row->tanh, row->count);
    return isnan(fall)
               ? NAN
               : rescale(sum * product.mantissa, form->exponent + (double)product.exponent, fall);
}
