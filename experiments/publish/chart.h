/* The data and settings that a gnuplot script in plots/ draws. */
#ifndef HARDY_PUBLISH_CHART_H
#define HARDY_PUBLISH_CHART_H

#include "text/buffer.h"

/* How a series is drawn; plots/style.gp gives each its look. */
typedef enum {
    ROLE_CURVE = 1,
    ROLE_BOUND,
    ROLE_TRACE,
    ROLE_DOTS,
    ROLE_NOISE,
    ROLE_FORMULA
} series_role;

/* Starts as {0}. */
typedef struct {
    buffer data, settings;
    long series, panels, points; /* the points are those of the series under way */
    double least[2], most[2];    /* x and y in the panel under way */
    long group; /* of the series under way: groups share a colour, and differ in dashes and markers
                 */
    bool panel_has_points, is_broken, is_for_paper;
} chart;

void chart_begin_panel(chart *c);
/* A point that is not finite breaks the line. */
void chart_point(chart *c, double x, double y);
/* Ends a series; one without points is left out. `style` numbers the colour and marker. */
void chart_end_series(chart *c, series_role role, int style, const char *label, const char *suffix);
/* For all series from the one under way on; it starts as 0. */
void chart_set_group(chart *c, long group);
void chart_end_panel(chart *c);

void chart_set_text(chart *c, const char *variable, const char *text);
void chart_set_number(chart *c, const char *variable, double value);
/* Adds the script that defines all the settings. */
void chart_add_script(buffer *script, const chart *c);
void chart_clear(chart *c);

#endif
