/* Writes series and settings for gnuplot. */
#include "publish/chart.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "text/encoding.h"

enum { LONGEST_TITLE = 90, LONGEST_LABEL = 36 };

/* Every byte is written in octal, so gnuplot sees no quote, backquote or macro to act on. */
static void add_octal(buffer *out, const char *text, long most_characters)
{
    long characters = 0;
    for (const char *c = text; *c; c++) {
        if (!is_continuation_byte(*c) && characters++ == most_characters) {
            buffer_add(out, "...");
            return;
        }
        buffer_printf(out, "\\%03o", (unsigned char)*c < ' ' ? ' ' : (unsigned char)*c);
    }
}

void chart_set_text(chart *c, const char *variable, const char *text)
{
    buffer_printf(&c->settings, "%s = \"", variable);
    add_octal(&c->settings, text, LONGEST_TITLE);
    buffer_add(&c->settings, "\"\n");
}

void chart_set_number(chart *c, const char *variable, double value)
{
    buffer_printf(&c->settings, "%s = %.16e\n", variable, isfinite(value) ? value : 0);
}

void chart_begin_panel(chart *c)
{
    c->panels++;
    c->panel_has_points = false;
    buffer_printf(&c->settings, "first[%ld] = %ld\n", c->panels, c->series + 1);
}

void chart_point(chart *c, double x, double y)
{
    const double point[2] = {x, y};
    const bool follows_break = c->is_broken && c->points > 0;
    c->is_broken = !isfinite(x) || !isfinite(y);
    if (c->is_broken)
        return;
    for (int axis = 0; axis < 2; axis++) {
        c->least[axis] = c->panel_has_points ? fmin(c->least[axis], point[axis]) : point[axis];
        c->most[axis] = c->panel_has_points ? fmax(c->most[axis], point[axis]) : point[axis];
    }
    c->panel_has_points = true;
    c->points++;
    buffer_printf(&c->data, "%s%.12g %.12g\n", follows_break ? "\n" : "", x, y);
}

void chart_set_group(chart *c, long group)
{
    c->group = group;
}

void chart_end_series(chart *c, series_role role, int style, const char *label, const char *suffix)
{
    if (c->points == 0)
        return;
    const long k = ++c->series;
    buffer_add(&c->data, "\n\n");
    buffer_printf(&c->settings, "group[%ld] = %ld; ", k, c->group);
    buffer_printf(&c->settings,
                  "role[%ld] = %d; style[%ld] = %d; length[%ld] = %ld; name[%ld] = \"", k,
                  (int)role, k, style, k, c->points, k);
    add_octal(&c->settings, label, LONGEST_LABEL);
    add_octal(&c->settings, c->is_for_paper && role == ROLE_NOISE ? ", noise" : suffix,
              LONGEST_LABEL);
    buffer_add(&c->settings, "\"\n");
    c->points = 0;
}

void chart_end_panel(chart *c)
{
    if (!c->panel_has_points) { /* gnuplot refuses to draw nothing */
        chart_point(c, 0, 0);
        chart_end_series(c, ROLE_TRACE, 1, "nothing finite to draw", "");
    }
    buffer_printf(&c->settings, "last[%ld] = %ld\n", c->panels, c->series);
    for (int axis = 0; axis < 2; axis++)
        buffer_printf(&c->settings, "%c_least[%ld] = %.16e; %c_most[%ld] = %.16e\n", "xy"[axis],
                      c -> panels, c -> least[axis], "xy"[axis], c -> panels, c -> most[axis]);
}

void chart_add_script(buffer *script, const chart *c)
{
    static const char *const of_series[] = {"role", "style", "length", "name", "group"};
    static const char *const of_panel[] = {"first",  "last",    "x_least",
                                           "x_most", "y_least", "y_most"};
    buffer_printf(script, "set encoding utf8\nseries = %ld\npaper = %d\n", c->series,
                  c->is_for_paper);
    for (long k = 0; k < COUNT_OF(of_series); k++)
        buffer_printf(script, "array %s[%ld]\n", of_series[k], c->series);
    for (long k = 0; k < COUNT_OF(of_panel); k++)
        buffer_printf(script, "array %s[%ld]\n", of_panel[k], c->panels);
    buffer_add_bytes(script, c->settings.data, c->settings.length);
}

void chart_clear(chart *c)
{
    free(c->data.data);
    free(c->settings.data);
}
