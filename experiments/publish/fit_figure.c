/* The series of plots/fit.gp. */
#include "publish/fit_figure.h"

#include <stdlib.h>

#include "base/balls.h"
#include "base/scalar.h"
#include "csv/size.h"
#include "publish/gnuplot.h"

enum { EVEN_POINTS = 600, POINTS_PER_GAP = 6 };
enum { BITS = 8192 }; /* holds a t within 1e-2000 of an end */
enum { STYLE_FIT = 1, STYLE_ERROR = 2, STYLE_SAMPLES = 6 };
enum { T, VALUE, ESTIMATE, ORIGIN, LIMIT, NUMBERS };

/* Toward infinity, f is shown until it has made all but this share of its change. */
static const double settled_share = 0.02;
/* Where f is unbounded, it is shown up to this many times its median size. */
static const double tallest = 10;

typedef struct {
    const hardy_fit *fit;
    long count;
    double *t, *value; /* of the samples, in increasing t */
    double ends[2];
    mpfr_ptr number;
    chart drawn;
} figure;

/* Sets VALUE and ESTIMATE at T. */
static double evaluate(const figure *f)
{
    if (hardy_fit_eval(f->fit, f->number + VALUE, f->number + ESTIMATE, f->number + T, NULL))
        mpfr_set_nan(f->number + ESTIMATE);
    return mpfr_get_d(f->number + VALUE, MPFR_RNDN);
}

static double evaluate_at(const figure *f, double t)
{
    mpfr_set_d(f->number + T, t, MPFR_RNDN);
    return evaluate(f);
}

/* Sets T and VALUE; false for a failure. */
static bool load_sample(const figure *f, size_t index)
{
    hardy_fit_sample(f->fit, index, f->number + T, f->number + VALUE, NULL);
    return mpfr_number_p(f->number + VALUE);
}

static void read_samples(figure *f)
{
    const size_t all = hardy_fit_samples(f->fit);
    for (size_t k = 0; k < all; k++)
        if (load_sample(f, k))
            f->t[f->count++] = mpfr_get_d(f->number + T, MPFR_RNDN);
    doubles_sort(f->t, f->count);
    for (size_t k = 0; k < all; k++) {
        const double t = load_sample(f, k) ? mpfr_get_d(f->number + T, MPFR_RNDN) : NAN;
        for (long j = doubles_below(f->t, f->count, t); j < f->count && f->t[j] == t; j++)
            f->value[j] = mpfr_get_d(f->number + VALUE, MPFR_RNDN);
    }
    for (int side = 0; side < 2; side++) {
        hardy_fit_end(f->fit, side ? hardy_fit_pieces(f->fit) : 0, f->number + T, NULL);
        f->ends[side] = mpfr_get_d(f->number + T, MPFR_RNDN);
    }
}

static double shown_end(const figure *f, int side, double range)
{
    if (isfinite(f->ends[side]))
        return f->ends[side];
    const long outer = side ? f->count - 1 : 0, inward = side ? -1 : 1;
    const double limit = evaluate_at(f, f->ends[side]);
    long k = isfinite(limit) ? outer : outer + inward * (f->count / 3);
    while (isfinite(limit) && labs(k - outer) + 2 < f->count &&
           fabs(f->value[k + inward] - limit) < settled_share * range)
        k += inward;
    return f->t[k];
}

static bool is_unbounded(const figure *f)
{
    bool found = false;
    for (size_t k = 0; k <= hardy_fit_pieces(f->fit); k++) {
        hardy_fit_end(f->fit, k, f->number + T, NULL);
        found |= !isfinite(evaluate(f));
    }
    return found;
}

static double median_size(const figure *f, const double *t, long count)
{
    double *sizes = allocate(count, sizeof *sizes);
    hardy_fit_eval_doubles(f->fit, (size_t)count, t, sizes, NULL);
    for (long k = 0; k < count; k++)
        sizes[k] = isnan(sizes[k]) ? 0 : fabs(sizes[k]);
    doubles_sort(sizes, count);
    const double median = sizes[count / 2];
    free(sizes);
    return median;
}

/* The first two panels: f, and its estimated error, against t. */
static void add_overview(figure *f)
{
    const bool clips = is_unbounded(f);
    double range = 0;
    for (long k = 0; k < f->count; k++)
        range = fmax(range, fabs(f->value[k] - f->value[f->count / 2]));
    range = clips ? fabs(f->value[f->count / 2]) : range;
    const double low = shown_end(f, 0, range), high = shown_end(f, 1, range);
    double *t = allocate(EVEN_POINTS + 1 + POINTS_PER_GAP * f->count, sizeof *t);
    long count = 0;
    for (; count <= EVEN_POINTS; count++)
        t[count] = fmin(high, low + (high - low) * (double)count / EVEN_POINTS);
    const double top = clips ? tallest * median_size(f, t, count) : INFINITY;
    for (long k = 0; k + 1 < f->count; k++)
        for (int j = 0; j < POINTS_PER_GAP && f->t[k] >= low && f->t[k + 1] <= high; j++)
            t[count++] = f->t[k] + (f->t[k + 1] - f->t[k]) * j / POINTS_PER_GAP;
    doubles_sort(t, count);
    for (int panel = 0; panel < 2; panel++) {
        chart_begin_panel(&f->drawn);
        for (long k = 0; k < count; k++) {
            const double value = evaluate_at(f, t[k]);
            const double y = panel ? number_log10(f->number + ESTIMATE) : value;
            chart_point(&f->drawn, t[k], fabs(value) <= top ? y : NAN);
        }
        chart_end_series(&f->drawn, ROLE_TRACE, panel ? STYLE_ERROR : STYLE_FIT, "", "");
        for (long k = 0; k < f->count && panel == 0; k++)
            if (f->t[k] >= low && f->t[k] <= high && fabs(f->value[k]) <= top)
                chart_point(&f->drawn, f->t[k], f->value[k]);
        chart_end_series(&f->drawn, ROLE_DOTS, STYLE_SAMPLES, "", "");
        chart_end_panel(&f->drawn);
    }
    free(t);
}

/* log10 |VALUE - LIMIT|. Far below the error there is only rounding to see, so it rests there. */
static double log10_change(const figure *f, double log10_error)
{
    mpfr_sub(f->number + VALUE, f->number + VALUE, f->number + LIMIT, MPFR_RNDN);
    return isnan(log10_error) ? NAN : fmax(number_log10(f->number + VALUE), log10_error - 3);
}

/* Adds the samples on one side of the middle one, against log10 of the distance from a finite end,
 * or of 1/|t - ORIGIN|. Sets the range of that. */
static void add_end_samples(figure *f, int side, double range[2])
{
    const bool is_open = isinf(f->ends[side]);
    const double middle = f->t[f->count / 2], sign = side ? 1 : -1;
    for (size_t k = 0; k < hardy_fit_samples(f->fit); k++) {
        if (!load_sample(f, k) || sign * (mpfr_get_d(f->number + T, MPFR_RNDN) - middle) <= 0)
            continue;
        evaluate(f);
        load_sample(f, k);
        mpfr_sub(f->number + T, f->number + T, f->number + ORIGIN, MPFR_RNDN);
        const double place = (is_open ? -1 : 1) * number_log10(f->number + T);
        range[0] = isfinite(place) ? fmin(range[0], place) : range[0];
        range[1] = isfinite(place) ? fmax(range[1], place) : range[1];
        chart_point(&f->drawn, place, log10_change(f, number_log10(f->number + ESTIMATE)));
    }
    chart_end_series(&f->drawn, ROLE_DOTS, STYLE_SAMPLES, "samples", "");
}

static void add_end_panel(figure *f, int side)
{
    const bool is_open = isinf(f->ends[side]);
    hardy_fit_end(f->fit, side ? hardy_fit_pieces(f->fit) : 0, f->number + T, NULL);
    const bool has_limit = isfinite(evaluate(f));
    mpfr_set(f->number + LIMIT, f->number + VALUE, MPFR_RNDN);
    if (!has_limit)
        mpfr_set_zero(f->number + LIMIT, 1);
    mpfr_set(f->number + ORIGIN, f->number + T, MPFR_RNDN);
    if (is_open)
        mpfr_set_d(f->number + ORIGIN, isinf(f->ends[!side]) ? f->t[f->count / 2] : f->ends[!side],
                   MPFR_RNDN);
    char *title = text_format("Toward t = %.6g", f->ends[side]);
    chart_set_text(&f->drawn, side ? "upper_title" : "lower_title", title);
    chart_set_text(&f->drawn, side ? "upper_axis" : "lower_axis", is_open ? "1/|t|" : "distance");
    chart_set_text(&f->drawn, side ? "upper_size" : "lower_size",
                   has_limit ? "|f − its limit|" : "|f|");
    free(title);
    chart_begin_panel(&f->drawn);
    double range[2] = {INFINITY, -INFINITY};
    add_end_samples(f, side, range);
    for (int series = 0; series < 2; series++) {
        for (int k = 0; k <= EVEN_POINTS && range[0] < range[1]; k++) {
            const double place = range[0] + (range[1] - range[0]) * k / EVEN_POINTS;
            MPFR_DECL_INIT(distance, 64);
            mpfr_set_d(distance, is_open ? -place : place, MPFR_RNDN);
            mpfr_exp10(distance, distance, MPFR_RNDN);
            (side == is_open ? mpfr_add : mpfr_sub)(f->number + T, f->number + ORIGIN, distance,
                                                    MPFR_RNDN);
            evaluate(f);
            const double error = number_log10(f->number + ESTIMATE);
            chart_point(&f->drawn, place, series ? error : log10_change(f, error));
        }
        chart_end_series(&f->drawn, ROLE_TRACE, series ? STYLE_ERROR : STYLE_FIT,
                         series ? "estimated error" : "fit", "");
    }
    chart_end_panel(&f->drawn);
}

bool fit_figure_draw(file_set *files, const char *name, const hardy_fit *fit, const char *function,
                     bool is_for_paper)
{
    const long count = (long)hardy_fit_samples(fit);
    figure f = {.fit = fit,
                .t = allocate(2 * count, sizeof(double)),
                .number = required(floats_new(NUMBERS, BITS))};
    f.value = f.t + count;
    read_samples(&f);
    char *heading = text_format("%.70s, from %ld samples", function, f.count);
    chart_set_text(&f.drawn, "heading", heading);
    f.drawn.is_for_paper = is_for_paper;
    add_overview(&f);
    add_end_panel(&f, 0);
    add_end_panel(&f, 1);
    const bool is_drawn = gnuplot_draw(files, name, "fit", &f.drawn);
    chart_clear(&f.drawn);
    free(heading);
    free(f.number);
    free(f.t);
    return is_drawn;
}
