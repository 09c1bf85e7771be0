/* The places at which the error of a piece is estimated, and from which its samples are chosen. */
#ifndef HARDY_FIT_MODEL_SITES_H
#define HARDY_FIT_MODEL_SITES_H

#include "fit/model_piece.h"

/* The formula amplifies noise, and the estimate has its margin. */
static const double noise_margin = 50;

/* A few in each gap of the samples, and on to both ends, in increasing order, for the present
 * space. Their errors are not set. Replaces the list; false when memory is short. */
bool sites_make(site_list *sites, const piece *p);

/* The error that a site must reach: the tolerance, unless the noise there forbids that. */
double site_log_goal(const site *s, const piece *p);
/* The same for a sample. */
double sample_log_goal(const sample *s, const piece *p);

#endif
