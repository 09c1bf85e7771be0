/* The figure of a fit: the function with its samples, the estimated error, and both ends. */
#ifndef HARDY_PUBLISH_FIT_FIGURE_H
#define HARDY_PUBLISH_FIT_FIGURE_H

#include "text/folder.h"

/* Adds NAME.png and NAME.pdf. Explains a failure on standard error. */
bool fit_figure_draw(file_set *files, const char *name, const hardy_fit *fit, const char *function,
                     bool is_for_paper);

#endif
