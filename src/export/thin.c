/* Takes nodes greedily by |wB|, until the formula meets all the others. */
#include "export/thin.h"

#include <stdlib.h>

#include "base/scalar.h"
#include "fit/model.h"

/* In the log: a hundredth of a rounding, and how far each round goes below the last. */
static const double log_unseen = -41, round_step = 3;

static bool meets_all(const piece *part)
{
    for (long k = 0; k < part->good.count; k++) {
        const sample *s = part->good.at[k];
        if (!s->is_node && !(piece_log_miss(part, s) < s->log_scale + log_unseen))
            return false;
    }
    return true;
}

static bool choose_nodes(piece *part, double *levels, const double *x)
{
    const long n = part->good.count;
    double goal = log_unseen;
    for (long count = 0, k; count < n - 1 && isfinite(levels[k = doubles_largest(levels, n)]);
         count++) {
        if (levels[k] < goal && count >= FEWEST_NODES) {
            if (piece_solve(part) && meets_all(part))
                return true;
            goal = levels[k] - round_step;
        }
        part->good.at[k]->is_node = true;
        shape_add_node(levels, &part->shape, x, n, k);
    }
    return false;
}

bool thin_formula(form *thin, const piece *p)
{
    if (p->terms->is_for_integral || !(p->log_estimate < log_unseen))
        return false;
    const long n = p->nodes.count;
    sample *copies = array_new(n, sizeof *copies), **list = array_new(n, sizeof(sample *));
    double *levels = array_new(n, sizeof *levels);
    const bool has_memory = copies && list && levels;
    for (long k = 0; k < n && has_memory; k++) {
        const double u = piece_map_finite_u(&p->map, &p->nodes.at[k]->at);
        copies[k] = *p->nodes.at[k];
        copies[k].is_node = false;
        list[k] = &copies[k];
        levels[k] = shape_log_weight(&p->shape, u) -
                    log(shape_poles(&p->shape, shape_x(&p->shape, u))) + p->terms->log_size -
                    copies[k].log_scale;
    }
    piece part = {.terms = p->terms, .good = {list, n, n}, .map = p->map, .shape = p->shape};
    const bool is_made =
        has_memory && choose_nodes(&part, levels, p->formula.short_form.nodes.node);
    if (is_made) {
        *thin = part.formula;
        part.formula = (form){0};
    }
    piece_clear(&part);
    free(copies);
    free(levels);
    return is_made;
}
