/* The cases of a sweep side by side: the error at the largest N against the parameter. */
#ifndef HARDY_PUBLISH_COMPARISON_H
#define HARDY_PUBLISH_COMPARISON_H

#include "publish/chart.h"
#include "publish/results.h"

/* Against the first swept parameter, with a curve for each method and each value of the others. */
void comparison_compose(chart *drawn, const results *r, const int *styles);

#endif
