/* Fits a panel at Chebyshev's points, in long doubles so that the fit adds no error of its own. */
#include "base/panel.h"

#include <math.h>

void panel_rule_init(panel_rule *rule)
{
    for (int k = 0; k < PANEL_TERMS; k++)
        for (int j = 0; j < PANEL_TERMS; j++)
            rule->cosines[k][j] = cosl(acosl(-1) * (k * (2 * j + 1)) / (2 * PANEL_TERMS));
}

void panel_place(value_panel *panel, double x[PANEL_TERMS], const panel_rule *rule, double low,
                 double high)
{
    *panel = (value_panel){.middle = (low + high) / 2, .inverse_half = 2 / (high - low)};
    for (int j = 0; j < PANEL_TERMS; j++)
        x[j] = panel->middle + (double)rule->cosines[1][j] / panel->inverse_half;
}

/* Sums the Chebyshev series by powers. Its terms fall fast, so this loses nothing. */
static void to_powers(double *terms, const long double *series)
{
    long double older[PANEL_TERMS] = {1}, old[PANEL_TERMS] = {0, 1};
    long double sum[PANEL_TERMS] = {series[0], series[1]};
    for (int k = 2; k < PANEL_TERMS; k++)
        for (int i = k; i >= 0; i--) {
            const long double next = (i > 0 ? 2 * old[i - 1] : 0) - older[i];
            older[i] = old[i];
            old[i] = next;
            sum[i] += series[k] * next;
        }
    for (int i = 0; i < PANEL_TERMS; i++)
        terms[i] = (double)sum[i];
}

static void chebyshev_series(long double *series, const panel_rule *rule, const long double *values)
{
    for (int k = 0; k < PANEL_TERMS; k++) {
        series[k] = 0;
        for (int j = 0; j < PANEL_TERMS; j++)
            series[k] += values[j] * rule->cosines[k][j];
        series[k] *= (k ? 2.0L : 1.0L) / PANEL_TERMS;
    }
}

static double slope_at(const double *terms, double place)
{
    double slope = 0;
    for (int k = PANEL_TERMS - 1; k > 0; k--)
        slope = slope * place + k * terms[k];
    return slope;
}

/* Rounding x moves each sample off its Chebyshev point; a first fit gives the slope to undo that.
 */
double panel_fit(value_panel *panel, const panel_rule *rule, const double x[PANEL_TERMS],
                 const double values[PANEL_TERMS])
{
    long double heights[PANEL_TERMS], series[PANEL_TERMS], moved[PANEL_TERMS];
    for (int j = 0; j < PANEL_TERMS; j++) {
        heights[j] = values[j];
        moved[j] = ((long double)x[j] - panel->middle) * panel->inverse_half - rule->cosines[1][j];
        /* Past 1e-9, the square of the move would no longer be below the rounding. */
        if (!(fabsl(moved[j]) < 1e-9L) || !isfinite(values[j]))
            return NAN;
    }
    chebyshev_series(series, rule, heights);
    to_powers(panel->terms, series);
    for (int j = 0; j < PANEL_TERMS; j++)
        heights[j] -= moved[j] * slope_at(panel->terms, (double)rule->cosines[1][j]);
    chebyshev_series(series, rule, heights);
    to_powers(panel->terms, series);
    return (double)(fabsl(series[PANEL_TERMS - 1]) + fabsl(series[PANEL_TERMS - 2]));
}

void panel_discard(value_panel *panel)
{
    *panel = (value_panel){.terms = {NAN}};
}
