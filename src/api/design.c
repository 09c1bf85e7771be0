/* The public face of a design. */
#include "nodes/design.h"

#include "base/limits.h"
#include "nodes/options.h"

/* For `points`, or if that is 0 for the tolerance. */
static hardy_status make(hardy_design **design, const hardy_space *space, const char *name,
                         long points, double log10_tolerance, hardy_error *error)
{
    if (design)
        *design = NULL;
    if (!design || !space)
        return BAD_INPUT(error, "the design or the space is NULL");
    if (log10_tolerance > 0 && log10_tolerance <= 0.01)
        return BAD_INPUT(error, "%g looks like a tolerance; pass its log10, as in -8 for 1e-8",
                         log10_tolerance);
    const method *m = NULL;
    option_value options[MOST_OPTIONS];
    const node_request request = {.space = space, .points = points, .options = options};
    hardy_status status = options_parse(&m, options, name ? name : "optimal", space, error);
    if (status == HARDY_OK)
        status = points ? design_make(design, m, &request, error)
                        : design_for_tolerance(design, m, &request, log10_tolerance, error);
    options_clear(options);
    return status;
}

hardy_status hardy_design_new(hardy_design **design, const hardy_space *space, const char *name,
                              size_t points, hardy_error *error)
{
    return make(design, space, name, points < 1 || points > MAX_POINTS ? -1 : (long)points, 0,
                error);
}

hardy_status hardy_design_new_tolerance(hardy_design **design, const hardy_space *space,
                                        const char *name, double log10_tolerance,
                                        hardy_error *error)
{
    return make(design, space, name, 0, log10_tolerance, error);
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

double hardy_design_proved_to(const hardy_design *design)
{
    return design ? design->bounds.proved_to : NAN;
}

double hardy_design_log10_lebesgue(const hardy_design *design)
{
    return design ? design->log10_lebesgue : NAN;
}

void hardy_design_free(hardy_design *design)
{
    design_free(design);
}
