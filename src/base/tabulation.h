/* A function of one double as short polynomials, so that a value costs the same however costly the
 * function is. The polynomials of a cell are fitted when it is first used. They depend on the
 * function alone, so threads may share the table, and no value depends on who asked first. */
#ifndef HARDY_BASE_TABULATION_H
#define HARDY_BASE_TABULATION_H

#include "base/chebyshev.h"

enum { PANEL_TERMS = 16 };

typedef struct {
    double middle, inverse_half; /* the variable is (x - middle) inverse_half */
    double terms[PANEL_TERMS];   /* of its powers; NaN where no polynomial serves */
} value_panel;

typedef struct {
    double (*value)(double x, void *context); /* NaN where there is none */
    /* The error allowed between two places, where the values are of about this size. */
    double (*tolerance)(double low, double high, double size, void *context);
    void *context;
} tabulated;

/* Fits one panel with a rule of PANEL_TERMS. False unless it meets the tolerance. */
bool panel_fit(value_panel *panel, const chebyshev_rule *rule, const tabulated *f, double low,
               double high);

typedef struct tabulation tabulation;

/* The cells lie between the increasing edges. Points between `busy[0]` and `busy[1]` find their
 * cell fastest. NULL when memory is short. */
tabulation *tabulation_new(const double *edges, long count, const double busy[2]);
void tabulation_free(tabulation *table);
/* Sets values[i] from x[i], which may be the same array, up to the first point that no panel
 * serves. Returns how many it set. */
size_t tabulation_eval(tabulation *table, const tabulated *f, size_t count, const double *x,
                       double *values);

#endif
