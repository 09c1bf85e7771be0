/* The table of formulas, and the descriptor of the paper's. */
#include "formula/formula.h"

#include "formula/rational.h"

const formula_type *formula_of(const node_set *nodes)
{
    static const formula_type *const formulas[] = {
        [FORMULA_RATIONAL] = &rational_formula, [FORMULA_SINC] = &sinc_formula};
    return nodes->formula == FORMULA_OTHER ? nodes->other : formulas[nodes->formula];
}

static void *make(const hardy_space *space, const node_set *nodes, arb_srcptr x, arb_srcptr values,
                  slong bits)
{
    arb_t rate;
    arb_init(rate);
    space_rate(rate, space, bits + 64);
    rational *form = rational_new(rate, space->shape.even.holds, x, values, nodes->count, bits);
    arb_clear(rate);
    return form;
}

static void evaluate(arb_t at_x, arb_t at_minus_x, const void *form, const arb_t x)
{
    rational_eval(at_x, at_minus_x, form, x);
}

static void release(void *form)
{
    rational_free(form);
}

static double log_loss(const hardy_space *space, const node_set *nodes)
{
    return rational_log_loss(space->rate, nodes->x, nodes->count);
}

/* In a wider gap the arch has a flat top. */
const formula_type rational_formula = {.is_weighted = true,
                                       .widest_arch = 2,
                                       .make = make,
                                       .evaluate = evaluate,
                                       .free = release,
                                       .log_loss = log_loss};
