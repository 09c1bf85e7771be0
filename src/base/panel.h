/* One short polynomial that stands for a function on an interval, to the rounding of doubles. */
#ifndef HARDY_BASE_PANEL_H
#define HARDY_BASE_PANEL_H

enum { PANEL_TERMS = 16 };

typedef struct {
    double middle, inverse_half; /* the variable is (x - middle) inverse_half */
    double terms[PANEL_TERMS];   /* of its powers; NaN where no polynomial serves */
} value_panel;

/* T_k at each of Chebyshev's points. */
typedef struct {
    long double cosines[PANEL_TERMS][PANEL_TERMS];
} panel_rule;

void panel_rule_init(panel_rule *rule);
/* Sets the panel's interval, and x to where the function is to be sampled. */
void panel_place(value_panel *panel, double x[PANEL_TERMS], const panel_rule *rule, double low,
                 double high);
/* Returns the size of the last Chebyshev terms, which is about the error; or NaN. */
double panel_fit(value_panel *panel, const panel_rule *rule, const double x[PANEL_TERMS],
                 const double values[PANEL_TERMS]);
void panel_discard(value_panel *panel);

/* Estrin's scheme for the small terms, whose chains are short, and Horner's for the large ones. */
static inline double panel_value(const value_panel *panel, double x)
{
    const double *c = panel->terms, u = (x - panel->middle) * panel->inverse_half;
    const double u2 = u * u, u4 = u2 * u2;
    const double high = (c[10] + c[11] * u) + (c[12] + c[13] * u) * u2 + (c[14] + c[15] * u) * u4;
    const double middle = (c[6] + c[7] * u) + (c[8] + c[9] * u) * u2;
    const double low = (c[2] + c[3] * u) + (c[4] + c[5] * u) * u2;
    return c[0] + (c[1] * u + u2 * (low + u4 * (middle + u4 * high)));
}

#endif
