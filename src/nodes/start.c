/* Takes quantiles of an approximate density, and keeps Newton's steps safe. */
#include "nodes/start.h"

#include <stdlib.h>

#include "base/scalar.h"

enum { COARSE_CELLS = 128 };

static double arithmetic_geometric_mean(double a, double b)
{
    while (a - b > 1e-4 * a) {
        const double mean = (a + b) / 2;
        b = sqrt(a * b);
        a = mean;
    }
    return (a + b) / 2;
}

/* The density of equally spaced nodes whose |B| peaks at exp(-depth). With spacing h the peak is
 * sqrt(k'), for the elliptic modulus with nome exp(-ch), so ch = pi K'/K. For a large depth the
 * density is about depth/(pi d); for a small one it is far higher. */
static double uniform_density(double depth, double rate)
{
    if (!(depth > 1e-300))
        return 0;
    if (depth > 3)
        return rate * 2 * (depth + M_LN2) / (M_PI * M_PI);
    return rate / (2 * M_PI) * arithmetic_geometric_mean(1, sqrt(-expm1(-4 * depth))) /
           arithmetic_geometric_mean(1, exp(-2 * depth));
}

typedef struct {
    double from, cell;
} partition;

/* The mass of the density for one level. `running`, if not NULL, gets it cell by cell. */
static double mass(const hardy_space *space, double level, long cells, double *running,
                   partition *cut)
{
    cut->from = field_crossing(space->field, 0, level);
    cut->cell = (field_crossing(space->field, 1, level) - cut->from) / (double)cells;
    double total = 0;
    for (long i = 0; i < cells && !isnan(cut->cell); i++) {
        const double x = cut->from + ((double)i + 0.5) * cut->cell;
        total += cut->cell * uniform_density(level - field_value(space->field, x), space->rate);
        if (running)
            running[i + 1] = total;
    }
    return isnan(cut->cell) ? NAN : total;
}

double start_points_for_level(const hardy_space *space, double level)
{
    partition cut;
    return mass(space, level, COARSE_CELLS, NULL, &cut) - 1;
}

typedef struct {
    const hardy_space *space;
    double points;
} level_search;

static double surplus_points(double level, void *context)
{
    const level_search *search = context;
    return level < 1e-13 ? -1 : start_points_for_level(search->space, level) - search->points;
}

static double start_level(const hardy_space *space, long count)
{
    level_search search = {space, (double)count};
    return scalar_positive_root(surplus_points, &search, 1);
}

/* Nodes that span far less than d act as those of a polynomial, for which each gains a factor of
 * 4/(c span) and no more. */
double start_depth(const hardy_space *space, long count)
{
    double depth = start_level(space, count);
    for (int round = 0; round < 3 && !isnan(depth); round++) {
        const double span =
            field_crossing(space->field, 1, depth) - field_crossing(space->field, 0, depth);
        if (space->rate * span < 1)
            depth = (double)count * log(8 / (space->rate * span));
    }
    return depth;
}

hardy_status start_nodes(double *nodes, long count, const hardy_space *space, hardy_error *error)
{
    const double level = start_level(space, count);
    if (!(level > 2e-13))
        return FAILED(error, isnan(level) ? "the weight cannot be evaluated where the nodes belong"
                                          : "the strip is too thin for so few points to gain "
                                            "anything; raise d or the number of points");
    const long cells = COARSE_CELLS + 2 * count;
    double *running = array_new(cells + 1, sizeof(double));
    if (!running)
        return NO_MEMORY(error);
    partition cut;
    const double share = mass(space, level, cells, running, &cut) / (double)(count + 1);
    for (long k = 0, i = 0; k < count; k++) {
        const double wanted = share * (double)(k + 1);
        while (i + 1 < cells && running[i + 1] < wanted)
            i++;
        const double within = (wanted - running[i]) / (running[i + 1] - running[i]);
        nodes[k] = cut.from + ((double)i + within) * cut.cell;
    }
    step_take(nodes, nodes, nodes, 0, count, space);
    free(running);
    return HARDY_OK;
}

double step_safe_fraction(const double *nodes, const double *step, long count,
                          const hardy_space *space)
{
    double fraction = 1;
    for (long k = 0; k < count; k++) {
        const double closing = k > 0 ? step[k - 1] - step[k] : 0;
        if (closing > 0)
            fraction = fmin(fraction, (nodes[k] - nodes[k - 1]) / (2 * closing));
        const double room = fabs(nodes[k] - space->shape.mode) + space->shape.width[step[k] > 0];
        const double to_end = fabs(space->shape.set[step[k] > 0] - nodes[k]);
        fraction = fmin(fraction, fmin(room, to_end / 2) / fabs(step[k]));
    }
    return fraction;
}

void step_take(double *moved, const double *nodes, const double *step, double fraction, long count,
               const hardy_space *space)
{
    for (long k = 0; k < count; k++)
        moved[k] = nodes[k] + fraction * step[k];
    for (long k = 0; 2 * k < count && space->shape.even.holds && space->shape.one_hump.holds; k++) {
        const double distance = (moved[count - 1 - k] - moved[k]) / 2;
        moved[k] = -distance;
        moved[count - 1 - k] = distance;
    }
}
