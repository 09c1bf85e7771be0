/* What the error of each sample is measured against, and what noise it has. All of it follows from
 * the samples and the noise profiles, so a stored fit finds the same. */
#ifndef HARDY_FIT_MODEL_SCALE_H
#define HARDY_FIT_MODEL_SCALE_H

#include "fit/model_piece.h"

/* Places beyond this depth are near an end, and the others are the bulk of their piece. */
static const double bulk_depth = 2;
/* Trend ratios: log t has 2, and 1/log t has 1/2; that of a power tends to 0 with the depth. */
static const double drifting_ratio = 0.8, slow_ratio = 0.1;
/* Of the error that is allowed. Anything finer is not worth a sample, and counts as noise. */
static const double negligible_share = 1e-4;

/* Sets the size and area of the terms, the trends of the pieces, and the scale and noise of their
 * samples. For values, the scale is the larger of |f| and the size. For an integral, the scales
 * share out the area. */
void scales_set(fit_terms *terms, piece *pieces, long count);
/* The scale and noise between the samples, or those of the outermost. */
void scales_at(double *log_scale, double *log_noise, const piece *p, double v);

#endif
