/* The estimated error of a piece's formula. It is evidence, not a bound. */
#ifndef HARDY_FIT_MODEL_ESTIMATE_H
#define HARDY_FIT_MODEL_ESTIMATE_H

#include "fit/model_piece.h"

/* Solves for the formula, and sets the errors of the sites, of the gaps and of the whole piece.
 * False when memory is short. */
bool estimate_make(piece *p);
/* The log of the error of f/factor at v, which may be infinite. */
double estimate_at(const piece *p, double v);
/* Whether the error at a site near an end is left out of the piece's own: f cannot be asked there,
 * or has far more noise there than in the bulk. An integral judges its tails by itself. */
bool estimate_excuses(const piece *p, const site *s);

#endif
