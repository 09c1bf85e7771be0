/* Prints a column of errors for each method, with the points where they differ. */
#include "cli/summary.h"

#include <stdlib.h>
#include <string.h>

#include "publish/results.h"

enum { NARROWEST_COLUMN = 9, POINTS_WIDTH = 7 };

static bool has_unequal_points(const experiment *e)
{
    for (long k = 0; k < e->count; k++)
        for (long i = k % e->c->N_count; i < k; i += e->c->N_count)
            if (points_differ((double)e->rows[k].points, (double)e->rows[i].points))
                return true;
    return false;
}

static void print_cell(const row *r, bool shows_points)
{
    const int width = (int)FLINT_MAX(NARROWEST_COLUMN, strlen(r->method->label));
    if (r->is_absent)
        printf(" %*s ", width, "");
    else
        printf(" %*.3f%c", width, r->measured.search.worst.value,
               r->measured.rounding_limited ? '*' : ' ');
    char points[32] = "";
    if (r->points > 0 && !r->is_absent)
        snprintf(points, sizeof points, "(%ld)", r->points);
    if (shows_points)
        printf("%-*s", POINTS_WIDTH, points);
}

void summary_print(const experiment *e, const char *folder)
{
    const long length = e->c->N_count;
    const bool shows_points = has_unequal_points(e);
    bool has_noise = false;
    const char *case_name = e->c->named.case_name;
    printf("%s%s%s: log10 of the largest error%s, in %s\n%6s", e->c->name, case_name ? ", " : "",
           case_name ? case_name : "", shows_points ? " (and the points used)" : "", folder, "N");
    for (long k = 0; k < e->count; k += length)
        printf(" %*s %*s", NARROWEST_COLUMN, e->rows[k].method->label, shows_points * POINTS_WIDTH,
               "");
    for (long i = 0; i < length; i++) {
        printf("\n%6ld", e->c->N[i]);
        for (long k = i; k < e->count; k += length) {
            print_cell(&e->rows[k], shows_points);
            has_noise |= e->rows[k].measured.rounding_limited;
        }
    }
    puts(has_noise ? "\n  * rounding-limited: noise, not the formula's error" : "");
    fflush(stdout);
}
