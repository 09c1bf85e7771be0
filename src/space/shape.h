/* Where a weight lives and which assumptions it meets, found by sampling: evidence, not proof. */
#ifndef HARDY_SPACE_SHAPE_H
#define HARDY_SPACE_SHAPE_H

#include "expression/spots.h"

typedef struct {
    bool holds;
    double fails_at;
} property;

/* Each from `decays` on has a meaning only if those before `even` hold. */
typedef struct {
    property positive, decays, even, log_concave;
    property one_hump;  /* w falls all the way from its mode */
    spots features;     /* where it has, or may have, a hump; the mode is the first */
    double mode, floor; /* where Q is least, and its value there */
    double width[2];    /* powers of 2 within which Q rises by 1, to the left and to the right */
    double surveyed[2]; /* the samples lie between these */
    double decay_rate;  /* beta in w ~ exp(-beta |x|), or 0 if there is none */
    double set[2];      /* nodes and errors lie between these; infinite for the whole line */
} weight_shape;

static inline bool shape_has_set(const weight_shape *shape)
{
    return isfinite(shape->set[0]);
}

/* In Q: how far the survey follows the tails. Errors below exp(-this) are beyond the limits. */
static const double survey_depth = 3e4;

weight_shape shape_survey(const expression *weight);
/* On a finite stretch, where w need not decay. It claims no symmetry and no single hump. */
weight_shape shape_survey_set(const expression *weight, double low, double high);
/* Adds a hump that the survey missed. False if there is no room for it. */
bool shape_add_hump(weight_shape *shape, const expression *weight, double x);

#endif
