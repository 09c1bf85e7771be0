/* Makes the figure that compares the cases of a sweep. */
#include "publish/comparison.h"

#include <stdlib.h>
#include <string.h>

#include "text/number.h"

/* On a linear axis, values that span more than this factor would crowd at its left end. */
static const double widest_linear_span = 50;

typedef struct {
    double x;
    const results *of;
} place;

static int compare_places(const void *first, const void *second)
{
    const place *a = first, *b = second;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->of > b->of) - (a->of < b->of);
}

/* What follows the first parameter in a case's name: "; d=1", or "". */
static const char *others_of(const results *own)
{
    return own->case_name + strcspn(own->case_name, ";");
}

/* The cases in the order of the axis. Values that are no constants are counted instead. */
static place *lay_out_axis(chart *drawn, const results *r)
{
    place *places = allocate(r->case_count, sizeof *places);
    bool is_numeric = true;
    for (long k = 0; k < r->case_count; k++) {
        const results *own = &r->cases[k];
        places[k] =
            (place){number_read_double(results_setting(r, "cases", own->case_name, "")), own};
        is_numeric &= isfinite(places[k].x) != 0;
    }
    for (long k = 0; k < r->case_count && !is_numeric; k++) {
        places[k].x = 1;
        for (long i = 0; i < k; i++)
            places[k].x += strcmp(others_of(places[i].of), others_of(places[k].of)) == 0;
    }
    qsort(places, (size_t)r->case_count, sizeof *places, compare_places);
    const char *name = r->cases->case_name;
    char *label = text_format("%.*s%s", (int)strcspn(name, "="), name,
                              is_numeric ? "" : ", by its place in the list");
    chart_set_text(drawn, "parameter", label);
    chart_set_number(drawn, "is_counted", !is_numeric);
    chart_set_number(drawn, "is_logarithmic",
                     is_numeric && places->x > 0 &&
                         places[r->case_count - 1].x > widest_linear_span * places->x);
    free(label);
    return places;
}

static void add_series(chart *drawn, const results *r, const place *places, const char *label,
                       const char *others, bool noise)
{
    for (const place *at = places; at < places + r->case_count; at++) {
        const csv_table *errors = &at->of->tables[RESULT_ERRORS];
        const long row = table_find(errors, label, r->N[r->N_count - 1]);
        if (strcmp(others_of(at->of), others) == 0)
            chart_point(drawn, at->x,
                        row >= 0 && row_is_rounding_limited(errors, row) == noise
                            ? csv_number(errors, row, "log10_error")
                            : NAN);
    }
}

static bool starts_group(const results *r, long k)
{
    for (long i = 0; i < k; i++)
        if (strcmp(others_of(&r->cases[i]), others_of(&r->cases[k])) == 0)
            return false;
    return true;
}

void comparison_compose(chart *drawn, const results *r, const int *styles)
{
    place *places = lay_out_axis(drawn, r);
    chart_begin_panel(drawn);
    for (long method = 0; method < r->label_count; method++)
        for (long k = 0, group = 0; k < r->case_count; k++) {
            if (!starts_group(r, k))
                continue;
            const char *label = r->labels[method], *others = others_of(&r->cases[k]);
            char *name = text_format("%s%s", label, others);
            for (int noise = 0; noise < 2; noise++) {
                add_series(drawn, r, places, label, others, noise);
                chart_set_group(drawn, group);
                chart_end_series(drawn, noise ? ROLE_NOISE : ROLE_CURVE, styles[method], name,
                                 noise ? ", rounding-limited" : "");
            }
            group++;
            free(name);
        }
    chart_end_panel(drawn);
    free(places);
}
