/* The n + 1 peaks of log |wB|: the highest point between each two nodes, and beyond each end. */
#ifndef HARDY_BOUND_PEAKS_H
#define HARDY_BOUND_PEAKS_H

#include "bound/kernel.h"

typedef struct {
    const hardy_space *space;
    kernel nodes;
    kernel_row row;
    double *x, *height; /* heights are log |wB| + min Q */
    double lowest, highest;
} peaks;

/* Clear it whether or not this succeeds. */
hardy_status peaks_init(peaks *p, const hardy_space *space, long count, hardy_error *error);
/* Finds the peaks for new nodes, starting from the last ones. They come from samples; the
 * certificate shows whether one was missed. */
hardy_status peaks_find(peaks *p, const double *nodes, hardy_error *error);
/* Both of the above, for nodes that will not move. */
hardy_status peaks_of(peaks *p, const hardy_space *space, const double *nodes, long count,
                      hardy_error *error);
/* log10 of the highest peak of |wB|. */
double peaks_log10_bound(const peaks *p);
/* log |w(x) B(x)| + min Q for the last nodes. */
double peaks_potential(peaks *p, double x);
void peaks_clear(peaks *p);

bool nodes_are_symmetric(const double *nodes, long count);

#endif
