/* The rows of the methods from outside the family. Each sets the nodes, the measurement and the
 * status of its row. */
#ifndef HARDY_MEASURE_RIVALS_H
#define HARDY_MEASURE_RIVALS_H

#include "measure/row_data.h"

void chebyshev_measure(row *r, measure_request request);
void aaa_measure(row *r, measure_request request);
void fit_measure(row *r, measure_request request);

#endif
