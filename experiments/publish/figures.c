/* Composes and draws the figures of an experiment. */
#include "publish/figures.h"

#include <math.h>
#include <stdlib.h>

#include "base/names.h"
#include "publish/comparison.h"
#include "publish/gnuplot.h"

enum { SPARE_STYLES = 7 };

/* The first styles of plots/style.gp belong to these; other labels share the spare ones. */
static const char *const styled[] = {"potential", "optimal", "energy",  "ganelius",
                                     "sinc",      "se-sinc", "de-sinc", NULL};

typedef struct {
    const results *r;
    const int *styles; /* for each label */
    double largest_N;
    chart drawn;
} drawing;

/* A label keeps its style from config to config, unless an earlier one in this config has it. */
int *figures_styles(const char *const *labels, long count)
{
    int *styles = allocate(count, sizeof *styles);
    bool taken[SPARE_STYLES] = {false};
    for (long k = 0; k < count; k++) {
        styles[k] = 1 + (int)name_index(labels[k], styled);
        if (styles[k] > 0)
            continue;
        int spare = 0;
        for (const char *c = labels[k]; *c; c++)
            spare = (3 * spare + (unsigned char)*c) % SPARE_STYLES;
        for (int tries = 0; tries < SPARE_STYLES && taken[spare]; tries++)
            spare = (spare + 1) % SPARE_STYLES;
        taken[spare] = true;
        styles[k] = (int)COUNT_OF(styled) + spare;
    }
    return styles;
}

static void end_series(drawing *d, long method, series_role role, const char *suffix)
{
    chart_end_series(&d->drawn, role, d->styles[method], d->r->labels[method], suffix);
}

static void add_points(drawing *d, result_kind kind, long method, double N, const char *x,
                       const char *y, bool mirrored)
{
    const csv_table *rows = &d->r->tables[kind];
    for (long step = mirrored ? -rows->count : 0; step < rows->count; step++) {
        const long row = step < 0 ? -1 - step : step;
        if (name_equals(csv_text(rows, row, "method"), d->r->labels[method]) &&
            csv_number(rows, row, "N") == N)
            chart_point(&d->drawn, (step < 0 ? -1 : 1) * csv_number(rows, row, x),
                        csv_number(rows, row, y));
    }
}

/* The errors against N, from the rows that are, or are not, rounding-limited. */
static void add_errors(drawing *d, long method, bool noise)
{
    const csv_table *errors = &d->r->tables[RESULT_ERRORS];
    for (const double *N = d->r->N; N < d->r->N + d->r->N_count; N++) {
        const long row = table_find(errors, d->r->labels[method], *N);
        if (row >= 0 && row_is_rounding_limited(errors, row) == noise)
            chart_point(&d->drawn, results_abscissa(d->r, method, *N),
                        csv_number(errors, row, "log10_error"));
    }
    end_series(d, method, noise ? ROLE_NOISE : ROLE_CURVE, noise ? ", rounding-limited" : "");
}

static void add_column(drawing *d, long method, const char *column, bool over_optimum)
{
    for (const double *N = d->r->N; N < d->r->N + d->r->N_count; N++)
        chart_point(
            &d->drawn, results_abscissa(d->r, method, *N),
            results_number(d->r, RESULT_ERRORS, d->r->labels[method], *N, column) -
                (over_optimum ? results_number(d->r, RESULT_OPTIMUM, NULL, *N, "log10_upper") : 0));
}

static void errors_of(drawing *d, long method)
{
    add_errors(d, method, false);
    add_errors(d, method, true);
}

static void bounds_of(drawing *d, long method)
{
    add_column(d, method, "log10_bound", false);
    const bool has_bound = d->drawn.points > 0;
    add_column(d, method, "log10_floor", false);
    if (d->drawn.points == 0)
        return;
    end_series(d, method, ROLE_BOUND, has_bound ? ", bound" : ", floor");
    errors_of(d, method);
}

static void ratio_of(drawing *d, long method)
{
    if (results_share_space(d->r, d->r->labels[method], ""))
        add_column(d, method, "log10_bound", true);
    end_series(d, method, ROLE_CURVE, "");
}

static void lebesgue_of(drawing *d, long method)
{
    add_column(d, method, "log10_lebesgue", false);
    end_series(d, method, ROLE_CURVE, "");
}

static void pointwise_of(drawing *d, long method)
{
    const csv_table *errors = &d->r->tables[RESULT_ERRORS];
    const long row = table_find(errors, d->r->labels[method], d->largest_N);
    add_points(d, RESULT_POINTWISE, method, d->largest_N, "x", "log10_error", false);
    end_series(d, method, ROLE_TRACE,
               row_is_rounding_limited(errors, row) ? ", rounding-limited" : "");
}

static void nodes_of(drawing *d, long method)
{
    add_points(d, RESULT_NODES, method, d->largest_N, "k", "x", false);
    end_series(d, method, ROLE_DOTS, "");
}

static void density_of(drawing *d, long method)
{
    add_points(d, RESULT_DENSITY, method, d->largest_N, "x", "density", true);
    end_series(d, method, ROLE_TRACE, "");
}

static void potential_at(drawing *d, long method, double N)
{
    add_points(d, RESULT_POTENTIAL, method, N, "x", "log10_potential", false);
    end_series(d, method, ROLE_TRACE, "");
}

static void peak_dots_of(drawing *d, long method)
{
    add_points(d, RESULT_PEAKS, method, d->largest_N, "x", "log10_potential", false);
    end_series(d, method, ROLE_DOTS, "");
}

static bool is_paper_or_optimal(const drawing *d, long method)
{
    return results_method_is(d->r, d->r->labels[method], "potential") ||
           results_method_is(d->r, d->r->labels[method], "optimal");
}

static void compared_potential_of(drawing *d, long method)
{
    if (is_paper_or_optimal(d, method))
        potential_at(d, method, d->largest_N);
}

static void compared_peaks_of(drawing *d, long method)
{
    if (is_paper_or_optimal(d, method))
        peak_dots_of(d, method);
}

/* A panel with every method. Returns whether there was anything to draw. */
static bool add_panel(drawing *d, void (*add)(drawing *d, long method))
{
    chart_begin_panel(&d->drawn);
    for (long method = 0; method < d->r->label_count; method++)
        add(d, method);
    const bool has_points = d->drawn.panel_has_points;
    chart_end_panel(&d->drawn);
    return has_points;
}

/* The paper's Figures 2 to 4, for the first method that has a density. */
static bool compose_sampling(drawing *d)
{
    const csv_table *density = &d->r->tables[RESULT_DENSITY], *peaks = &d->r->tables[RESULT_PEAKS];
    long method = 0;
    while (method < d->r->label_count &&
           table_find(density, d->r->labels[method], d->largest_N) < 0)
        method++;
    if (method == d->r->label_count || peaks->count == 0)
        return false;
    const double smaller_N = csv_number(peaks, 0, "N");
    chart_set_number(&d->drawn, "smaller_N", smaller_N);
    for (int panel = 0; panel < 4; panel++) {
        chart_begin_panel(&d->drawn);
        if (panel < 2)
            (panel == 0 ? density_of : nodes_of)(d, method);
        else
            potential_at(d, method, panel == 2 ? smaller_N : d->largest_N);
        chart_end_panel(&d->drawn);
    }
    return true;
}

static bool compose_potentials(drawing *d)
{
    return add_panel(d, compared_potential_of) && add_panel(d, compared_peaks_of) &&
           (d->drawn.series > 2 || d->r->tables[RESULT_DENSITY].count == 0);
}

static bool compose_densities(drawing *d)
{
    chart_set_number(&d->drawn, "alpha",
                     results_number(d->r, RESULT_PARAMETERS, NULL, d->largest_N, "alpha"));
    return add_panel(d, density_of) && d->drawn.series > 1;
}

static bool compose_pointwise(drawing *d)
{
    double smallest = INFINITY;
    for (long k = 0; k < d->r->label_count; k++)
        smallest = fmin(smallest, results_number(d->r, RESULT_ERRORS, d->r->labels[k], d->largest_N,
                                                 "log10_error"));
    chart_set_number(&d->drawn, "best_error", smallest);
    return add_panel(d, pointwise_of);
}

/* As add_panel, with the config's formulas in N beside whatever the methods have. */
static bool add_panel_with_curves(drawing *d, void (*add)(drawing *d, long method))
{
    const results *r = d->r;
    chart_begin_panel(&d->drawn);
    for (long method = 0; method < r->label_count; method++)
        add(d, method);
    const bool has_points = d->drawn.panel_has_points;
    for (long k = r->label_count; k < r->label_count + r->curve_count; k++) {
        for (const double *N = r->N; N < r->N + r->N_count; N++)
            chart_point(&d->drawn, results_abscissa(r, k, *N), results_curve(r, r->labels[k], *N));
        end_series(d, k, ROLE_FORMULA, "");
    }
    chart_end_panel(&d->drawn);
    return has_points;
}

static bool compose_bounds(drawing *d)
{
    return add_panel_with_curves(d, bounds_of);
}

static bool compose_errors(drawing *d)
{
    add_panel_with_curves(d, errors_of);
    return true;
}

static bool compose_sweep(drawing *d)
{
    comparison_compose(&d->drawn, d->r, d->styles);
    return true;
}

/* A figure is either one panel of `add`, or composed. */
static const struct {
    const char *name, *caption;
    void (*add)(drawing *d, long method);
    bool (*compose)(drawing *d);
} figures[] = {
    {"sampling", "Density, nodes and discrete weighted potential", NULL, compose_sampling},
    {"nodes", "The nodes at the largest N", nodes_of, NULL},
    {"densities", "The densities, and their ends", NULL, compose_densities},
    {"potentials", "The weighted potentials, and their peaks", NULL, compose_potentials},
    {"bounds", "Errors beside their worst-case bounds", NULL, compose_bounds},
    {"ratio", "Each bound divided by the optimum for 2N+1 points", ratio_of, NULL},
    {"lebesgue", "Lebesgue constants", lebesgue_of, NULL},
    {"pointwise", "The error against x at the largest N, where the digits resolve it", NULL,
     compose_pointwise},
    {"errors", "The largest errors", NULL, compose_errors},
    {"sweep", "The largest error against the parameter", NULL, compose_sweep},
};

void figures_claim(file_set *files)
{
    for (long k = 0; k < COUNT_OF(figures); k++) {
        file_set_claim_derived(files, figures[k].name, "pdf");
        file_set_claim_derived(files, figures[k].name, "png");
    }
}

void figures_add_scripts(receipt *sources)
{
    gnuplot_add_script(sources, "style");
    gnuplot_add_script(sources, "render");
    for (long k = 0; k < COUNT_OF(figures); k++)
        gnuplot_add_script(sources, figures[k].name);
}

/* A sweep as a whole has one figure, and each of its cases has the others. */
static bool draw_own(gnuplot_pool *s, file_set *files, const results *r, const int *styles)
{
    drawing d = {.r = r, .styles = styles, .largest_N = r->N[r->N_count - 1]};
    char *heading = r->case_name ? text_format("%s: %s", r->case_name, results_title(r))
                                 : text_format("%s", results_title(r));
    bool drawn = true;
    for (long k = 0; k < COUNT_OF(figures) && drawn; k++) {
        if ((figures[k].compose == compose_sweep) != (r->case_count > 0))
            continue;
        d.drawn = (chart){.is_for_paper = r->is_for_paper};
        chart_set_text(&d.drawn, "heading", heading);
        chart_set_text(&d.drawn, "abscissa", results_setting(r, "figure", "x", "N"));
        chart_set_number(&d.drawn, "largest_N", d.largest_N);
        char *name = results_file_name(r, figures[k].name);
        if (figures[k].add ? add_panel(&d, figures[k].add) : figures[k].compose(&d))
            drawn = gnuplot_pool_draw(s, files, name, figures[k].name, &d.drawn);
        free(name);
        chart_clear(&d.drawn);
    }
    free(heading);
    return drawn;
}

static bool draw_with_cases(gnuplot_pool *s, file_set *files, const results *r)
{
    bool drawn = true;
    for (long k = 0; k < r->case_count && drawn; k++)
        drawn = draw_with_cases(s, files, &r->cases[k]);
    int *styles = figures_styles(r->labels, r->label_count + r->curve_count);
    drawn = drawn && draw_own(s, files, r, styles);
    free(styles);
    return drawn;
}

bool figures_draw(file_set *files, const results *r)
{
    figures_claim(files);
    gnuplot_pool s;
    gnuplot_pool_open(&s);
    draw_with_cases(&s, files, r);
    return gnuplot_pool_close(&s);
}

const char *figure_caption(const char *file_name)
{
    for (long k = 0; k < COUNT_OF(figures); k++)
        if (file_is_named(file_name, figures[k].name, ".png"))
            return figures[k].caption;
    return NULL;
}
