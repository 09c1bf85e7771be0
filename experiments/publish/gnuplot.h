/* Runs gnuplot in a folder of its own, where no name comes from a user. */
#ifndef HARDY_GNUPLOT_H
#define HARDY_GNUPLOT_H

#include "publish/chart.h"
#include "text/receipt.h"

/* Draws the chart with plots/NAME.gp into NAME.pdf and NAME.png. Explains a failure on standard
 * error. */
bool gnuplot_draw(file_set *files, const char *name, const chart *c);
/* The same with plots/SCRIPT.gp. */
bool gnuplot_draw_as(file_set *files, const char *name, const char *script, const chart *c);
/* Adds plots/NAME.gp. */
void gnuplot_add_script(receipt *sources, const char *name);
/* Such as "5.4 patchlevel 4"; or NULL. */
char *gnuplot_version(void);

#endif
