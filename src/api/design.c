/* The public face of a design. */
#include "nodes/design.h"

#include "base/limits.h"

/* The method of this name, with its default options. */
static hardy_status choose(const method **m, option_value *options, hardy_design **design,
                           const hardy_space *space, const char *name, hardy_error *error)
{
    if (design)
        *design = NULL;
    if (!design || !space)
        return BAD_INPUT(error, "the design or the space is NULL");
    *m = name ? method_find(name, NULL) : &optimal_method;
    if (!*m) {
        suggestion best = {.typed = name};
        method_suggest(&best);
        return BAD_INPUT(error, "unknown method '%.40s'; %s", name, suggestion_hint(&best));
    }
    method_default_options(*m, options);
    return HARDY_OK;
}

hardy_status hardy_design_new(hardy_design **design, const hardy_space *space, const char *name,
                              size_t points, hardy_error *error)
{
    const method *m = NULL;
    option_value options[MOST_OPTIONS];
    const node_request request = {
        .space = space, .points = points > MAX_POINTS ? -1 : (long)points, .options = options};
    const hardy_status status = choose(&m, options, design, space, name, error);
    return status == HARDY_OK ? design_make(design, m, &request, error) : status;
}

hardy_status hardy_design_new_tolerance(hardy_design **design, const hardy_space *space,
                                        const char *name, double log10_tolerance,
                                        hardy_error *error)
{
    const method *m = NULL;
    option_value options[MOST_OPTIONS];
    const node_request request = {.space = space, .options = options};
    const hardy_status status = choose(&m, options, design, space, name, error);
    if (status == HARDY_OK && log10_tolerance > 0 && log10_tolerance <= 0.01)
        return BAD_INPUT(error, "%g looks like a tolerance; pass its log10, as in -8 for 1e-8",
                         log10_tolerance);
    return status == HARDY_OK ? design_for_tolerance(design, m, &request, log10_tolerance, error)
                              : status;
}

size_t hardy_design_points(const hardy_design *design)
{
    return design ? (size_t)design->nodes.count : 0;
}

const double *hardy_design_nodes(const hardy_design *design)
{
    return design ? design->nodes.x : NULL;
}

double hardy_design_log10_lower(const hardy_design *design)
{
    return design ? design->bounds.log10_lower : NAN;
}

double hardy_design_log10_upper(const hardy_design *design)
{
    return design ? design->bounds.log10_upper : NAN;
}

double hardy_design_log10_lebesgue(const hardy_design *design)
{
    return design ? design->log10_lebesgue : NAN;
}

void hardy_design_free(hardy_design *design)
{
    design_free(design);
}
