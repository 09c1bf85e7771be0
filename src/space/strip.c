/* Searches the map and the weight for singularities, and words the finding. */
#include "space/strip.h"

singularity strip_limit_of_map(const hardy_space *space)
{
    if (!space->range.t)
        return (singularity){.outcome = SEARCH_ENTIRE};
    const search_region region = {space->half_width * (1 + boundary_share), usual_depth, false, 0};
    return singularity_nearest(space->range.t, space, region);
}

static void blame_weight(hardy_finding *finding, const hardy_space *space, singularity s)
{
    finding_add(finding, "the weight has %s ", singularity_kind(s));
    if (s.y > 0)
        finding_add(finding, "inside the strip, at z = %.4g \u00b1 %.6gi", s.x, s.y);
    else if (space->range.t)
        finding_add(finding, "at t = %.6g", singularity_t(s, space));
    else
        finding_add(finding, "at x = %.6g", s.x);
    finding_add(finding, ", so the bounds hold only for an f that has the same; ");
    if (s.y > 0)
        finding_add(finding, "take d below %.6g", s.y);
    else
        finding_add(finding, "take a smooth weight");
}

hardy_finding strip_check(const hardy_space *space)
{
    const double d = space->half_width;
    const singularity limit = strip_limit_of_map(space);
    const bool is_limited = limit.outcome == SEARCH_FOUND;
    const search_region region = {(is_limited ? fmin(d, limit.y) : d) * (1 - boundary_share),
                                  usual_depth, false, LITTLE_FAR_WORK};
    const singularity s = singularity_of_weight(space, region);
    hardy_finding finding = {.verdict = HARDY_NO, .x = s.x, .y = s.y};
    if (s.outcome == SEARCH_FOUND) {
        blame_weight(&finding, space, s);
    } else if (is_limited) {
        finding = (hardy_finding){.verdict = HARDY_NO, .x = limit.x, .y = limit.y};
        finding_add(&finding,
                    "d is %s the map's own limit of %.6g, where t is singular, so the bounds hold "
                    "for few f; take a smaller d, such as %.2g",
                    limit.y < d * (1 - boundary_share) ? "past" : "at", limit.y,
                    strip_usual_share * limit.y);
    } else if (s.outcome == SEARCH_UNDECIDED) {
        finding.verdict = HARDY_UNDECIDED;
        finding_add(&finding,
                    "the weight could not be followed through the strip near z = %.4g + %.4gi, so "
                    "it may have a zero or singularity there; a smaller d may settle it",
                    s.x, s.y);
    } else {
        finding = (hardy_finding){.verdict = HARDY_YES, .x = NAN};
        finding_add(&finding, "the weight is regular in the strip from x = %.3g to %.3g",
                    s.reach[0], s.reach[1]);
    }
    return finding;
}
