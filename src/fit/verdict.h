/* Puts into words how a run ended. Each function sets the fit's finding. */
#ifndef HARDY_FIT_VERDICT_H
#define HARDY_FIT_VERDICT_H

#include "fit/tail.h"
#include "fit/trouble.h"

/* The tolerance is met: what was found at the ends. */
void verdict_met(const sampler *from);
/* It samples the other ends too, so that one factor serves for all. */
void verdict_growth(sampler *from);
void verdict_unsettled(hardy_fit *fit, const piece *p, int side, const tail *found);
void verdict_spot(hardy_fit *fit, const piece *p, const rough_spot *spot);
void verdict_noise(hardy_fit *fit, const piece *p);
/* `p` is the worst piece, or NULL if there is no formula yet. */
void verdict_unfinished(const sampler *from, const piece *p);

#endif
