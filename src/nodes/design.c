/* Places and certifies nodes, and searches for the fewest that meet a tolerance. */
#include "nodes/design.h"

#include <stdlib.h>

#include "base/limits.h"
#include "bound/lebesgue.h"
#include "nodes/judged.h"
#include "nodes/start.h"

/* Clear the nodes whether or not this succeeds. */
static hardy_status place_rational(node_set *nodes, const method *m, const node_request *request,
                                   hardy_error *error)
{
    *nodes = (node_set){0};
    if (m->formula != FORMULA_RATIONAL)
        return BAD_INPUT(error, "%s has no certified bound; use the method optimal", m->name);
    const hardy_status status = method_place(nodes, m, request, error);
    space_free(nodes->basis); /* a design's interpolant has the space's own weight */
    nodes->basis = NULL;
    return status;
}

/* `known` learns of the humps that the proof finds. */
static hardy_status make_and_learn(hardy_design **result, refined_space *known, const method *m,
                                   const node_request *request, hardy_error *error)
{
    *result = NULL;
    hardy_design *design = array_new(1, sizeof *design);
    if (!design)
        return NO_MEMORY(error);
    judgement verdict = {0};
    hardy_status status = place_rational(&design->nodes, m, request, error);
    if (status == HARDY_OK)
        status = judgement_make(&verdict, &design->nodes, m, request, error);
    if (status == HARDY_OK) {
        design->bounds = verdict.bounds;
        design->log10_lebesgue = lebesgue_log(&verdict.top, NULL) / M_LN10;
        if (!isnan(verdict.bounds.stuck_at))
            certificate_explain(error, &verdict.bounds, request->space);
        else if (isfinite(verdict.bounds.proved_to))
            certificate_explain_reach(error, verdict.bounds.proved_to);
        *result = design;
    } else {
        design_free(design);
    }
    if (known && verdict.known.own_field) {
        refined_clear(known);
        *known = verdict.known;
        verdict.known.own_field = NULL;
    }
    judgement_clear(&verdict);
    return status;
}

hardy_status design_make(hardy_design **result, const method *m, const node_request *request,
                         hardy_error *error)
{
    return make_and_learn(result, NULL, m, request, error);
}

void design_free(hardy_design *design)
{
    if (design)
        node_set_clear(&design->nodes);
    free(design);
}

static double points_needed(const hardy_space *space, double log10_bound)
{
    const double level = -log10_bound * M_LN10 - space->shape.floor;
    return level > 1e-12 ? start_points_for_level(space, level) : 0;
}

/* Goes down in stages, since the weight can be slow to evaluate far beyond the limit. */
static bool is_within_limit(const hardy_space *space, double log10_bound)
{
    const double top = -space->shape.floor / M_LN10;
    for (int stage = 6;; stage++) {
        const double bound = fmax(log10_bound, top - ldexp(1, stage));
        if (!(points_needed(space, bound) < 1.01 * MAX_POINTS))
            return false;
        if (bound == log10_bound)
            return true;
    }
}

static hardy_status refuse_tolerance(double log10_tolerance, hardy_error *error)
{
    return BAD_INPUT(error, "a bound of 10^%.6g needs more than the limit of %d points",
                     log10_tolerance, MAX_POINTS);
}

/* Narrows the counts to one that misses and the next, which meets the tolerance by the uncertified
 * bound. Each guess corrects the asymptotic estimate by its error at the last one. */
static hardy_status find_count(node_request *request, const method *m, long stride,
                               double log10_tolerance, hardy_error *error)
{
    if (!is_within_limit(request->space, log10_tolerance))
        return refuse_tolerance(log10_tolerance, error);
    const double estimate = points_needed(request->space, log10_tolerance);
    const long most = request->points;
    long misses = most, meets = most + stride;
    for (; request->points > 0 && method_check(m, request, NULL) == HARDY_OK;
         request->points -= stride)
        misses = request->points - stride;
    double guess = estimate;
    for (int round = 0; meets - misses > stride; round++) {
        if (round > 8 || isnan(guess))
            guess = fmin((double)(misses + meets) / 2, 2 * (double)misses + 2);
        const double strides = ceil((fmin(guess, MAX_POINTS) - (double)misses) / (double)stride);
        request->points = FLINT_MIN(misses + stride * (long)fmax(1, strides), meets - stride);
        node_set nodes;
        peaks top = {0};
        hardy_status status = place_rational(&nodes, m, request, error);
        if (status == HARDY_OK)
            status = peaks_of(&top, request->space, nodes.x, nodes.count, error);
        const double bound = status == HARDY_OK ? peaks_log10_bound(&top) : NAN;
        node_set_clear(&nodes);
        peaks_clear(&top);
        if (status != HARDY_OK)
            return status;
        *(bound <= log10_tolerance ? &meets : &misses) = request->points;
        guess = (double)request->points + estimate - points_needed(request->space, bound);
    }
    request->points = meets;
    return HARDY_OK;
}

hardy_status design_for_tolerance(hardy_design **result, const method *m,
                                  const node_request *request, double log10_tolerance,
                                  hardy_error *error)
{
    *result = NULL;
    if (!isfinite(log10_tolerance))
        return BAD_INPUT(error, "log10 of the tolerance must be a finite number");
    const long stride = m->counts == COUNT_ANY ? 1 : 2;
    refined_space known = {.space = *request->space};
    node_request sized = {.space = request->space, .options = request->options};
    hardy_status status = HARDY_OK;
    /* The count is sought again whenever the proof has found a new hump. */
    for (long features = 0; status == HARDY_OK && !*result; sized.points += stride) {
        if (features < known.space.shape.features.count && (m->is_certified || features == 0)) {
            features = known.space.shape.features.count;
            sized.space = &known.space;
            sized.points = method_points(m, MAX_N);
            status = method_check(m, &sized, error);
            if (status == HARDY_OK)
                status = find_count(&sized, m, stride, log10_tolerance, error);
        }
        if (status == HARDY_OK && sized.points > MAX_POINTS)
            status = refuse_tolerance(log10_tolerance, error);
        if (status == HARDY_OK)
            status = make_and_learn(result, m->is_certified ? &known : NULL, m, &sized, error);
        if (status == HARDY_OK && !((*result)->bounds.log10_upper <= log10_tolerance)) {
            status = isnan((*result)->bounds.stuck_at) ? HARDY_OK : HARDY_FAILED;
            design_free(*result);
            *result = NULL;
        }
    }
    refined_clear(&known);
    return status;
}
