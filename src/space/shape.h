/* Where a weight lives and which assumptions it meets, found by sampling: evidence, not proof. */
#ifndef HARDY_SHAPE_H
#define HARDY_SHAPE_H

#include "expression/expression.h"

typedef struct {
    bool holds;
    double fails_at;
} property;

/* Each of `decays`, `even` and `log_concave` has a meaning only if those before `even` hold. */
typedef struct {
    property positive, decays, even, log_concave;
    double mode, floor; /* where Q is least, and its value there */
    double width[2];    /* powers of 2 within which Q rises by 1, to the left and to the right */
    double decay_rate;  /* beta in w ~ exp(-beta |x|), or 0 if there is none */
} weight_shape;

weight_shape shape_survey(const expression *weight);

#endif
