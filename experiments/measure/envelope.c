/* Probes each gap once, and judges the smoothness of the envelope by second differences. */
#include "measure/envelope.h"

#include <stdlib.h>

enum { FEWEST_IN_GAP = 3 };

/* In the log: the most that the envelope may bend from gap to gap, and the margin over the arch,
 * which is twice what that bend and gaps as uneven as the last figure can add. */
static const double most_bend = 0.1, margin = 0.2, most_unevenness = 1.25;

/* The points from `first` up to `end` lie in it. Without a probe, the height is NaN. */
typedef struct {
    long first, end, probe;
    double low, width, height;
} gap;

static double log_arch(const gap *g, double x)
{
    return log(sin(M_PI * (x - g->low) / g->width));
}

static gap *find_gaps(const curve *grid, const node_set *nodes)
{
    gap *gaps = allocate(nodes->count, sizeof *gaps);
    for (long j = 0, k = 0; j + 1 < nodes->count; j++) {
        gap *g = &gaps[j];
        while (k < grid->count && grid->points[k].x <= nodes->x[j])
            k++;
        *g = (gap){k, k, -1, nodes->x[j], nodes->x[j + 1] - nodes->x[j], NAN};
        for (double nearest = g->width / 4;
             k < grid->count && grid->points[k].x < nodes->x[j + 1];) {
            const double distance = fabs(grid->points[k].x - (g->low + g->width / 2));
            g->probe = distance < nearest ? k : g->probe;
            nearest = fmin(nearest, distance);
            g->end = ++k;
        }
        if (g->probe >= 0)
            g->height = grid->points[g->probe].value - log_arch(g, grid->points[g->probe].x);
    }
    return gaps;
}

static bool is_probed(const gap *g)
{
    return g->probe >= 0 && g->end - g->first >= FEWEST_IN_GAP;
}

void envelope_choose_probes(bool *needed, const curve *grid, const node_set *nodes)
{
    gap *gaps = find_gaps(grid, nodes);
    for (long k = 0; k < grid->count; k++)
        needed[k] = true;
    for (const gap *g = gaps; g < gaps + nodes->count - 1; g++)
        for (long k = g->first; k < g->end && is_probed(g); k++)
            needed[k] = k == g->probe;
    free(gaps);
}

static bool is_smooth(const gap *g)
{
    for (const gap *middle = g - 1; middle <= g + 1; middle++)
        if (!(fabs(middle[-1].height - 2 * middle->height + middle[1].height) <= most_bend) ||
            !(fabs(log(middle->width / g->width)) <= log(most_unevenness)))
            return false;
    return true;
}

static bool holds_feature(const gap *g, const spots *const features[2])
{
    for (int list = 0; list < 2; list++)
        for (const spot *s = features[list]->at; s < features[list]->at + features[list]->count;
             s++)
            if (s->width < g->width && fabs(s->x - (g->low + g->width / 2)) < 2 * g->width)
                return true;
    return false;
}

void envelope_choose_rest(bool *needed, curve *grid, const node_set *nodes, double rate,
                          const spots *const features[2], double worst)
{
    gap *gaps = find_gaps(grid, nodes);
    for (long k = 0; k < grid->count; k++)
        needed[k] = !needed[k];
    for (const gap *g = gaps + 2; g + 2 < gaps + nodes->count - 1; g++) {
        if (rate * g->width > formula_of(nodes)->widest_arch || !is_smooth(g) ||
            holds_feature(g, features))
            continue;
        const double top = fmax(g->height, fmax(g[-1].height, g[1].height)) + margin;
        for (long k = g->first; k < g->end; k++)
            if (needed[k] && top + log_arch(g, grid->points[k].x) < worst) {
                needed[k] = false;
                grid->points[k].value = top - margin + log_arch(g, grid->points[k].x);
            }
    }
    free(gaps);
}
