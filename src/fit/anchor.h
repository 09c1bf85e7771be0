/* The samples far beyond the nodes, which pin down an end value. */
#ifndef HARDY_FIT_ANCHOR_H
#define HARDY_FIT_ANCHOR_H

#include "fit/sampler.h"

/* Takes those that are lacking. `log_goal` is the wanted error, relative to the largest sample. */
void anchor_drop(sampler *from, piece *p, int side, double log_goal);

#endif
