/* Divided differences of the samples in v, which show what no space explains: noise and
 * singularities. */
#ifndef HARDY_FIT_SEARCH_DIFFERENCES_H
#define HARDY_FIT_SEARCH_DIFFERENCES_H

#include "fit/model_piece.h"

enum { ORDER_ACROSS = 4, HIGHEST_ORDER = 6 };

/* Both are logs. */
typedef struct {
    double size;
    double noise; /* in the samples, that would explain it */
} difference;

/* Of the good samples from `first` to first + order. */
difference difference_at(const piece *p, long first, int order);
/* The smaller of the two that reach across a gap from either side. Only a singularity within the
 * gap, or right beside it, makes both large. It is -inf where there are too few samples. */
difference difference_across(const piece *p, long gap);

#endif
