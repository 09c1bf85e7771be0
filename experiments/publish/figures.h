/* The figures of an experiment, as far as its methods allow. */
#ifndef HARDY_PUBLISH_FIGURES_H
#define HARDY_PUBLISH_FIGURES_H

#include "publish/results.h"
#include "text/receipt.h"

/* errors.png, or sweep.png, comes last. Explains a failure on standard error. */
bool figures_draw(file_set *files, const results *r);
/* Marks them as derived from the CSV files. */
void figures_claim(file_set *files);
void figures_add_scripts(receipt *sources);
/* The colour and marker of each label, as a new array. */
int *figures_styles(const char *const *labels, long count);
/* What the figure in this file shows; or NULL. */
const char *figure_caption(const char *file_name);

#endif
