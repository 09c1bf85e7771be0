/* The error of a piece, as its samples suggest it. Evidence, not a bound. */
#ifndef HARDY_FIT_MODEL_ESTIMATE_H
#define HARDY_FIT_MODEL_ESTIMATE_H

#include "fit/model_piece.h"

/* Solves for the formula, and estimates from the nodes. False when memory is short. */
bool estimate_from_nodes(piece *p);
/* Raises the estimates to what the other samples show. */
void estimate_from_checks(piece *p);
/* The log of the estimate at u, which may be infinite. */
double estimate_at(const piece *p, double u);

#endif
