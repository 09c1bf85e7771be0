/* The row of a quadrature rule: its nodes, its bounds, and its error for the config's f. */
#ifndef HARDY_MEASURE_INTEGRAL_H
#define HARDY_MEASURE_INTEGRAL_H

#include "measure/row_data.h"

void integral_measure(row *r, measure_request request);

#endif
