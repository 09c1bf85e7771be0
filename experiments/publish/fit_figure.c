/* The series of plots/fit.gp. All are of f/factor, which is what was fitted. */
#include "publish/fit_figure.h"

#include <stdlib.h>

#include "fit/estimate.h"
#include "fit/fit.h"
#include "publish/gnuplot.h"

enum { POINTS_PER_GAP = 6, FEWEST_POINTS = 600 };
enum { STYLE_FIT = 1, STYLE_ERROR = 2, STYLE_SAMPLES = 6 };
typedef enum { SHOW_VALUE, SHOW_ERROR, SHOW_CHANGE } quantity;

/* An infinite piece is shown in t up to this |u|, where a typical f has done most of its change. */
static const double shown_u = 5;

/* What a panel has on its horizontal axis: t, or the log of the distance to the ends on one side.
 */
typedef struct {
    const hardy_fit *fit;
    int side; /* -1 for t */
} view;

static double abscissa(const view *v, const piece *p, double u)
{
    const int side = v->side < 0 ? u > 0 : v->side;
    const bool is_open = map_is_open(&p->map, side);
    if (v->side < 0)
        return is_open && fabs(u) > shown_u * (p->map.is_fast ? 2 : 1) ? NAN
                                                                       : map_t_double(&p->map, u);
    if (outward(side) * u < 0)
        return NAN;
    arb_ptr t = _arb_vec_init(3), end = t + 1;
    arb_set_d(t + 2, u);
    map_t(t, end, &p->map, t + 2, 64);
    if (map_open_ends(&p->map) == 2)
        arb_set_d(end, p->map.centre);
    else
        interval_point(end, p->map.whole, p->map.piece + (is_open ? !side : side),
                       arb_bits(t) + 64);
    arb_sub(t, t, end, 64);
    const double distance = ball_log(t) / M_LN10;
    _arb_vec_clear(t, 3);
    /* On the whole line the distance from the centre starts at 0, which is no end. */
    return !is_open ? distance : map_open_ends(&p->map) == 2 && fabs(u) < 1 ? NAN : -distance;
}

static double ordinate(const view *v, const piece *p, quantity shown, const arb_t value)
{
    if (shown == SHOW_VALUE)
        return ball_to_double(value);
    arb_t change;
    arb_init(change);
    arb_sub(change, value, p->formula.ends + v->side, 64);
    const double size = ball_log(change) / M_LN10;
    arb_clear(change);
    /* Far below the error there is only rounding to see, so the curve rests there. */
    double least = INFINITY;
    for (long k = 0; k < v->fit->whole.pieces; k++) {
        const piece *each = &v->fit->pieces[k];
        least = fmin(least, fmin(each->log_estimate - 3 * M_LN10, each->log_end[v->side] - M_LN10));
    }
    return fmax(size, least / M_LN10);
}

static void add_curve(chart *c, const view *v, quantity shown)
{
    arb_ptr u = _arb_vec_init(2), value = u + 1;
    for (const piece *p = v->fit->pieces; p < v->fit->pieces + v->fit->whole.pieces; p++) {
        const long count = FLINT_MAX(FEWEST_POINTS, POINTS_PER_GAP * p->nodes.count);
        const double low = x_of_u(piece_outermost(p, 0)->u),
                     high = x_of_u(piece_outermost(p, 1)->u);
        for (long k = 0; k <= count; k++) {
            const double at = u_of_x(low + (high - low) * (double)k / (double)count);
            const double x = abscissa(v, p, at);
            arb_set_d(u, at);
            if (shown != SHOW_ERROR && !isnan(x))
                form_value(value, &p->formula, u);
            chart_point(c, x,
                        shown == SHOW_ERROR ? estimate_at(p, at) / M_LN10
                                            : ordinate(v, p, shown, value));
        }
        chart_point(c, NAN, NAN);
    }
    _arb_vec_clear(u, 2);
    chart_end_series(c, ROLE_TRACE, shown == SHOW_ERROR ? STYLE_ERROR : STYLE_FIT,
                     shown == SHOW_ERROR ? "estimated error" : "fit", "");
}

static void add_samples(chart *c, const view *v, quantity shown)
{
    for (const piece *p = v->fit->pieces; p < v->fit->pieces + v->fit->whole.pieces; p++)
        for (long k = 0; k < p->known.count; k++)
            chart_point(c, abscissa(v, p, p->known.at[k]->u),
                        ordinate(v, p, shown, p->known.at[k]->ratio));
    chart_end_series(c, ROLE_DOTS, STYLE_SAMPLES, "samples", "");
}

static void label_end(chart *c, const hardy_fit *fit, int side)
{
    const interval *whole = &fit->whole;
    const interval_end *end = &whole->ends[side ? whole->pieces : 0];
    const bool has_breaks = whole->pieces > 1;
    char *title = text_format("Toward t = %.24s%s", end->text,
                              !has_breaks ? ""
                              : side      ? ", and up to each break"
                                          : ", and down to each break");
    chart_set_text(c, side ? "upper_title" : "lower_title", title);
    chart_set_text(c, side ? "upper_axis" : "lower_axis",
                   end->value   ? "distance"
                   : has_breaks ? "distance, or 1/|t|"
                                : "1/|t|");
    free(title);
}

bool fit_figure_draw(file_set *files, const char *name, const hardy_fit *fit, const char *function)
{
    chart c = {0};
    char *heading = text_format("%.70s, from %ld samples", function, fit->samples.count);
    chart_set_text(&c, "heading", heading);
    chart_set_text(&c, "fitted", fit->whole.factor ? "f/factor" : "f");
    view v = {fit, -1};
    chart_begin_panel(&c);
    add_curve(&c, &v, SHOW_VALUE);
    add_samples(&c, &v, SHOW_VALUE);
    chart_end_panel(&c);
    chart_begin_panel(&c);
    add_curve(&c, &v, SHOW_ERROR);
    chart_end_panel(&c);
    for (v.side = 0; v.side < 2; v.side++) {
        label_end(&c, fit, v.side);
        chart_begin_panel(&c);
        add_curve(&c, &v, SHOW_CHANGE);
        add_samples(&c, &v, SHOW_CHANGE);
        add_curve(&c, &v, SHOW_ERROR);
        chart_end_panel(&c);
    }
    const bool is_drawn = gnuplot_draw(files, name, "fit", &c);
    chart_clear(&c);
    free(heading);
    return is_drawn;
}
