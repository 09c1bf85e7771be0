/* Runs gnuplot in a folder of its own, where no name comes from a user. */
#ifndef HARDY_GNUPLOT_H
#define HARDY_GNUPLOT_H

#include "publish/chart.h"
#include "text/folder.h"

/* Draws the chart with plots/NAME.gp into NAME.pdf and NAME.png. Explains a failure on standard
 * error. */
bool gnuplot_draw(file_set *files, const char *name, const chart *c);
/* Such as "5.4 patchlevel 4"; or NULL. */
char *gnuplot_version(void);

#endif
